//! Elements, resources, styles, templates, presenters, bindings, formats and animation. It imports from the engine only.
//!
//! None of it resolves a value. Styles and templates lay sheets on objects, bindings and resource references are
//! expressions, and animations are an animator.

pub(crate) mod animation;
pub(crate) mod binding;
pub(crate) mod budget;
pub(crate) mod element;
pub(crate) mod format;
pub(crate) mod presenter;
pub(crate) mod resource;
mod signal_map;
pub(crate) mod style;
pub(crate) mod template;
mod timer;
pub(crate) mod validation;
