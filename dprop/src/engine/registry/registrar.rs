//! What generated code calls to declare classes and properties.
//!
//! It runs once, so what every property calls is kept from being inlined.

#![expect(missing_debug_implementations, reason = "only generated code sees these types")]

use std::any::{Any, TypeId};
use std::marker::PhantomData;

use super::names::Name;
use crate::engine::handle::{Metadata, ObjectType};
use crate::engine::schema::{
    AnyProperty, Class, Equal, FieldsMaker, Init, KnownTypes, Meta, Owner, Property, TypeInfo, Validator,
};
use crate::engine::store::DependencyObject;
use crate::engine::value::{Primitive, Raw};

/// One use of a macro.
#[derive(Debug)]
pub struct Registration(pub fn(&mut Registrar));

inventory::collect!(Registration);

/// Collects declarations, in whatever order `inventory` has them.
#[derive(Default)]
pub struct Registrar {
    pub(super) classes: Vec<ClassDraft>,
    pub(super) properties: Vec<PropertyDraft>,
    pub(super) added_owners: Vec<Name>,
    pub(super) overrides: Vec<Override>,
    /// The value types that are declared apart from any property.
    pub(super) types: Vec<TypeDraft>,
}

pub(super) struct ClassDraft {
    pub class: Class,
    pub base: Option<Class>,
    pub owner: Owner,
    pub docs: &'static str,
    /// Describes `Option<Self>`, and with it `Self`.
    pub handle: TypeDraft,
    pub fields: Option<FieldsMaker>,
    pub init: Option<Init>,
    pub constructible: bool,
    pub content: Option<&'static str>,
    pub style_key: Option<Class>,
}

pub(super) struct PropertyDraft {
    pub property: AnyProperty,
    pub declared: Declared,
    /// The class that `meta`'s callbacks take.
    pub class: Class,
    pub meta: Meta,
}

pub(super) struct Override {
    pub property: AnyProperty,
    pub class: Class,
    pub meta: Meta,
}

impl Registrar {
    /// Declares class `C`, which extends `B`.
    pub fn class<C: ObjectType, B: ObjectType>(
        &mut self,
        name: &'static str,
        docs: &'static str,
    ) -> ClassBuilder<'_, C> {
        let class = Class::of::<C>();
        let index = self.classes.len();
        self.classes.push(ClassDraft {
            class,
            base: Some(Class::of::<B>()).filter(|&base| base != class),
            owner: Owner::of::<C>(name),
            docs,
            handle: TypeDraft::optional::<C>(TypeInfo::of_class::<C>()),
            fields: None,
            init: None,
            constructible: false,
            content: None,
            style_key: None,
        });
        ClassBuilder(&mut self.classes[index], PhantomData)
    }

    /// Declares a property.
    #[inline(never)]
    pub fn property<C: ObjectType, T, A>(
        &mut self,
        property: Property<T, A>,
        declaration: Declaration<T>,
        metadata: Metadata<C, T>,
    ) {
        self.add_property(property, Class::of::<C>, declaration.0, metadata.meta);
    }

    /// All classes share the code for this.
    fn add_property<T, A>(&mut self, property: Property<T, A>, class: fn() -> Class, declared: Declared, meta: Meta) {
        self.properties.push(PropertyDraft { property: property.erase(), declared, class: class(), meta });
    }

    /// Gives a property a second name, under owner `O`.
    pub fn add_owner<O: 'static, T, A>(
        &mut self,
        property: Property<T, A>,
        owner: &'static str,
        name: &'static str,
        attached: bool,
    ) {
        self.added_owners.push(Name { owner: Owner::of::<O>(owner), name, property: property.erase(), attached });
    }

    /// Gives a property other metadata on class `C`.
    pub fn override_metadata<C: ObjectType, T, A>(&mut self, property: Property<T, A>, metadata: Metadata<C, T>) {
        self.overrides.push(Override { property: property.erase(), class: Class::of::<C>(), meta: metadata.meta });
    }
}

/// The options of one class.
pub struct ClassBuilder<'a, C>(&'a mut ClassDraft, PhantomData<C>);

