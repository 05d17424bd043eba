//! One pass over the text before the XML parser sees it, for what that would be slow on or give no position for.

use std::rc::Rc;

use crate::xaml::error::{ErrorKind, File, Place, Result};
use crate::xaml::limits::{self, Meter};

const OPAQUE: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];

/// `depth` is how deep the file's root lies in the files that merge it.
pub(super) fn screen(file: &Rc<File>, mut depth: usize, elements: &mut Meter) -> Result<()> {
    let mut at = Place { file: file.clone(), offset: 0 };
    let mut namespaces = Meter::new(limits::NAMESPACES);
    while let Some(start) = file.text[at.offset..].find('<') {
        at.offset += start;
        let rest = &file.text[at.offset..];
        if let Some((open, close)) = OPAQUE.iter().find(|(open, _)| rest.starts_with(open)) {
            let length = rest[open.len()..].find(close);
            at.offset += open.len()
                + length.ok_or_else(|| at.error(ErrorKind::Syntax, format_args!("this `{open}` has no `{close}`")))?;
            continue;
        }
        if rest.starts_with("<!DOCTYPE") {
            return Err(at.unsupported("a DTD (`<!DOCTYPE>`)"));
        }
        if rest.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else {
            let tag = Tag::scan(rest);
            elements.add(1, &at)?;
            namespaces.add(tag.namespaces, &at)?;
            limits::ATTRIBUTES.check(tag.attributes, &at)?;
            limits::NESTING.check(depth + 1, &at)?;
            depth += usize::from(!tag.is_empty);
        }
        at.offset += 1;
    }
    Ok(())
}

#[derive(Default)]
struct Tag {
    attributes: usize,
    namespaces: usize,
    is_empty: bool,
}

impl Tag {
    fn scan(text: &str) -> Self {
        let (mut tag, mut quote, bytes) = (Self::default(), None, text.as_bytes());
        for (index, &byte) in bytes.iter().enumerate().skip(1) {
            match (quote, byte) {
                (_, b'<') => break,
                (Some(open), _) if open == byte => quote = None,
                (Some(_), _) => {}
                (None, b'"' | b'\'') => quote = Some(byte),
                (None, b'=') => tag.attributes += 1,
                (None, b'x') if bytes[index..].starts_with(b"xmlns") => tag.namespaces += 1,
                (None, b'>') => return Self { is_empty: bytes[index - 1] == b'/', ..tag },
                (None, _) => {}
            }
        }
        tag
    }
}
