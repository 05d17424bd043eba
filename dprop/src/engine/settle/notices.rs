//! Telling listeners. Each gets an unbroken series of changes that ends at the present value, whatever the others do.
//!
//! The listeners of a property have ascending serial numbers: the `changed` callbacks, the host's marks, then the
//! observers. A notice records how far it has got. When a listener changes the property again, the newer notice
//! overtakes the older: those who have not heard the older one hear of both as one change.

use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

use super::marks::{is_host_listening, mark_change};
use super::queues::KEPT_CAPACITY;
use super::runtime::{self, CALLBACKS, LEFTOVERS, NOTICES, Runtime};
use crate::engine::schema::{AnyProperty, Event, Meta};
use crate::engine::store::DependencyObject;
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
}

thread_local! {
    /// Has no destructor, like the runtime.
    static ALL: ManuallyDrop<Notices> = const {
        ManuallyDrop::new(Notices { stack: RefCell::new(Vec::new()), next_serial: Cell::new(FIRST_OBSERVER) })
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
#[inline(never)]
pub(crate) fn notify(object: &DependencyObject, property: AnyProperty, meta: &'static Meta, old: &Raw) {
    runtime::with(|runtime| runtime.note(if meta.changed.is_empty() { NOTICES } else { NOTICES | CALLBACKS }));
    with(|notices| notices.push(object, property, meta, old));
}

/// Like [`notify`], for the last thing that a change does. If it has nothing else to do, the second phase can begin at
/// once, and need not find out what the news is.
#[inline(never)]
pub(crate) fn notify_last(object: &DependencyObject, property: AnyProperty, meta: &'static Meta, old: &Raw, new: &Raw) {
    if runtime::with(Runtime::has_pending) || object.data().last_notice.get() != 0 {
        return notify(object, property, meta, old);
    }
    let horizon = with(|notices| notices.push(object, property, meta, old));
    runtime::with(|runtime| runtime.is_telling.set(true));
    let mut messenger = Messenger { object, property, meta, horizon, listener: FIRST_CALLBACK };
    let mut known = Some((old.clone(), new.clone()));
    messenger.despite_panics(
        #[inline(always)]
        |messenger| {
            let mut news = known.take().map(|(old, new)| {
                let changes_begun = runtime::changes_begun();
                News { differ: !property.info().equals(&old, &new), old, new, valid_before: u64::MAX, changes_begun }
            });
            messenger.tell_callbacks(&mut news);
            messenger.tell_host_and_observers(&mut news);
        },
    );
    runtime::with(|runtime| runtime.is_telling.set(false));
    with(Notices::pop);
}

/// Whether the property has changed already, and no listener has heard of that yet.
#[inline]
pub(crate) fn is_untold(object: &DependencyObject, property: AnyProperty) -> bool {
    let mut is_untold = false;
    each_notice(object, property, |notice| is_untold |= notice.reached == FIRST_CALLBACK);
    is_untold
}

/// The object whose `changed` callback is running, the innermost if there are several.
#[cfg(feature = "xaml")]
pub(crate) fn object_in_callback() -> Option<DependencyObject> {
    let is_calling = |notice: &&Notice| (FIRST_CALLBACK + 1..MARKS).contains(&notice.reached);
    with(|notices| Some(notices.stack.borrow().iter().rev().find(is_calling)?.object.clone()))
}

impl Notices {
    /// Returns the notice's horizon.
    #[inline(always)]
    fn push(&self, object: &DependencyObject, property: AnyProperty, meta: &'static Meta, old: &Raw) -> u64 {
        let mut stack = self.stack.borrow_mut();
        if stack.len() >= stack.capacity().min(KEPT_CAPACITY / 2) {
            Self::make_room(&mut stack);
        }
        let previous = object.data().last_notice.replace(stack.len() as u32 + 1);
        let (depth, horizon) = (runtime::with(Runtime::depth), self.next_serial.get());
        // The test lets the compiler write the notice straight to its place.
        if stack.len() < stack.capacity() {
            let (object, old) = (object.clone(), old.clone());
            stack.push(Notice { object, property, meta, old, reached: FIRST_CALLBACK, horizon, previous, depth });
        }
        horizon
    }

    /// The end of a change with leftovers sees to the buffer.
    #[cold]
    fn make_room(stack: &mut Vec<Notice>) {
        stack.reserve(1);
        runtime::with(|runtime| runtime.note(LEFTOVERS));
    }

    #[inline(always)]
    fn pop(&self) {
        let Some(Notice { object, old, previous, .. }) = self.stack.borrow_mut().pop() else { return };
        object.data().last_notice.set(previous);
        runtime::guarded(
            #[inline(always)]
            move || drop((old, object)),
        );
    }

    /// Delivers the notices of the innermost change, and removes them.
    ///
    /// All callbacks come before all observers, so that a class has put its values in order before others see them.
    #[inline(never)]
    pub fn deliver(&self, runtime: &Runtime) {
        let stack = self.stack.borrow_mut();
        let count = stack.iter().rev().take_while(|notice| notice.depth == runtime.depth()).count();
        let indices = stack.len() - count..stack.len();
        drop(stack);

        runtime.is_telling.set(true);
        if runtime.has(CALLBACKS) {
            runtime.clear(CALLBACKS);
            indices.clone().for_each(|index| self.take_round(index, |it| it.tell_callbacks(&mut None)));
        }
        indices.for_each(|index| self.take_round(index, |it| it.tell_host_and_observers(&mut None)));
        runtime.is_telling.set(false);
        (0..count).for_each(|_| self.pop());
    }

    #[inline(always)]
    fn take_round(&self, index: usize, tell: impl FnMut(&mut Messenger<'_>)) {
        let copy = |notice: &Notice| (notice.object.clone(), notice.property, notice.meta, notice.horizon);
        let (object, property, meta, horizon) = copy(&self.stack.borrow_mut()[index]);
        Messenger { object: &object, property, meta, horizon, listener: FIRST_CALLBACK }.despite_panics(tell);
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

/// Visits every notice of the property on the object, newest first.
#[inline(always)]
fn each_notice(object: &DependencyObject, property: AnyProperty, mut visit: impl FnMut(&mut Notice)) {
    with(
        #[inline(always)]
        |notices| {
            let (mut stack, mut link) = (notices.stack.borrow_mut(), object.data().last_notice.get());
            while let Some(notice) = stack.get_mut((link as usize).wrapping_sub(1)) {
                if notice.property == property {
                    visit(notice);
                }
                link = notice.previous;
            }
        },
    );
}

/// Takes one notice to its listeners.
struct Messenger<'a> {
    object: &'a DependencyObject,
    property: AnyProperty,
    meta: &'static Meta,
    horizon: u64,
    /// Whose turn it is.
    listener: u64,
}

/// The two values that a listener is to hear of.
struct News {
    old: Raw,
    new: Raw,
    differ: bool,
    /// The next listener gets the same news, unless its number is this or higher, or a change has begun.
    valid_before: u64,
    changes_begun: u64,
}

impl Messenger<'_> {
    /// After a panic, `tell` goes on with the next listener.
    #[inline(always)]
    fn despite_panics(&mut self, mut tell: impl FnMut(&mut Self)) {
        while runtime::guarded(
            #[inline(always)]
            || tell(self),
        )
        .is_none()
        {
            self.end_turn();
            self.listener += 1;
        }
    }

    #[inline(always)]
    fn tell_callbacks(&mut self, news: &mut Option<News>) {
        while let Some(callback) = self.meta.changed.get((self.listener - FIRST_CALLBACK) as usize) {
            self.give_turn(news, &Cell::new(true), callback);
        }
    }

    #[inline(always)]
    fn tell_host_and_observers(&mut self, news: &mut Option<News>) {
        if is_host_listening() && self.listener <= MARKS {
            self.listener = MARKS;
            let differs = self.news(news).is_some();
            if self.end_turn() && differs {
                mark_change(self.object, self.meta.flags);
            }
            self.listener = FIRST_OBSERVER;
        }
        let Some(observers) = self.object.observers().and_then(|observers| observers.of(self.property)) else { return };
        for (serial, observer) in observers.places() {
            if let Some(observer) = observer.as_ref().filter(|_| (self.listener..self.horizon).contains(serial)) {
                self.listener = *serial;
                self.give_turn(news, &observer.is_subscribed, &observer.callback);
            }
        }
    }

    /// Calls the listener if the value differs from the one that it last heard of.
    #[inline(always)]
    fn give_turn(&mut self, news: &mut Option<News>, is_subscribed: &Cell<bool>, call: &dyn Fn(&Event<'_>)) {
        if let Some(News { old, new, .. }) = self.news(news) {
            let take_turn = &|| self.end_turn() && is_subscribed.get();
            call(&Event { object: self.object, property: self.property, old, new, take_turn });
        } else {
            self.end_turn();
        }
        self.listener += 1;
    }

    /// What the listener is to hear, if anything. `last` is what the one before it got.
    #[inline(always)]
    fn news<'n>(&self, last: &'n mut Option<News>) -> Option<&'n News> {
        let is_valid =
            |news: &News| self.listener < news.valid_before && news.changes_begun == runtime::changes_begun();
        if !last.as_ref().is_some_and(is_valid) {
            self.find_news(last);
        }
        last.as_ref().filter(|news| news.differ)
    }

    /// The listener last heard of the old value in the oldest notice that it has yet to get.
    #[inline(never)]
    fn find_news(&self, news: &mut Option<News>) {
        *news = None;
        let (mut known, mut valid_before) = (None, u64::MAX);
        each_notice(self.object, self.property, |notice| {
            if self.listener < notice.reached {
                valid_before = valid_before.min(notice.reached);
            } else if self.listener < notice.horizon {
                (known, valid_before) = (Some(notice.old.clone()), valid_before.min(notice.horizon));
            }
        });
        let Some(old) = known else { return };
        let changes_begun = runtime::changes_begun();
        let new = self.object.published(self.property, self.meta);
        *news = Some(News { differ: !self.property.info().equals(&old, &new), old, new, valid_before, changes_begun });
    }

    /// False if it had ended already.
    #[inline(always)]
    fn end_turn(&self) -> bool {
        let mut was_open = false;
        each_notice(self.object, self.property, |notice| {
            if notice.reached <= self.listener {
                (notice.reached, was_open) = (self.listener + 1, true);
            }
        });
        was_open
    }
}
