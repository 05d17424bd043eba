//! What a user declared: built by `parse`, judged by `check`, read by `expand`.

use proc_macro2::TokenStream;
use quote::format_ident;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, Fields, Ident, Type, Visibility};

use crate::parse::{ClassOptions, PropertyOptions};

/// A struct under `#[dependency_object]`.
pub struct Class {
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub ident: Ident,
    pub options: ClassOptions,
    pub fields: Vec<PlainField>,
    pub owner: Owner,
    /// The derives above the attribute. After `check`, only those that cannot work there.
    pub derives_above: Vec<String>,
    /// The fields as those derives have seen them.
    pub written: Fields,
}

/// A type with the properties and overrides that one struct or one `impl` block declares for it.
pub struct Owner {
    /// The path of dprop.
    pub krate: TokenStream,
    /// The attributes of an `impl` block.
    pub attrs: Vec<Attribute>,
    pub ty: Type,
    /// The owner's name in the registry.
    pub name: String,
    pub properties: Vec<Property>,
    pub overrides: Vec<Override>,
}

/// A field as written, less the attributes that these macros read.
pub struct Member {
    pub attrs: Vec<Attribute>,
    pub vis: Visibility,
    pub ident: Ident,
    pub ty: Type,
    /// A faulty member keeps its accessors but is not registered, which could only add follow-on errors.
    pub faulty: bool,
}

pub struct PlainField {
    pub member: Member,
    pub init: Option<Expr>,
}

pub struct Property {
    pub member: Member,
    pub options: PropertyOptions,
}

pub struct Override {
    pub attr: Attribute,
    pub options: PropertyOptions,
    pub faulty: bool,
}

impl Class {
    /// The getter or field accessor called `name`.
    pub fn method_named(&self, name: &str) -> Option<Ident> {
        let getters = self.owner.properties.iter().map(Property::getter);
        getters.chain(self.fields.iter().map(|field| field.member.ident.clone())).find(|method| method == name)
    }
}

impl Member {
    pub fn name(&self) -> String {
        self.ident.unraw().to_string()
    }

    pub fn is_conditional(&self) -> bool {
        self.attrs.iter().any(|attr| attr.path().is_ident("cfg"))
    }
}

impl Property {
    pub fn is_attached(&self) -> bool {
        self.options.attached.is_some()
    }

    pub fn identifier(&self) -> Ident {
        self.constant("PROPERTY")
    }

    /// The key of a read-only property, which only its first owner has.
    pub fn key(&self) -> Option<Ident> {
        (self.options.read_only.is_some() && self.options.add_owner.is_none()).then(|| self.constant("KEY"))
    }

    /// The constant that permits writing, if this owner has one.
    pub fn writable(&self) -> Option<Ident> {
        if self.options.read_only.is_some() { self.key() } else { Some(self.identifier()) }
    }

    pub fn getter(&self) -> Ident {
        if self.is_attached() { self.method("get") } else { self.member.ident.clone() }
    }

    pub fn setter(&self) -> Ident {
        self.method("set")
    }

    pub fn try_setter(&self) -> Ident {
        self.method("try_set")
    }

    fn method(&self, prefix: &str) -> Ident {
        format_ident!("{prefix}_{}", self.member.name(), span = self.member.ident.span())
    }

    fn constant(&self, suffix: &str) -> Ident {
        format_ident!("{}_{suffix}", self.member.name().to_uppercase(), span = self.member.ident.span())
    }
}
