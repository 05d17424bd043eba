//! The options that each attribute takes.

use darling::FromMeta;
use darling::ast::NestedMeta;
use syn::{Expr, Ident, Path};

use super::options::Options;
use super::values::{Callback, Given, Identifier, Name, Names, ReadOnly, StyleKey, Switch, UpdateSource};

/// `#[dependency_object(...)]`
#[derive(Default, FromMeta)]
pub struct ClassOptions {
    pub extends: Option<Given<Path>>,
    pub init: Option<Given<Callback>>,
    pub no_default: Option<Given<Switch>>,
    #[darling(rename = "crate")]
    pub krate: Option<Given<Path>>,
    pub content: Option<Given<Name>>,
    pub default_style_key: Option<Given<StyleKey>>,
}

impl Options for ClassOptions {
    const NAMES: &[&[&str]] = &[&["extends", "init", "no_default", "crate", "content", "default_style_key"]];
}

/// `#[property(...)]` and `#[override_metadata(...)]`. They share a grammar so that `check` can say why an option of
/// one does not suit the other.
#[derive(Default, FromMeta)]
pub struct PropertyOptions {
    pub property: Option<Given<Identifier>>,
    pub default: Option<Given<Expr>>,
    pub default_with: Option<Given<Callback>>,
    pub validate: Option<Given<Callback>>,
    pub coerce: Option<Given<Callback>>,
    pub try_coerce: Option<Given<Callback>>,
    pub changed: Option<Given<Callback>>,
    pub eq: Option<Given<Callback>>,
    pub into: Option<Given<Switch>>,
    pub attached: Option<Given<Switch>>,
    pub add_owner: Option<Given<Identifier>>,
    pub read_only: Option<Given<ReadOnly>>,
    pub update_source: Option<Given<UpdateSource>>,
    #[darling(flatten)]
    pub flags: Flags,
}

impl Options for PropertyOptions {
    const NAMES: &[&[&str]] = &[
        &["default", "default_with", "validate", "coerce", "try_coerce", "changed", "eq", "into", "attached"],
        &["add_owner", "read_only", "update_source", "property"],
        Flags::NAMES,
    ];
}

impl PropertyOptions {
    /// The options that decide the value, which takes the right to write the property.
    pub fn value_options(&self) -> impl Iterator<Item = &Ident> {
        let callbacks = [&self.default_with, &self.coerce, &self.try_coerce].into_iter().flatten();
        self.default.iter().map(|given| &given.name).chain(callbacks.map(|given| &given.name))
    }

    /// The options that make up a class's metadata.
    pub fn metadata_options(&self) -> impl Iterator<Item = &Ident> {
        self.value_options()
            .chain(self.changed.iter().map(|given| &given.name))
            .chain(self.update_source.iter().map(|given| &given.name))
            .chain(&self.flags.0)
    }
}

/// The options that each stand for the constant of `dprop::Flags` with the same name.
#[derive(Default)]
pub struct Flags(pub Vec<Ident>);

impl Flags {
    const NAMES: &[&str] = &[
        "inherits",
        "child",
        "affects_measure",
        "affects_arrange",
        "affects_render",
        "affects_parent_measure",
        "affects_parent_arrange",
        "sub_properties_do_not_affect_render",
        "journal",
        "binds_two_way_by_default",
        "not_data_bindable",
        "animation_prohibited",
    ];

    pub fn find(&self, name: &str) -> Option<&Ident> {
        self.0.iter().find(|flag| *flag == name)
    }
}

impl FromMeta for Flags {
    fn from_list(items: &[NestedMeta]) -> darling::Result<Self> {
        let names = items.iter().map(|item| Ok(Given::<Switch>::from_nested_meta(item)?.name));
        names.collect::<darling::Result<_>>().map(Self)
    }
}

/// `#[field(...)]`
#[derive(Default, FromMeta)]
pub struct FieldOptions {
    pub init: Option<Given<Expr>>,
}

impl Options for FieldOptions {
    const NAMES: &[&[&str]] = &[&["init"]];
}

/// `#[dprop(...)]`, on a type under one of the derives.
#[derive(Default, FromMeta)]
pub struct DeriveOptions {
    #[darling(rename = "crate")]
    pub krate: Option<Given<Path>>,
}

impl Options for DeriveOptions {
    const NAMES: &[&[&str]] = &[&["crate"]];
}

/// `#[dprop(...)]`, on a view model.
#[derive(Default, FromMeta)]
pub struct ViewModelOptions {
    #[darling(rename = "crate")]
    pub krate: Option<Given<Path>>,
    pub computed: Option<Given<Names>>,
}

impl Options for ViewModelOptions {
    const NAMES: &[&[&str]] = &[&["crate", "computed"]];
}

/// `#[member(...)]`, on a field of a view model.
#[derive(Default, FromMeta)]
pub struct MemberOptions {
    pub check: Option<Given<Callback>>,
    pub also: Option<Given<Names>>,
    pub changed: Option<Given<Callback>>,
    pub errors: Option<Given<Callback>>,
    pub read_only: Option<Given<ReadOnly>>,
    pub skip: Option<Given<Switch>>,
}

impl Options for MemberOptions {
    const NAMES: &[&[&str]] = &[&["check", "also", "changed", "errors", "read_only", "skip"]];
}

impl MemberOptions {
    /// The options that only a member with a setter can have.
    pub fn of_setters(&self) -> impl Iterator<Item = &Ident> {
        let callbacks = [&self.check, &self.changed].into_iter().flatten().map(|given| &given.name);
        callbacks.chain(self.also.iter().map(|given| &given.name))
    }

    /// The options that only a member can have.
    pub fn of_members(&self) -> impl Iterator<Item = &Ident> {
        let others = self.errors.iter().map(|given| &given.name).chain(self.read_only.iter().map(|given| &given.name));
        self.of_setters().chain(others)
    }
}

/// `#[member(...)]`, on a field of a plain value.
#[derive(Default, FromMeta)]
pub struct ValueFieldOptions {
    pub skip: Option<Given<Switch>>,
}

impl Options for ValueFieldOptions {
    const NAMES: &[&[&str]] = &[&["skip"]];
}
