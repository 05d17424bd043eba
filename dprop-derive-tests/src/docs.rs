//! Runs the examples in the manual as doctests.

#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/declaring.md")]
mod declaring {}

#[doc = include_str!("../../docs/animation.md")]
mod animation {}

#[doc = include_str!("../../docs/bindings.md")]
mod bindings {}

#[doc = include_str!("../../docs/coming-from-wpf.md")]
mod coming_from_wpf {}

#[doc = include_str!("../../docs/formats.md")]
mod formats {}

#[doc = include_str!("../../docs/forms.md")]
mod forms {}

#[doc = include_str!("../../docs/precedence.md")]
mod precedence {}

#[doc = include_str!("../../docs/presenters.md")]
mod presenters {}

#[doc = include_str!("../../docs/styles-and-templates.md")]
mod styles_and_templates {}

#[doc = include_str!("../../docs/by-name.md")]
mod by_name {}

#[doc = include_str!("../../docs/hosting.md")]
mod hosting {}

#[doc = include_str!("../../docs/validation.md")]
mod validation {}

#[doc = include_str!("../../docs/view-models.md")]
mod view_models {}

#[doc = include_str!("../../docs/xaml.md")]
mod xaml {}
