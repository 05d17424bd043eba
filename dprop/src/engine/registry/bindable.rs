//! What `#[derive(Bindable)]` and `bindable!` call to describe a type.

#![expect(missing_debug_implementations, reason = "only generated code sees these types")]

use std::fmt;
use std::mem::discriminant;

use super::registrar::{Registrar, TypeDraft, ValueType};
use super::spelling::position_of;
use crate::engine::schema::{Field, Shape, TypeInfo, Value, Variant};
use crate::engine::value::Raw;

/// Collects the fields or variants of `T`.
pub struct ShapeBuilder<T> {
    shape: Shape,
    copy: fn(&T) -> T,
}

/// The values of a struct's fields, for its constructor to take in order.
pub struct FieldValues<'a>(std::slice::Iter<'a, Raw>);

impl FieldValues<'_> {
    /// The next one, of which `copy` makes a copy.
    pub fn take<F: 'static>(&mut self, copy: fn(&F) -> F) -> F {
        self.0.next().expect("there is a value for each field").with(copy)
    }
}

impl<T: 'static> ShapeBuilder<T> {
    /// Here and below, `Clone::clone` is passed in, so that generated code decides how a missing one is reported.
    pub fn of(copy: fn(&T) -> T) -> Self {
        Self { shape: Shape::default(), copy }
    }

    /// Adds a field.
    pub fn field<F: 'static>(
        &mut self,
        name: &'static str,
        copy: fn(&F) -> F,
        get: fn(&T) -> &F,
        get_mut: fn(&mut T) -> &mut F,
    ) {
        let copy_whole = self.copy;
        let get =
            move |whole: &Raw| Value { raw: Raw::new(whole.with(|it| copy(get(it)))), ty: TypeInfo::known::<F>() };
        let replaced = move |whole: &Raw, field: &Raw| {
            let mut whole = whole.with(copy_whole);
            *get_mut(&mut whole) = field.with(copy);
            Raw::new(whole)
        };
        self.shape.fields.push(Field {
            name,
            ty: TypeInfo::known::<F>,
            get: Box::new(get),
            replaced: Box::new(replaced),
        });
    }

    /// Says how to make a value from all the fields.
    pub fn constructor(&mut self, make: fn(&mut FieldValues<'_>) -> T) {
        self.shape.constructor = Some(Box::new(move |fields| Raw::new(make(&mut FieldValues(fields.iter())))));
    }

    /// Adds a variant that has no fields.
    pub fn variant(&mut self, name: &'static str, make: fn() -> T) {
        let matches = move |value: &Raw| value.with(discriminant::<T>) == discriminant(&make());
        self.shape.variants.push(Variant {
            name,
            make: Box::new(move || Raw::new(make())),
            matches: Box::new(matches),
        });
    }
}

impl Registrar {
    /// Makes a type known, as having a property of it does.
    pub fn value_type<T>(&mut self, ty: ValueType<T>) {
        self.types.push(ty.0);
    }

    /// Makes a type of the framework's known, and an `Option` of it.
    pub(crate) fn built_in<T: Clone + 'static>(&mut self, ty: TypeInfo) {
        self.types.push(TypeDraft::optional::<T>(ty));
    }

    /// Makes `T` and `Option<T>` known, with a shape. The names of variants stand in for `FromStr` and `Display`.
    pub fn bindable<T: 'static>(&mut self, ty: ValueType<Option<T>>, ShapeBuilder { shape, .. }: ShapeBuilder<T>) {
        let TypeDraft { id, mut core, option } = ty.0;
        if !shape.variants.is_empty() {
            core.parse.get_or_insert(parse_variant::<T>);
            core.display.get_or_insert(show_variant::<T>);
        }
        core.add_ability(Box::leak(Box::new(shape)));
        self.types.push(TypeDraft { id, core, option });
    }
}

fn parse_variant<T: 'static>(text: &str) -> Result<Raw, String> {
    let variants = TypeInfo::known::<T>().variants();
    let names = variants.iter().map(|variant| variant.name);
    match position_of(text.trim(), names.clone()) {
        Some(index) => Ok((variants[index].make)()),
        None => Err(format!("expected one of {}", names.collect::<Vec<_>>().join(", "))),
    }
}

/// `bindable!` may have listed only some of the variants.
fn show_variant<T: 'static>(value: &Raw, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let ty = TypeInfo::known::<T>();
    match (ty.variants().iter().find(|variant| (variant.matches)(value)), ty.debug) {
        (Some(variant), _) => f.write_str(variant.name),
        (None, Some(debug)) => debug(value, f),
        (None, None) => write!(f, "<{}>", ty.name()),
    }
}
