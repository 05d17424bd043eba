//! Reading a file from below a folder, with Windows' disregard for letter case.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::limits;
use super::source::COMPONENT;

pub(super) fn read_below(root: &Path, path: &str) -> io::Result<Vec<u8>> {
    let root = if root.as_os_str().is_empty() { Path::new(".") } else { root }.canonicalize()?;
    let path = path.split_once(COMPONENT).map_or(path, |(_, path)| path);
    let file = match root.join(path).canonicalize() {
        Ok(exact) if !exact.starts_with(&root) => return Err(outside()),
        Ok(exact) if exact.is_file() => exact,
        Ok(_) => in_any_case(&root, path)?.ok_or_else(|| io::Error::other("it is not a file"))?,
        Err(missing) => in_any_case(&root, path)?.ok_or(missing)?,
    };
    // One byte more than the limit is enough to be refused.
    let mut bytes = Vec::new();
    File::open(file)?.take(limits::BYTES.most as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The one file that `path` names if case is ignored. No folder outside `root` is listed.
fn in_any_case(root: &Path, path: &str) -> io::Result<Option<PathBuf>> {
    let (mut found, mut leads_outside) = (BTreeSet::from([root.to_owned()]), false);
    for part in path.split('/') {
        let entries = found.iter().filter_map(|folder| folder.read_dir().ok()).flatten().flatten();
        let alike = entries.filter(|entry| entry.file_name().to_str().is_some_and(|name| fold(name).eq(fold(part))));
        let real = alike.filter_map(|entry| entry.path().canonicalize().ok());
        let (inside, beyond): (BTreeSet<_>, _) = real.partition(|real| real.starts_with(root));
        leads_outside |= !beyond.is_empty();
        found = inside;
    }
    found.retain(|found| found.is_file());
    match found.len() {
        0 if leads_outside => Err(outside()),
        0 | 1 => Ok(found.pop_first()),
        _ => {
            let name = |file: &PathBuf| format!("`{}`", file.strip_prefix(root).unwrap_or(file).display());
            let names: Vec<_> = found.iter().map(name).collect();
            Err(io::Error::other(format!("it is ambiguous: {} differ only in case", names.join(" and "))))
        }
    }
}

/// Letter by letter, as Windows compares names, so `ß` is not `SS`.
fn fold(name: &str) -> impl Iterator<Item = char> {
    name.chars().map(|c| Some(c.to_uppercase()).filter(|upper| upper.len() == 1).and_then(Iterator::last).unwrap_or(c))
}

fn outside() -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, "it lies outside the loader's folder")
}
