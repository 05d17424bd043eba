//! Those who follow an object as a whole: where it is in the tree, or what happens inside it.

use super::{DependencyObject, Roster, Signal, State, Ticket, WeakObject};
use crate::engine::schema::Concerns;

/// The objects that hold this one in a property, each with whether it renders what it holds. One that does not only
/// passes the news on to its own holders.
#[derive(Default)]
pub(crate) struct Holders(pub Roster<(WeakObject, bool)>);

/// Wakes when the object gets another parent, or is dropped.
#[derive(Default)]
pub(crate) struct PlaceSignal(pub Signal);

impl DependencyObject {
    pub(crate) fn add_holder(&self, holder: WeakObject, renders: bool) -> Ticket<(WeakObject, bool)> {
        self.add_concerns(Concerns::LISTENERS);
        self.set_state(State::HELD, true);
        self.extension_or_default::<Holders>().0.join((holder, renders))
    }

    #[inline]
    pub(crate) fn holders(&self) -> Option<&Holders> {
        if self.is(State::HELD) { self.extension::<Holders>().filter(|holders| !holders.0.is_empty()) } else { None }
    }
}
