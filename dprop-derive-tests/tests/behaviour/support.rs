//! Recorders and assertions. Each topic imports all of this, and with it the prelude and the shared classes.

use std::cell::RefCell;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};
pub use std::rc::Rc;
use std::time::Duration;

pub use dprop::prelude::*;
pub use dprop::{Class, Error, ErrorKind, StyleBuilder, Value};

pub use crate::classes::*;

/// Events in the order they happened. Clones share them.
pub struct Log<T>(Rc<RefCell<Vec<T>>>);

impl<T: 'static> Log<T> {
    pub fn new() -> Self {
        Self(Rc::default())
    }

    pub fn push(&self, event: T) {
        self.0.borrow_mut().push(event);
    }

    /// The events since the last call.
    pub fn take(&self) -> Vec<T> {
        self.0.take()
    }

    /// A callback that logs `event` on each call.
    pub fn on_call(&self, event: T) -> impl Fn() + use<T>
    where
        T: Clone,
    {
        let log = self.clone();
        move || log.push(event.clone())
    }
}

impl<T> Clone for Log<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Logs each change of the property as `(old, new)`.
pub fn watch<T: Clone + 'static, A>(object: &DependencyObject, property: Property<T, A>) -> Log<(T, T)> {
    let log = Log::new();
    let sink = log.clone();
    object.observe(property, move |change| sink.push((change.old.clone(), change.new.clone()))).detach();
    log
}

/// Logs the name of each property that changes.
pub fn watch_all(object: &DependencyObject) -> Log<&'static str> {
    let log = Log::new();
    let sink = log.clone();
    object.observe_all(move |_, property, _| sink.push(property.name())).detach();
    log
}

/// Collects this thread's diagnostics. One that the test has not asked for by the end fails it.
pub struct Diagnostics {
    raised: Log<Error>,
    _hook: Subscription,
}

impl Diagnostics {
    pub fn capture() -> Self {
        let raised = Log::new();
        let sink = raised.clone();
        Self { raised, _hook: dprop::diagnostics::hook(move |error| sink.push(error.clone())) }
    }

    /// Exactly one was raised since the last call.
    #[track_caller]
    pub fn assert_one(&self, kind: ErrorKind, words: &[&str]) {
        let mut raised = self.raised.take();
        assert_eq!(raised.len(), 1, "expected one diagnostic, got {raised:#?}");
        assert_error(Err::<(), _>(raised.remove(0)), kind, words);
    }
}

impl Drop for Diagnostics {
    fn drop(&mut self) {
        let raised = self.raised.take();
        assert!(raised.is_empty() || std::thread::panicking(), "unexpected diagnostics: {raised:#?}");
    }
}

#[track_caller]
pub fn assert_error<T: Debug>(result: Result<T, Error>, kind: ErrorKind, words: &[&str]) {
    let error = result.expect_err("it should have been refused");
    assert_eq!(error.kind(), kind, "{error}");
    assert_mentions(&error, words);
}

#[track_caller]
pub fn assert_mentions(text: impl ToString, words: &[&str]) {
    let text = text.to_string();
    for word in words {
        assert!(text.contains(word), "{word:?} is missing from:\n{text}");
    }
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-6, "{actual} is not {expected}");
}

/// The effective value and its source.
pub fn sourced<T: Clone + 'static, A>(object: &DependencyObject, property: Property<T, A>) -> (T, ValueSource) {
    (object.get(property), object.value_source(property))
}

#[track_caller]
pub fn panic_message<R>(action: impl FnOnce() -> R) -> String {
    let Err(payload) = catch_unwind(AssertUnwindSafe(action)) else { panic!("it should have panicked") };
    payload.downcast_ref::<String>().cloned().unwrap_or_else(|| payload.downcast_ref::<&str>().unwrap().to_string())
}

/// A new last child of `parent`.
pub fn child_of<C: New>(parent: &DependencyObject) -> C {
    let child = C::new();
    parent.add_child(child.as_object()).unwrap();
    child
}

/// A new widget that wears `style`.
#[track_caller]
pub fn styled(style: StyleBuilder) -> Widget {
    let widget = Widget::new();
    widget.try_set_style(Some(style.build().unwrap())).unwrap();
    widget
}

/// A style for any element, with one setter.
#[track_caller]
pub fn style_setting<T: 'static>(property: Property<T>, value: T) -> Style {
    Style::builder().set(property, value).build().unwrap()
}

/// A dictionary with one entry.
pub fn dictionary<T: Clone + 'static>(key: impl dprop::bounds::KeyFor<T>, value: T) -> ResourceDictionary {
    let dictionary = ResourceDictionary::new();
    dictionary.insert(key, value);
    dictionary
}

/// Switches to a theme whose only entry is `style`, for class `C`.
#[track_caller]
pub fn set_theme_style<C: ObjectType>(style: StyleBuilder) {
    Application::current().set_theme(&dictionary(Class::of::<C>(), style.build().unwrap()));
}

/// A widget part with a name.
pub fn part(name: &str) -> Part {
    Part::of::<Widget>().name(name)
}

pub fn secs(seconds: f64) -> Duration {
    Duration::from_secs_f64(seconds)
}

pub fn advance(seconds: f64) {
    Clock::current().advance(secs(seconds));
}

/// An animation from one value to another that takes `seconds`.
pub fn glide(from: f64, to: f64, seconds: f64) -> Animation<f64> {
    Animation::new(secs(seconds)).from(from).to(to)
}

/// The property's value now, and after each of `ticks` steps of one second.
pub fn each_second<T: Clone + 'static>(object: &DependencyObject, property: Property<T>, ticks: usize) -> Vec<T> {
    let now = object.get(property);
    let later = (0..ticks).map(|_| {
        advance(1.0);
        object.get(property)
    });
    std::iter::once(now).chain(later).collect()
}
