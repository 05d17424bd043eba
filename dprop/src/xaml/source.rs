//! From the `Source` of a dictionary to the path that the resolver is asked for.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::limits;

const APPLICATION_ROOTS: [&str; 4] = ["pack://application:,,,/", "pack://siteoforigin:,,,/", "ms-appx:///", "/"];

/// The path from the root that `source` means in the file `from`.
pub(super) fn resolve(from: Option<&str>, source: &str) -> Result<String, String> {
    let source = source.trim().replace('\\', "/").replace("%20", " ");
    let has_prefix = |root: &&str| source.get(..root.len()).is_some_and(|start| start.eq_ignore_ascii_case(root));
    match APPLICATION_ROOTS.into_iter().find(has_prefix) {
        Some(root) if !source.starts_with("//") => normalize(None, &source[root.len()..]),
        _ if source.contains(':') || source.starts_with("//") => {
            Err(format!("`{source}` is outside the application; a source is a relative path or a pack URI"))
        }
        _ => normalize(from.filter(|_| !source.contains(";component/")), &source),
    }
}

pub(super) fn normalize(from: Option<&str>, path: &str) -> Result<String, String> {
    let mut parts: Vec<_> = from.into_iter().flat_map(|from| from.split('/')).collect();
    parts.pop();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." if parts.pop().is_none() => return Err(format!("`{path}` leads above the root of the markup")),
            ".." => {}
            part => parts.push(part),
        }
    }
    if parts.is_empty() { Err(format!("`{path}` names no file")) } else { Ok(parts.join("/")) }
}

pub(super) fn read_below(root: &Path, path: &str) -> io::Result<Vec<u8>> {
    let root = if root.as_os_str().is_empty() { Path::new(".") } else { root }.canonicalize()?;
    let file = root.join(path.split_once(";component/").map_or(path, |(_, path)| path)).canonicalize()?;
    if !file.starts_with(&root) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it lies outside the loader's folder"));
    }
    if !file.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    // One byte more than the limit is enough to be refused.
    let mut bytes = Vec::new();
    File::open(file)?.take(limits::BYTES.most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
