//! What a name is made of, and when two are the same or nearly so.

/// Persian and the scripts of India spell some words with the two joiners, and Catalan with the middle dot.
const INSIDE_WORDS: [char; 4] = ['_', '\u{200C}', '\u{200D}', '\u{B7}'];

/// Letters, digits and `_` in any script, and the marks that combine with them.
pub(crate) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || INSIDE_WORDS.contains(&c) || is_combining_mark(c)
}

/// The standard library shows its table of these only in `escape_debug`, which escapes one unless it follows a letter.
fn is_combining_mark(c: char) -> bool {
    c.escape_debug().len() > 1 && String::from_iter(['a', c]).escape_debug().count() == 2
}

/// Whether two names are the same but for case and underscores.
pub(crate) fn is_same_name(a: &str, b: &str) -> bool {
    folded(a).eq(folded(b))
}

/// The index of the candidate that `name` means. An exact match beats one in another case.
pub(crate) fn position_of<'a>(name: &str, mut candidates: impl Iterator<Item = &'a str> + Clone) -> Option<usize> {
    let exact = candidates.clone().position(|candidate| candidate == name);
    exact.or_else(|| candidates.position(|candidate| is_same_name(candidate, name)))
}

fn folded(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase)
}

pub(super) fn fold(name: &str) -> String {
    folded(name).collect()
}

/// FNV-1a. Names that are [the same](is_same_name) have the same hash.
pub(crate) fn name_hash(name: &str) -> u64 {
    const START: u64 = 0xcbf2_9ce4_8422_2325;
    let mix = |hash: u64, c: u32| (hash ^ u64::from(c)).wrapping_mul(0x0100_0000_01b3);
    if name.is_ascii() {
        name.bytes().filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase().into()).fold(START, mix)
    } else {
        folded(name).map(u32::from).fold(START, mix)
    }
}

/// "; did you mean `nearest`?", or nothing if no candidate is near.
pub(crate) fn suggestion<S: AsRef<str>>(text: &str, candidates: impl IntoIterator<Item = S>) -> String {
    let text = fold(text);
    // Comparing is quadratic, and nobody misspells a name this long by hand.
    if text.len() > 64 {
        return String::new();
    }
    let reach = (text.len() / 2).max(2).min(text.len().saturating_sub(1));
    let distance = |candidate: S| {
        let folded = fold(candidate.as_ref());
        let distance = (folded.len().abs_diff(text.len()) <= reach).then(|| strsim::osa_distance(&text, &folded))?;
        (distance <= reach).then(|| (distance, candidate.as_ref().to_owned()))
    };
    let nearest = candidates.into_iter().filter_map(distance).min();
    nearest.map(|(_, nearest)| format!("; did you mean `{nearest}`?")).unwrap_or_default()
}
