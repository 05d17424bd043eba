use std::rc::Rc;

use super::{Candidate, PropertyMap};
use crate::engine::object::DependencyObject;
use crate::engine::schema::AnyProperty;
use crate::engine::source::{Expression, Recipe, ValueSource};
use crate::engine::value::Raw;

#[derive(Clone)]
pub(crate) struct Setter {
    pub property: AnyProperty,
    pub feed: Feed,
    /// The style, trigger or template that it was written in, for `explain`.
    pub origin: Rc<str>,
}

#[derive(Clone)]
pub(crate) enum Feed {
    /// It must have passed the property's validator.
    Constant(Raw),
    Live(Rc<dyn Recipe>),
}

/// An immutable list of setters, of which the later wins, shared by every object it lies on.
pub(crate) struct Sheet {
    setters: Vec<Setter>,
    /// For each setter, how many live ones come before it.
    live_before: Vec<usize>,
    columns: PropertyMap<Column>,
    properties: Vec<AnyProperty>,
}

/// The setters for one property.
#[derive(Default)]
struct Column {
    setters: Vec<usize>,
    last_constant: Option<Raw>,
    has_live: bool,
}

impl Sheet {
    pub fn new(setters: Vec<Setter>) -> Rc<Self> {
        let (mut columns, mut properties, mut live_before) = (PropertyMap::<Column>::default(), Vec::new(), Vec::new());
        let mut live = 0;
        for (index, setter) in setters.iter().enumerate() {
            let column = columns.get_or_insert_with(setter.property, Column::default);
            if column.setters.is_empty() {
                properties.push(setter.property);
            }
            column.setters.push(index);
            live_before.push(live);
            match &setter.feed {
                Feed::Constant(value) => column.last_constant = Some(value.clone()),
                Feed::Live(_) => (column.has_live, live) = (true, live + 1),
            }
        }
        Rc::new(Self { setters, live_before, columns, properties })
    }

    pub fn setters(&self) -> &[Setter] {
        &self.setters
    }

    /// Each once, in the order they first appear.
    pub fn properties(&self) -> &[AnyProperty] {
        &self.properties
    }

    pub fn has_live(&self, property: AnyProperty) -> bool {
        self.columns.get(property).is_some_and(|column| column.has_live)
    }
}

/// A sheet as it lies on one object.
pub(crate) struct Layer {
    pub source: ValueSource,
    /// Among layers of one source, the greater wins.
    pub order: u32,
    pub sheet: Rc<Sheet>,
    /// One for each live setter.
    pub expressions: Box<[Rc<dyn Expression>]>,
}

impl Layer {
    pub fn new(source: ValueSource, order: u32, sheet: Rc<Sheet>, target: &DependencyObject) -> Self {
        let instantiate = |setter: &Setter| match &setter.feed {
            Feed::Constant(_) => None,
            Feed::Live(recipe) => Some(recipe.clone().instantiate(target, setter.property)),
        };
        Self { source, order, expressions: sheet.setters.iter().filter_map(instantiate).collect(), sheet }
    }

    pub fn rank(&self) -> (ValueSource, u32) {
        (self.source, self.order)
    }

    #[inline(always)]
    pub fn constant(&self, property: AnyProperty) -> Option<&Raw> {
        self.sheet.columns.get(property)?.last_constant.as_ref()
    }

    /// Strongest first, each with its origin.
    pub fn candidates(&self, property: AnyProperty) -> impl Iterator<Item = (Candidate<'_>, &str)> {
        let column = self.sheet.columns.get(property).map_or(&[][..], |column| &column.setters);
        column.iter().rev().map(|&index| {
            let setter = &self.sheet.setters[index];
            let candidate = match &setter.feed {
                Feed::Constant(value) => Candidate::Value(value),
                Feed::Live(_) => Candidate::Expression(&self.expressions[self.sheet.live_before[index]]),
            };
            (candidate, &*setter.origin)
        })
    }
}
