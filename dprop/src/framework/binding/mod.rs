//! Data binding.
//!
//! A typed [`Binding`] builds an untyped [`Spec`]: an origin and a list of steps. Styles and templates hold specs, so
//! the files that describe one know nothing of elements. The others, in the order that they build on each other:
//!
//! - `node`, `member` and `locate` take single steps, and `path` reads a whole spec, as a trigger does;
//! - `route` remembers where a path ended, so that a new value there needs no second walk;
//! - `live`, `write_back` and `expression` are a binding at work on one property of one object.

mod audience;
mod builder;
mod combine;
mod context;
mod convert;
mod cycle;
mod expression;
mod items;
mod list;
mod live;
mod locate;
mod member;
mod node;
mod origin;
mod outbox;
mod panics;
mod path;
mod route;
mod source;
mod spec;
mod step;
mod target;
mod text;
mod write_back;
#[cfg(feature = "xaml")]
mod written_items;

pub use builder::{Binding, Extendable, Final, HoldsObject, Reversible};
pub use combine::Combine;
pub use context::DataContext;
pub use items::Items;
pub(crate) use items::{AnyList, add_as_items};
pub use list::{ListChange, ObservableList};
pub use live::BindingStatus;
pub use origin::Origin;
pub use source::{BindingSource, Notifier};
pub(crate) use spec::Spec;
#[cfg(feature = "xaml")]
pub(crate) use {
    convert::{convert, convert_bound, rounded},
    spec::{Mode, Start},
    step::{Conversion, Step},
    text::{AskCulture, AskInput, TextStep, opened, print},
};
