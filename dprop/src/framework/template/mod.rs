//! Templates: trees of parts that are built afresh for each control or data item.

mod apply;
mod blueprint;
mod definition;
mod instance;
mod part;

pub(crate) use apply::Templating;
pub use definition::{ControlTemplate, DataTemplate, TemplateBuilder};
pub(crate) use instance::Instance;
pub use part::Part;
