use crate::engine::handle::ObjectType;
use crate::engine::schema::{AnyProperty, Class, Property, Writable};
use crate::framework::binding::{Binding, HoldsObject};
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
    pub(super) resources: Option<ResourceDictionary>,
    /// Each is a child, or else the value of a property or an item of its list.
    pub(super) nested: Vec<(Option<AnyProperty>, Part)>,
}

impl Part {
    /// A part of class `C`.
    pub fn of<C: ObjectType + Default>() -> Self {
        Self::new(Class::of::<C>())
    }

    /// A part of a class that is known only at run time.
    pub fn new(class: Class) -> Self {
        Self { class, name: None, settings: Vec::new(), resources: None, nested: Vec::new() }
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

    /// Merges `resources` into those of each element that is built from this part.
    pub fn resources(mut self, resources: &ResourceDictionary) -> Self {
        self.resources = Some(resources.clone());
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

    pub(crate) fn with_nested(mut self, property: Option<AnyProperty>, part: Part) -> Self {
        self.nested.push((property, part));
        self
    }

    pub(crate) fn with_setting(mut self, setting: Setting) -> Self {
        self.settings.push(setting);
        self
    }
}
