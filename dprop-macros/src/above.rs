//! Finds the derives that are written above `#[dependency_object]`.
//!
//! The compiler expands those first, and shows an attribute only what is below it, so they are read from the source
//! file. That serves only to word an error that is certain to come. Where the file cannot be had, nothing is found.

use std::fs;

use proc_macro::Span;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::{MetaList, Path, Token};

/// Their names, without a path.
pub fn derives(attribute: Span) -> Vec<String> {
    let before = source_before(attribute).filter(|text| text.contains("derive"));
    let tokens = before.and_then(|text| text.parse::<TokenStream>().ok());
    let tokens: Vec<_> = tokens.into_iter().flatten().collect();
    let attributes = tokens.rchunks_exact(2).map_while(|pair| match pair {
        [TokenTree::Punct(mark), TokenTree::Group(group)]
            if mark.as_char() == '#' && group.delimiter() == Delimiter::Bracket =>
        {
            Some(group.stream())
        }
        _ => None,
    });
    let mut lists: Vec<_> = attributes.filter_map(derived).collect();
    lists.reverse();
    lists.concat()
}

fn derived(attribute: TokenStream) -> Option<Vec<String>> {
    let list = syn::parse2::<MetaList>(attribute).ok().filter(|list| list.path.is_ident("derive"))?;
    let paths = list.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated).ok()?;
    paths.iter().map(|path| Some(path.segments.last()?.ident.to_string())).collect()
}

/// From the end of the line on which the last item ends, or the block around starts.
fn source_before(attribute: Span) -> Option<String> {
    let file = fs::read_to_string(attribute.local_file()?).ok()?;
    let lines: Vec<_> = file.lines().take(attribute.line()).collect();
    let (own, earlier) = lines.split_last()?;
    let (start, _) = own.char_indices().nth(attribute.column().checked_sub(1)?)?;
    // An editor's buffer, or an example in the docs, is not the text that the file has at this place.
    if !own[start..].starts_with(attribute.source_text()?.lines().next()?) {
        return None;
    }
    let ends_code = |line: &&str| {
        let code = line.split("//").next().unwrap_or_default();
        code.trim_end().ends_with([';', '{', '}'])
    };
    let first = earlier.iter().rposition(ends_code).map_or(0, |last| last + 1);
    Some(format!("{}\n{}", earlier[first..].join("\n"), &own[..start]))
}
