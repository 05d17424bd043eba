//! What `#[derive(BindingSource)]` calls.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;

use crate::engine::schema::TypeInfo;
use crate::framework::binding::{Panics, find_member, read_only};
use crate::{BindingSource, DataContext, Notifier, Value, diagnostics};

type IsSame<T> = fn(&T, &T) -> bool;

/// A field that holds a member which can change.
#[diagnostic::on_unimplemented(
    message = "a getter cannot copy the value out of `{Self}`",
    label = "write `Cell<T>` for a type that is `Copy` and `RefCell<T>` for one that is `Clone`, or add `#[member(skip)]`"
)]
pub trait Slot<T> {
    fn get(&self) -> T;

    fn value(&self) -> Value;

    /// Takes what a binding has written.
    fn accept(member: &str, value: &Value) -> Result<T, String>;

    /// Stores `value`. If it is another than before, this notifies `members` and returns true.
    fn set(&self, value: T, is_same: IsSame<T>, notifier: &Notifier, members: &[&str]) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: Copy + 'static> Slot<T> for Cell<T> {
    fn get(&self) -> T {
        self.get()
    }

    fn value(&self) -> Value {
        Value::new(self.get())
    }

    fn accept(member: &str, value: &Value) -> Result<T, String> {
        accept(member, value)
    }

    fn set(&self, value: T, is_same: IsSame<T>, notifier: &Notifier, members: &[&str]) -> bool {
        let has_changed = !is_same(&self.get(), &value);
        self.set(value);
        announce(has_changed, notifier, members)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone + 'static> Slot<T> for RefCell<T> {
    fn get(&self) -> T {
        self.borrow().clone()
    }

    fn value(&self) -> Value {
        Value::new(Slot::get(self))
    }

    fn accept(member: &str, value: &Value) -> Result<T, String> {
        accept(member, value)
    }

    fn set(&self, value: T, is_same: IsSame<T>, notifier: &Notifier, members: &[&str]) -> bool {
        let has_changed = !is_same(&self.borrow(), &value);
        let _old = self.replace(value);
        announce(has_changed, notifier, members)
    }
}

fn accept<T: Clone + 'static>(member: &str, value: &Value) -> Result<T, String> {
    let ty = TypeInfo::known::<T>();
    let as_it_is = (value as &dyn Any).downcast_ref().cloned();
    as_it_is
        .or_else(|| Some(value.cast(ty)?.get()))
        .ok_or_else(|| format!("`{member}` needs {}, but {value:?} is {}", ty.name(), value.kind()))
}

fn announce(has_changed: bool, notifier: &Notifier, members: &[&str]) -> bool {
    if has_changed {
        let mut panics = Panics::default();
        members.iter().for_each(|member| _ = panics.catch(|| notifier.notify(member)));
        panics.resume();
    }
    has_changed
}

/// Runs the `check` option.
pub fn check<S, T, E: Display>(source: &S, value: &T, check: fn(&S, &T) -> Result<(), E>) -> Result<(), String> {
    check(source, value).map_err(|cause| cause.to_string())
}

/// For the setter that returns nothing.
#[track_caller]
pub fn expect_accepted(member: &str, result: Result<(), String>) {
    if let Err(cause) = result {
        panic!("{member}: {cause}");
    }
}

/// Runs the `changed` option.
pub fn changed<S>(source: &S, changed: fn(&S)) {
    changed(source);
}

/// Runs the `errors` option.
pub fn errors<S, I: IntoIterator<Item: Display>>(source: &S, errors: fn(&S) -> I) -> Vec<String> {
    errors(source).into_iter().map(|error| error.to_string()).collect()
}

/// Reads a member that is not spelt as it was declared.
pub fn get_other(source: &dyn BindingSource, member: &str) -> Value {
    let found = find_member(source, member).inspect_err(diagnostics::report);
    found.map_or_else(|_| Value::new(DataContext::NONE), |index| source.get(source.members()[index]))
}

/// Writes a member that is read-only, or not spelt as it was declared.
pub fn set_other(source: &dyn BindingSource, member: &str, value: Value) -> Result<(), String> {
    let declared = source.members()[find_member(source, member).map_err(|error| error.to_string())?];
    if declared == member { Err(read_only(member)) } else { source.set(declared, value) }
}

/// The errors of a member that has none, or is not spelt as it was declared.
pub fn errors_of_other(source: &dyn BindingSource, member: &str) -> Vec<String> {
    let declared = find_member(source, member).ok().map(|index| source.members()[index]);
    declared.filter(|declared| *declared != member).map(|declared| source.errors_of(declared)).unwrap_or_default()
}

/// The owned value of what a computed member returns.
#[doc(hidden)]
#[macro_export]
macro_rules! __dprop_owned {
    ($returned:expr) => {{
        #[allow(unused_imports)]
        use $crate::__private::view_model::DpropOwned as _;
        $crate::__private::view_model::Returned($returned).dprop_owned()
    }};
}

/// What a computed member has returned. A reference becomes an owned value.
pub struct Returned<T>(pub T);

impl<T: ToOwned + ?Sized> Returned<&T> {
    pub fn dprop_owned(self) -> T::Owned {
        self.0.to_owned()
    }
}

/// For anything but a reference.
pub trait DpropOwned<T> {
    fn dprop_owned(self) -> T;
}

impl<T> DpropOwned<T> for Returned<T> {
    fn dprop_owned(self) -> T {
        self.0
    }
}

/// Finds how to tell that a member has not changed: view models by identity, else by `PartialEq`, else not at all. A
/// method whose `impl` does not fit `T` falls through to the next.
pub struct Sameness<T>(ByEquality<T>);
pub struct ByEquality<T>(Never<T>);
pub struct Never<T>(PhantomData<T>);

impl<T> Sameness<T> {
    pub const NEW: Self = Self(ByEquality(Never(PhantomData)));
}

impl<S: BindingSource> Sameness<Rc<S>> {
    pub fn is_same(&self) -> IsSame<Rc<S>> {
        Rc::ptr_eq
    }
}

impl<S: BindingSource> Sameness<Option<Rc<S>>> {
    pub fn is_same(&self) -> IsSame<Option<Rc<S>>> {
        |a, b| a.as_ref().map(Rc::as_ptr) == b.as_ref().map(Rc::as_ptr)
    }
}

impl<T: PartialEq> ByEquality<T> {
    pub fn is_same(&self) -> IsSame<T> {
        T::eq
    }
}

impl<T> Never<T> {
    pub fn is_same(&self) -> IsSame<T> {
        |_, _| false
    }
}

impl<T> Deref for Sameness<T> {
    type Target = ByEquality<T>;

    fn deref(&self) -> &ByEquality<T> {
        &self.0
    }
}

impl<T> Deref for ByEquality<T> {
    type Target = Never<T>;

    fn deref(&self) -> &Never<T> {
        &self.0
    }
}
