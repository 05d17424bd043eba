//! Reads the `impl` blocks of `dependency_property!`.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Field, Token, Type, braced, token};

use super::grammar::PropertyOptions;
use super::member::{Declared, member, overrides};
use crate::errors::Errors;
use crate::model::{Owner, PlainField, Property};

const SHAPE: &str = "write `impl Owner { #[property(...)] pub name: Type, }`";

/// The blocks up to the first whose head cannot be read.
pub fn owners(input: TokenStream, errors: &mut Errors) -> Vec<Owner> {
    let mut owners = Vec::new();
    let parser = |input: ParseStream<'_>| {
        let mut krate = TokenStream::new();
        while input.parse::<Option<Token![;]>>()?.is_none() {
            krate.extend([input.parse::<TokenTree>()?]);
        }
        while !input.is_empty() {
            owners.push(owner(input, krate.clone(), errors)?);
        }
        Ok(())
    };
    let outcome: syn::Result<()> = parser.parse2(input);
    errors.keep(outcome);
    owners
}

fn owner(input: ParseStream<'_>, krate: TokenStream, errors: &mut Errors) -> syn::Result<Owner> {
    let mut attrs = input.call(Attribute::parse_outer)?;
    if input.parse::<Option<Token![impl]>>()?.is_none() {
        return Err(input.error(format!("expected `impl`: {SHAPE}")));
    }
    if input.peek(Token![<]) {
        return Err(input.error("an owner cannot be generic, because it is registered once; write `impl Owner`"));
    }
    let overrides = overrides(&mut attrs, errors);
    let ty = input.parse()?;
    let name = type_name(&ty)?;
    if !input.peek(token::Brace) {
        return Err(input.error(format!("expected `{{`: {SHAPE}")));
    }
    let body;
    braced!(body in input);
    let properties = properties(body.parse()?, errors);
    Ok(Owner { krate, attrs, ty, name, properties, overrides })
}

fn type_name(ty: &Type) -> syn::Result<String> {
    let last = match ty {
        Type::Group(group) => return type_name(&group.elem),
        Type::Path(path) => path.path.segments.last().filter(|last| last.arguments.is_none()),
        _ => None,
    };
    let message = "an owner is a type of this crate without type arguments: write `impl Owner`";
    last.map(|last| last.ident.unraw().to_string()).ok_or_else(|| syn::Error::new_spanned(ty, message))
}

fn properties(body: TokenStream, errors: &mut Errors) -> Vec<Property> {
    let mut fields = Vec::new();
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            let field = input.call(Field::parse_named);
            fields.push(field.map_err(|error| syn::Error::new(error.span(), format!("expected a property: {SHAPE}")))?);
            if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                return Err(input.error("expected `,`: properties are separated like the fields of a struct"));
            }
        }
        Ok(())
    };
    errors.keep(parser.parse2(body));
    let property = |field| match member(field, errors)? {
        Declared::Property(property) => Some(*property),
        Declared::Field(field) => Some(unmarked(*field, errors)),
    };
    fields.into_iter().filter_map(property).collect()
}

fn unmarked(PlainField { mut member, .. }: PlainField, errors: &mut Errors) -> Property {
    if !member.faulty {
        errors.at(&member.ident, "put `#[property]` on this; a plain field can only go in the class's struct");
    }
    member.faulty = true;
    Property { member, options: PropertyOptions::default() }
}
