//! The class that styles, templates and resources apply to.
//!
//! An element has no fields. Each feature keeps what it needs in an extension of the object, so an element pays only
//! for the features that it uses.

mod class;
mod name_index;
mod names;
mod outdate;
mod restyle;
mod style_payment;

pub use class::Element;
#[cfg(feature = "xaml")]
pub(crate) use names::NamedObjects;
pub(crate) use names::find_named;
pub(crate) use outdate::{restyle_all, restyle_subtree};
