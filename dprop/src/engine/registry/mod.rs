//! Every class and property in the program, by name.
//!
//! The macros register what they declare; nothing needs to be called first. A crate that the program never names is
//! not linked, so its classes are not here: `use the_crate as _;` brings them in.
//!
//! Names match whatever their case and underscores, so `FontSize` finds `font_size`. An owner may be given with its
//! module path, to tell two of the same name apart.

// This floor imports from `handle` and those below it.

mod bindable;
mod build;
mod builder;
mod global;
mod lookup;
mod names;
mod registrar;
mod spelling;

pub use builder::PropertyBuilder;
pub(crate) use global::Registry;
pub use lookup::{check, classes, find_class, find_property, properties};
pub(crate) use registrar::TypeDraft;
pub(crate) use spelling::{is_name_char, is_same_name, name_hash, position_of, suggestion};

/// The items here that generated code names.
pub(crate) mod exports {
    pub use super::bindable::ShapeBuilder;
    pub use super::registrar::{ClassBuilder, Declaration, Registrar, Registration, ValueType};
}
