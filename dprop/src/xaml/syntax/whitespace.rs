//! XAML's rules for white space in an element's text.

pub(super) fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// Trims the text and makes each run of white space one space. A line break between East Asian characters vanishes.
pub(super) fn collapse(text: &str) -> String {
    let (mut collapsed, mut gap) = (String::with_capacity(text.len()), None);
    for c in text.chars() {
        if is_space(c) {
            gap = Some(gap == Some(true) || c == '\n');
            continue;
        }
        if let Some((has_break, last)) = gap.take().zip(collapsed.chars().next_back())
            && !(has_break && is_east_asian(last) && is_east_asian(c))
        {
            collapsed.push(' ');
        }
        collapsed.push(c);
    }
    collapsed
}

fn is_east_asian(c: char) -> bool {
    matches!(u32::from(c),
        0x1100..=0x11FF | 0x2E80..=0x9FFF | 0xA000..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF | 0xFF00..=0xFFEF
        | 0x2_0000..=0x3_FFFD)
}
