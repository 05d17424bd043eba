//! Splitting the text of a path, for bindings in code and in markup alike.

pub(crate) enum Piece<'a> {
    Name(&'a str),
    /// What stands between `(` and `)`.
    Qualified(&'a str),
    /// What stands between `[` and `]`.
    Index(&'a str),
    /// A `/`.
    Current,
}

/// An empty path, or `.`, has no pieces. An error goes on from the words "the path".
pub(crate) fn split_path(path: &str) -> Result<Vec<Piece<'_>>, String> {
    let (mut pieces, mut rest) = (Vec::new(), path.trim());
    while !rest.is_empty() && (rest != "." || !pieces.is_empty()) {
        let needs_dot = !matches!(pieces.last(), None | Some(Piece::Current));
        let (piece, after) = if let Some(after) = rest.strip_prefix('/') {
            (Piece::Current, after)
        } else if let Some(inside) = rest.strip_prefix('[') {
            index(inside)?
        } else {
            match rest.strip_prefix('.').map(str::trim_start) {
                Some(after) if after.starts_with('[') => index(&after[1..])?,
                Some(after) if !pieces.is_empty() => name(after)?,
                None if needs_dot => return Err(format!("lacks a `.` before `{rest}`")),
                _ => name(rest)?,
            }
        };
        pieces.push(piece);
        rest = after.trim_start();
    }
    Ok(pieces)
}

fn name(text: &str) -> Result<(Piece<'_>, &str), String> {
    let (name, after) = match text.strip_prefix('(') {
        Some(inside) => inside.split_once(')').ok_or("lacks a `)`")?,
        None => text.split_at(text.find(['.', '[', '/']).unwrap_or(text.len())),
    };
    match name.trim() {
        name if name.split('.').any(str::is_empty) => Err("has an empty name".to_owned()),
        name if text.starts_with('(') => Ok((Piece::Qualified(name), after)),
        name => Ok((Piece::Name(name), after)),
    }
}

fn index(text: &str) -> Result<(Piece<'_>, &str), String> {
    let (key, after) = text.split_once(']').ok_or("lacks a `]`")?;
    if key.trim().is_empty() { Err("has an empty index".to_owned()) } else { Ok((Piece::Index(key.trim()), after)) }
}
