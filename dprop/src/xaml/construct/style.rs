//! Styles, and the setters and triggers that templates have too.

use std::collections::HashMap;

use super::animation::Begins;
use super::{Builder, Context, Role, lookup};
use crate::engine::registry::suggestion;
use crate::framework::style::Setting;
use crate::xaml::error::{ErrorKind, Place, Result};
use crate::xaml::limits;
use crate::xaml::syntax::{Item, Node};
use crate::{AnyProperty, Class, Element, ResourceDictionary, ResourceKey, Style, Trigger};

/// What a set of setters and triggers is for.
#[derive(Clone, Copy)]
pub(super) struct Host<'a> {
    pub class: Class,
    /// The named parts, if it is a template.
    pub parts: Option<&'a HashMap<String, Class>>,
}

impl Host<'_> {
    /// The part that the member called `member` names, if there is that member, and the class that the node is about.
    pub fn subject<'n>(&self, node: &'n Node, member: &str) -> Result<(Option<&'n str>, Class)> {
        let Some(item) = node.item(member)? else { return Ok((None, self.class)) };
        let name = item.word()?;
        let parts = self
            .parts
            .ok_or_else(|| item.at().invalid(format_args!("`{member}` is only for a template's triggers")))?;
        Ok((Some(name), find_name(parts, name, item.at())?))
    }
}

pub(super) fn find_name<T: Clone>(names: &HashMap<String, T>, name: &str, at: &Place) -> Result<T> {
    names.get(name).cloned().ok_or_else(|| {
        at.error(ErrorKind::Name, format_args!("nothing here is called `{name}`{}", suggestion(name, names.keys())))
    })
}

/// The property that `item` names for objects of `class`.
pub(super) fn property_in(item: &Item, holder: &Node, class: Class) -> Result<AnyProperty> {
    let name = holder.name_in(item)?;
    lookup::any_property(class, &name).map_err(|error| match name.owner() {
        None if class == Class::of::<Element>() => {
            let advice = format!("give a TargetType, or write `Owner.{name}`");
            item.at().error(ErrorKind::Name, format_args!("with no target class, `{name}` is not a property; {advice}"))
        }
        _ => item.at().refused(error),
    })
}

/// The name under which errors and `explain` show a style or template.
pub(super) fn label(node: &Node) -> Option<&str> {
    node.directive("Key")?.items.first()?.as_text().filter(|key| key.len() <= limits::NAME_LENGTH.most)
}

impl Builder<'_> {
    pub(super) fn style(&mut self, node: &Node) -> Result<Style> {
        node.allow(&["TargetType", "BasedOn", "Setters", "Triggers", "Resources"])?;
        let before = self.library.cost;
        let base = node.item("BasedOn")?.map(|item| self.base_style(item)).transpose()?.flatten();
        let target = node.item("TargetType")?.map(|item| self.class_in(item, node)).transpose()?;
        let class = target.or(base.as_ref().map(Style::target_class)).unwrap_or(Class::of::<Element>());
        let mut builder = Style::for_target(class);
        if let Some(name) = label(node) {
            builder = builder.name(name);
        }
        if let Some(base) = &base {
            builder = builder.based_on(base);
        }
        self.within(Context { role: Role::Shared, target: Some(class), ..Context::default() }, |this| {
            this.enter_style_resources(node)?;
            let host = Host { class, parts: None };
            for setter in node.content_nodes("Setters")? {
                builder = builder.with_setting(this.setter(setter, host)?.1);
            }
            builder = this.triggers(node, host)?.into_iter().fold(builder, |builder, trigger| builder.trigger(trigger));
            this.library.leave();
            let style = builder.build().map_err(|error| node.at.refused(error))?;
            style.markup_weight().set(this.library.weigh(node, before));
            Ok(style)
        })
    }

    fn base_style(&mut self, item: &Item) -> Result<Option<Style>> {
        // In WPF, a class's key finds at least the theme's style. Here that applies underneath in any case.
        let key = item.as_keyword("StaticResource").map(|node| self.resource_key(node)).transpose()?;
        let is_theme_style =
            key.is_some_and(|key| matches!(key, ResourceKey::Class(_)) && self.find_resource(&key).is_none());
        if is_theme_style || item.as_keyword("Null").is_some() {
            return Ok(None);
        }
        self.typed(item, "a Style").map(Some)
    }

    fn enter_style_resources(&mut self, style: &Node) -> Result<()> {
        let resources = ResourceDictionary::new();
        self.library.enter_static(&resources);
        let Some(member) = style.member("Resources") else { return Ok(()) };
        self.fill_resources(&resources, member)?;
        if resources.keys().iter().any(|key| matches!(key, ResourceKey::Class(_))) {
            return Err(member.at.unsupported("an implicit style in `Style.Resources`"));
        }
        Ok(())
    }

    /// With the part that it is for.
    fn setter<'n>(&mut self, node: &'n Node, host: Host<'_>) -> Result<(Option<&'n str>, Setting)> {
        node.expect("Setter")?.allow(&["Property", "Value", "TargetName"])?;
        self.library.cost.weight += 1;
        let (part, class) = host.subject(node, "TargetName")?;
        let property = property_in(node.required("Property")?, node, class)?;
        let items = node.content_of("Value")?;
        let at = node.member("Value").map(|value| &value.at).or(items.first().map(Item::at));
        let assignment = match items {
            [item] if part.is_some() && item.as_keyword("TemplateBinding").is_some() => {
                self.assignment(class, property, items, item.at())?
            }
            _ => {
                let at = at.ok_or_else(|| node.lacks("Value"))?;
                self.shared(|this| this.assignment(class, property, items, at))?
            }
        };
        Ok((part, self.setting(assignment)?))
    }

    pub(super) fn triggers(&mut self, owner: &Node, host: Host<'_>) -> Result<Vec<Trigger>> {
        let nodes = owner.nodes("Triggers")?;
        let begins = self.begins(&nodes)?;
        nodes.into_iter().map(|node| self.trigger(node, host, &begins)).collect()
    }

    fn trigger(&mut self, node: &Node, host: Host<'_>, begins: &Begins) -> Result<Trigger> {
        let mut conditions = self.conditions(node, host)?.into_iter();
        let first = Trigger::new(conditions.next().ok_or_else(|| node.lacks("Condition"))?);
        let mut trigger = conditions.fold(first, Trigger::and);
        for setter in node.content_nodes("Setters")? {
            trigger = match self.setter(setter, host)? {
                (Some(part), setting) => trigger.on_part(part, |trigger| trigger.with_setting(setting)),
                (None, setting) => trigger.with_setting(setting),
            };
        }
        for action in node.nodes("EnterActions")? {
            trigger = trigger.on_enter(self.action(action, begins)?);
        }
        for action in node.nodes("ExitActions")? {
            trigger = trigger.on_exit(self.action(action, begins)?);
        }
        Ok(trigger)
    }
}
