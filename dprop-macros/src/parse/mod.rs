//! The first stage: tokens to the model. What cannot be read is reported and left out. Imports only `model` and `errors`.

mod block;
mod class;
mod grammar;
mod member;
mod options;
mod values;

pub use block::owners;
pub use class::class;
pub use grammar::{ClassOptions, DeriveOptions, MemberOptions, PropertyOptions, ValueFieldOptions, ViewModelOptions};
pub use options::take_options;
pub use values::{Given, ungrouped};
