use std::rc::Rc;

use crate::engine::schema::{AnyProperty, Class, Error, ErrorKind, Value};
use crate::engine::store::{Feed, Setter};
use crate::engine::value::Raw;
use crate::framework::binding::Spec;
use crate::framework::resource::ResourceKey;

/// A setter as it was written, before it is checked.
#[derive(Clone)]
pub(crate) struct Setting {
    pub property: AnyProperty,
    pub value: SettingValue,
}

#[derive(Clone)]
pub(crate) enum SettingValue {
    /// Of the property's type.
    Constant(Raw),
    Resource(ResourceKey),
    Binding(Rc<Spec>),
}

impl Setting {
    pub fn erased(property: AnyProperty, value: &Value) -> Result<Self, Error> {
        property.require_writable()?;
        let value = property.accept(value).map_err(|cause| Error::about(ErrorKind::WrongType, property, cause))?;
        Ok(Self { property, value: SettingValue::Constant(value) })
    }

    /// Checks it for objects of `class`.
    pub fn compile(&self, class: Class, origin: &Rc<str>) -> Result<Setter, Error> {
        let property = self.property;
        let feed = match &self.value {
            SettingValue::Constant(value) if !property.info().is_valid(value) => {
                let cause = format!("the validator refused {:?}", property.typed_value(value.clone()));
                Err(Error::about(ErrorKind::Invalid, property, cause))
            }
            SettingValue::Constant(value) => Ok(Feed::Constant(value.clone())),
            SettingValue::Resource(key) => Ok(Feed::Live(Rc::new(key.clone()))),
            SettingValue::Binding(spec) => spec.check_target(class, property).map(|()| Feed::Live(spec.clone())),
        };
        Ok(Setter { property, feed: feed.map_err(|error| error.within(origin))?, origin: origin.clone() })
    }
}

impl std::fmt::Debug for Setting {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.value {
            SettingValue::Constant(value) => {
                write!(f, "{} = {:?}", self.property, self.property.typed_value(value.clone()))
            }
            SettingValue::Resource(key) => write!(f, "{} = resource {key}", self.property),
            SettingValue::Binding(spec) => write!(f, "{} = {spec}", self.property),
        }
    }
}

/// The kinds of setter, for a builder that has a `with_setting` method.
macro_rules! setter_methods {
    () => {
        /// Adds a setter with a constant value. Of two setters for one property, the later wins.
        pub fn set<T: 'static, A: $crate::Writable>(self, property: $crate::Property<T, A>, value: T) -> Self {
            let value = $crate::framework::style::SettingValue::Constant($crate::engine::value::Raw::new(value));
            self.with_setting($crate::framework::style::Setting { property: property.erase(), value })
        }

        /// Like [`set`](Self::set), for a property and a value that are known only at run time.
        ///
        /// # Errors
        /// If the property is read-only, or the value has the wrong type.
        pub fn set_any(self, property: $crate::AnyProperty, value: &$crate::Value) -> Result<Self, $crate::Error> {
            Ok(self.with_setting($crate::framework::style::Setting::erased(property, value)?))
        }

        /// Adds a setter with a dynamic reference. It is passed over while there is no such resource.
        pub fn set_resource<T, A: $crate::Writable>(
            self,
            property: $crate::Property<T, A>,
            key: impl $crate::bounds::KeyFor<T>,
        ) -> Self {
            let value = $crate::framework::style::SettingValue::Resource(key.into());
            self.with_setting($crate::framework::style::Setting { property: property.erase(), value })
        }

        /// Adds a setter with a binding, which is resolved from each object that it sets.
        pub fn bind<T, A: $crate::Writable, W>(
            self,
            property: $crate::Property<T, A>,
            binding: $crate::Binding<T, W>,
        ) -> Self {
            let value = $crate::framework::style::SettingValue::Binding(std::rc::Rc::new(binding.into_spec()));
            self.with_setting($crate::framework::style::Setting { property: property.erase(), value })
        }
    };
}

pub(crate) use setter_methods;
