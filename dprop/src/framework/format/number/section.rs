//! Parsing a custom numeric format, such as `#,##0.00;(#,##0.00)`, into its sections.

use crate::framework::format::limits::{MAX_WIDTH, too_many_digits};
use crate::framework::format::scan::Scanner;

#[derive(Clone, PartialEq)]
pub(super) enum Token {
    Text(String),
    /// `0`, or `#` if it need not be shown.
    Digit {
        is_needed: bool,
    },
    Point,
    Comma,
    Exponent {
        letter: char,
        shows_plus: bool,
        digits: usize,
    },
}

#[derive(Default)]
pub(super) struct Section {
    pub prefix: String,
    /// From the first digit or point to the last digit or exponent, with no commas.
    pub body: Vec<Token>,
    pub suffix: String,
    pub whole_places: usize,
    pub least_whole: usize,
    pub least_decimals: usize,
    pub most_decimals: usize,
    pub is_grouped: bool,
    /// The power of ten by which `%`, `‰` and commas before the point multiply.
    pub scale: isize,
}

/// `None` stands for an empty section.
pub(super) fn parse(text: &str) -> Result<Vec<Option<Section>>, String> {
    let (mut rest, mut sections) = (Scanner(text), Vec::new());
    loop {
        let (tokens, scale) = take_tokens(&mut rest)?;
        sections.push((!tokens.is_empty()).then(|| Section::new(tokens, scale)).transpose()?);
        if !rest.take(";") {
            return if sections.len() <= 3 { Ok(sections) } else { Err("it has more than three sections".to_owned()) };
        }
    }
}

fn take_tokens(rest: &mut Scanner<'_>) -> Result<(Vec<Token>, isize), String> {
    let (mut tokens, mut scale, mut has_digit) = (Vec::new(), 0, false);
    while !rest.0.starts_with(';')
        && let Some(c) = rest.take_char()
    {
        scale += 2 * isize::from(c == '%') + 3 * isize::from(c == '‰');
        has_digit |= matches!(c, '0' | '#');
        tokens.push(match c {
            '0' | '#' => Token::Digit { is_needed: c == '0' },
            '.' => Token::Point,
            ',' => Token::Comma,
            'E' | 'e' if has_digit && ["0", "+0", "-0"].iter().any(|start| rest.0.starts_with(start)) => {
                let shows_plus = !rest.take("-") && rest.take("+");
                Token::Exponent { letter: c, shows_plus, digits: rest.take_run('0') }
            }
            _ => Token::Text(rest.take_literal(c).unwrap_or_else(|| Ok(c.into()))?),
        });
    }
    Ok((tokens, scale))
}

impl Section {
    /// A point or comma that is apart from the digits is plain text, as in `No. 0` or `0 sec.`.
    fn new(tokens: Vec<Token>, scale: isize) -> Result<Self, String> {
        let is_numeric = |token: &Token| matches!(token, Token::Digit { .. } | Token::Exponent { .. });
        let Some((first, last)) = tokens.iter().position(is_numeric).zip(tokens.iter().rposition(is_numeric)) else {
            return Ok(Self { prefix: as_text(&tokens), scale, ..Self::default() });
        };
        let start = first - usize::from(tokens[..first].ends_with(&[Token::Point]));
        let end = last + 1 + tokens[last + 1..].iter().take_while(|token| **token == Token::Comma).count();
        let mut section =
            Self { prefix: as_text(&tokens[..start]), suffix: as_text(&tokens[end..]), scale, ..Self::default() };
        let body = &tokens[start..end];
        let (whole, fraction) =
            body.split_at(body.iter().position(|token| *token == Token::Point).unwrap_or(body.len()));
        section.add_whole(whole);
        section.add_fraction(fraction);
        section.check().map(|()| section)
    }

    fn add_whole(&mut self, tokens: &[Token]) {
        let mut commas = 0;
        for token in tokens {
            if let Token::Digit { is_needed } = *token {
                self.is_grouped |= std::mem::take(&mut commas) > 0;
                self.whole_places += 1;
                self.least_whole += usize::from(is_needed || self.least_whole > 0);
            }
            if *token == Token::Comma { commas += 1 } else { self.body.push(token.clone()) }
        }
        self.scale -= 3 * commas;
    }

    /// `tokens` start with the point, if there are any.
    fn add_fraction(&mut self, tokens: &[Token]) {
        self.body.extend(tokens.first().cloned());
        for token in tokens.iter().filter(|token| !matches!(token, Token::Point | Token::Comma)) {
            if let Token::Digit { is_needed } = *token {
                self.most_decimals += 1;
                self.least_decimals = if is_needed { self.most_decimals } else { self.least_decimals };
            }
            self.body.push(token.clone());
        }
    }

    fn check(&self) -> Result<(), String> {
        let exponent = self.body.iter().position(|token| matches!(token, Token::Exponent { .. }));
        if exponent.is_some_and(|index| index + 1 < self.body.len()) {
            return Err("digits follow its exponent".to_owned());
        }
        let exponent_digits = if let Some(Token::Exponent { digits, .. }) = self.body.last() { *digits } else { 0 };
        let asked = [self.least_whole, self.most_decimals, self.scale.unsigned_abs(), exponent_digits];
        if asked.iter().all(|&digits| digits <= MAX_WIDTH) { Ok(()) } else { Err(too_many_digits()) }
    }
}

fn as_text(tokens: &[Token]) -> String {
    let texts = tokens.iter().map(|token| match token {
        Token::Text(text) => text,
        Token::Point => ".",
        Token::Comma => ",",
        Token::Digit { .. } | Token::Exponent { .. } => "",
    });
    texts.collect()
}