impl<C: ObjectType> ClassBuilder<'_, C> {
    /// The struct that holds its plain fields.
    pub fn fields<F: 'static>(self, make: fn() -> F) -> Self {
        self.0.fields = Some(Box::leak(Box::new(move || Box::new(make()) as Box<dyn Any>)));
        self
    }

    /// The `init` option.
    pub fn init(self, init: fn(&C)) -> Self {
        self.0.init = Some(Box::leak(Box::new(move |object: &DependencyObject| init(&object.assume()))));
        self
    }

    /// The absence of `no_default`.
    pub fn constructible(self) -> Self {
        self.0.constructible = true;
        self
    }

    /// The `content` option.
    pub fn content(self, property: &'static str) -> Self {
        self.0.content = Some(property);
        self
    }

    /// The `default_style_key` option.
    pub fn default_style_key<K: ObjectType>(self) -> Self {
        self.0.style_key = Some(Class::of::<K>());
        self
    }
}

/// What was found out about value type `T`.
pub struct ValueType<T>(pub(crate) TypeDraft, pub(crate) PhantomData<T>);

#[derive(Clone)]
pub(crate) struct TypeDraft {
    pub id: TypeId,
    /// The type itself, or the one inside the `Option`.
    pub core: TypeInfo,
    pub option: Option<fn(&'static TypeInfo) -> TypeInfo>,
}

impl TypeDraft {
    pub fn optional<T: Clone + 'static>(core: TypeInfo) -> Self {
        Self { id: TypeId::of::<Option<T>>(), core, option: Some(TypeInfo::of_option::<T>) }
    }

    pub fn intern(self, types: &mut KnownTypes) -> &'static TypeInfo {
        let core = types.intern(self.core.id, || self.core);
        self.option.map_or(core, |option| types.intern(self.id, || option(core)))
    }
}

/// The options that belong to the property itself, whatever the class.
pub struct Declaration<T>(pub(super) Declared, PhantomData<T>);

pub(super) struct Declared {
    pub owner: Owner,
    pub name: &'static str,
    pub docs: &'static str,
    pub ty: TypeDraft,
    pub equal: Equal,
    pub primitive: Option<Primitive>,
    pub validator: Option<Validator>,
    pub attached: bool,
    pub read_only: bool,
}

impl<T: 'static> Declaration<T> {
    /// A property of owner `O`.
    #[inline(never)]
    pub fn new<O: 'static>(
        owner: &'static str,
        name: &'static str,
        docs: &'static str,
        ty: &ValueType<T>,
        equal: fn(&T, &T) -> bool,
    ) -> Self {
        Self::owned_by(Owner::of::<O>(owner), name, docs, ty, equal)
    }

    pub(super) fn owned_by(
        owner: Owner,
        name: &'static str,
        docs: &'static str,
        ty: &ValueType<T>,
        equal: fn(&T, &T) -> bool,
    ) -> Self {
        let equal = Box::new(move |a: &Raw, b: &Raw| a.with(|a| b.with(|b| equal(a, b) || (is_nan(a) && is_nan(b)))));
        let ty = ty.0.clone();
        Self(
            Declared {
                owner,
                name,
                docs,
                ty,
                equal,
                primitive: Primitive::of::<T>(),
                validator: None,
                attached: false,
                read_only: false,
            },
            PhantomData,
        )
    }

    /// Says that the comparison comes from the `eq` option.
    pub fn own_eq(mut self) -> Self {
        self.0.primitive = None;
        self
    }

    /// The `attached` option.
    pub fn attached(mut self) -> Self {
        self.0.attached = true;
        self
    }

    /// The `read_only` option.
    pub fn read_only(mut self) -> Self {
        self.0.read_only = true;
        self
    }

    /// The `validate` option.
    pub fn validate(mut self, is_valid: fn(&T) -> bool) -> Self {
        self.0.validator = Some(Box::new(move |raw| raw.with(is_valid)));
        self
    }
}

#[inline(always)]
fn is_nan(value: &dyn Any) -> bool {
    value.downcast_ref::<f64>().is_some_and(|v| v.is_nan()) || value.downcast_ref::<f32>().is_some_and(|v| v.is_nan())
}
