//! The runtime's behaviour, through the public API: one file for each topic.
//!
//! The theme, the application's resources, the clock and the diagnostics hook belong to a thread, and each test runs on
//! its own. Only the registry is shared.

mod animation;
mod binding_modes;
mod binding_origins;
mod classes;
mod clock;
mod combinations;
mod commands;
mod composing;
mod converters;
mod corners;
mod current_values;
mod debug_output;
mod diagnostics;
mod dice;
mod easing;
mod explain;
mod from_text;
mod handles;
mod inheritance;
mod invalidation;
mod journal;
mod lists;
mod locality;
mod loops;
mod many_resources;
mod metadata;
mod namesakes;
mod notification;
mod notifiers;
mod path_parts;
mod pitfalls;
mod plug_ins;
mod precedence;
mod refusals;
mod registry;
mod repeated_calls;
mod repeated_writes;
mod resources;
mod storyboards;
mod style_filing;
mod styles;
mod support;
mod templates;
mod threads;
mod tree;
mod triggers;
mod user_sources;
mod values;
mod view_models;
mod views;
mod visual_states;
mod wpf_differences;
