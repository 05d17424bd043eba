//! Which characters make a name, in any script.

use unicode_ident::{is_xid_continue, is_xid_start};

/// Persian and the scripts of India spell some words with these.
const JOINERS: [char; 2] = ['\u{200C}', '\u{200D}'];

/// Letters, digits, `_`, and the marks that combine with letters.
pub(super) fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || is_xid_continue(c) || JOINERS.contains(&c)
}

/// A letter or `_`. Many combining marks count as alphabetic, but none can come first.
pub(super) fn is_name_start(c: char) -> bool {
    c == '_' || is_xid_start(c) || (c.is_alphabetic() && !is_xid_continue(c))
}

pub(in crate::xaml) fn is_name(text: &str) -> bool {
    text.starts_with(is_name_start) && text.chars().all(is_name_char)
}
