//! The handle, and everything that users call on it.

mod access;
mod by_name;
mod fields;
mod handle;
mod journal;
mod listeners;
mod observe;
mod teardown;
mod traits;
mod tree;

pub use handle::{DependencyObject, WeakRef};
pub(crate) use handle::{State, WeakObject};
pub use journal::Journal;
pub(crate) use listeners::{Holder, Listeners};
pub use observe::{Change, Subscription};
pub use traits::{IsA, New, ObjectType, Unchecked};
