//! What a binding had read when its target got a current value. That ends once the binding has read anything else.

use std::rc::{Rc, Weak};

use super::live::Live;
use super::route::Sample;
use crate::engine::pipeline::Watches;
use crate::engine::store::{Reading, Stamp, Task};

pub(super) struct Snapshot {
    binding: Weak<Live>,
    ends: Vec<Sample>,
    /// A view model's word that a member has changed counts, whatever the member's value.
    members: Watches,
    stamp: Stamp,
}

impl Snapshot {
    pub fn of(binding: &Rc<Live>) -> Rc<Self> {
        let (ends, members, stamp) = (binding.route.samples(), Watches::default(), Stamp::default());
        let snapshot = Rc::new(Self { binding: Rc::downgrade(binding), ends, members, stamp });
        snapshot.members.renew(Rc::downgrade(&snapshot) as _, |tracker| binding.route.track_members(tracker));
        snapshot
    }
}

impl Reading for Snapshot {
    fn is_outdated(&self) -> bool {
        self.stamp.must_look_again.get() || self.binding.upgrade().is_some_and(|it| it.route.samples() != self.ends)
    }
}

impl Task for Snapshot {
    /// Its stamp shows that it was woken, and the binding does the rest.
    fn run(self: Rc<Self>) {}

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}
