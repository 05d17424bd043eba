use std::any::Any;
use std::cell::RefCell;
use std::fmt;
use std::rc::{Rc, Weak};

use super::audience::{Audience, wake};
use crate::engine::diagnostics;
use crate::engine::pipeline::Tracker;
use crate::engine::registry::{position_of, suggestion};
use crate::engine::schema::{Error, ErrorKind, Subscription, Value};
use crate::engine::store::Signal;

/// A type of your own that text paths can read and write, such as a view model. It is used through an `Rc`.
///
/// [Derive it](derive@crate::BindingSource) for a struct. Implement it where the members are known only at run time.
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
    /// an object, a [`DataContext`](crate::DataContext), or of a type that a derive has made known.
    fn get(&self, member: &str) -> Value;

    /// Takes a value from a binding that writes to its source. It has the type that [`get`](Self::get) gives.
    ///
    /// # Errors
    /// Why the value is refused. By default, every member is read-only.
    fn set(&self, member: &str, value: Value) -> Result<(), String> {
        let _ = value;
        Err(read_only(member))
    }

    /// What is wrong with the value that `member` holds, in words for the person who typed it. By default, nothing.
    ///
    /// Notify the member whenever the answer changes.
    #[doc(alias = "IDataErrorInfo", alias = "INotifyDataErrorInfo", alias = "GetErrors")]
    fn errors_of(&self, member: &str) -> Vec<String> {
        let _ = member;
        Vec::new()
    }

    /// Where the source announces its changes.
    fn notifier(&self) -> &Notifier;

    /// What messages call the source.
    fn type_name(&self) -> &'static str {
        std::any::type_name::<Self>()
    }

    /// The source as a value of the type through which members and properties hold it.
    #[doc(hidden)]
    fn __value(self: Rc<Self>) -> Value {
        Value::new(self)
    }
}

/// What [`BindingSource::set`] says of a member that nothing can write.
pub(crate) fn read_only(member: &str) -> String {
    format!("`{member}` is read-only")
}

/// Tells a member that cannot be written, which is the program's mistake, from a value that is refused.
pub(super) fn write_member(source: &dyn BindingSource, index: usize, value: Value) -> Result<(), Error> {
    let member = source.members()[index];
    source.set(member, value).map_err(|cause| {
        Error::new(if cause == read_only(member) { ErrorKind::ReadOnly } else { ErrorKind::Source }, cause)
    })
}

pub(super) fn short_name(source: &dyn BindingSource) -> &'static str {
    let name = source.type_name();
    name.split('<').next().and_then(|path| path.rsplit("::").next()).unwrap_or(name)
}

/// The index of the member that `name` means. An exact match beats one in another case.
pub(crate) fn find_member(source: &dyn BindingSource, name: &str) -> Result<usize, Error> {
    let members = source.members();
    position_of(name, members.iter().copied()).ok_or_else(|| {
        let hint = suggestion(name, members);
        Error::new(ErrorKind::NotFound, format!("{} has no member `{name}`{hint}", short_name(source)))
    })
}

/// Tells the source's notifier whose members it announces, so that it can check their names.
pub(super) fn introduce(source: &Rc<dyn BindingSource>) {
    let mut owner = source.notifier().owner.borrow_mut();
    match &*owner {
        Owner::Unknown => *owner = Owner::One(Rc::downgrade(source)),
        Owner::One(known) if !std::ptr::addr_eq(known.as_ptr(), Rc::as_ptr(source)) => *owner = Owner::Several,
        Owner::One(_) | Owner::Several => {}
    }
}

/// Tells bindings and observers that a member of a [`BindingSource`] has changed.
///
/// ```
/// let (notifier, (send, heard)) = (dprop::Notifier::new(), std::sync::mpsc::channel());
/// let _watching = notifier.observe(move |member| _ = send.send(member.map(str::to_owned)));
/// notifier.notify("price");
/// notifier.notify_all();
/// assert_eq!(heard.try_iter().collect::<Vec<_>>(), [Some("price".to_owned()), None]);
/// ```
#[derive(Default)]
pub struct Notifier {
    audience: Audience,
    owner: RefCell<Owner>,
}

/// The source that a notifier belongs to.
#[derive(Default)]
enum Owner {
    #[default]
    Unknown,
    One(Weak<dyn BindingSource>),
    /// Sources that share a notifier may each have other members.
    Several,
}

impl Notifier {
    /// A notifier that nothing listens to yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Updates the bindings that read `member`, and then calls the observers. They read it before this returns, so
    /// the source must not be borrowed mutably.
    ///
    /// The name matches whatever its case and underscores. Once the source has been bound to or made a data context,
    /// a name that it does not have raises a diagnostic.
    #[doc(alias = "PropertyChanged")]
    pub fn notify(&self, member: &str) {
        let readers = self.audience.readers_of(member);
        if readers.is_some() && !self.audience.has_observers() {
            return wake(readers);
        }
        let Some(owner) = self.owner() else { return self.audience.tell(readers, Some(member)) };
        match find_member(&*owner, member) {
            Ok(index) => self.audience.tell(readers, Some(owner.members()[index])),
            // It may have had the member until now.
            Err(_) if readers.is_some() => self.audience.tell(readers, Some(member)),
            Err(error) => diagnostics::report(&error.within("`notify`")),
        }
    }

    /// Updates the bindings that read any member, and then calls the observers.
    pub fn notify_all(&self) {
        self.audience.tell(self.audience.readers_of_all(), None);
    }

    /// Calls `observer` on each later notification, with the member's name, or with `None` for
    /// [`notify_all`](Self::notify_all).
    pub fn observe(&self, observer: impl Fn(Option<&str>) + 'static) -> Subscription {
        self.audience.observe(Rc::new(observer))
    }

    fn owner(&self) -> Option<Rc<dyn BindingSource>> {
        if let Owner::One(owner) = &*self.owner.borrow() { owner.upgrade() } else { None }
    }

    /// Wakes the task when all members change at once, or the source is dropped.
    pub(super) fn track_all(&self, tracker: &mut Tracker<'_>) {
        tracker.watch(|| self.audience.everything());
    }

    pub(super) fn signal(&self, member: &str) -> Signal {
        self.audience.signal(member)
    }
}

/// Bindings to a source that is gone fall back.
impl Drop for Notifier {
    fn drop(&mut self) {
        wake(self.audience.readers_of_all());
    }
}

impl fmt::Debug for Notifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Notifier").finish_non_exhaustive()
    }
}
