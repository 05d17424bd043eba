//! Reading and writing without types. Nothing here panics on bad input.

use crate::engine::pipeline::Write;
use crate::engine::registry::Registry;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Value};
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;

impl DependencyObject {
    /// The effective value, without its type.
    pub fn get_any(&self, property: AnyProperty) -> Value {
        property.typed_value(self.read(property))
    }

    /// Sets the local value. `value` may leave out the `Some`, and an object may come in a handle of any class.
    ///
    /// # Errors
    /// If the property is read-only or belongs to another class, the value has the wrong type, or as for
    /// [`try_set`](Self::try_set).
    pub fn set_any(&self, property: AnyProperty, value: &Value) -> Result<(), Error> {
        self.require_open(property)?;
        self.write(property, self.accept(property, value)?, Write::Local)
    }

    /// Removes the local value, binding or resource reference.
    ///
    /// # Errors
    /// If the property is read-only.
    pub fn clear_any(&self, property: AnyProperty) -> Result<(), Error> {
        self.require_writable(property)?;
        self.write_expression(property, None)
    }

    /// The effective value of the property called `name`: `font_size`, `FontSize` or `TextElement.FontSize`.
    ///
    /// # Errors
    /// As [`Class::find_property`](crate::Class::find_property).
    pub fn get_by_name(&self, name: &str) -> Result<Value, Error> {
        Ok(self.get_any(self.class().find_property(name)?))
    }

    /// Sets the local value of the property called `name`. `value` is of the property's type, or a [`Value`].
    ///
    /// # Errors
    /// As [`Class::find_property`](crate::Class::find_property) and [`set_any`](Self::set_any).
    pub fn set_by_name<T: Clone + 'static>(&self, name: &str, value: T) -> Result<(), Error> {
        self.set_any(self.class().find_property(name)?, &Value::new(value))
    }

    /// Sets the local value of the property called `name` from text, as [`AnyProperty::parse`] reads it.
    ///
    /// # Errors
    /// If the text does not parse, or as for [`set_by_name`](Self::set_by_name).
    pub fn set_from_text(&self, name: &str, text: &str) -> Result<(), Error> {
        self.set_any_from_text(self.class().find_property(name)?, text)
    }

    /// Sets the local value from text, as [`AnyProperty::parse`] reads it.
    ///
    /// # Errors
    /// If the text does not parse, or as for [`set_any`](Self::set_any).
    pub fn set_any_from_text(&self, property: AnyProperty, text: &str) -> Result<(), Error> {
        self.require_open(property)?;
        let value =
            property.parse_raw(text).map_err(|cause| Error::on(ErrorKind::Conversion, self, property, cause))?;
        self.write(property, value, Write::Local)
    }

    pub(crate) fn accept(&self, property: AnyProperty, value: &Value) -> Result<Raw, Error> {
        property.accept(value).map_err(|cause| Error::on(ErrorKind::WrongType, self, property, cause))
    }

    /// Whether code that has neither a key nor a typed identifier may write the property here.
    pub(crate) fn require_open(&self, property: AnyProperty) -> Result<(), Error> {
        self.require_writable(property)?;
        Registry::global().names().require_member(self.class(), property)
    }

    fn require_writable(&self, property: AnyProperty) -> Result<(), Error> {
        property.require_writable().map_err(|_| Error::on(ErrorKind::ReadOnly, self, property, "it is read-only"))
    }
}
