//! What the macros write for each file in `cases`, compared with the `.expanded.rs` beside it.
//! `SNAPSHOTS=overwrite` records them anew.
//!
//! A crate of procedural macros can export nothing else, so its stages are compiled into this test.

#[path = "../../../dprop-macros/src/check/mod.rs"]
mod check;
#[path = "../../../dprop-macros/src/derive/mod.rs"]
mod derive;
#[path = "../../../dprop-macros/src/errors.rs"]
mod errors;
#[path = "../../../dprop-macros/src/expand/mod.rs"]
mod expand;
#[path = "../../../dprop-macros/src/model.rs"]
mod model;
#[path = "../../../dprop-macros/src/parse/mod.rs"]
mod parse;
#[path = "../../../dprop-macros/src/pipeline.rs"]
mod pipeline;

use std::path::Path;
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, Item, Meta};

/// Runs the macro that `item` invokes, or that its first attribute names.
fn expansion(item: &Item) -> TokenStream {
    if let Item::Macro(call) = item {
        let input = &call.mac.tokens;
        if call.mac.path.is_ident("bindable") {
            return derive::foreign_bindable(quote!(dprop; #input));
        }
        return pipeline::dependency_property(quote!(::dprop; #input));
    }
    let mut item: DeriveInput = syn::parse2(item.to_token_stream()).unwrap();
    let attr = item.attrs.remove(0);
    let options = if let Meta::List(list) = &attr.meta { list.tokens.clone() } else { TokenStream::new() };
    let item = item.into_token_stream();
    match (attr.path().require_ident().unwrap().to_string().as_str(), options.to_string().as_str()) {
        ("dependency_object", _) => pipeline::dependency_object(options, item, Vec::new()),
        ("override_metadata", _) => pipeline::stray_override(item),
        ("derive", "Interpolate") => derive::interpolate(item),
        ("derive", "FromXaml") => derive::from_xaml(item),
        ("derive", "Bindable") => derive::bindable(item),
        ("derive", "BindingSource") => derive::binding_source(item),
        unknown => panic!("{unknown:?} is not one of the macros"),
    }
}

fn assert_snapshot(case: &str) {
    let input = Path::new("tests/expansion/cases").join(case).with_extension("rs");
    let items = syn::parse_file(&fs::read_to_string(&input).unwrap()).unwrap().items;
    let actual = prettyplease::unparse(&syn::parse2(items.iter().map(expansion).collect()).unwrap());
    let snapshot = input.with_extension("expanded.rs");
    if env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
        fs::write(&snapshot, &actual).unwrap();
    }
    let expected = fs::read_to_string(&snapshot).unwrap();
    assert!(actual.lines().eq(expected.lines()), "{} differs from:\n{actual}", snapshot.display());
}

#[test]
fn a_class_is_a_handle_with_wrappers_and_one_registration() {
    assert_snapshot("class");
}

#[test]
fn impl_blocks_give_attached_and_shared_properties() {
    assert_snapshot("blocks");
}

#[test]
fn a_class_with_mistakes_keeps_its_accessors() {
    assert_snapshot("mistakes");
}

#[test]
fn interpolation_is_derived_field_by_field() {
    assert_snapshot("interpolate");
}

#[test]
fn markup_text_names_a_variant_or_lists_the_fields() {
    assert_snapshot("from_xaml");
}

#[test]
fn a_bindable_type_registers_its_fields_or_variants() {
    assert_snapshot("bindable");
}

#[test]
fn a_view_model_has_accessors_and_one_arm_for_each_member() {
    assert_snapshot("view_model");
}
