//! The macros of dprop. Depend on `dprop`, which re-exports them.
//!
//! A declaration passes through three stages: `parse` builds the `model`, `check` finds what does not fit together, and
//! `expand` writes the code. No stage stops at a mistake, so that all are reported at once and the type still exists.

#![forbid(unsafe_code)]

mod above;
mod check;
mod derive;
mod errors;
mod expand;
mod model;
mod parse;
mod pipeline;

use proc_macro::TokenStream;

/// Turns a struct into a class of dependency objects.
///
/// The struct becomes a handle of one pointer, with `Clone`, `Debug`, `Default`, equality and hash by identity, and
/// `Deref` to its base. Each field under `#[property]` becomes a dependency property.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object]
/// pub struct Gauge {
///     /// How full it is, from 0 to 1.
///     #[property(default = 0.5, coerce = |_, level| level.clamp(0.0, 1.0), affects_render)]
///     pub level: f64,
/// }
///
/// let gauge = Gauge::new();
/// gauge.set_level(3.0);
/// assert_eq!(gauge.level(), 1.0);
/// gauge.clear(Gauge::LEVEL_PROPERTY);
/// assert_eq!(gauge.level(), 0.5);
/// ```
///
/// # Class options
///
/// | Option | Meaning |
/// |---|---|
/// | `extends = Base` | The base class; `DependencyObject` if left out. |
/// | `init = f` | `fn(&Self)`, run on construction, base first. |
/// | `no_default` | Only the class's module can make one, with `Self::construct()`. |
/// | `content = name` | The property that takes the element's content in markup. |
/// | `default_style_key`, `default_style_key = Other` | The class whose theme style applies; else as for the base. |
/// | `crate = path` | The path of dprop, if it is renamed or re-exported. |
///
/// # Properties
///
/// A property `level` generates `LEVEL_PROPERTY`, `level()`, `set_level(value)` and `try_set_level(value)`, with the
/// field's visibility. Its type needs `Clone + 'static`, `PartialEq` unless it has `eq`, and `Default` unless it has a
/// default. One that holds an object is an `Option` or has `default_with`. A callback is a path or a closure.
///
/// | Option | Meaning |
/// |---|---|
/// | `default = expr` | Else `Default::default()`. A string literal converts by `From<&str>`. |
/// | `default_with = f` | `fn(&Self) -> T`, run once per object on first need. Not with `inherits`. |
/// | `validate = f` | `fn(&T) -> bool`, given the coerced value. |
/// | `coerce = f`, `try_coerce = f` | `fn(&Self, T) -> T`, or `-> Option<T>` where `None` rejects the change. |
/// | `changed = f` | `fn(&Self, &Change<T>)` |
/// | `eq = f` | `fn(&T, &T) -> bool`, in place of `PartialEq`. |
/// | `into` | The setters take `impl Into<T>`. |
/// | `read_only`, `read_only(vis = "pub(crate)")` | Writing takes `LEVEL_KEY` or a setter: private, or `vis`. |
/// | `attached` | For any object: `get_level(object)`, `set_level(object, value)`. Callbacks take `&DependencyObject`. |
/// | `add_owner = P` | The property `P`, under a second owner. |
/// | `inherits` | An object with no value of its own takes its parent's. |
/// | `child` | The held object is a child in the tree. So is each in a `Vec`, and an element in a `Content`. |
/// | `affects_measure`, `affects_arrange`, `affects_render` | A change marks the object for that pass. |
/// | `affects_parent_measure`, `affects_parent_arrange` | A change marks the parent. |
/// | `sub_properties_do_not_affect_render` | A change inside the held object does not mark its holder. |
/// | `journal` | The local value is part of the object's journal snapshot. |
/// | `binds_two_way_by_default` | A binding that names no mode is two-way. |
/// | `update_source = when` | When bindings write to their source: `PropertyChanged`, `LostFocus` or `Explicit`. |
/// | `not_data_bindable`, `animation_prohibited` | It cannot be a binding's target, or be animated. |
///
/// # Plain fields
///
/// Any other field is ordinary state, with an accessor of its name that returns `&T`. It starts as
/// `Default::default()`, or as `#[field(init = expr)]`.
#[doc(alias = "Register", alias = "RegisterReadOnly")]
#[proc_macro_attribute]
pub fn dependency_object(options: TokenStream, item: TokenStream) -> TokenStream {
    let derives_above = above::derives(proc_macro::Span::call_site());
    pipeline::dependency_object(options.into(), item.into(), derives_above).into()
}

/// Changes a property's metadata for one class and those derived from it. It goes below `#[dependency_object]`.
///
/// `property` is the identifier; the other options are those of `#[property]`. `default`, `default_with`, `coerce`,
/// `try_coerce` and `update_source` replace the base's, flags are added, and `changed` runs after the base's. Another
/// default or coercer for a read-only property takes its key.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object]
/// pub struct Shape {
///     #[property]
///     pub sides: u32,
/// }
///
/// #[dependency_object(extends = Shape)]
/// #[override_metadata(property = Shape::SIDES_PROPERTY, default = 3)]
/// pub struct Triangle;
///
/// assert_eq!((Shape::new().sides(), Triangle::new().sides()), (0, 3));
/// ```
#[doc(alias = "OverrideMetadata")]
#[proc_macro_attribute]
pub fn override_metadata(_options: TokenStream, item: TokenStream) -> TokenStream {
    pipeline::stray_override(item.into()).into()
}

