//! Styles and triggers. Templates share the setters and triggers that are defined here.
//!
//! A style is one sheet, with a block of setters for each trigger. `runner` switches those blocks as the conditions
//! change, and `actor` carries out the triggers' actions.

mod actor;
mod builder;
mod compile;
mod condition;
mod definition;
mod fit;
mod interval;
mod remembered;
mod rules;
mod runner;
mod setting;
mod trigger;

pub use builder::StyleBuilder;
pub(crate) use compile::{CompiledTriggers, Targets};
pub use condition::Condition;
pub use definition::Style;
#[cfg(feature = "xaml")]
pub(crate) use interval::Interval;
pub(crate) use runner::apply_sheet;
pub(crate) use setting::{Setting, SettingValue, setter_methods};
pub use trigger::Trigger;
