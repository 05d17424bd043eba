//! From bytes to a tree of [`Node`]s. Nothing here knows of classes or properties.

mod decode;
mod extension;
mod node;
mod path;
mod screen;
mod whitespace;
mod xml;

pub(super) use node::{Item, Member, Name, Node, Space};
pub(super) use path::{Link, parse_path};
pub(super) use xml::Parser;
