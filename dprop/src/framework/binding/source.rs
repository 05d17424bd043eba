use std::any::Any;
use std::cell::OnceCell;
use std::fmt;

use crate::engine::pipeline::Tracker;
use crate::engine::schema::Value;
use crate::engine::settle;
use crate::engine::store::Signal;
use crate::framework::signal_map::SignalMap;

/// A type of your own that text paths can read and write, such as a view model. It is used through an `Rc`.
///
/// ```
/// use std::{cell::Cell, rc::Rc};
///
/// use dprop::prelude::*;
/// use dprop::{BindingSource, Notifier, Value};
///
/// #[derive(Default)]
/// struct Counter {
///     count: Cell<i32>,
///     notifier: Notifier,
/// }
///
/// impl BindingSource for Counter {
///     fn members(&self) -> &[&str] {
///         &["count"]
///     }
///     fn get(&self, _member: &str) -> Value {
///         Value::new(self.count.get())
///     }
///     fn notifier(&self) -> &Notifier {
///         &self.notifier
///     }
/// }
///
/// #[dependency_object(extends = Element)]
/// pub struct Label {
///     #[property]
///     pub text: String,
/// }
///
/// let (counter, label) = (Rc::new(Counter::default()), Label::new());
/// label.set_data_context(counter.clone());
/// label.bind(Label::TEXT_PROPERTY, Binding::path("Count"))?;
///
/// counter.count.set(3);
/// counter.notifier.notify("count");
/// assert_eq!(label.text(), "3");
/// # Ok::<(), dprop::Error>(())
/// ```
#[doc(alias = "INotifyPropertyChanged")]
pub trait BindingSource: Any {
    /// The names that a path may use. They match whatever their case and underscores.
    fn members(&self) -> &[&str];

    /// The value of `member`, which is spelt as in [`members`](Self::members). For a path to go on from it, it must be
    /// an object or a [`DataContext`](crate::DataContext).
    fn get(&self, member: &str) -> Value;

    /// Takes a value from a binding that writes to its source. It has the type that [`get`](Self::get) gives.
    ///
    /// # Errors
    /// Why the value is refused. By default, every member is read-only.
    fn set(&self, member: &str, value: Value) -> Result<(), String> {
        let _ = value;
        Err(format!("`{member}` is read-only"))
    }

    /// Where the source announces its changes.
    fn notifier(&self) -> &Notifier;

    /// What messages call the source.
    fn type_name(&self) -> &'static str {
        std::any::type_name::<Self>()
    }
}

pub(super) fn short_name(source: &dyn BindingSource) -> &'static str {
    let name = source.type_name();
    name.split('<').next().and_then(|path| path.rsplit("::").next()).unwrap_or(name)
}

/// Tells bindings that a member of a [`BindingSource`] has changed.
#[derive(Default)]
pub struct Notifier {
    members: SignalMap<String>,
    everything: OnceCell<Signal>,
}

impl Notifier {
    /// A notifier that nothing listens to yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Updates the bindings that read `member`, spelt as in [`members`](BindingSource::members). They read it before
    /// this returns, so the source must not be borrowed mutably.
    #[doc(alias = "PropertyChanged")]
    pub fn notify(&self, member: &str) {
        settle::run_or_report(|| self.members.wake(member));
    }

    /// Updates the bindings that read any member.
    pub fn notify_all(&self) {
        if let Some(everything) = self.everything.get().filter(|everything| !everything.is_empty()) {
            settle::run_or_report(|| everything.wake());
        }
    }

    /// Wakes the task when all members change at once, or the source is dropped.
    pub(super) fn track_all(&self, tracker: &mut Tracker<'_>) {
        tracker.watch(|| self.everything.get_or_init(Signal::default).clone());
    }

    pub(super) fn signal(&self, member: &str) -> Signal {
        self.members.signal(member)
    }
}

/// Bindings to a source that is gone fall back.
impl Drop for Notifier {
    fn drop(&mut self) {
        self.notify_all();
    }
}

impl fmt::Debug for Notifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Notifier").finish_non_exhaustive()
    }
}
