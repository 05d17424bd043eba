use std::collections::HashMap;

use crate::engine::handle::ObjectType;
use crate::engine::schema::{AnyProperty, Class, Property, Writable};
use crate::framework::binding::{Binding, Content, HoldsObject};
use crate::framework::resource::ResourceDictionary;
use crate::framework::style::{Setting, setter_methods};

/// One object in a template, with what lies below it.
#[derive(Clone, Debug)]
#[doc(alias = "FrameworkElementFactory")]
#[must_use]
pub struct Part {
    pub(super) class: Class,
    pub(super) name: Option<String>,
    pub(super) settings: Vec<Setting>,
    pub(super) resources: Vec<ResourceDictionary>,
    /// Each is a child, or else the value of a property or an item of its list.
    pub(super) nested: Vec<(Option<AnyProperty>, Part)>,
    /// The items of its lists that are no parts, each with its index there.
    pub(super) values: Vec<(AnyProperty, usize, Content)>,
    /// How many items each of its lists has so far.
    lengths: HashMap<AnyProperty, usize>,
}

impl Part {
    /// A part of class `C`.
    pub fn of<C: ObjectType + Default>() -> Self {
        Self::new(Class::of::<C>())
    }

    /// A part of a class that is known only at run time.
    pub fn new(class: Class) -> Self {
        let (name, settings, resources, nested, values, lengths) = Default::default();
        Self { class, name, settings, resources, nested, values, lengths }
    }

    /// The name by which triggers, storyboards, bindings and the control find it.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    setter_methods!();

    /// Makes `property` follow the effective value of `source` on the control.
    #[doc(alias = "TemplateBinding")]
    pub fn template_binding<T: 'static, A: Writable, B>(
        self,
        property: Property<T, A>,
        source: Property<T, B>,
    ) -> Self {
        self.bind(property, Binding::templated_parent(source.as_read_only()).one_way())
    }

    /// Merges `resources` into those of each element that is built from this part. Of several, the last wins.
    pub fn resources(mut self, resources: &ResourceDictionary) -> Self {
        self.resources.push(resources.clone());
        self
    }

    /// Adds a child.
    pub fn child(self, child: Part) -> Self {
        self.with_nested(None, child)
    }

    /// Builds `part` as the value of `property`, as for a brush or a `child` property.
    pub fn hold<T: HoldsObject, A: Writable>(self, property: Property<T, A>, part: Part) -> Self {
        self.with_nested(Some(property.erase()), part)
    }

    /// Builds `part` as the value of a property that takes any [`Content`].
    pub fn hold_content<A: Writable>(self, property: Property<Content, A>, part: Part) -> Self {
        self.with_nested(Some(property.erase()), part)
    }

    /// Builds `part` as the next item of a list of objects or of [`Content`]s.
    pub fn push<T, A: Writable>(self, property: Property<Vec<T>, A>, part: Part) -> Self {
        self.with_nested(Some(property.erase()), part)
    }

    /// Adds text or another value as the next item of a list of [`Content`]s. All instances share it.
    pub fn push_value<A: Writable>(self, property: Property<Vec<Content>, A>, value: impl Into<Content>) -> Self {
        self.with_value(property.erase(), value.into())
    }

    pub(crate) fn with_value(mut self, property: AnyProperty, value: Content) -> Self {
        let index = self.next_index(property);
        self.values.push((property, index, value));
        self
    }

    fn next_index(&mut self, property: AnyProperty) -> usize {
        let length = self.lengths.entry(property).or_default();
        std::mem::replace(length, *length + 1)
    }

    /// Whether it sets the property or builds its value.
    pub(super) fn is_given(&self, property: AnyProperty) -> bool {
        self.lengths.contains_key(&property) || self.settings.iter().any(|setting| setting.property == property)
    }

    pub(crate) fn with_nested(mut self, property: Option<AnyProperty>, part: Part) -> Self {
        property.map(|property| self.next_index(property));
        self.nested.push((property, part));
        self
    }

    pub(crate) fn with_setting(mut self, setting: Setting) -> Self {
        self.settings.push(setting);
        self
    }
}
