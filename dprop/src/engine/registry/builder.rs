use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::str::FromStr;

use super::registrar::{Declaration, PropertyDraft, TypeDraft, ValueType};
use super::{Registry, build, is_name_char};
use crate::engine::handle::{Metadata, ObjectType};
use crate::engine::schema::{Class, Error, ErrorKind, Owner, Property, PropertyDef, TypeInfo, Validator};
use crate::engine::store::DependencyObject;

/// Registers a property while the program runs, as a plug-in does. It stays registered until the program ends.
///
/// ```
/// use dprop::prelude::*;
/// use dprop::{Metadata, registry::PropertyBuilder};
///
/// let glow = PropertyBuilder::<f64>::new("glow")
///     .validate(|glow| *glow >= 0.0)
///     .register_attached("Effects", Metadata::new().default(|| 0.5))?;
///
/// let object = DependencyObject::new();
/// assert_eq!(object.get(glow), 0.5);
/// object.set_from_text("Effects.Glow", "0.8")?;
/// assert_eq!(object.get(glow), 0.8);
/// # Ok::<(), dprop::Error>(())
/// ```
#[doc(alias = "Register", alias = "RegisterAttached")]
#[must_use]
pub struct PropertyBuilder<T> {
    name: String,
    docs: String,
    ty: TypeInfo,
    equal: fn(&T, &T) -> bool,
    validator: Option<Validator>,
    read_only: bool,
}

impl<T: Clone + 'static> PropertyBuilder<T> {
    /// Starts a property called `name`.
    pub fn new(name: impl Into<String>) -> Self
    where
        T: PartialEq,
    {
        Self::with_eq(name, T::eq)
    }

    /// Starts a property whose values are compared with `equal`.
    pub fn with_eq(name: impl Into<String>, equal: fn(&T, &T) -> bool) -> Self {
        let ty = TypeInfo::known::<T>().clone();
        Self { name: name.into(), docs: String::new(), ty, equal, validator: None, read_only: false }
    }

    /// Its documentation.
    pub fn docs(self, docs: impl Into<String>) -> Self {
        Self { docs: docs.into(), ..self }
    }

    /// Refuses the values for which `is_valid` is false, as well as those that an earlier call refuses.
    pub fn validate(self, is_valid: impl Fn(&T) -> bool + Send + Sync + 'static) -> Self {
        let Some(earlier) = self.validator else {
            return Self { validator: Some(Box::new(move |raw| raw.with(&is_valid))), ..self };
        };
        Self { validator: Some(Box::new(move |raw| earlier(raw) && raw.with(&is_valid))), ..self }
    }

    /// Makes it read-only by name. The identifier that registering returns is its key.
    pub fn read_only(self) -> Self {
        Self { read_only: true, ..self }
    }

    /// Shows its values in errors and explanations. Primitives, and types that a declared property has, need not ask.
    pub fn with_debug(mut self) -> Self
    where
        T: Debug,
    {
        self.ty.add_debug::<T>();
        self
    }

    /// Lets it be set from text. Primitives, and types that a declared property has, need not ask.
    pub fn with_from_str(mut self) -> Self
    where
        T: FromStr<Err: Display>,
    {
        self.ty.add_parse::<T>();
        self
    }

    /// Adds the property to class `C`.
    ///
    /// # Errors
    /// If the name is taken or malformed, the default is missing or invalid, or the options contradict each other.
    pub fn register<C: ObjectType>(self, metadata: Metadata<C, T>) -> Result<Property<T>, Error> {
        self.finish(Class::of::<C>().info().owner, false, metadata)
    }

    /// Registers an attached property under the name `owner`.
    ///
    /// # Errors
    /// As for [`register`](Self::register).
    pub fn register_attached(self, owner: &str, metadata: Metadata<DependencyObject, T>) -> Result<Property<T>, Error> {
        let name = owner.to_owned().leak();
        self.finish(Owner { name, path: name, ..Owner::of::<Registry>("") }, true, metadata)
    }

    fn finish<C: ObjectType>(
        self,
        owner: Owner,
        attached: bool,
        metadata: Metadata<C, T>,
    ) -> Result<Property<T>, Error> {
        let refuse = |cause| Err(Error::new(ErrorKind::Registration, format!("{}.{}: {cause}", owner.name, self.name)));
        let is_name = |name: &str| !name.is_empty() && name.chars().all(is_name_char);
        if !is_name(&self.name) || !is_name(owner.name) {
            return refuse("a name is made of letters, digits and underscores");
        }
        let Some(default) = metadata.meta.default else { return refuse("its metadata needs a `default`") };
        if self.validator.as_ref().is_some_and(|is_valid| !is_valid(&default.get())) {
            return refuse("the validator refuses its default");
        }

        let property = Property::<T>::new(Box::leak(Box::new(PropertyDef::new())));
        let ty = &*Box::leak(Box::new(self.ty));
        let value_type = ValueType(TypeDraft { id: ty.id, core: ty.clone(), option: None }, PhantomData);
        let mut declared =
            Declaration::owned_by(owner, self.name.leak(), self.docs.leak(), &value_type, self.equal).own_eq().0;
        (declared.validator, declared.attached, declared.read_only) = (self.validator, attached, self.read_only);
        let draft =
            PropertyDraft { property: property.erase(), declared, class: Class::of::<C>(), meta: metadata.meta };

        let mut names = Registry::global().names_mut();
        let name = draft.name();
        let mut info = build::describe(draft, names.next_id(), ty, &[], Class::info);
        info.by_class.iter_mut().for_each(|(_, meta)| meta.coerces_lazily = meta.coercer.is_some());
        build::contradiction(&info).map_or(Ok(()), Err)?;
        names.check_free(&name)?;
        names.insert(name)?;
        property.erase().install(info);
        Ok(property)
    }
}

impl<T> Debug for PropertyBuilder<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PropertyBuilder").field("name", &self.name).finish_non_exhaustive()
    }
}
