//! Property paths, such as `Team.Name` or `(Shape.Fill).(GradientBrush.GradientStops)[0].(GradientStop.Color)`.

use super::names::is_name_char;
use super::node::{Item, Name, Node, Space};
use crate::xaml::error::{ErrorKind, Result};

/// One property on a path, and the item of its list that the path goes on from.
pub(in crate::xaml) struct Link {
    pub name: Name,
    pub index: Option<usize>,
}

/// An empty path, or `.`, has no links. `holder` is the node in which the path is written.
pub(in crate::xaml) fn parse_path(item: &Item, holder: &Node) -> Result<Vec<Link>> {
    // Unlike the rest of XAML, a path passes over white space of every kind.
    let path = item.word()?.trim();
    let (mut links, mut rest) = (Vec::new(), path);
    if matches!(path, "" | ".") {
        return Ok(links);
    }
    let refuse = |(kind, cause): Fault| item.at().error(kind, format_args!("the path `{path}` {cause}"));
    loop {
        let name = name(&mut rest, holder).map_err(refuse)?;
        links.push(Link { name, index: index(&mut rest).map_err(refuse)? });
        match rest.strip_prefix('.') {
            Some(after) => rest = after.trim_start(),
            None if rest.is_empty() => return Ok(links),
            None => return Err(refuse(malformed(&format!("lacks a `.` before `{rest}`")))),
        }
    }
}

type Fault = (ErrorKind, String);

fn malformed(cause: &str) -> Fault {
    (ErrorKind::Syntax, cause.to_owned())
}

fn name(rest: &mut &str, holder: &Node) -> Result<Name, Fault> {
    let (name, after) = match rest.strip_prefix('(') {
        Some(inside) => {
            let (name, after) = inside.split_once(')').ok_or_else(|| malformed("lacks a `)`"))?;
            (holder.prefixes.resolve(name).map_err(|cause| malformed(&format!("is wrong: {cause}")))?, after)
        }
        None => {
            let (name, after) = rest.split_at(rest.find(['.', '[']).unwrap_or(rest.len()));
            (Name { space: Space::Presentation, local: name.trim().to_owned() }, after)
        }
    };
    *rest = after.trim_start();
    match name.local.chars().find(|&c| !is_name_char(c) && c != '.') {
        Some('/') => Err((ErrorKind::Unsupported, "has a `/`; the current item of a view is not supported".to_owned())),
        Some(bad) => Err(malformed(&format!("has `{bad}` in a name"))),
        None if name.local.is_empty() && rest.starts_with('[') => {
            Err((ErrorKind::Unsupported, "has an indexer with no property in front, which is not supported".to_owned()))
        }
        None if name.local.split('.').any(str::is_empty) => Err(malformed("has an empty name")),
        None => Ok(name),
    }
}

fn index(rest: &mut &str) -> Result<Option<usize>, Fault> {
    let Some(inside) = rest.strip_prefix('[') else { return Ok(None) };
    let (index, after) = inside.split_once(']').ok_or_else(|| malformed("lacks a `]`"))?;
    *rest = after.trim_start();
    let unsupported = |_| (ErrorKind::Unsupported, format!("has the indexer `[{index}]`; only numbers are supported"));
    index.trim().parse().map(Some).map_err(unsupported)
}
