//! Marking objects for layout and painting, while a host listens.

use std::cell::RefCell;
use std::collections::HashSet;
use std::mem::ManuallyDrop;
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
pub(crate) struct Listening {
    pub waker: RefCell<Option<Rc<dyn Fn()>>>,
    stamp: Stamp,
}

thread_local! {
    static LISTENING: RefCell<Weak<Listening>> = const { RefCell::new(Weak::new()) };
    /// In the order they were first marked. It is empty while no host listens, so it needs no destructor.
    static MARKED: ManuallyDrop<RefCell<Vec<WeakObject>>> = const { ManuallyDrop::new(RefCell::new(Vec::new())) };
}

impl Listening {
    /// The thread's, from now on if it had none.
    pub fn current() -> Rc<Self> {
        LISTENING.try_with(|current| current.borrow().upgrade()).ok().flatten().unwrap_or_else(|| {
            let listening = Rc::default();
            if LISTENING.try_with(|current| current.replace(Rc::downgrade(&listening))).is_ok() {
                THREAD_CONCERNS.set(Concerns::HOST);
            }
            listening
        })
    }

    /// `read` must not run user code.
    pub fn with_marked<R>(&self, read: impl FnOnce(&mut Vec<WeakObject>) -> R) -> R {
        MARKED.with(|marked| read(&mut marked.borrow_mut()))
    }
}

#[inline(always)]
fn add(object: &DependencyObject, marks: u8) {
    let own = &object.data().marks;
    if marks != 0 && own.replace(own.get() | marks) == 0 {
        MARKED.with(|marked| enqueue(&mut marked.borrow_mut(), object));
    }
}

#[inline(always)]
fn enqueue(marked: &mut Vec<WeakObject>, object: &DependencyObject) {
    if marked.len() == marked.capacity() || !marked.last().is_some_and(WeakObject::is_alive) {
        make_room(marked);
    }
    marked.push(object.weak());
}

/// Forgets dropped objects. A host that looks at a queue of those finds it empty, and must be woken again.
#[cold]
fn make_room(marked: &mut Vec<WeakObject>) {
    while marked.pop_if(|last| !last.is_alive()).is_some() {}
    if marked.len() == marked.capacity() {
        marked.retain(WeakObject::is_alive);
        marked.reserve(marked.len());
    }
    if marked.is_empty() {
        let _ = LISTENING.try_with(|listening| afterwards(Job::Task(listening.borrow().clone())));
    }
}

#[inline(never)]
fn mark_holders(changed: &DependencyObject) {
    let (mut seen, mut pending) = (HashSet::new(), Vec::new());
    let mut next = Some(changed.clone());
    while let Some(held) = next {
        let mut visit = |(holder, renders): &(WeakObject, bool)| {
            let Some(holder) = holder.upgrade() else { return };
            add(&holder, if *renders { Marks::RENDER } else { 0 });
            if holder.holders().is_some() && seen.insert(holder.address()) {
                pending.push(holder);
            }
        };
        held.holders().into_iter().for_each(|holders| holders.0.each(&mut visit));
        next = pending.pop();
    }
}

/// Calls the waker, once the change that marked something has settled.
impl Task for Listening {
    fn run(self: Rc<Self>) {
        let waker = self.waker.borrow().clone();
        waker.into_iter().for_each(|waker| waker());
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}

impl Drop for Listening {
    fn drop(&mut self) {
        THREAD_CONCERNS.set(Concerns::NONE);
        self.with_marked(std::mem::take)
            .iter()
            .filter_map(WeakObject::upgrade)
            .for_each(|object| object.data().marks.set(0));
    }
}

#[inline(always)]
pub(crate) fn is_host_listening() -> bool {
    THREAD_CONCERNS.get().intersects(Concerns::HOST)
}

/// Marks the object or its parent as `flags` say. Must be called within a change, while a host listens.
#[inline(always)]
pub(crate) fn mark(object: &DependencyObject, flags: Flags) {
    let bit = |flag, mark| if flags.contains(flag) { mark } else { 0 };
    let own = bit(Flags::AFFECTS_MEASURE, Marks::MEASURE)
        | bit(Flags::AFFECTS_ARRANGE, Marks::ARRANGE)
        | bit(Flags::AFFECTS_RENDER, Marks::RENDER);
    add(object, own);
    let parents =
        bit(Flags::AFFECTS_PARENT_MEASURE, Marks::MEASURE) | bit(Flags::AFFECTS_PARENT_ARRANGE, Marks::ARRANGE);
    if parents != 0 {
        object.parent().into_iter().for_each(|parent| add(&parent, parents));
    }
}

/// Marks what a change of a property with these flags affects, the object's holders included.
#[inline(never)]
pub(crate) fn mark_change(object: &DependencyObject, flags: Flags) {
    mark(object, flags);
    if object.holders().is_some() {
        mark_holders(object);
    }
}

/// Like [`mark_change`], outside a change. False if that takes one, because the host must be woken.
#[inline(always)]
pub(crate) fn mark_at_once(object: &DependencyObject, flags: Flags) -> bool {
    let is_awake = MARKED.with(|marked| marked.borrow_mut().last().is_some_and(WeakObject::is_alive));
    if is_awake {
        mark(object, flags);
    }
    is_awake
}
