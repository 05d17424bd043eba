//! The value of an attribute: text, or a markup extension such as `{Binding Name, Mode=TwoWay}`.

use super::names::{is_name_char, is_name_start};
use super::node::{Item, Member, Name, Node, Space};
use super::whitespace::is_space;
use crate::xaml::error::{Error, ErrorKind, Place, Result};
use crate::xaml::limits::{self, Meter};

/// `holder` is the element that has the attribute.
pub(super) fn parse(value: &str, at: &Place, holder: &Node, elements: &mut Meter) -> Result<Item> {
    let mut reader = Reader { whole: value, rest: value, at, holder, elements };
    reader.whole_value(0)
}

struct Reader<'a> {
    whole: &'a str,
    rest: &'a str,
    at: &'a Place,
    holder: &'a Node,
    elements: &'a mut Meter,
}

impl Reader<'_> {
    fn whole_value(&mut self, depth: usize) -> Result<Item> {
        if !self.is_at_extension() {
            return Ok(self.text(self.rest.strip_prefix("{}").unwrap_or(self.rest)));
        }
        let item = self.extension(depth)?;
        match self.rest.trim() {
            "" => Ok(item),
            extra => Err(self.malformed(&format!("`{extra}` follows its closing `}}`"))),
        }
    }

    fn is_at_extension(&self) -> bool {
        self.rest.starts_with('{') && !self.rest.starts_with("{}")
    }

    fn extension(&mut self, depth: usize) -> Result<Item> {
        limits::EXTENSION_NESTING.check(depth + 1, self.at)?;
        self.elements.add(1, self.at)?;
        let (name, rest) = split_name(&self.rest[1..]);
        if !name.starts_with(is_name_start) {
            return Err(self.malformed("it has no name; text that starts with `{` needs `{}` in front"));
        }
        let name = self.holder.prefixes.resolve(name).map_err(|cause| self.malformed(&cause))?;
        let mut node = Node::new(name, self.at.clone(), self.holder.depth, self.holder.prefixes.clone());
        self.rest = rest;
        let mut is_first = true;
        while !self.take('}') {
            if self.rest.trim_start().is_empty() {
                return Err(self.malformed("it lacks a `}`"));
            }
            if !std::mem::take(&mut is_first) {
                if !self.take(',') {
                    return Err(self.missing_comma());
                }
                if self.take('}') {
                    break;
                }
            }
            self.argument(&mut node, depth)?;
            limits::ATTRIBUTES.check(node.members.len() + node.content.len(), self.at)?;
        }
        Ok(Item::Node(Box::new(node)))
    }

    fn argument(&mut self, node: &mut Node, depth: usize) -> Result<()> {
        match split_named(self.rest) {
            Some(("", _)) => return Err(self.malformed("an `=` has no name in front")),
            Some((name, value)) => {
                limits::NAME_LENGTH.check(name.len(), self.at)?;
                if value.starts_with(is_space) && starts_named(value) {
                    return Err(self.malformed(&format!("`{name}` has no value, or a `,` is missing after it")));
                }
                self.rest = value;
                let name = Name { space: Space::Presentation, local: name.to_owned() };
                node.members.push(Member { name, at: self.at.clone(), items: vec![self.value(depth)?] });
            }
            None if node.members.is_empty() => node.content.push(self.value(depth)?),
            None => return Err(self.malformed("an argument without a name follows one with a name")),
        }
        Ok(())
    }

    fn value(&mut self, depth: usize) -> Result<Item> {
        self.rest = self.rest.trim_start_matches(is_space);
        if self.is_at_extension() {
            return self.extension(depth + 1);
        }
        let Some(quote) = self.rest.chars().next().filter(|c| matches!(c, '\'' | '"')) else { return self.bare() };
        let quoted = &self.rest[1..];
        let text = self.quoted(quote)?;
        // Quotes do not stop `{Binding}` from being an extension; a backslash or `{}` does, and `{0}` never is one.
        if quoted.strip_prefix('{').is_some_and(|inside| inside.trim_start().starts_with(char::is_alphabetic)) {
            let mut inner = Reader { rest: &text, elements: &mut *self.elements, ..*self };
            return inner.whole_value(depth + 1);
        }
        Ok(self.text(if quoted.starts_with("{}") { &text[2..] } else { &text }))
    }

    fn quoted(&mut self, quote: char) -> Result<String> {
        let (mut text, mut chars) = (String::new(), self.rest[1..].chars());
        while let Some(c) = chars.next() {
            match c {
                '\\' => text.extend(chars.next()),
                c if c == quote => {
                    self.rest = chars.as_str();
                    return Ok(text);
                }
                c => text.push(c),
            }
        }
        Err(self.malformed(&format!("a {quote} is not closed")))
    }

    /// Up to the next `,` or `}` that is not escaped or inside braces. Brackets need not match, as in `[{0})`, so a
    /// comma after an open one is text only where no argument with a name follows it.
    fn bare(&mut self) -> Result<Item> {
        let is_escaped = self.rest.starts_with("{}");
        let mut chars = self.rest[if is_escaped { 2 } else { 0 }..].chars();
        let (mut text, mut kept, mut braces, mut brackets) = (String::new(), 0, 0_usize, 0_usize);
        loop {
            self.rest = chars.as_str();
            let c = chars.next().ok_or_else(|| self.malformed("it lacks a `}`"))?;
            let after = chars.as_str();
            match c {
                '{' => braces += 1,
                '}' if braces == 0 => break,
                '}' => braces -= 1,
                _ if braces > 0 => {}
                ',' if brackets == 0 || starts_named(after) || after.trim_start().starts_with('}') => break,
                '[' => brackets += 1,
                ']' => brackets = brackets.saturating_sub(1),
                _ => {}
            }
            let ends_word = c.is_whitespace() || matches!(c, '}' | ']' | ')' | ';' | '\'' | '"');
            if braces == 0 && ends_word && after.starts_with(is_name_start) && starts_named(after) {
                self.rest = after;
                return Err(self.missing_comma());
            }
            text.extend(if c == '\\' { chars.next() } else { Some(c) });
            if !is_space(c) {
                kept = text.len();
            }
        }
        if kept == 0 && !is_escaped {
            return Err(self.malformed("an argument is empty"));
        }
        Ok(self.text(&text[..kept]))
    }

    fn take(&mut self, c: char) -> bool {
        self.rest.trim_start().strip_prefix(c).map(|rest| self.rest = rest).is_some()
    }

    fn text(&self, text: &str) -> Item {
        Item::Text(text.to_owned(), self.at.clone())
    }

    fn missing_comma(&self) -> Error {
        let next = split_named(self.rest).map(|(name, _)| format!(", before `{name}`")).unwrap_or_default();
        let advice = if next.is_empty() { "" } else { "; text with an `=` in it goes in quotes" };
        self.malformed(&format!("a `,` is missing between its arguments{next}{advice}"))
    }

    fn malformed(&self, cause: &str) -> Error {
        self.at.error(ErrorKind::Syntax, format_args!("the markup extension `{}` is malformed: {cause}", self.whole))
    }
}

/// The name that `text` starts with, with its prefix and owner, and what follows it.
fn split_name(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(|c| !is_name_char(c) && !matches!(c, '.' | ':')).unwrap_or(text.len()))
}

/// What stands before and after the `=`, if `text` starts like `Name=`.
fn split_named(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = split_name(text);
    Some((name, rest.trim_start().strip_prefix('=')?))
}

fn starts_named(text: &str) -> bool {
    split_named(text).is_some_and(|(name, _)| name.starts_with(is_name_start))
}
