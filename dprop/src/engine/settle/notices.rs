//! Telling listeners. Each gets an unbroken series of changes that ends at the present value, whatever the others do.
//!
//! The listeners of a property have ascending serial numbers: the host's marks, the `changed` callbacks, then the
//! observers. A notice records how far it has got. When a listener changes the property again, the newer notice
//! overtakes the older: those who have not heard the older one hear of both as one change.

use std::cell::{Cell, RefCell};

use super::level::KEPT_CAPACITY;
use super::runtime::{self, Runtime};
use crate::engine::host;
use crate::engine::object::{Change, DependencyObject};
use crate::engine::schema::AnyProperty;
use crate::engine::value::Raw;

const MARKS: u64 = 0;
const FIRST_CALLBACK: u64 = 1;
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
        stack.push(Notice { object: object.clone(), property, old, reached: MARKS, horizon, previous });
    });
}

/// One listener's turn.
pub(crate) struct Event<'a> {
    pub object: &'a DependencyObject,
    pub property: AnyProperty,
    old: &'a Raw,
    new: &'a Raw,
    turn: Turn<'a>,
}

impl Event<'_> {
    /// The change, unless user code has overtaken it meanwhile. `read` is the last such code that can.
    #[inline]
    pub fn claim<T>(&self, read: impl Fn(&Raw) -> T) -> Option<Change<T>> {
        let change = Change { old: read(self.old), new: read(self.new) };
        self.turn.end().then_some(change)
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

    /// False if it had ended already.
    #[inline]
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
    #[inline]
    pub fn deliver_from(&self, first: usize, runtime: &Runtime) {
        let mut index = first;
        while index < self.len() {
            self.deliver(index, runtime);
            index += 1;
        }
        for _ in first..index {
            let Some(Notice { object, property, old, previous, .. }) = self.stack.borrow_mut().pop() else { break };
            object.last_notice().set(previous);
            runtime.guarded(|| (old.recycle(property.info().ty), drop(object)).0);
        }
        if first == 0 && index > KEPT_CAPACITY {
            self.free_buffer();
        }
    }

    fn deliver(&self, index: usize, runtime: &Runtime) {
        let (object, property) = {
            let notice = &self.stack.borrow()[index];
            (notice.object.clone(), notice.property)
        };
        let meta = object.meta(property);
        let reached = || self.stack.borrow()[index].reached;
        let give_turn = |listener: u64, call: &dyn Fn(&Event<'_>)| {
            let turn = Turn { notices: self, index, listener };
            runtime.guarded(|| {
                let Some(old) = turn.known_value() else { return };
                let new = object.read(property);
                if !property.info().equals(&old, &new) {
                    call(&Event { object: &object, property, old: &old, new: &new, turn });
                }
            });
            if reached() <= listener {
                turn.end();
            }
        };

        if host::is_listening() && reached() == MARKS {
            give_turn(MARKS, &|event| {
                event.claim(|_| ()).into_iter().for_each(|_| host::mark_change(&object, meta.flags))
            });
        }
        for (listener, callback) in (FIRST_CALLBACK..).zip(&meta.changed) {
            give_turn(listener, callback);
        }
        while let Some((listener, observer)) = object.listeners().and_then(|all| all.next_observer(property, reached()))
        {
            if listener >= self.stack.borrow()[index].horizon {
                break;
            }
            give_turn(listener, &*observer);
            runtime.guarded(|| drop(observer));
        }
    }

    /// The properties whose listeners are running, each once, outermost first.
    pub fn in_delivery(&self) -> Vec<String> {
        let mut labels = Vec::new();
        for notice in self.stack.borrow().iter().filter(|notice| notice.reached > MARKS) {
            let label = notice.object.label(notice.property);
            if !labels.contains(&label) {
                labels.push(label);
            }
        }
        labels
    }

    pub fn free_buffer(&self) {
        self.stack.take();
    }
}