/// What `dprop::dependency_property!` calls, with the path of dprop and a `;` before the user's input.
#[doc(hidden)]
#[proc_macro]
pub fn dependency_property(input: TokenStream) -> TokenStream {
    pipeline::dependency_property(input.into()).into()
}

/// Makes a struct animatable, field by field.
///
/// Every field and type parameter must implement `Interpolate`. `#[dprop(crate = path)]` names a renamed dprop.
#[proc_macro_derive(Interpolate, attributes(dprop))]
pub fn interpolate(item: TokenStream) -> TokenStream {
    derive::interpolate(item.into()).into()
}

/// Lets markup give a value of this type as text.
///
/// An enum without fields is written as the name of a variant, and a struct as its fields in order, each of which must
/// implement `FromXaml`. `#[dprop(crate = path)]` names a renamed dprop.
#[proc_macro_derive(FromXaml, attributes(dprop))]
pub fn from_xaml(item: TokenStream) -> TokenStream {
    derive::from_xaml(item.into()).into()
}

/// Makes a plain value's type known to bindings and markup, whether or not a property has it.
///
/// It records the type's `Display`, `FromStr`, `FromXaml`, `PartialEq`, `Debug` and `Default`, where it has them, and:
///
/// - for a struct, its named fields. A path reaches them, as in `Margin.Left`, and a two-way binding writes back a
///   copy with that field changed. Markup can give them, as in `<Thickness Left="1"/>`. `#[member(skip)]` hides one.
/// - for an enum whose variants have no fields, those variants. Their names stand in for `Display` and `FromStr`.
///
/// The type needs `Clone`. For a generic type or one of another crate, use `dprop::bindable!`.
/// `#[dprop(crate = path)]` names a renamed dprop.
///
/// ```
/// #[derive(Clone, dprop::Bindable)]
/// enum Side {
///     Left,
///     Right,
/// }
///
/// assert_eq!(dprop::Value::new(Side::Left).to_text().unwrap(), "Left");
/// ```
#[proc_macro_derive(Bindable, attributes(dprop, member))]
pub fn derive_bindable(item: TokenStream) -> TokenStream {
    derive::bindable(item.into()).into()
}

/// What `dprop::bindable!` calls, with the path of dprop and a `;` before the user's input.
#[doc(hidden)]
#[proc_macro]
pub fn bindable(input: TokenStream) -> TokenStream {
    derive::foreign_bindable(input.into()).into()
}

/// Makes a struct a view model, whose fields are members that text paths can reach.
///
/// One field is the `Notifier`. A field `price` of type `Cell<T>` or `RefCell<T>` can be written, and gets `price()`
/// and a `set_price(value)` that notifies. Any other field is read-only. A member may hold another view model in an
/// `Rc`, an `Option`, or a list.
///
/// ```
/// use std::cell::Cell;
///
/// use dprop::{BindingSource, Notifier};
///
/// #[derive(Default, BindingSource)]
/// pub struct Item {
///     pub id: u32,
///     #[member(check = Self::positive, also = label)]
///     pub price: Cell<f64>,
///     notifier: Notifier,
/// }
///
/// impl Item {
///     fn positive(&self, price: &f64) -> Result<(), &'static str> {
///         if *price > 0.0 { Ok(()) } else { Err("The price must be above zero") }
///     }
///     fn label(&self) -> String {
///         format!("No. {} at {}", self.id, self.price())
///     }
/// }
///
/// let item = Item::default();
/// item.set_price(2.5);
/// assert!(item.try_set_price(-1.0).is_err());
/// assert_eq!(item.get("label").to_text().unwrap(), "No. 0 at 2.5");
/// ```
///
/// | In `#[member(..)]` on a field | Meaning |
/// |---|---|
/// | `check = f` | `fn(&Self, &T) -> Result<(), impl Display>`. `try_set_price` returns a refusal; `set_price` panics. |
/// | `also = name`, `also = [a, b]` | Members to notify with this one. A name that is no field's is a computed member. |
/// | `changed = f` | `fn(&Self)`, run after a change has been notified. |
/// | `errors = f` | `fn(&Self) -> Option<impl Display>`, or a `Vec`: what is wrong with the value that is held. |
/// | `read_only`, `read_only(vis = "pub(crate)")` | Bindings cannot write it, and its setter is private, or `vis`. |
/// | `skip` | The field is no member. |
///
/// | In `#[dprop(..)]` on the struct | Meaning |
/// |---|---|
/// | `computed = name`, `computed = [a, b]` | Methods `fn(&self) -> T` that are read-only members. |
/// | `crate = path` | The path of dprop, if it is renamed or re-exported. |
#[proc_macro_derive(BindingSource, attributes(dprop, member))]
pub fn binding_source(item: TokenStream) -> TokenStream {
    derive::binding_source(item.into()).into()
}
