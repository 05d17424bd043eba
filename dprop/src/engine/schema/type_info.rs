use std::any::{Any, TypeId, type_name};
use std::fmt::{self, Debug, Display, Formatter};
use std::str::FromStr;

use super::{Class, Object};
use crate::engine::value::Raw;

type Format = fn(&Raw, &mut Formatter<'_>) -> fmt::Result;
type Parse = fn(&str) -> Result<Raw, String>;

/// What can be done with values of one type once the type is erased.
#[derive(Clone)]
pub struct TypeInfo {
    pub(crate) id: TypeId,
    pub(crate) full_name: &'static str,
    pub(crate) debug: Option<Format>,
    pub(crate) display: Option<Format>,
    pub(crate) parse: Option<Parse>,
    pub(crate) equal: Option<fn(&Raw, &Raw) -> bool>,
    pub(crate) option: Option<OptionType>,
    pub(crate) handle: Option<HandleType>,
    pub(crate) handles: Option<HandlesType>,
    /// What higher layers know of the type, each under a type of its own.
    abilities: Vec<&'static (dyn Any + Send + Sync)>,
}

/// The type is an `Option`.
#[derive(Clone, Copy)]
pub(crate) struct OptionType {
    pub inner: &'static TypeInfo,
    pub wrap: fn(Option<Raw>) -> Raw,
    pub unwrap: fn(&Raw) -> Option<Raw>,
}

/// The type is the handle of a class.
#[derive(Clone, Copy)]
pub(crate) struct HandleType {
    pub class: Class,
    pub wrap: fn(Object) -> Raw,
    pub unwrap: fn(&Raw) -> Object,
}

/// The type is a `Vec` of the handles of a class.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "framework"), expect(dead_code, reason = "only templates build such lists"))]
pub(crate) struct HandlesType {
    pub class: Class,
    pub wrap: fn(Vec<Object>) -> Raw,
    pub unwrap: fn(&Raw) -> Vec<Object>,
}

/// The ability of a type that is no handle, but may have an object inside it for a `child` property to adopt.
pub(crate) struct HoldsChild(pub fn(&Raw) -> Option<Object>);

/// The same for a list of such values.
pub(crate) struct HoldsChildren(pub fn(&Raw) -> Vec<Object>);

impl TypeInfo {
    pub(crate) fn of<T: 'static>() -> Self {
        Self::new(TypeId::of::<T>(), type_name::<T>())
    }

    fn new(id: TypeId, full_name: &'static str) -> Self {
        let abilities = Vec::new();
        Self {
            id,
            full_name,
            debug: None,
            display: None,
            parse: None,
            equal: None,
            option: None,
            handle: None,
            handles: None,
            abilities,
        }
    }

    pub(crate) fn of_option<T: Clone + 'static>(inner: &'static TypeInfo) -> Self {
        let option = OptionType {
            inner,
            wrap: |inner| Raw::new(inner.map(|raw| raw.get::<T>())),
            unwrap: |raw| raw.get::<Option<T>>().map(Raw::new),
        };
        Self { option: Some(option), ..Self::of::<Option<T>>() }
    }

    pub(crate) fn add_debug<T: Debug + 'static>(&mut self) {
        self.debug = Some(|raw, f| raw.with(|value: &T| value.fmt(f)));
    }

    pub(crate) fn add_display<T: Display + 'static>(&mut self) {
        self.display = Some(|raw, f| raw.with(|value: &T| value.fmt(f)));
    }

    pub(crate) fn add_equal<T: PartialEq + 'static>(&mut self) {
        self.equal = Some(|a, b| a.with(|a: &T| b.with(|b| a == b)));
    }

    pub(crate) fn add_parse<T: FromStr<Err: Display> + 'static>(&mut self) {
        self.parse = Some(|text| text.parse::<T>().map(Raw::new).map_err(|error| error.to_string()));
    }

    /// For a `FromStr` whose error cannot be shown.
    pub(crate) fn add_silent_parse<T: FromStr + 'static>(&mut self) {
        self.parse = Some(|text| text.parse::<T>().map(Raw::new).map_err(|_| "`from_str` refused it".to_owned()));
    }

    pub(crate) fn add_ability(&mut self, ability: &'static (dyn Any + Send + Sync)) {
        self.abilities.push(ability);
    }

    pub(crate) fn ability<A: 'static>(&self) -> Option<&'static A> {
        self.abilities.iter().find_map(|&ability| ability.downcast_ref())
    }

    pub(crate) fn ability_count(&self) -> usize {
        self.abilities.len()
    }

    pub(crate) fn is<T: 'static>(&self) -> bool {
        self.id == TypeId::of::<T>()
    }

    /// The type itself, or the one inside the `Option`.
    pub(crate) fn core(&self) -> &TypeInfo {
        self.option.map_or(self, |option| option.inner)
    }

    /// Turns a value of the [core](Self::core) type into one of this type.
    pub(crate) fn wrap_core(&self, core: Raw) -> Raw {
        match self.option {
            Some(option) => (option.wrap)(Some(core)),
            None => core,
        }
    }

    pub(crate) fn unwrap_core(&self, raw: &Raw) -> Option<Raw> {
        self.option.map_or_else(|| Some(raw.clone()), |option| (option.unwrap)(raw))
    }

    /// The object in `raw`, if this type is a handle or an optional one.
    pub(crate) fn object_in(&self, raw: &Raw) -> Option<Object> {
        let handle = self.core().handle?;
        Some((handle.unwrap)(&self.unwrap_core(raw)?))
    }

    /// The objects in `raw`, if this type is a list of handles or an optional one.
    pub(crate) fn objects_in(&self, raw: &Raw) -> Option<Vec<Object>> {
        let handles = self.core().handles?;
        Some(self.unwrap_core(raw).as_ref().map(handles.unwrap).unwrap_or_default())
    }

    /// Whether a property of this type can be `child`.
    pub(crate) fn suits_child(&self) -> bool {
        let is_wrapper = self.ability::<HoldsChild>().is_some() || self.ability::<HoldsChildren>().is_some();
        self.core().handle.is_some() || self.handles.is_some() || is_wrapper
    }

    /// The object that a `child` property of this type adopts, unless the type is a list.
    pub(crate) fn child_in(&self, raw: &Raw) -> Option<Object> {
        self.object_in(raw).or_else(|| self.ability::<HoldsChild>()?.0(raw))
    }

    /// The objects that a `child` property of this type adopts, if the type is a list.
    pub(crate) fn children_in(&self, raw: &Raw) -> Option<Vec<Object>> {
        self.objects_in(raw).or_else(|| Some(self.ability::<HoldsChildren>()?.0(raw)))
    }

    /// Those that it adopts, be there one or a list of them.
    pub(crate) fn all_children_in(&self, raw: &Raw) -> Vec<Object> {
        self.children_in(raw).unwrap_or_else(|| self.child_in(raw).into_iter().collect())
    }

    /// The name as it is written in source, without module paths.
    pub(crate) fn name(&self) -> String {
        let is_punctuation = |c: char| c.is_ascii() && !(c.is_alphanumeric() || c == '_' || c == ':');
        let pieces = self.full_name.split_inclusive(is_punctuation);
        pieces.map(|piece| piece.rsplit("::").next().unwrap_or(piece)).collect()
    }
}

impl Debug for TypeInfo {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.full_name)
    }
}
