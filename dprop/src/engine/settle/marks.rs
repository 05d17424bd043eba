//! Marking objects for layout and painting, while a host listens.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::{Rc, Weak};

use super::job::Job;
use super::schedule::afterwards;
use crate::engine::schema::{Concerns, Flags};
use crate::engine::store::{DependencyObject, Stamp, THREAD_CONCERNS, Task, WeakObject};

/// What an object is marked for.
pub(crate) struct Marks;

impl Marks {
    pub const MEASURE: u8 = 1;
    pub const ARRANGE: u8 = 2;
    pub const RENDER: u8 = 4;
}

/// The thread has one of these for as long as a host listens.
#[derive(Default)]
pub(crate) struct MarkedObjects {
    pub objects: RefCell<Vec<WeakObject>>,
    pub waker: RefCell<Option<Rc<dyn Fn()>>>,
    stamp: Stamp,
}

thread_local! {
    static CURRENT: RefCell<Weak<MarkedObjects>> = const { RefCell::new(Weak::new()) };
}

impl MarkedObjects {
    /// The thread's, from now on if it had none.
    pub fn listen() -> Rc<Self> {
        Self::current().unwrap_or_else(|| {
            let marked = Rc::default();
            if CURRENT.try_with(|current| current.replace(Rc::downgrade(&marked))).is_ok() {
                THREAD_CONCERNS.set(Concerns::HOST);
            }
            marked
        })
    }

    #[inline]
    fn current() -> Option<Rc<Self>> {
        CURRENT.try_with(|current| current.borrow().upgrade()).ok()?
    }

    #[inline]
    fn add(self: &Rc<Self>, object: &DependencyObject, marks: u8) {
        let own = &object.data().marks;
        if marks == 0 || own.replace(own.get() | marks) != 0 {
            return;
        }
        let mut objects = self.objects.borrow_mut();
        // A host that looks at a queue of dropped objects finds it empty, and must be woken again.
        while objects.pop_if(|last| !last.is_alive()).is_some() {}
        if objects.len() == objects.capacity() {
            objects.retain(WeakObject::is_alive);
            let room = objects.len();
            objects.reserve(room);
        }
        if objects.is_empty() {
            afterwards(Job::Task(Rc::downgrade(self) as _));
        }
        objects.push(object.weak());
    }

    #[inline(never)]
    fn mark_holders(self: &Rc<Self>, changed: &DependencyObject) {
        let (mut seen, mut pending) = (HashSet::new(), Vec::new());
        let mut next = Some(changed.clone());
        while let Some(held) = next {
            let mut visit = |(holder, renders): &(WeakObject, bool)| {
                let Some(holder) = holder.upgrade() else { return };
                self.add(&holder, if *renders { Marks::RENDER } else { 0 });
                if holder.holders().is_some() && seen.insert(holder.address()) {
                    pending.push(holder);
                }
            };
            held.holders().into_iter().for_each(|holders| holders.0.each(&mut visit));
            next = pending.pop();
        }
    }
}

/// Calls the waker, once the change that marked something has settled.
impl Task for MarkedObjects {
    fn run(self: Rc<Self>) {
        let waker = self.waker.borrow().clone();
        waker.into_iter().for_each(|waker| waker());
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}

impl Drop for MarkedObjects {
    fn drop(&mut self) {
        THREAD_CONCERNS.set(Concerns::NONE);
        self.objects.get_mut().iter().filter_map(WeakObject::upgrade).for_each(|object| object.data().marks.set(0));
    }
}

#[inline(always)]
pub(crate) fn is_host_listening() -> bool {
    THREAD_CONCERNS.get().intersects(Concerns::HOST)
}

/// Marks the object or its parent as `flags` say. Must be called within a change.
#[inline]
pub(crate) fn mark(object: &DependencyObject, flags: Flags) {
    let Some(marked) = MarkedObjects::current() else { return };
    let bit = |flag, mark| if flags.contains(flag) { mark } else { 0 };
    let own = bit(Flags::AFFECTS_MEASURE, Marks::MEASURE)
        | bit(Flags::AFFECTS_ARRANGE, Marks::ARRANGE)
        | bit(Flags::AFFECTS_RENDER, Marks::RENDER);
    marked.add(object, own);
    let parents =
        bit(Flags::AFFECTS_PARENT_MEASURE, Marks::MEASURE) | bit(Flags::AFFECTS_PARENT_ARRANGE, Marks::ARRANGE);
    if parents != 0 {
        object.parent().into_iter().for_each(|parent| marked.add(&parent, parents));
    }
}

/// Marks what a change of a property with these flags affects, the object's holders included.
#[inline]
pub(crate) fn mark_change(object: &DependencyObject, flags: Flags) {
    mark(object, flags);
    if object.holders().is_some() {
        MarkedObjects::current().into_iter().for_each(|marked| marked.mark_holders(object));
    }
}
