//! Text from outside in a message, which must neither be huge nor forge a line of a log.

use std::fmt::{self, Debug, Write};

/// A value as `Debug` shows it, up to a length. The rest is never written out, for a few lists that refer to each other
/// can stand for any amount of text.
pub(crate) fn quoted(value: &(impl Debug + ?Sized)) -> String {
    let mut start = Start(String::new());
    if write!(start, "{value:?}").is_ok() { start.0 } else { start.0 + " ..." }
}

struct Start(String);

impl Write for Start {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        const MOST_BYTES: usize = 200;
        for c in text.chars() {
            if self.0.len() >= MOST_BYTES {
                return Err(fmt::Error);
            }
            self.0.push(c);
        }
        Ok(())
    }
}

/// The start and the end of `text`, with escapes for what a terminal or a log would act on.
pub(crate) fn one_line(text: &str) -> String {
    one_line_of(400, text)
}

/// The same, with so many characters `kept` at each end.
pub(crate) fn one_line_of(kept: usize, text: &str) -> String {
    let head = text.char_indices().nth(kept).map(|(index, _)| index);
    let tail = text.char_indices().nth_back(kept).map(|(index, _)| index);
    match head.zip(tail) {
        Some((head, tail)) if head < tail => format!("{} ... {}", escape(&text[..head]), escape(&text[tail..])),
        _ => escape(text),
    }
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        // Beside the control codes: the separators of lines and paragraphs, and what turns the direction of text.
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            escaped.extend(c.escape_default());
        } else {
            escaped.push(c);
        }
    }
    escaped
}
