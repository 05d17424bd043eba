//! Templates: trees of parts that are built afresh for each control or data item.
//!
//! `compile` turns what a builder was given into a blueprint, once. `assemble` builds an instance from that for each
//! control, and `apply` swaps instances as the control's template changes.

mod apply;
mod assemble;
mod blueprint;
mod builder;
mod compile;
mod definition;
mod held_parts;
mod instance;
mod part;
mod payment;

pub(crate) use apply::apply_template;
pub(crate) use blueprint::NestedPlan;
pub use builder::TemplateBuilder;
pub use definition::{ControlTemplate, DataTemplate};
pub(crate) use instance::Instance;
pub use part::Part;
pub(crate) use payment::{is_abandoned, payer_of, payer_of_parts};
