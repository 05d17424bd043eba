//! From the `Source` of a dictionary to the path that the resolver is asked for.

use super::syntax::is_space;

/// What ends the name of an assembly in a path.
pub(super) const COMPONENT: &str = ";component/";
const APPLICATION_ROOTS: [&str; 4] = ["pack://application:,,,/", "pack://siteoforigin:,,,/", "ms-appx:///", "/"];

/// The path from the root that `source` means in the file `from`.
pub(super) fn resolve(from: Option<&str>, source: &str) -> Result<String, String> {
    // Escapes go first, so that none can hide a `..` or a scheme from what follows.
    let source = with_plain_separators(&unescape(source.trim_matches(is_space)));
    let has_prefix = |root: &&str| source.get(..root.len()).is_some_and(|start| start.eq_ignore_ascii_case(root));
    match APPLICATION_ROOTS.into_iter().find(has_prefix) {
        Some(root) if !source.starts_with("//") => normalize(None, &source[root.len()..]),
        _ if source.contains(':') || source.starts_with("//") => {
            Err(format!("`{source}` is outside the application; a source is a relative path or a pack URI"))
        }
        _ => normalize(from.filter(|_| !source.contains(COMPONENT)), &source),
    }
}

pub(super) fn normalize(from: Option<&str>, path: &str) -> Result<String, String> {
    let mut parts: Vec<_> = from.into_iter().flat_map(|from| from.split('/')).collect();
    parts.pop();
    let path = with_plain_separators(path);
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.pop().is_none() => return Err(format!("`{path}` leads above the root of the markup")),
            ".." => {}
            part => parts.push(part),
        }
    }
    if parts.is_empty() || path.contains('\0') { Err(format!("`{path}` names no file")) } else { Ok(parts.join("/")) }
}

/// With `/` for `\`, and [`COMPONENT`] in lower case.
fn with_plain_separators(path: &str) -> String {
    let mut path = path.replace('\\', "/");
    for (start, _) in path.to_ascii_lowercase().match_indices(COMPONENT) {
        path[start..start + COMPONENT.len()].make_ascii_lowercase();
    }
    path
}

/// Undoes percent escapes, once. As in .NET, a `%` that starts no escape of valid UTF-8 stands for itself.
fn unescape(source: &str) -> String {
    let (mut plain, mut rest) = (String::new(), source);
    while let Some(start) = rest.find('%') {
        plain.push_str(&rest[..start]);
        let (c, length) = escaped_char(&rest[start..]).map_or(('%', 1), |c| (c, 3 * c.len_utf8()));
        plain.push(c);
        rest = &rest[start + length..];
    }
    plain + rest
}

/// The character that the escapes at the start of `text` spell.
fn escaped_char(text: &str) -> Option<char> {
    let digit = |digit: u8| char::from(digit).to_digit(16);
    let byte = |escape: &[u8]| match *escape {
        [b'%', high, low] => u8::try_from(digit(high)? * 16 + digit(low)?).ok(),
        _ => None,
    };
    let bytes: Vec<_> = text.as_bytes().chunks(3).take(4).map_while(byte).collect();
    bytes.utf8_chunks().next()?.valid().chars().next()
}
