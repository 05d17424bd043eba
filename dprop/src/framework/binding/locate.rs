//! Finding what an origin stands for, from one target.

use super::Origin;
use super::node::Node;
use super::origin::Kind;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::AnyProperty;
use crate::engine::store::DependencyObject;
use crate::framework::budget::Budget;
use crate::framework::element::{Element, find_named};
use crate::framework::presenter::{ContentPresenter, previous_item};
use crate::framework::template::{Instance, is_abandoned};

impl Origin {
    /// `bound` is the target's property, if there is one.
    #[inline]
    pub(super) fn find(
        &self,
        target: &DependencyObject,
        bound: Option<AnyProperty>,
        tracker: &mut Tracker<'_>,
    ) -> Option<Node> {
        let object = match &self.0 {
            _ if is_abandoned(target) => None,
            Kind::Object(object) => object.upgrade(),
            Kind::Source(source) => return source.upgrade().map(Node::Source),
            Kind::Context => {
                let context = Element::DATA_CONTEXT_PROPERTY.erase();
                let holder = if bound.is_some_and(decides_context) { &tracker.parent(target)? } else { target };
                return tracker.read(holder, context).with(Node::in_context);
            }
            Kind::Itself => Some(target.clone()),
            Kind::Ancestor(class, skipped) => {
                let mut reached = target.clone();
                let ancestors = (0..)
                    .take_while(|&level| Budget::allows_search(level))
                    .map_while(|_| tracker.parent(&reached).inspect(|parent| reached = parent.clone()));
                ancestors.filter(|ancestor| ancestor.is_a(*class)).nth(*skipped)
            }
            Kind::TemplatedParent => Instance::templated_parent(target, tracker),
            Kind::PreviousItem => return Node::in_context(&previous_item(target, tracker)?),
            Kind::Element(name) => find_named(target, name, tracker),
        };
        object.map(Node::Object)
    }
}

/// A binding on such a property reads the parent's data context, since the object's own depends on it.
#[inline]
pub(super) fn decides_context(property: AnyProperty) -> bool {
    property == Element::DATA_CONTEXT_PROPERTY.erase() || property == ContentPresenter::CONTENT_PROPERTY.erase()
}
