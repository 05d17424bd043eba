//! The kinds of value that an option can have.

use darling::FromMeta;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Expr, ExprLit, Ident, Lit, LitStr, Meta, Path, Token, Visibility};

/// An option that was given, with its name as written, for errors to point at.
pub struct Given<T> {
    pub name: Ident,
    pub value: T,
}

pub trait Value: Sized {
    /// How to write an option of this kind, given its name.
    fn usage(name: &Ident) -> String;

    fn read(meta: &Meta) -> Option<Self>;
}

impl<T: Value> FromMeta for Given<T> {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        let name = meta.path().require_ident()?.clone();
        match T::read(meta) {
            Some(value) => Ok(Self { name, value }),
            None => Err(darling::Error::custom(T::usage(&name)).with_span(&name)),
        }
    }
}

/// Looks through the invisible group that `macro_rules!` puts around a fragment.
pub fn ungrouped(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungrouped(&group.expr),
        other => other,
    }
}

fn assigned(meta: &Meta) -> Option<&Expr> {
    meta.require_name_value().ok().map(|pair| ungrouped(&pair.value))
}

/// Unlike darling's own reading of an `Expr`, this leaves a string literal a string.
impl Value for Expr {
    fn usage(name: &Ident) -> String {
        format!("`{name}` needs a value: write `{name} = expression`")
    }

    fn read(meta: &Meta) -> Option<Self> {
        assigned(meta).cloned()
    }
}

impl Value for Path {
    fn usage(name: &Ident) -> String {
        let example = if name == "crate" { "path::to::dprop" } else { "BaseClass" };
        format!("`{name}` takes a path, without quotes: write `{name} = {example}`")
    }

    fn read(meta: &Meta) -> Option<Self> {
        match assigned(meta)? {
            Expr::Path(path) if path.qself.is_none() => Some(path.path.clone()),
            _ => None,
        }
    }
}

/// An option that is on when named.
pub struct Switch;

impl Value for Switch {
    fn usage(name: &Ident) -> String {
        format!("`{name}` takes no value: write `{name}` alone, or leave it out")
    }

    fn read(meta: &Meta) -> Option<Self> {
        matches!(meta, Meta::Path(_)).then_some(Self)
    }
}

/// A function or a closure.
pub struct Callback(pub Expr);

impl Value for Callback {
    fn usage(name: &Ident) -> String {
        format!("`{name}` takes a function or a closure, without quotes: write `{name} = Self::function`")
    }

    fn read(meta: &Meta) -> Option<Self> {
        Identifier::read(meta).map(|code| Self(code.0))
    }
}

/// The identifier of a property.
pub struct Identifier(pub Expr);

impl Value for Identifier {
    fn usage(name: &Ident) -> String {
        format!("`{name}` takes a property's identifier, without quotes: write `{name} = Owner::NAME_PROPERTY`")
    }

    fn read(meta: &Meta) -> Option<Self> {
        assigned(meta).filter(|expr| !matches!(expr, Expr::Lit(_))).cloned().map(Self)
    }
}

/// A name, bare or in quotes.
pub struct Name(pub String);

impl Value for Name {
    fn usage(name: &Ident) -> String {
        format!("`{name}` takes the name of a property: write `{name} = text`")
    }

    fn read(meta: &Meta) -> Option<Self> {
        match assigned(meta)? {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(Self(text.value())),
            Expr::Path(path) => path.path.get_ident().map(|ident| Self(ident.unraw().to_string())),
            _ => None,
        }
    }
}

/// One member of a view model, or a list of them.
pub struct Names(pub Vec<Ident>);

impl Value for Names {
    fn usage(name: &Ident) -> String {
        format!("`{name}` takes bare names: write `{name} = total`, or `{name} = [total, label]`")
    }

    fn read(meta: &Meta) -> Option<Self> {
        let ident = |expr| if let Expr::Path(path) = ungrouped(expr) { path.path.get_ident().cloned() } else { None };
        match assigned(meta)? {
            Expr::Array(names) => names.elems.iter().map(ident).collect::<Option<_>>().map(Self),
            name => Some(Self(vec![ident(name)?])),
        }
    }
}

/// The class whose theme style applies.
pub struct StyleKey(pub Path);

impl Value for StyleKey {
    fn usage(name: &Ident) -> String {
        format!("`{name}` takes a class: write `{name} = OtherClass`, or `{name}` alone for this class")
    }

    fn read(meta: &Meta) -> Option<Self> {
        match meta {
            Meta::Path(name) => Some(Self(Ident::new("Self", name.span()).into())),
            _ => Path::read(meta).map(Self),
        }
    }
}

/// The visibility of a read-only property's key and setters.
pub struct ReadOnly(pub Visibility);

impl Value for ReadOnly {
    fn usage(name: &Ident) -> String {
        format!("write `{name}` alone, or `{name}(vis = \"pub(crate)\")` to widen its key and setters")
    }

    fn read(meta: &Meta) -> Option<Self> {
        match meta {
            Meta::Path(_) => Some(Self(Visibility::Inherited)),
            Meta::List(list) => list.parse_args_with(visibility).ok().map(Self),
            Meta::NameValue(_) => None,
        }
    }
}

fn visibility(input: ParseStream<'_>) -> syn::Result<Visibility> {
    if input.parse::<Ident>()? != "vis" {
        return Err(input.error("expected `vis`"));
    }
    input.parse::<Token![=]>()?;
    let vis = if input.peek(LitStr) { input.parse::<LitStr>()?.parse()? } else { input.parse()? };
    input.parse::<Option<Token![,]>>()?;
    Ok(vis)
}

/// A variant of `dprop::UpdateSource`.
pub struct UpdateSource(Ident);

impl Value for UpdateSource {
    fn usage(name: &Ident) -> String {
        format!("write `{name} = PropertyChanged`, `{name} = LostFocus` or `{name} = Explicit`")
    }

    fn read(meta: &Meta) -> Option<Self> {
        let written = match assigned(meta)? {
            Expr::Path(path) => path.path.segments.last()?.ident.to_string(),
            _ => Name::read(meta)?.0,
        };
        let variants = ["PropertyChanged", "LostFocus", "Explicit"];
        let variant = variants.iter().find(|variant| variant.eq_ignore_ascii_case(&written.replace('_', "")))?;
        Some(Self(Ident::new(variant, meta.span())))
    }
}

impl ToTokens for UpdateSource {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}
