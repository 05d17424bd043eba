//! The rules for a class as a whole.

use proc_macro2::TokenStream;
use syn::punctuated::Punctuated;
use syn::{Attribute, Path, Token, parse_quote};

use crate::errors::Errors;
use crate::model::Class;

const HANDLE_TRAITS: [&str; 6] = ["Clone", "Debug", "Default", "PartialEq", "Eq", "Hash"];
/// Derives that are known to name the struct's fields. One that is not known may work above the attribute.
const FIELD_READERS: [&str; 6] = ["PartialOrd", "Ord", "Serialize", "Deserialize", "Interpolate", "FromXaml"];

/// Removes the derives that would clash with the traits of a handle.
pub fn derives(attrs: &mut [Attribute], errors: &mut Errors) {
    for attr in attrs.iter_mut().filter(|attr| attr.path().is_ident("derive")) {
        let Ok(paths) = attr.parse_args_with(Punctuated::<Path, Token![,]>::parse_terminated) else { continue };
        let kept = paths.iter().filter(|path| derive_clash(path).map(|message| errors.at(path, message)).is_none());
        *attr = parse_quote!(#[derive(#(#kept),*)]);
    }
}

fn derive_clash(path: &Path) -> Option<String> {
    let name = path.segments.last()?.ident.to_string();
    match name.as_str() {
        name if HANDLE_TRAITS.contains(&name) => {
            Some(format!("`#[dependency_object]` takes care of `{name}`; remove this derive"))
        }
        "Copy" => Some("a class is a counted handle and cannot be `Copy`; remove this derive and clone it".into()),
        _ => None,
    }
}

pub fn derives_above(class: &mut Class, errors: &mut Errors) {
    let is_needless = |name: &str| name == "Copy" || HANDLE_TRAITS.contains(&name);
    // serde can be told to go through another type.
    let reads_fields = !class.written.is_empty() && !class.attrs.iter().any(|attr| attr.path().is_ident("serde"));
    class.derives_above.retain(|name| is_needless(name) || (reads_fields && FIELD_READERS.contains(&name.as_str())));
    if class.derives_above.is_empty() {
        return;
    }
    let needless: Vec<_> = class.derives_above.iter().filter(|name| is_needless(name)).map(String::as_str).collect();
    let advice = match needless.join("`, `") {
        names if names.is_empty() => names,
        names => format!(", and leave out `{names}`: a class is a counted handle, and gets what it needs"),
    };
    let cause = "a derive above `#[dependency_object]` sees fields that the class will not have";
    errors.at(TokenStream::new(), format!("{cause}; move it below this attribute{advice}"));
}

pub fn base(class: &mut Class, errors: &mut Errors) {
    let is_itself = |path: &Path| path.is_ident("Self") || path.is_ident(&class.ident);
    if let Some(base) = class.options.extends.take_if(|base| is_itself(&base.value)) {
        errors.at(base.value, "a class cannot extend itself; name another class, or leave `extends` out");
    }
}

pub fn constructor(class: &Class, errors: &mut Errors) {
    if let (Some(_), Some(member)) = (&class.options.no_default, class.method_named("construct")) {
        errors.at(member, "`construct()` is what builds a `no_default` class; choose another name");
    }
}

pub fn content(class: &Class, errors: &mut Errors) {
    let Some(content) = &class.options.content else { return };
    let name = &content.value.0;
    if class.fields.iter().any(|field| !field.member.faulty && field.member.name() == *name) {
        errors.at(
            &content.name,
            format!("`content` names a property, but `{name}` is a plain field; put `#[property]` on it"),
        );
    }
}
