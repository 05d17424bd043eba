//! What declarations do: every option of the macros, and the places where they must keep working.

#![deny(warnings)]

mod accessors;
mod attributes;
mod callbacks;
mod classes;
mod defaults;
mod derives;
mod fields;
mod flags;
mod hygiene;
mod log;
mod names;
mod other_crates;
mod overrides;
mod owners;
mod range_base;
mod view_models;
