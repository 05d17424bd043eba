//! Finding what has been published, and the source behind it.

use std::mem::replace;
use std::rc::Rc;

use super::object::Shared;
use super::{DependencyObject, Expression, Inherited, Local, Offer, Own, PropertyCell};
use crate::engine::schema::{AnyProperty, Meta, ValueSource};
use crate::engine::value::Raw;

/// A source that may give the base value.
#[derive(Clone, Copy)]
pub(crate) enum Candidate<'a> {
    Value(&'a Raw),
    Expression(&'a Rc<dyn Expression>),
}

impl Candidate<'_> {
    #[inline(always)]
    pub fn expression(self) -> Option<Rc<dyn Expression>> {
        if let Self::Expression(expression) = self { Some(expression.clone()) } else { None }
    }

    #[inline(always)]
    pub fn offer(self) -> Offer {
        match self {
            Self::Value(value) => Offer::Value(value.clone()),
            Self::Expression(expression) => expression.offer(),
        }
    }
}

impl DependencyObject {
    /// The effective value, unless it is a default that takes no room. It is the first of:
    /// 1. the object's own, inline or in a cell;
    /// 2. the constant in the table of its sheets;
    /// 3. what its parent passes on.
    #[inline]
    pub(crate) fn stored(&self, property: AnyProperty) -> Option<Raw> {
        self.own_value(property).or_else(|| self.shared_value(property))
    }

    #[inline(always)]
    pub(crate) fn own_value(&self, property: AnyProperty) -> Option<Raw> {
        self.own(
            property,
            #[inline(always)]
            |own| match own {
                Own::Local(value) => value.clone(),
                Own::Cell(cell) => cell.value(),
            },
        )
    }

    /// The value in the sheets, or else the parent's.
    pub(crate) fn shared_value(&self, property: AnyProperty) -> Option<Raw> {
        self.commonly_shared_value(property).or_else(|| {
            let inherited = self.passed_down(property)??;
            self.meta(property).inherits().then_some(inherited.value)
        })
    }

    /// The same, but it leaves out the parent's value of a property that inherits only on some classes.
    #[inline(always)]
    pub(crate) fn commonly_shared_value(&self, property: AnyProperty) -> Option<Raw> {
        let shared = self.shared()?;
        if let Some(layers) = &shared.layers
            && let Some((constant, _)) = layers.constant(property)
        {
            return Some(constant.clone());
        }
        Some(shared.inherited.as_ref()?.get(property.common_flow_index())?.value.clone())
    }

    /// False if neither the object itself nor one of its sheets has anything for the property.
    #[inline]
    pub(crate) fn may_have_source(&self, property: AnyProperty) -> bool {
        let is_styled =
            |shared: &Shared| shared.layers.as_ref().is_some_and(|layers| layers.may_have_constant(property));
        self.may_own(property) || self.shared().is_some_and(|shared| is_styled(&shared))
    }

    /// What the parent passes on: `None` on a root, and `Some(None)` for the common default.
    pub(crate) fn passed_down(&self, property: AnyProperty) -> Option<Option<Inherited>> {
        Some(self.shared()?.inherited.as_ref()?.get(property.info().flow_index?).cloned())
    }

