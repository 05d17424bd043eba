//! Telling listeners. Each gets an unbroken series of changes that ends at the present value, whatever the others do.
//!
//! The listeners of a property have ascending serial numbers: the `changed` callbacks, the host's marks, then the
//! observers. A notice records how far it has got. When a listener changes the property again, the newer notice
//! overtakes the older: those who have not heard the older one hear of both as one change.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

use super::marks::{is_host_listening, mark_change};
use super::queues::KEPT_CAPACITY;
use super::runtime::{self, LEFTOVERS, NOTICES, Runtime};
use crate::engine::schema::{AnyProperty, Event, Meta};
use crate::engine::store::{DependencyObject, Observers, State};
use crate::engine::value::Raw;

const FIRST_CALLBACK: u64 = 0;
const MARKS: u64 = FIRST_OBSERVER - 1;
const FIRST_OBSERVER: u64 = 1 << 32;

struct Notice {
    object: DependencyObject,
    property: AnyProperty,
    meta: &'static Meta,
    old: Raw,
    /// The listeners before this one have had their turn.
    reached: u64,
    /// The observers from this one on subscribed after the change.
    horizon: u64,
    /// One more than the index of the object's previous notice, or zero.
    previous: u32,
    /// That of the change which it belongs to.
    depth: u32,
}

/// A stack that nested changes share.
pub(super) struct Notices {
    stack: RefCell<Vec<Notice>>,
    next_serial: Cell<u64>,
    /// The index of the innermost notice whose `changed` callbacks are running. With none, it is out of range.
    calling: Cell<usize>,
}

thread_local! {
    /// Has no destructor, like the runtime.
    static ALL: ManuallyDrop<Notices> = const {
        ManuallyDrop::new(Notices { stack: RefCell::new(Vec::new()), next_serial: Cell::new(FIRST_OBSERVER), calling: Cell::new(usize::MAX) })
    };
}

#[inline(always)]
pub(super) fn with<R>(action: impl FnOnce(&Notices) -> R) -> R {
    ALL.with(|notices| action(notices))
}

/// A number for a new observer.
pub(crate) fn next_serial() -> u64 {
    with(|notices| notices.next_serial.replace(notices.next_serial.get() + 1))
}

/// Records that the property's value was `old`, for the second phase of the change.
#[inline]
pub(crate) fn notify(object: &DependencyObject, property: AnyProperty, meta: &'static Meta, old: Raw) {
    with(|notices| {
        let mut stack = notices.stack.borrow_mut();
        let depth = runtime::with(|runtime| {
            // The end of a change with leftovers sees to the buffer.
            let needs_care = stack.len() == stack.capacity() || stack.capacity() >= KEPT_CAPACITY;
            runtime.note(if needs_care { NOTICES | LEFTOVERS } else { NOTICES });
            runtime.depth()
        });
        let previous = object.data().last_notice.replace(stack.len() as u32 + 1);
        let (object, reached, horizon) = (object.clone(), FIRST_CALLBACK, notices.next_serial.get());
        stack.push(Notice { object, property, meta, old, reached, horizon, previous, depth });
    });
}

/// Whether the property has changed already, and no listener has heard of that yet.
#[inline]
pub(crate) fn is_untold(object: &DependencyObject, property: AnyProperty) -> bool {
    let mut is_untold = false;
    with(|notices| notices.each_outstanding(object, property, FIRST_CALLBACK, |_| is_untold = true));
    is_untold
}

/// The object whose `changed` callback is running, the innermost if there are several.
#[cfg(feature = "xaml")]
pub(crate) fn object_in_callback() -> Option<DependencyObject> {
    with(|notices| Some(notices.stack.borrow().get(notices.calling.get())?.object.clone()))
}

impl Notices {
    /// Delivers the notices of the innermost change, and removes them.
    ///
    /// All callbacks come before all observers, so that a class has put its values in order before others see them.
    #[inline]
    pub fn deliver(&self, runtime: &Runtime) {
        let stack = self.stack.borrow();
        let (end, count) =
            (stack.len(), stack.iter().rev().take_while(|notice| notice.depth == runtime.depth()).count());
        let has_callbacks = stack[end - count..].iter().any(|notice| !notice.meta.changed.is_empty());
        drop(stack);

        runtime.is_propagating.set(false);
        if has_callbacks {
            let outer = self.calling.get();
            for index in end - count..end {
                self.calling.set(index);
                self.messenger(index).tell_callbacks();
            }
            self.calling.set(outer);
        }
        (end - count..end).for_each(|index| self.messenger(index).tell_host_and_observers());

        runtime.is_propagating.set(true);
        for _ in 0..count {
            let Some(notice) = self.stack.borrow_mut().pop() else { break };
            notice.object.data().last_notice.set(notice.previous);
            runtime.guarded(|| drop(notice));
        }
    }

