//! What objects cost, which calls allocate, and that everything is given back. All figures are heap bytes as requested.

mod classes;
mod counting;
mod footprint;
mod reclaiming;
mod ticks;
mod writes;
