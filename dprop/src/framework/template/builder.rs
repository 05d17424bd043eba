use std::marker::PhantomData;
use std::rc::Rc;

use super::blueprint::{Blueprint, NestedPlan};
use super::{ControlTemplate, DataTemplate, Part};
use crate::engine::handle::{IsA, New};
use crate::engine::schema::{Class, Error};
use crate::framework::animation::VisualStateGroup;
use crate::framework::binding::DataContext;
use crate::framework::element::Element;
use crate::framework::style::{Setting, Trigger};

/// A [`ControlTemplate`] or [`DataTemplate`] in the making.
#[derive(Clone, Debug)]
#[must_use]
pub struct TemplateBuilder<T> {
    target: Class,
    name: Option<String>,
    root: Part,
    triggers: Vec<Trigger>,
    state_groups: Vec<VisualStateGroup>,
    /// For the list inside the item of a data template.
    nested: Vec<Setting>,
    product: PhantomData<T>,
}

impl ControlTemplate {
    /// Starts a template for class `C` and those derived from it.
    pub fn for_class<C: IsA<Element>>(root: Part) -> TemplateBuilder<Self> {
        Self::for_target(Class::of::<C>(), root)
    }

    /// Starts a template for a class that is known only at run time.
    pub fn for_target(class: Class, root: Part) -> TemplateBuilder<Self> {
        TemplateBuilder::new(class, root)
    }
}

impl DataTemplate {
    /// Starts a data template. Its bindings read the item as their context.
    pub fn builder(root: Part) -> TemplateBuilder<Self> {
        TemplateBuilder::new(Class::of::<Element>(), root)
    }

    /// A bare element that has `item` as its data context and the parts as its children.
    ///
    /// # Errors
    /// If the parts cannot be built, as when their own templates contain themselves, or markup goes over its limits.
    #[doc(alias = "LoadContent")]
    pub fn present(&self, item: impl Into<DataContext>) -> Result<Element, Error> {
        let presenter = Element::new();
        let _row = self.0.0.open_row(&presenter);
        presenter.try_set_data_context(item)?;
        presenter.try_set_template(Some(self.0.clone()))?;
        Ok(presenter)
    }
}

impl<T> TemplateBuilder<T> {
    fn new(target: Class, root: Part) -> Self {
        let (triggers, state_groups, nested) = Default::default();
        Self { target, name: None, root, triggers, state_groups, nested, product: PhantomData }
    }

    /// A name for errors and `explain` to show.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Adds a trigger. Its conditions are read on the control.
    pub fn trigger(mut self, trigger: Trigger) -> Self {
        self.triggers.push(trigger);
        self
    }

    /// Adds a group of visual states, whose storyboards target the parts.
    pub fn visual_states(mut self, group: VisualStateGroup) -> Self {
        self.state_groups.push(group);
        self
    }

    fn compile(self, kind: &str, suffix: &str) -> Result<Blueprint, Error> {
        let name = self.name.map(|name| format!(" {name:?}")).unwrap_or_default();
        let label = format!("{kind}{name}{suffix}").into();
        Blueprint::compile(self.target, label, self.root, self.triggers, self.state_groups)
    }
}

impl TemplateBuilder<ControlTemplate> {
    /// Checks the template and seals it.
    ///
    /// # Errors
    /// If a part is unknown, named twice or cannot be constructed, a trigger sets the control's template, or as for
    /// [`StyleBuilder::build`](crate::StyleBuilder::build).
    pub fn build(self) -> Result<ControlTemplate, Error> {
        let suffix = format!(" for {}", self.target);
        Ok(ControlTemplate(Rc::new(self.compile("template", &suffix)?)))
    }
}

impl TemplateBuilder<DataTemplate> {
    /// Checks the template and seals it.
    ///
    /// # Errors
    /// As for a control template.
    pub fn build(mut self) -> Result<DataTemplate, Error> {
        let nested = std::mem::take(&mut self.nested);
        let blueprint = self.compile("data template", "")?;
        let nested = NestedPlan::compile(&nested, &blueprint.label)?;
        Ok(DataTemplate(ControlTemplate(Rc::new(Blueprint { is_for_data: true, nested, ..blueprint }))))
    }

    pub(crate) fn with_nested(mut self, setting: Setting) -> Self {
        self.nested.push(setting);
        self
    }
}
