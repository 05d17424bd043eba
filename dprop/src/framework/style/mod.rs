//! Styles and triggers. Templates share the setters and triggers that are defined here.

mod actor;
mod condition;
mod definition;
mod rules;
mod runner;
mod setting;
mod trigger;

pub(crate) use actor::Actor;
#[cfg(feature = "xaml")]
pub(crate) use actor::Interval;
pub use condition::Condition;
pub(crate) use definition::AppliedStyle;
pub use definition::{Style, StyleBuilder};
pub(crate) use rules::{Rule, Targets, compile_rules};
pub(crate) use runner::Runner;
pub(crate) use setting::{Setting, SettingValue, setter_methods};
pub use trigger::Trigger;
