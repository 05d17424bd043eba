//! Reading text as a type that is known only at run time.

use std::time::Duration;

use super::from_xaml::FromXaml;
use crate::DataContext;
use crate::engine::schema::{TextReader, TypeInfo};
use crate::engine::value::Raw;
use crate::framework::format::Variants;
use crate::xaml::quote::{one_line, quoted};
use crate::xaml::syntax::is_space;

type Parse = fn(&str) -> Result<Raw, String>;

/// The ability of a type that has [`FromXaml`].
struct Markup(Parse);

/// The ability of a type of the program's own that has [`FromXaml`] and is no enum.
struct Compound;

inventory::submit!(TextReader { reads: parses, read: parse_core });

fn erased<T: FromXaml + 'static>(text: &str) -> Result<Raw, String> {
    T::from_xaml(text).map(Raw::new)
}

fn number_of<T: FromXaml + 'static>(raw: &Raw) -> Option<i128> {
    let name = raw.with(T::__VARIANT?);
    T::__NUMBERS.iter().find(|variant| variant.0 == name).map(|variant| variant.1)
}

fn with_number<T: FromXaml + 'static>(number: i128) -> Option<Raw> {
    erased::<T>(T::__NUMBERS.iter().find(|variant| variant.1 == number)?.0).ok()
}

pub(crate) fn add_from_xaml<T: FromXaml + 'static>(ty: &mut TypeInfo) {
    ty.add_ability(const { &Markup(erased::<T>) });
    if !T::__IS_STANDARD {
        ty.parse.get_or_insert(erased::<T>);
    }
    if !T::__IS_STANDARD && T::__VARIANT.is_none() && primitive(ty).is_none() {
        ty.add_ability(&Compound);
    }
    if T::__VARIANT.is_some() {
        ty.add_ability(const { &Variants { number: number_of::<T>, with_number: with_number::<T> } });
        ty.display.get_or_insert(|raw, f| f.write_str(T::__VARIANT.map_or("", |name| raw.with(name))));
    }
}

/// The registry describes these before any property is probed, so they carry no ability.
macro_rules! primitives {
    ($($ty:ty: $($name:literal)|+,)*) => {
        fn primitive(ty: &TypeInfo) -> Option<Parse> {
            $(if ty.is::<$ty>() {
                return Some(erased::<$ty>);
            })*
            None
        }

        /// The type that .NET calls `name`.
        pub(in crate::xaml) fn primitive_named(name: &str) -> Option<&'static TypeInfo> {
            match name {
                $($($name)|+ => Some(TypeInfo::known::<$ty>()),)*
                _ => None,
            }
        }
    };
}

primitives! {
    f64: "Double" | "Decimal",
    String: "String",
    bool: "Boolean",
    i32: "Int32",
    f32: "Single",
    char: "Char",
    i8: "SByte",
    i16: "Int16",
    i64: "Int64",
    isize: "IntPtr",
    u8: "Byte",
    u16: "UInt16",
    u32: "UInt32",
    u64: "UInt64",
    usize: "UIntPtr",
    Duration: "TimeSpan" | "Duration" | "KeyTime",
}

fn markup_parser(core: &TypeInfo) -> Option<Parse> {
    if core.is::<DataContext>() {
        return Some(|text| Ok(Raw::new(DataContext::new(text.to_owned()))));
    }
    primitive(core).or_else(|| Some(core.ability::<Markup>()?.0))
}

/// Whether the type, or the one inside its `Option`, can be read from text.
pub(in crate::xaml) fn parses(ty: &TypeInfo) -> bool {
    markup_parser(ty.core()).or(ty.core().parse).is_some()
}

/// Whether the type, or the one inside its `Option`, is such as a thickness or a colour.
pub(in crate::xaml) fn is_compound(ty: &TypeInfo) -> bool {
    ty.core().ability::<Compound>().is_some()
}

fn parse_core(core: &TypeInfo, text: &str) -> Result<Raw, String> {
    match (markup_parser(core), core.parse) {
        (Some(parse), _) => parse(text),
        // A no-break space belongs to the value if the type can read it.
        (None, Some(parse)) => parse(text.trim_matches(is_space)).or_else(|_| parse(text.trim())),
        (None, None) => Err("the type has neither `FromXaml` nor `FromStr`".to_owned()),
    }
}

/// An `Option` is `None` for empty text that its inner type refuses.
pub(in crate::xaml) fn parse(ty: &TypeInfo, text: &str) -> Result<Raw, String> {
    match (parse_core(ty.core(), text), ty.option) {
        (Ok(core), _) => Ok(ty.wrap_core(core)),
        (Err(_), Some(option)) if text.trim().is_empty() => Ok((option.wrap)(None)),
        (Err(cause), _) => Err(format!("cannot read {} as {}: {}", quoted(text), ty.core().name(), one_line(&cause))),
    }
}

/// Whether it is a number, `bool`, `char` or `String`.
pub(in crate::xaml) fn is_primitive(ty: &TypeInfo) -> bool {
    primitive(ty).is_some() && !ty.is::<Duration>()
}
