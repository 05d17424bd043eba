//! Forward declarations. An object points to its class, whose callbacks take an object; an identifier points to a
//! description, which names identifiers. The lower of each pair only stores the other and passes it on.

/// Implemented once, at the top of the engine.
pub(crate) trait Above {
    type Object;
    type Info;

    /// Installs every class and property that the macros have declared, unless that has been done.
    fn register_all();
}

pub(crate) enum Engine {}

/// `DependencyObject`.
pub(crate) type Object = <Engine as Above>::Object;
