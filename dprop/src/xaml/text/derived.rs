//! What `#[derive(FromXaml)]` calls.

use crate::engine::registry::is_same_name;

/// The index of the variant that `text` names. An exact match beats one in another case.
pub fn xaml_variant(text: &str, variants: &[&str]) -> Result<usize, String> {
    let text = text.trim();
    let exact = variants.iter().position(|variant| *variant == text);
    exact
        .or_else(|| variants.iter().position(|variant| is_same_name(variant, text)))
        .ok_or_else(|| format!("expected one of {}", variants.join(", ")))
}

/// The text of each of `N` fields. Four may be written as one or two, which repeat.
pub fn xaml_fields<const N: usize>(text: &str) -> Result<[&str; N], String> {
    let parts = if N == 1 { vec![text] } else { split(text)? };
    match (N, parts.len()) {
        (4, 1 | 2) => {}
        (4, found) if found != 4 => return Err(format!("expected 1, 2 or 4 values, but found {found}")),
        (_, found) if found != N => return Err(format!("expected {N} values, but found {found}")),
        _ => {}
    }
    Ok(std::array::from_fn(|index| parts[index % parts.len()]))
}

/// Values have a comma or white space between them.
pub(super) fn split(text: &str) -> Result<Vec<&str>, String> {
    if text.contains(',') && text.split(',').any(|part| part.trim().is_empty()) {
        return Err("a value is missing beside a comma".to_owned());
    }
    Ok(text.split(',').flat_map(str::split_whitespace).collect())
}
