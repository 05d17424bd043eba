//! From bytes to a tree of [`Node`]s. Nothing here knows of classes or properties.

mod decode;
mod extension;
mod names;
mod node;
mod path;
mod screen;
mod whitespace;
mod xml;

pub(super) use names::is_name;
pub(super) use node::{Item, Member, Name, Node, Space};
pub(super) use path::{Link, PathStep, parse_binding_path, parse_path};
pub(super) use whitespace::is_space;
pub(super) use xml::Parser;
