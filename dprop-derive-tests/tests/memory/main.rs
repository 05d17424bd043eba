//! What objects cost, which calls allocate, and that everything is given back. All figures are heap bytes as requested.
//!
//! A release build makes a million create-bind-drop rounds, and a debug build 20,000.

mod classes;
mod counting;
mod footprint;
mod presenters;
mod reclaiming;
mod repeating;
mod ticks;
mod writes;