    /// The metadata whose default shows if the object has no source at all. A child's default is its root's, which
    /// would be passed down if it were not the common one.
    #[inline]
    pub(crate) fn meta_for_default(&self, property: AnyProperty, meta: &'static Meta) -> &'static Meta {
        let is_inherited = meta.inherits() && self.shared().is_some_and(|shared| shared.inherited.is_some());
        if is_inherited { &property.info().common } else { meta }
    }

    #[inline]
    pub(crate) fn plain_default(&self, property: AnyProperty, meta: &Meta) -> Raw {
        let Some(default) = meta.default else { self.lacks_default(property) };
        default.get()
    }

    #[cold]
    fn lacks_default(&self, property: AnyProperty) -> ! {
        let label = self.class().label(property);
        panic!("{label} has no value yet, and its type has no `Default`: give it a `default`")
    }

    /// The effective value of a property whose default needs no making or coercing, as when it has just changed.
    #[inline(always)]
    pub(crate) fn published(&self, property: AnyProperty, meta: &'static Meta) -> Raw {
        self.own_value(property).unwrap_or_else(|| self.shared_value_or_default(property, meta))
    }

    #[inline(never)]
    fn shared_value_or_default(&self, property: AnyProperty, meta: &'static Meta) -> Raw {
        self.shared_value(property)
            .unwrap_or_else(|| self.plain_default(property, self.meta_for_default(property, meta)))
    }

    #[inline]
    pub(crate) fn existing_cell(&self, property: AnyProperty) -> Option<Rc<PropertyCell>> {
        self.own(property, |own| if let Own::Cell(cell) = own { Some(cell.clone()) } else { None })?
    }

    /// If the effective value is the local one, as it is, makes `value` both. Returns the old value, and the
    /// property's cell if it has one. Nobody is told.
    #[inline(always)]
    pub(crate) fn replace_local_value(
        &self,
        property: AnyProperty,
        value: &Raw,
    ) -> Option<(Raw, Option<Rc<PropertyCell>>)> {
        match self.data().own.borrow_mut().get_mut(property)? {
            Own::Local(local) => Some((replace(local, value.clone()), None)),
            Own::Cell(cell) => Some((cell.replace_local_value(value)?, Some(cell.clone()))),
        }
    }

    /// What is in the local slot.
    pub(crate) fn local_slot(&self, property: AnyProperty) -> Option<Local> {
        self.own(property, |own| match own {
            Own::Local(value) => Some(Local::Value(value.clone())),
            Own::Cell(cell) => cell.sources().local.clone(),
        })?
    }

    /// Reads the strongest source above inheritance. `read` must not run user code.
    pub(crate) fn winner<R>(&self, property: AnyProperty, read: impl Fn(ValueSource, Candidate<'_>) -> R) -> Option<R> {
        let own = self.own(property, |own| match own {
            Own::Local(value) => Some(read(ValueSource::Local, Candidate::Value(value))),
            Own::Cell(cell) => self.winner_in(cell, &read),
        });
        own.unwrap_or_else(|| {
            let shared = self.shared()?;
            let (constant, rank) = shared.layers.as_ref()?.constant(property)?;
            Some(read(rank.source, Candidate::Value(constant)))
        })
    }

    /// The same, for a cell of this object. A setter with nothing to offer is passed over; the local slot never is.
    #[inline(always)]
    pub(crate) fn winner_in<R>(
        &self,
        cell: &PropertyCell,
        read: impl Fn(ValueSource, Candidate<'_>) -> R,
    ) -> Option<R> {
        let sources = cell.sources();
        match &sources.local {
            Some(Local::Value(value)) => return Some(read(ValueSource::Local, Candidate::Value(value))),
            Some(Local::Expression(local)) => return Some(read(ValueSource::Local, Candidate::Expression(local))),
            None => {}
        }
        let shared = self.shared()?;
        let constant = shared.layers.as_ref()?.constant(cell.property);
        let mut stronger = sources.setters.iter().take_while(|live| constant.is_none_or(|(_, rank)| live.rank > *rank));
        match stronger.find(|live| !live.expression.passes()) {
            Some(live) => Some(read(live.rank.source, Candidate::Expression(&live.expression))),
            None => constant.map(|(constant, rank)| read(rank.source, Candidate::Value(constant))),
        }
    }

    /// The expression that gives the base value, if one does.
    pub(crate) fn expression(&self, property: AnyProperty) -> Option<Rc<dyn Expression>> {
        self.winner(property, |_, winner| winner.expression())?
    }

    /// The properties that take room on this object, ordered by owner and name.
    pub(crate) fn own_properties(&self) -> Vec<AnyProperty> {
        let mut properties = Vec::new();
        self.data().own.borrow().each(|property, _| properties.push(property));
        properties.retain(|property| !property.info().is_private());
        properties.sort_by_key(|property| property.info().id);
        properties
    }
}
