//! Reading and writing through typed identifiers.

use crate::engine::diagnostics;
use crate::engine::pipeline::Write;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Property, Value, ValueSource, Writable};
use crate::engine::settle;
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;

impl DependencyObject {
    /// The effective value. Any property may be read on any object.
    #[doc(alias = "GetValue", alias = "get_value")]
    #[inline]
    pub fn get<T: Clone + 'static, A>(&self, property: Property<T, A>) -> T {
        self.read(property.erase()).get()
    }

    /// Reads the effective value without cloning it. `read` may change the property; it keeps the value it was given.
    #[inline]
    pub fn with<T: 'static, A, R>(&self, property: Property<T, A>, read: impl FnOnce(&T) -> R) -> R {
        self.read(property.erase()).with(read)
    }

    /// Sets the local value, which replaces a binding or resource reference there. A binding that writes to its source
    /// stays, and passes the value on.
    ///
    /// A coercer's rejection is ignored, and other refusals go to the [diagnostics](crate::diagnostics).
    ///
    /// # Panics
    /// If the validator refuses the value. [`try_set`](Self::try_set) returns that as an error.
    #[doc(alias = "SetValue")]
    #[inline]
    #[track_caller]
    pub fn set<T: 'static, A: Writable>(&self, property: Property<T, A>, value: T) {
        if let Err(error) = self.try_set(property, value) {
            escalate(&error);
        }
    }

    /// Sets the local value.
    ///
    /// # Errors
    /// If the coercer rejects the value, the validator refuses it, or it sets off a loop. Nothing has changed then,
    /// and nobody has been notified.
    #[inline]
    pub fn try_set<T: 'static, A: Writable>(&self, property: Property<T, A>, value: T) -> Result<(), Error> {
        self.set_local(property.erase(), value)
    }

    /// Changes the value but keeps its source, binding or trigger, as a control does on input from its user.
    ///
    /// The value stands in for the base value until that or its source changes, or the local value is set or cleared.
    ///
    /// # Panics
    /// As [`set`](Self::set).
    #[doc(alias = "SetCurrentValue")]
    #[track_caller]
    pub fn set_current<T: 'static, A: Writable>(&self, property: Property<T, A>, value: T) {
        if let Err(error) = self.try_set_current(property, value) {
            escalate(&error);
        }
    }

    /// Changes the value but keeps its source.
    ///
    /// # Errors
    /// As [`try_set`](Self::try_set).
    pub fn try_set_current<T: 'static, A: Writable>(&self, property: Property<T, A>, value: T) -> Result<(), Error> {
        self.write(property.erase(), Raw::new(value), Write::Current)
    }

    /// Removes the local value, binding or resource reference, and any current value.
    #[doc(alias = "ClearValue", alias = "clear_value", alias = "ClearBinding")]
    pub fn clear<T, A: Writable>(&self, property: Property<T, A>) {
        diagnostics::report_failure(self.write_expression(property.erase(), None));
    }

    /// Coerces the value again, from the one that was asked for. A class calls this when its coercer's inputs change.
    #[doc(alias = "CoerceValue")]
    pub fn coerce(&self, property: impl Into<AnyProperty>) {
        settle::run_or_report(|| self.refresh(property.into()));
    }

    /// The value that was set locally, before coercion. A binding or resource reference is not one.
    #[doc(alias = "ReadLocalValue")]
    pub fn local_value<T: Clone + 'static, A>(&self, property: Property<T, A>) -> Option<T> {
        self.local(property.erase()).map(|value| value.get())
    }

    /// Every [local value](Self::local_value), ordered by owner and name. Those of `Validation` are left out.
    #[doc(alias = "GetLocalValueEnumerator")]
    pub fn local_values(&self) -> Vec<(AnyProperty, Value)> {
        let local = |property: AnyProperty| Some((property, property.typed_value(self.local(property)?)));
        let is_set = |property: &AnyProperty| !property.info().hook.is_some_and(|hook| hook.is_derived);
        self.own_properties().into_iter().filter(is_set).filter_map(local).collect()
    }

    /// The value before animation and coercion. A current value counts as the base value.
    #[doc(alias = "GetAnimationBaseValue")]
    pub fn base_value<T: Clone + 'static, A>(&self, property: Property<T, A>) -> T {
        self.unanimated(property.erase()).get()
    }

    /// The default of this object's class, before coercion; with `default_with`, this object's own.
    pub fn default_value<T: Clone + 'static, A>(&self, property: Property<T, A>) -> T {
        self.read(property.erase());
        self.class_default(property.erase(), self.meta(property.erase())).get()
    }

    /// The source that gives the base value.
    #[doc(alias = "GetValueSource")]
    pub fn value_source(&self, property: impl Into<AnyProperty>) -> ValueSource {
        self.source(property.into())
    }
}

#[cold]
#[track_caller]
fn escalate(error: &Error) {
    match error.kind() {
        ErrorKind::Invalid => panic!("{error}"),
        ErrorKind::Rejected => {}
        _ => diagnostics::report(error),
    }
}
