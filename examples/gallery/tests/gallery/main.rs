//! Drives the gallery as a user would, with no display.

mod controls;
mod form;
mod hosting;
mod inspector;
mod layout;
mod stage;
