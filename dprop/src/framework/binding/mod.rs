//! Data binding.
//!
//! A typed [`Binding`] builds an untyped [`Spec`]: an origin and a list of steps. Reading a spec is a plain function
//! that reports what it touched, so triggers and combinations use it as it is; `live` makes it an expression.

mod builder;
mod combine;
mod context;
mod convert;
mod cycle;
mod items;
mod list;
mod live;
mod origin;
mod outbox;
mod source;
mod spec;
mod step;
mod target;

pub use builder::{Binding, Extendable, Final, HoldsObject, Reversible};
pub use combine::Combine;
pub use context::DataContext;
pub(crate) use cycle::CycleGuard;
pub use items::Items;
pub(crate) use items::{AnyList, add_as_items};
pub use list::{ListChange, ObservableList};
pub use origin::Origin;
pub use source::{BindingSource, Notifier};
pub(crate) use spec::Spec;
pub use target::BindingStatus;
#[cfg(feature = "xaml")]
pub(crate) use {
    convert::{convert, rounded},
    origin::Node,
    spec::{Mode, Start},
    step::{Conversion, Step},
};
