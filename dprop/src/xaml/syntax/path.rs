//! Property paths, such as `Team.Name` or `(Shape.Fill).(GradientBrush.GradientStops)[0].(GradientStop.Color)`.

use super::names::is_name_char;
use super::node::{Item, Name, Node, Space};
use crate::framework::binding::{Piece, Step, split_path};
use crate::xaml::error::{ErrorKind, Result};

/// One property on a storyboard's path, and the item of its list that the path goes on from.
pub(in crate::xaml) struct Link {
    pub name: Name,
    pub index: Option<usize>,
}

/// One step of a binding's path. A name has yet to be looked up.
pub(in crate::xaml) enum PathStep {
    Name(Name),
    Other(Step),
}

/// An empty path, or `.`, has no steps. `holder` is the node in which the path is written.
pub(in crate::xaml) fn parse_binding_path(item: &Item, holder: &Node) -> Result<Vec<PathStep>> {
    // Unlike the rest of XAML, a path passes over white space of every kind.
    let path = item.word()?.trim();
    let steps = split_path(path).and_then(|pieces| pieces.into_iter().map(|piece| step(piece, holder)).collect());
    steps.map_err(|cause| item.at().error(ErrorKind::Syntax, format_args!("the path `{path}` {cause}")))
}

/// Like [`parse_binding_path`], for a path that leads from object to object.
pub(in crate::xaml) fn parse_path(item: &Item, holder: &Node) -> Result<Vec<Link>> {
    let (path, mut links) = (item.word()?.trim(), Vec::new());
    let refuse = |cause: &str| item.at().error(ErrorKind::Unsupported, format_args!("the path `{path}` {cause}"));
    for step in parse_binding_path(item, holder)? {
        match (step, links.last_mut()) {
            (PathStep::Name(name), _) => links.push(Link { name, index: None }),
            (PathStep::Other(Step::Index(key)), Some(Link { index: index @ None, .. })) => {
                let no_number = |_| refuse(&format!("has the indexer `[{key}]`; only numbers are supported"));
                *index = Some(key.parse().map_err(no_number)?);
            }
            (PathStep::Other(Step::Index(_)), _) => {
                return Err(refuse("has an indexer with no property in front, which is not supported"));
            }
            (PathStep::Other(_), _) => return Err(refuse("has a `/`; only a binding can follow a current item")),
        }
    }
    Ok(links)
}

fn step(piece: Piece<'_>, holder: &Node) -> Result<PathStep, String> {
    let name = match piece {
        Piece::Name(name) => Name { space: Space::Presentation, local: name.to_owned() },
        Piece::Qualified(name) => holder.prefixes.resolve(name).map_err(|cause| format!("is wrong: {cause}"))?,
        Piece::Index(_) | Piece::Current => return Step::of_piece(piece).map(PathStep::Other),
    };
    match name.local.chars().find(|&c| !is_name_char(c) && c != '.') {
        Some(bad) => Err(format!("has `{bad}` in a name")),
        None if name.local.split('.').any(str::is_empty) => Err("has an empty name".to_owned()),
        None => Ok(PathStep::Name(name)),
    }
}
