use std::rc::Rc;

use super::{Entry, Heritage, Layer, Local, PropertyMap, Sources};
use crate::engine::schema::AnyProperty;
use crate::engine::source::{Expression, Offer, ValueSource};
use crate::engine::value::Raw;

/// The part of the store that an object gets once its slots are not enough.
#[derive(Default)]
pub(crate) struct Values {
    pub entries: PropertyMap<Entry>,
    /// Strongest first.
    pub layers: Vec<Layer>,
    /// `None` on a root.
    pub heritage: Option<Rc<Heritage>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Candidate<'a> {
    Value(&'a Raw),
    Expression(&'a Rc<dyn Expression>),
}

impl Candidate<'_> {
    pub fn expression(self) -> Option<Rc<dyn Expression>> {
        if let Self::Expression(expression) = self { Some(expression.clone()) } else { None }
    }

    #[inline]
    pub fn offer(self) -> Offer {
        match self {
            Self::Value(value) => Offer::Value(value.clone()),
            Self::Expression(expression) => expression.offer(),
        }
    }
}

impl Values {
    /// The value in an entry, the sheets or the heritage. `inherits` is asked if the object's class decides that.
    #[inline(always)]
    pub fn published(&self, property: AnyProperty, inherits: impl FnOnce() -> bool) -> Option<&Raw> {
        if self.entries.may_contain(property)
            && let Some(entry) = self.entries.get(property)
        {
            return Some(entry.value());
        }
        self.shared(property, inherits)
    }

    /// The same, without the entries.
    #[inline(always)]
    pub fn shared(&self, property: AnyProperty, inherits: impl FnOnce() -> bool) -> Option<&Raw> {
        for layer in &self.layers {
            if let Some(constant) = layer.constant(property) {
                return Some(constant);
            }
        }
        let inherited = self.heritage.as_ref()?.get(property)?;
        (inherited.is_for_all || inherits()).then_some(&inherited.value)
    }

    #[inline]
    pub fn sources(&self, property: AnyProperty) -> Option<&Sources> {
        self.entries.get(property)?.sources()
    }

    /// What is in the local slot, unless that is one of the object's inline slots.
    #[inline]
    pub fn local(&self, property: AnyProperty) -> Option<Candidate<'_>> {
        let entry = self.entries.get(property)?;
        entry.plain_local().map(Candidate::Value).or_else(|| match entry.sources()?.local.as_ref()? {
            Local::Value(value) => Some(Candidate::Value(value)),
            Local::Expression(expression) => Some(Candidate::Expression(expression)),
        })
    }

    /// Every setter for the property, strongest first, with its origin.
    pub fn setters(&self, property: AnyProperty) -> impl Iterator<Item = (ValueSource, Candidate<'_>, &str)> {
        self.layers.iter().flat_map(move |layer| {
            layer.candidates(property).map(|(candidate, origin)| (layer.source, candidate, origin))
        })
    }

    /// The strongest source above inheritance. A setter with nothing to offer is passed over; the local slot never is.
    #[inline]
    pub fn winner(&self, property: AnyProperty) -> Option<(ValueSource, Candidate<'_>)> {
        if let Some(local) = self.local(property) {
            return Some((ValueSource::Local, local));
        }
        let mut setters = self.setters(property).map(|(source, candidate, _)| (source, candidate));
        setters.find(|(_, candidate)| !matches!(candidate.offer(), Offer::Nothing))
    }

    pub fn has_live_setter(&self, property: AnyProperty) -> bool {
        self.layers.iter().any(|layer| layer.sheet.has_live(property))
    }
}