    #[inline(always)]
    fn messenger(&self, index: usize) -> Messenger<'_> {
        let Notice { object, property, meta, horizon, .. } = &self.stack.borrow()[index];
        Messenger { notices: self, object: object.clone(), property: *property, meta, horizon: *horizon }
    }

    /// Visits every notice of the property on the object that has not got past the listener, newest first.
    #[inline(always)]
    fn each_outstanding(
        &self,
        object: &DependencyObject,
        property: AnyProperty,
        listener: u64,
        mut visit: impl FnMut(&mut Notice),
    ) {
        let (mut stack, mut link) = (self.stack.borrow_mut(), object.data().last_notice.get());
        while let Some(notice) = stack.get_mut((link as usize).wrapping_sub(1)) {
            if notice.property == property && notice.reached <= listener {
                visit(notice);
            }
            link = notice.previous;
        }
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

    /// No change may be in progress.
    pub fn free_buffer_from(&self, capacity: usize) {
        if self.stack.borrow().capacity() >= capacity {
            self.stack.take();
        }
    }
}

/// Takes one notice to its listeners.
struct Messenger<'a> {
    notices: &'a Notices,
    object: DependencyObject,
    property: AnyProperty,
    meta: &'static Meta,
    horizon: u64,
}

impl Messenger<'_> {
    #[inline(always)]
    fn tell_callbacks(&self) {
        for (listener, callback) in (FIRST_CALLBACK..).zip(&self.meta.changed) {
            self.give_turn(listener, &Cell::new(true), callback);
        }
    }

    #[inline(always)]
    fn tell_host_and_observers(&self) {
        if is_host_listening() {
            self.give_turn(MARKS, &Cell::new(true), |event| {
                if (event.take_turn)() {
                    mark_change(event.object, self.meta.flags);
                }
            });
        }
        let observers = if self.object.is(State::OBSERVED) { self.object.extension::<Observers>() } else { None };
        let Some(observers) = observers else { return };
        let mut from = FIRST_OBSERVER;
        while let Some((listener, observer)) = observers.next(self.property, from).filter(|next| next.0 < self.horizon)
        {
            self.give_turn(listener, &observer.is_subscribed, &observer.callback);
            runtime::guarded(|| drop(observer));
            from = listener + 1;
        }
    }

    /// Calls the listener if the value differs from the one that it last heard of.
    #[inline(always)]
    fn give_turn(&self, listener: u64, is_subscribed: &Cell<bool>, call: impl FnOnce(&Event<'_>)) {
        let Self { object, property, .. } = self;
        let is_over = Cell::new(false);
        let take_turn = || {
            is_over.set(true);
            self.end_turn(listener) && is_subscribed.get()
        };
        runtime::guarded(|| {
            let Some(old) = self.value_known_to(listener) else { return };
            let new = object.published(*property, self.meta);
            if !property.info().equals(&old, &new) {
                call(&Event { object, property: *property, old: &old, new: &new, take_turn: &take_turn });
            }
        });
        if !is_over.get() {
            self.end_turn(listener);
        }
    }

    /// `None` if the listener has no news coming.
    #[inline(always)]
    fn value_known_to(&self, listener: u64) -> Option<Raw> {
        let mut known = None;
        self.notices.each_outstanding(&self.object, self.property, listener, |notice| {
            if listener < notice.horizon {
                known = Some(notice.old.clone());
            }
        });
        known
    }

    /// False if it had ended already.
    #[inline(always)]
    fn end_turn(&self, listener: u64) -> bool {
        let mut was_open = false;
        let end = |notice: &mut Notice| (notice.reached, was_open) = (listener + 1, true);
        self.notices.each_outstanding(&self.object, self.property, listener, end);
        was_open
    }
}
