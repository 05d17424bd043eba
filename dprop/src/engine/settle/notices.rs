//! Telling listeners. Each gets an unbroken series of changes that ends at the present value, whatever the others do.
//!
//! The listeners of a property have ascending serial numbers: the `changed` callbacks, the host's marks, then the
//! observers. A notice records how far it has got. When a listener changes the property again, the newer notice
//! overtakes the older: those who have not heard the older one hear of both as one change.

use std::cell::{Cell, RefCell};

use super::level::KEPT_CAPACITY;
use super::runtime::{self, Runtime};
use crate::engine::host;
use crate::engine::object::{Change, DependencyObject};
use crate::engine::schema::AnyProperty;
use crate::engine::value::Raw;

const FIRST_CALLBACK: u64 = 0;
const MARKS: u64 = FIRST_OBSERVER - 1;
const FIRST_OBSERVER: u64 = 1 << 32;

struct Notice {
    object: DependencyObject,
    property: AnyProperty,
    old: Raw,
    /// The listeners before this one have had their turn.
    reached: u64,
    /// The observers from this one on subscribed after the change.
    horizon: u64,
    /// One more than the index of the object's previous notice, or zero.
    previous: u32,
}

/// A stack that nested changes share.
pub(super) struct Notices {
    stack: RefCell<Vec<Notice>>,
    next_serial: Cell<u64>,
}

/// A number for a new observer.
pub(crate) fn next_serial() -> u64 {
    runtime::with(|runtime| runtime.notices.next_serial.replace(runtime.notices.next_serial.get() + 1))
}

/// Records that the property's value was `old`, for the second phase of the change.
pub(crate) fn notify(object: &DependencyObject, property: AnyProperty, old: Raw) {
    runtime::with(|runtime| {
        let mut stack = runtime.notices.stack.borrow_mut();
        let previous = object.last_notice().replace(stack.len() as u32 + 1);
        let horizon = runtime.notices.next_serial.get();
        stack.push(Notice { object: object.clone(), property, old, reached: FIRST_CALLBACK, horizon, previous });
    });
}

/// Whether the property has changed already, and no listener has heard of that yet.
pub(crate) fn is_untold(object: &DependencyObject, property: AnyProperty) -> bool {
    runtime::with(|runtime| {
        let stack = runtime.notices.stack.borrow();
        let at = |link: u32| stack.get((link as usize).wrapping_sub(1));
        let mut notices = std::iter::successors(at(object.last_notice().get()), |notice| at(notice.previous));
        notices.any(|notice| notice.property == property && notice.reached == FIRST_CALLBACK)
    })
}

/// One listener's turn.
pub(crate) struct Event<'a> {
    pub object: &'a DependencyObject,
    pub property: AnyProperty,
    old: &'a Raw,
    new: &'a Raw,
    turn: Option<Turn<'a>>,
}

impl<'a> Event<'a> {
    /// For the only listener there is, which nothing can overtake.
    #[inline]
    pub fn unordered(object: &'a DependencyObject, property: AnyProperty, old: &'a Raw, new: &'a Raw) -> Self {
        Self { object, property, old, new, turn: None }
    }

    /// The change, unless user code has overtaken it or unsubscribed the listener. `read` is the last such code.
    #[inline(always)]
    pub fn claim<T>(&self, read: impl Fn(&Raw) -> T) -> Option<Change<T>> {
        let change = Change { old: read(self.old), new: read(self.new) };
        self.turn.is_none_or(|turn| turn.end() && turn.is_subscribed(self.object)).then_some(change)
    }
}

#[derive(Clone, Copy)]
struct Turn<'a> {
    notices: &'a Notices,
    index: usize,
    listener: u64,
}

