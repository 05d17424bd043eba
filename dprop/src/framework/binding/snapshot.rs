//! What a binding had read when its target got a current value. That ends once the binding has read anything else.

use std::any::Any;
use std::rc::Rc;

use super::live::Live;
use super::route::Sample;
use crate::engine::pipeline::Watches;
use crate::engine::store::{Expression, Reading, Stamp, Task};

pub(super) struct Snapshot {
    ends: Vec<Sample>,
    /// A view model's word that a member has changed counts, whatever the member's value.
    members: Watches,
    stamp: Stamp,
}

impl Snapshot {
    pub fn of(binding: &Live) -> Rc<Self> {
        let (ends, members, stamp) = (binding.route.samples(), Watches::default(), Stamp::default());
        let snapshot = Rc::new(Self { ends, members, stamp });
        snapshot.members.renew(Rc::downgrade(&snapshot) as _, |tracker| binding.route.track_members(tracker));
        snapshot
    }
}

impl Reading for Snapshot {
    fn is_outdated_by(&self, winner: &dyn Expression) -> bool {
        let has_moved_on = |binding: &Live| self.stamp.must_look_again.get() || binding.route.samples() != self.ends;
        (winner as &dyn Any).downcast_ref().is_some_and(has_moved_on)
    }
}

impl Task for Snapshot {
    /// Its stamp shows that it was woken, and the binding does the rest.
    fn run(self: Rc<Self>) {}

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}
