//! What users can ask of a property.

use std::any::TypeId;
use std::fmt;

use super::{AnyProperty, Class, Error, ErrorKind, Flags, Owner, Property, ReadOnly, TypeInfo, UpdateSource, Value};
use crate::engine::value::Raw;
use crate::engine::value::quote::{one_line, quoted};

impl AnyProperty {
    /// The name it was declared with, such as `font_size`.
    pub fn name(self) -> &'static str {
        self.info().name
    }

    /// The name of the type that declared it.
    pub fn owner_name(self) -> &'static str {
        self.info().owner.name
    }

    /// Its documentation comment.
    pub fn docs(self) -> &'static str {
        self.info().docs
    }

    /// The name of its value type, without module paths.
    pub fn type_name(self) -> String {
        self.info().ty.name()
    }

    /// The identity of its value type.
    pub fn value_type_id(self) -> TypeId {
        self.info().ty.id
    }

    /// Whether its values can be read from text.
    pub fn parses_text(self) -> bool {
        let ty = self.info().ty.core();
        ty.parse.is_some() || super::TextReader::of(ty).is_some()
    }

    /// Reads a value from text, through the type's `FromStr`. For an `Option`, empty text is `None` if that fails.
    /// With the `xaml` feature, other text is then read as markup reads it.
    ///
    /// # Errors
    /// If the text does not parse.
    pub fn parse(self, text: &str) -> Result<Value, Error> {
        self.parse_raw(text)
            .map(|raw| self.typed_value(raw))
            .map_err(|cause| Error::about(ErrorKind::Conversion, self, cause))
    }

    pub(crate) fn parse_raw(self, text: &str) -> Result<Raw, String> {
        let ty = self.info().ty;
        let cause = match (ty.core().parse.map(|parse| parse(text)), ty.option) {
            (Some(Ok(core)), _) => return Ok(ty.wrap_core(core)),
            (_, Some(option)) if text.is_empty() => return Ok((option.wrap)(None)),
            (failure, _) => failure.and_then(Result::err),
        };
        let cause = match (super::TextReader::of(ty.core()).map(|reader| (reader.read)(ty.core(), text)), ty.option) {
            (Some(Ok(core)), _) => return Ok(ty.wrap_core(core)),
            (Some(Err(_)), Some(option)) if text.trim().is_empty() => return Ok((option.wrap)(None)),
            (failure, _) => cause.or(failure.and_then(Result::err)).unwrap_or_else(|| "it has no `FromStr`".to_owned()),
        };
        Err(format!("cannot read {} as {}: {}", quoted(text), ty.name(), one_line(&cause)))
    }

    /// Whether it is meant for objects of any class.
    pub fn is_attached(self) -> bool {
        self.info().attached
    }

    /// Whether only the holder of its key can write it.
    pub fn is_read_only(self) -> bool {
        self.info().read_only
    }

    /// Its flags on objects of `class`.
    pub fn flags_for(self, class: Class) -> Flags {
        self.info().meta(class.info()).flags
    }

    /// Its plain default on objects of `class`, before coercion. `None` if it only has `default_with`.
    pub fn default_for(self, class: Class) -> Option<Value> {
        self.info().meta(class.info()).default.map(|default| self.typed_value(default.get()))
    }

    /// When bindings on objects of `class` update their source, unless they say otherwise.
    pub fn update_source_for(self, class: Class) -> UpdateSource {
        self.info().meta(class.info()).update_source.unwrap_or_default()
    }

    /// The typed identifier.
    ///
    /// # Errors
    /// If the value type is not `T`, or the property is read-only.
    pub fn typed<T: 'static>(self) -> Result<Property<T>, Error> {
        self.typed_read_only::<T>()?;
        self.require_writable()?;
        Ok(Property::new(self.0))
    }

    /// The typed identifier, for reading only.
    ///
    /// # Errors
    /// If the value type is not `T`.
    pub fn typed_read_only<T: 'static>(self) -> Result<Property<T, ReadOnly>, Error> {
        if self.info().ty.is::<T>() {
            return Ok(Property::new(self.0));
        }
        let cause = format!("its type is {}, not {}", self.type_name(), TypeInfo::known::<T>().name());
        Err(Error::about(ErrorKind::WrongType, self, cause))
    }

    pub(crate) fn require_writable(self) -> Result<(), Error> {
        if self.is_read_only() { Err(Error::about(ErrorKind::ReadOnly, self, "it is read-only")) } else { Ok(()) }
    }

    pub(crate) fn typed_value(self, raw: Raw) -> Value {
        Value { raw, ty: self.info().ty }
    }
}

impl Class {
    /// What this class calls the property, if it or a base declares it or has added itself as an owner.
    pub fn name_of(self, property: AnyProperty) -> Option<&'static str> {
        let info = property.info();
        let is_in_lineage = |owner: &Owner| self.info().lineage.iter().any(|class| class.info().owner.id == owner.id);
        let mut names = std::iter::once((info.owner, info.name)).chain(info.aliases.iter().copied());
        names.find(|(owner, _)| is_in_lineage(owner)).map(|(_, name)| name)
    }

    /// How messages name a property on objects of this class.
    pub(crate) fn label(self, property: AnyProperty) -> String {
        match self.name_of(property) {
            Some(name) => format!("{self}.{name}"),
            None => format!("{property} on {self}"),
        }
    }
}

impl fmt::Display for AnyProperty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}.{}", self.owner_name(), self.name()))
    }
}

impl fmt::Debug for AnyProperty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
