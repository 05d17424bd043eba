//! Builds objects, resources, styles, templates and storyboards from XAML.
//!
//! ```standalone_crate
//! use dprop::prelude::*;
//! use dprop::xaml::Loader;
//!
//! #[dependency_object(extends = Element)]
//! pub struct Label {
//!     #[property]
//!     pub font_size: f64,
//! }
//!
//! let label: Label = Loader::new().load(r#"<Label FontSize="20"/>"#)?;
//! assert_eq!(label.font_size(), 20.0);
//! # Ok::<(), dprop::xaml::Error>(())
//! ```
//!
//! Markup can build only registered classes, and read only what the [resolver](Loader::resolver) gives it.

// `syntax` turns bytes into nodes, `text` turns strings into values, and `construct` gives the nodes their meaning.
// This folder imports from the framework and the engine; nothing imports from it.
mod collection;
mod construct;
mod converter;
mod error;
mod folder;
mod limits;
mod loader;
mod presentation;
mod rule;
mod source;
mod syntax;
mod text;
mod text_budget;
mod wrapped;

pub(crate) use collection::{Collection, add_collection};
pub use converter::Converter;
pub use dprop_macros::FromXaml;
pub use error::{Error, ErrorKind};
pub use loader::Loader;
pub use rule::ValidationRule;
pub use text::{FromXaml, parse_color, parse_thickness};
pub(crate) use text::{add_from_xaml, derived};

use crate::engine::value::quote;
