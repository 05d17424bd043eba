use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use crate::engine::schema::Flags;
use crate::engine::settle::{self, Listening, Marks};
use crate::engine::store::{DependencyObject, Task, WeakObject};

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
pub struct InvalidationQueue(Rc<Listening>);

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

thread_local! {
    static WITH_WAKER: Cell<Option<Rc<Listening>>> = const { Cell::new(None) };
}

impl InvalidationQueue {
    /// This thread's queue.
    pub fn current() -> Self {
        Self(Listening::current())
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
            let marks = object.data().marks.take();
            Invalidation {
                object,
                measure: marks & Marks::MEASURE != 0,
                arrange: marks & Marks::ARRANGE != 0,
                render: marks & Marks::RENDER != 0,
            }
        };
        self.0.with_marked(|marked| {
            let mut drained = Vec::with_capacity(marked.len());
            marked.drain(..).filter_map(|object| object.upgrade()).for_each(|object| drained.push(take_marks(object)));
            drained
        })
    }

    /// Whether no object is marked.
    pub fn is_empty(&self) -> bool {
        !self.0.with_marked(|marked| marked.iter().any(WeakObject::is_alive))
    }
}

impl fmt::Debug for InvalidationQueue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InvalidationQueue").field("is_empty", &self.is_empty()).finish()
    }
}

impl DependencyObject {
    /// Marks the object as a change to a property with the `AFFECTS_*` flags in `flags` would, for state that is not
    /// kept in properties.
    #[doc(alias = "InvalidateMeasure", alias = "InvalidateArrange", alias = "InvalidateVisual")]
    pub fn invalidate(&self, flags: Flags) {
        if settle::is_host_listening() {
            settle::force(|| settle::mark_change(self, flags));
        }
    }
}
