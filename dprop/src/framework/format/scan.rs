//! Taking pieces off the front of a pattern, or of text that is being read.

#[derive(Clone, Copy)]
pub(super) struct Scanner<'a>(pub &'a str);

impl<'a> Scanner<'a> {
    pub fn take_char(&mut self) -> Option<char> {
        let c = self.0.chars().next()?;
        self.0 = &self.0[c.len_utf8()..];
        Some(c)
    }

    /// Takes `text` if it comes next.
    pub fn take(&mut self, text: &str) -> bool {
        self.0.strip_prefix(text).map(|rest| self.0 = rest).is_some()
    }

    /// Like [`take`](Self::take), in any case and with any white space between its words.
    pub fn take_loosely(&mut self, text: &str) -> bool {
        let mut ahead = *self;
        let mut is_in_word = false;
        let is_next = text.chars().all(|expected| {
            if !(std::mem::replace(&mut is_in_word, expected.is_alphanumeric()) && is_in_word) {
                ahead.skip_space();
            }
            expected.is_whitespace() || ahead.take_char().is_some_and(|c| c.to_lowercase().eq(expected.to_lowercase()))
        });
        if is_next {
            *self = ahead;
        }
        is_next
    }

    pub fn skip_space(&mut self) {
        self.0 = self.0.trim_start();
    }

    /// Takes every `c` that comes next, and counts them.
    pub fn take_run(&mut self, c: char) -> usize {
        let before = self.0.len();
        self.0 = self.0.trim_start_matches(c);
        (before - self.0.len()) / c.len_utf8()
    }

    pub fn take_digits(&mut self, most: usize) -> &'a str {
        let digits;
        (digits, self.0) = self.0.split_at(self.0.bytes().take(most).take_while(u8::is_ascii_digit).count());
        digits
    }

    /// Takes the digits after the point of a second, and gives nanoseconds.
    pub fn take_fraction(&mut self, most: usize) -> u32 {
        let nine = self.take_digits(most).bytes().chain(std::iter::repeat(b'0')).take(9);
        nine.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'))
    }

    /// The literal text that `opener` begins in a pattern, if it is a quote or a backslash.
    pub fn take_literal(&mut self, opener: char) -> Option<Result<String, String>> {
        match opener {
            '\\' => Some(self.take_char().map(String::from).ok_or_else(|| "it ends in a backslash".to_owned())),
            '\'' | '"' => Some(self.take_quoted(opener).ok_or_else(|| format!("a {opener} is not closed"))),
            _ => None,
        }
    }

    fn take_quoted(&mut self, quote: char) -> Option<String> {
        let mut text = String::new();
        loop {
            match self.take_char()? {
                c if c == quote => return Some(text),
                '\\' => text.push(self.take_char()?),
                c => text.push(c),
            }
        }
    }
}

/// The first `count` digits after the point of a second.
pub(super) fn fraction_digits(nanoseconds: u32, count: usize) -> String {
    format!("{nanoseconds:09}")[..count].to_owned()
}

/// What lies between `prefix` and `suffix`, whatever the white space around either.
pub(super) fn between<'a>(text: &'a str, prefix: &str, suffix: &str) -> Option<&'a str> {
    Some(text.trim().strip_prefix(prefix.trim())?.strip_suffix(suffix.trim())?.trim())
}
