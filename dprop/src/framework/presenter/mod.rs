//! Showing a content or a list through data templates.
//!
//! The work hangs on the properties and not on the classes, so a toolkit's own class presents as soon as it adds itself
//! as their owner. `content` is the task of an element that shows one content, and `choose` finds its template. `rows`
//! is the task of one that shows a list, each of whose rows shows one content. `nested` gives a row a list of its own.

mod aliases;
mod choose;
mod classes;
mod content;
mod neighbours;
mod nested;
mod rows;
mod selector;

pub(crate) use aliases::settings_from_control;
pub use classes::{ContentPresenter, ItemsPresenter};
pub(crate) use neighbours::previous_item;
pub use selector::TemplateSelector;
