//! Data binding.
//!
//! A typed [`Binding`] builds an untyped [`Spec`]: an origin and a list of steps. Styles and templates hold specs, so
//! the files that describe one know nothing of elements. The others, in the order that they build on each other:
//!
//! - `node`, `part`, `member` and `locate` take single steps, and `path` reads a whole spec, as a trigger does;
//! - `gather` reads the inputs that have a priority or a `memory`, and `split` takes a value back to them;
//! - `route` remembers where a path ended, so that a new value there needs no second walk;
//! - `live`, `send`, `write_back` and `expression` are a binding at work on one property of one object. Its
//!   `inspector` follows the source's own errors, and an `export` is a binding that only watches its property.

mod addressee;
mod advice;
mod audience;
mod builder;
mod combine;
mod command;
mod content;
mod context;
mod convert;
mod converted;
mod cycle;
mod export;
mod expression;
mod filter;
mod gather;
mod inspector;
mod items;
mod list;
mod live;
mod loan;
mod locate;
mod member;
mod memory;
mod node;
mod options;
mod origin;
mod outbox;
mod panics;
mod part;
mod part_write;
mod path;
mod path_text;
mod priority;
mod route;
mod send;
mod sending;
mod snapshot;
mod source;
mod spec;
mod split;
mod step;
mod target;
mod text;
mod typing;
mod view;
mod write_back;
#[cfg(feature = "xaml")]
mod written_items;

pub use builder::{Binding, Extendable, Final, HoldsObject, Reversible};
pub use combine::Combine;
pub use command::Command;
pub use content::Content;
pub use context::DataContext;
pub(crate) use context::{HoldsSource, add_as_source};
pub use converted::Converted;
pub use items::Items;
pub(crate) use list::Sequence;
pub use list::{ListChange, ObservableList};
pub use live::BindingStatus;
pub use origin::Origin;
pub(crate) use panics::Panics;
pub(crate) use part::AnyList;
pub use source::{BindingSource, Notifier};
pub(crate) use source::{find_member, read_only};
pub(crate) use spec::{Mode, Spec};
pub(crate) use step::Step;
pub use view::CollectionView;
#[cfg(feature = "xaml")]
pub(crate) use {
    advice::for_conversion,
    context::is_source,
    convert::{convert, convert_bound, rounded},
    converted::NoValue,
    options::{Check, Criterion},
    path_text::{Piece, split_path},
    spec::{Rule, Start},
    step::Conversion,
    text::{AskCulture, AskInput, TextStep, opened, print},
};
