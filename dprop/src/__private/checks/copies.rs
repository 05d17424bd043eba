//! What the derives for values and view models need of a type, with the message for a type that lacks it. Generated
//! code names each as `<T as Trait>`, which gives identical errors, and the compiler shows those once.

/// A type under `Bindable`.
#[diagnostic::on_unimplemented(
    message = "a binding hands out clones of a value, but `{Self}` is not `Clone`",
    label = "derive `Clone` for this type"
)]
pub trait BindableValue: Sized {
    fn copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> BindableValue for T {
    fn copy(&self) -> Self {
        self.clone()
    }
}

/// A field that paths can read.
#[diagnostic::on_unimplemented(
    message = "a path reads a clone of a member, but `{Self}` is not `Clone`",
    label = "derive `Clone` for this type, hold it in an `Rc`, or put `#[member(skip)]` on the field"
)]
pub trait MemberValue: Sized {
    fn copy(&self) -> Self;

    fn value(&self) -> crate::Value;
}

#[diagnostic::do_not_recommend]
impl<T: Clone + 'static> MemberValue for T {
    fn copy(&self) -> Self {
        self.clone()
    }

    fn value(&self) -> crate::Value {
        crate::Value::new(self.clone())
    }
}

/// For a field of a foreign type, whose own type is not written down.
pub fn copy_of<S, F: MemberValue>(_: fn(&S) -> &F) -> fn(&F) -> F {
    F::copy
}

/// What a computed member returns.
#[diagnostic::on_unimplemented(
    message = "a path reads a clone of a member, but this method returns `{Self}`, which is not `Clone`",
    label = "derive `Clone` for that type, or return it in an `Rc`"
)]
pub trait ComputedValue {
    fn into_value(self) -> crate::Value;
}

#[diagnostic::do_not_recommend]
impl<T: Clone + 'static> ComputedValue for T {
    fn into_value(self) -> crate::Value {
        crate::Value::new(self)
    }
}

pub fn computed<T: ComputedValue>(value: T) -> crate::Value {
    value.into_value()
}
