//! Takes in an identifier that the user wrote, so that a wrong one is refused once.

use crate::{Property, ReadOnly, ReadWrite, Writable};

/// The property of an override that leaves the value alone.
pub fn readable<T, A>(property: Property<T, A>) -> Property<T, A> {
    property
}

/// The property of an override that decides the value.
pub fn writable<T, A: Writable>(property: Property<T, A>) -> Property<T, A> {
    property
}

/// The property of an added owner without `read_only`.
pub struct Shared<T, A>(pub Property<T, A>);

impl<T> Shared<T, ReadWrite> {
    pub const fn read_write(self) -> Property<T> {
        self.0
    }
}

impl<T> Shared<T, ReadOnly> {
    /// The `for` defers the bound, which never holds, to the call.
    pub const fn read_write(self) -> Property<T>
    where
        for<'call> ReadOnly: SharedForWriting,
    {
        panic!("nothing implements `SharedForWriting`")
    }
}

#[diagnostic::on_unimplemented(
    message = "this property is read-only",
    label = "an added owner of a read-only property repeats the option: add `read_only`"
)]
pub trait SharedForWriting {}