impl Turn<'_> {
    /// Visits every notice of this property on this object that has not got past the listener, newest first.
    #[inline]
    fn each_outstanding(self, mut visit: impl FnMut(&mut Notice)) {
        let mut stack = self.notices.stack.borrow_mut();
        let (property, mut link) = (stack[self.index].property, stack[self.index].object.last_notice().get());
        while let Some(notice) = stack.get_mut((link as usize).wrapping_sub(1)) {
            if notice.property == property && notice.reached <= self.listener {
                visit(notice);
            }
            link = notice.previous;
        }
    }

    /// The value that the listener knows, if it has news coming.
    #[inline]
    fn known_value(self) -> Option<Raw> {
        let mut known = None;
        self.each_outstanding(|notice| {
            if self.listener < notice.horizon {
                known = Some(notice.old.clone());
            }
        });
        known
    }

    #[inline]
    fn is_subscribed(self, object: &DependencyObject) -> bool {
        self.listener < FIRST_OBSERVER
            || object.listeners().is_some_and(|listeners| listeners.has_observer(self.listener))
    }

    /// False if it had ended already.
    fn end(self) -> bool {
        let mut was_open = false;
        self.each_outstanding(|notice| (notice.reached, was_open) = (self.listener.saturating_add(1), true));
        was_open
    }
}

impl Notices {
    pub const fn new() -> Self {
        Self { stack: RefCell::new(Vec::new()), next_serial: Cell::new(FIRST_OBSERVER) }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.stack.borrow().len()
    }

    /// Delivers the notices from `first` on, and removes them.
    ///
    /// All callbacks come before all observers, so that a class has put its values in order before others see them.
    pub fn deliver_from(&self, first: usize, runtime: &Runtime) {
        let end = self.len();
        runtime.is_propagating.set(false);
        (first..end).for_each(|index| self.run_callbacks(index, runtime));
        (first..end).for_each(|index| self.run_observers(index, runtime));

        runtime.is_propagating.set(true);
        while self.len() > first {
            let Some(Notice { object, property, old, previous, .. }) = self.stack.borrow_mut().pop() else { break };
            object.last_notice().set(previous);
            runtime.guarded(|| (old.recycle(property.info().ty), drop(object)));
        }
    }

    fn run_callbacks(&self, index: usize, runtime: &Runtime) {
        let callbacks = self.peek(index, |notice| &notice.object.meta(notice.property).changed);
        for (listener, callback) in (FIRST_CALLBACK..).zip(callbacks) {
            self.give_turn(index, listener, callback, runtime);
        }
    }

    fn run_observers(&self, index: usize, runtime: &Runtime) {
        if host::is_listening() {
            let mark = |event: &Event<'_>| {
                if event.claim(|_| ()).is_some() {
                    host::mark_change(event.object, event.object.meta(event.property).flags);
                }
            };
            self.give_turn(index, MARKS, &mark, runtime);
        }
        let next = |notice: &Notice| {
            let observer = notice.object.listeners()?.next_observer(notice.property, notice.reached);
            observer.filter(|(listener, _)| *listener < notice.horizon)
        };
        while let Some((listener, observer)) = self.peek(index, next) {
            self.give_turn(index, listener, &*observer, runtime);
            runtime.guarded(|| drop(observer));
        }
    }

    fn give_turn(&self, index: usize, listener: u64, call: &dyn Fn(&Event<'_>), runtime: &Runtime) {
        let turn = Turn { notices: self, index, listener };
        let (object, property) = self.peek(index, |notice| (notice.object.clone(), notice.property));
        runtime.guarded(|| {
            let Some(old) = turn.known_value() else { return };
            let new = object.read(property);
            if !property.info().equals(&old, &new) {
                call(&Event { object: &object, property, old: &old, new: &new, turn: Some(turn) });
            }
        });
        if self.peek(index, |notice| notice.reached <= listener) {
            turn.end();
        }
    }

    #[inline]
    fn peek<R>(&self, index: usize, read: impl FnOnce(&Notice) -> R) -> R {
        read(&self.stack.borrow()[index])
    }

    /// The properties whose listeners are running, each once, outermost first.
    pub fn in_delivery(&self) -> Vec<String> {
        let mut labels = Vec::new();
        for notice in self.stack.borrow().iter().filter(|notice| notice.reached > FIRST_CALLBACK) {
            let label = notice.object.label(notice.property);
            if !labels.contains(&label) {
                labels.push(label);
            }
        }
        labels
    }

    pub fn trim(&self) {
        if self.len() == 0 && self.stack.borrow().capacity() >= KEPT_CAPACITY {
            self.free_buffer();
        }
    }

    pub fn free_buffer(&self) {
        self.stack.take();
    }
}
