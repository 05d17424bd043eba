//! Dictionaries of shared values, and looking a key up from an object.

mod application;
mod dictionary;
mod key;
mod reference;
mod scope;

pub use application::Application;
pub(crate) use application::{may_have_global_style, theme_style};
pub use dictionary::ResourceDictionary;
pub use key::{Key, KeyFor, ResourceKey};
pub(crate) use scope::{Scope, implicit_style};
#[cfg(feature = "xaml")]
pub(crate) use {dictionary::WeakDictionary, reference::Anchored};
