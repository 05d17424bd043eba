//! Dictionaries of shared values, and looking a key up from an object.
//!
//! Styles and templates hold keys and dictionaries. So only `application`, `scope`, `reference` and `styles` may import
//! from the rest of the framework, `signal_map` aside, and no other file here imports those four.

mod answers;
mod application;
mod data_type;
mod dictionary;
mod edit;
mod key;
mod key_map;
mod merged;
mod reference;
mod scope;
mod spelling;
mod styles;
mod typed;

pub use application::Application;
pub(crate) use application::{may_have_global_style, theme_style};
pub use data_type::DataType;
pub use dictionary::ResourceDictionary;
pub use key::{Key, KeyFor, ResourceKey};
pub(crate) use scope::{Scope, find, implicit_style};
#[cfg(feature = "xaml")]
pub(crate) use {dictionary::WeakDictionary, reference::Anchored};
