//! XAML's rules for white space in an element's text.

/// No other character is white space to XAML: not a no-break space, nor an ideographic one.
pub(in crate::xaml) fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// Trims the text and makes each run of white space one space. A line break vanishes if it alone stands between two
/// East Asian characters.
pub(super) fn collapse(text: &str) -> String {
    let (mut collapsed, mut rest) = (String::with_capacity(text.len()), text.trim_matches(is_space));
    while let Some(start) = rest.find(is_space) {
        let (word, after) = (&rest[..start], rest[start..].trim_start_matches(is_space));
        let gap = &rest[start..rest.len() - after.len()];
        collapsed.push_str(word);
        if !(gap == "\n" && word.ends_with(is_east_asian) && after.starts_with(is_east_asian)) {
            collapsed.push(' ');
        }
        rest = after;
    }
    collapsed + rest
}

/// XAML's own list, which leaves out the ideographic space and the punctuation beside it.
fn is_east_asian(c: char) -> bool {
    matches!(u32::from(c),
        0x1100..=0x11FF | 0x2E80..=0x2FD5 | 0x2FF0..=0x2FFB | 0x3040..=0x319F | 0x31F0..=0xA4CF | 0xAC00..=0xD7A3
        | 0xF900..=0xFAFF | 0xFF00..=0xFFEF | 0x2_0000..=0x2_FFFD | 0x3_0000..=0x3_FFFD)
}
