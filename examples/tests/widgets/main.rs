//! The example widgets, as their users see them.

mod controls;
mod items;
mod markup;
mod typing;
