use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::fmt;
use std::rc::{Rc, Weak};

use crate::engine::object::{DependencyObject, WeakObject};
use crate::engine::schema::Flags;
use crate::engine::settle::{self, Job, Stamp, Task};

const MEASURE: u8 = 1;
const ARRANGE: u8 = 2;
const RENDER: u8 = 4;

/// The objects on this thread that need layout or painting. A host drains it once a frame.
///
/// Objects are marked by changes to their `affects_*` properties, by changes inside the objects that their
/// `affects_render` properties hold, and for measure when a child comes or goes. Nothing is marked while the queue has
/// neither a handle nor a waker.
///
/// ```
/// use dprop::InvalidationQueue;
/// use dprop::prelude::*;
///
/// #[dependency_object]
/// pub struct Dot {
///     #[property(affects_render)]
///     pub radius: f64,
/// }
///
/// let (queue, dot) = (InvalidationQueue::current(), Dot::new());
/// dot.set_radius(2.0);
/// dot.set_radius(3.0);
/// let marked = queue.drain();
/// assert!(marked.len() == 1 && marked[0].render && !marked[0].measure);
/// ```
#[derive(Clone)]
pub struct InvalidationQueue(Rc<Queue>);

/// One marked object.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Invalidation {
    /// The object.
    pub object: DependencyObject,
    /// Its size may have changed.
    pub measure: bool,
    /// The places of its children may have changed.
    pub arrange: bool,
    /// Its looks have changed.
    pub render: bool,
}

#[derive(Default)]
struct Queue {
    marked: RefCell<Vec<WeakObject>>,
    waker: RefCell<Option<Rc<dyn Fn()>>>,
    stamp: Stamp,
}

thread_local! {
    static QUEUE: RefCell<Weak<Queue>> = const { RefCell::new(Weak::new()) };
    static WITH_WAKER: Cell<Option<Rc<Queue>>> = const { Cell::new(None) };
    static IS_LISTENING: Cell<bool> = const { Cell::new(false) };
}

impl InvalidationQueue {
    /// This thread's queue.
    pub fn current() -> Self {
        Self(queue().unwrap_or_else(|| {
            let queue = Rc::default();
            IS_LISTENING.set(QUEUE.try_with(|current| current.replace(Rc::downgrade(&queue))).is_ok());
            queue
        }))
    }

    /// Calls `waker` whenever the queue stops being empty, and now if it is not. The queue then lasts as long as
    /// the thread.
    pub fn set_waker(&self, waker: impl Fn() + 'static) {
        let _ = WITH_WAKER.try_with(|kept| kept.set(Some(self.0.clone())));
        self.0.waker.replace(Some(Rc::new(waker)));
        if !self.is_empty() {
            self.0.clone().run();
        }
    }

    /// Takes the marked objects, each once, in the order they were first marked.
    pub fn drain(&self) -> Vec<Invalidation> {
        let take_marks = |object: DependencyObject| {
            let marks = object.marks().take();
            Invalidation {
                object,
                measure: marks & MEASURE != 0,
                arrange: marks & ARRANGE != 0,
                render: marks & RENDER != 0,
            }
        };
        self.0.marked.borrow_mut().drain(..).filter_map(|object| object.upgrade()).map(take_marks).collect()
    }

    /// Whether no object is marked.
    pub fn is_empty(&self) -> bool {
        !self.0.marked.borrow().iter().any(WeakObject::is_alive)
    }
}

impl fmt::Debug for InvalidationQueue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InvalidationQueue").field("is_empty", &self.is_empty()).finish()
    }
}

impl Queue {
    fn add(self: &Rc<Self>, object: &DependencyObject, marks: u8) {
        if marks == 0 || object.marks().replace(object.marks().get() | marks) != 0 {
            return;
        }
        let mut marked = self.marked.borrow_mut();
        // A host that looks at a queue of dropped objects finds it empty, and must be woken again.
        while marked.pop_if(|last| !last.is_alive()).is_some() {}
        if marked.len() == marked.capacity() {
            marked.retain(WeakObject::is_alive);
            let room = marked.len();
            marked.reserve(room);
        }
        if marked.is_empty() {
            settle::afterwards(Job::Task(Rc::downgrade(self) as _));
        }
        marked.push(object.weak());
    }

    fn mark_holders(self: &Rc<Self>, changed: &DependencyObject) {
        let (mut seen, mut pending) = (HashSet::new(), Vec::new());
        let mut next = Some(changed.clone());
        while let Some(held) = next {
            held.each_holder(|holder, renders| {
                self.add(&holder, if renders { RENDER } else { 0 });
                if holder.has_holders() && seen.insert(holder.address()) {
                    pending.push(holder);
                }
            });
            next = pending.pop();
        }
    }
}

/// Calls the waker, once the change that marked something has settled.
impl Task for Queue {
    fn run(self: Rc<Self>) {
        let waker = self.waker.borrow().clone();
        waker.into_iter().for_each(|waker| waker());
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}

impl Drop for Queue {
    fn drop(&mut self) {
        IS_LISTENING.set(false);
        self.marked.get_mut().iter().filter_map(WeakObject::upgrade).for_each(|object| object.marks().set(0));
    }
}

fn queue() -> Option<Rc<Queue>> {
    QUEUE.try_with(|queue| queue.borrow().upgrade()).ok()?
}

#[inline]
pub(crate) fn is_listening() -> bool {
    IS_LISTENING.get()
}

/// Marks the object or its parent as `flags` say. Must be called within [`settle::run`].
pub(crate) fn mark(object: &DependencyObject, flags: Flags) {
    let Some(queue) = queue() else { return };
    let bit = |flag, mark| if flags.contains(flag) { mark } else { 0 };
    let own = bit(Flags::AFFECTS_MEASURE, MEASURE)
        | bit(Flags::AFFECTS_ARRANGE, ARRANGE)
        | bit(Flags::AFFECTS_RENDER, RENDER);
    queue.add(object, own);
    if let Some(parent) = object.parent() {
        queue.add(&parent, bit(Flags::AFFECTS_PARENT_MEASURE, MEASURE) | bit(Flags::AFFECTS_PARENT_ARRANGE, ARRANGE));
    }
}

/// Marks what a change of a property with these flags affects, the object's holders included.
pub(crate) fn mark_change(object: &DependencyObject, flags: Flags) {
    mark(object, flags);
    queue().into_iter().for_each(|queue| queue.mark_holders(object));
}

impl DependencyObject {
    /// Marks the object as a change to a property with the `AFFECTS_*` flags in `flags` would, for state that is not
    /// kept in properties.
    #[doc(alias = "InvalidateMeasure", alias = "InvalidateArrange", alias = "InvalidateVisual")]
    pub fn invalidate(&self, flags: Flags) {
        settle::force(|| mark_change(self, flags));
    }
}
