//! Control templates and data templates.

use super::given::{Assignment, Given};
use super::plan::Plan;
use super::style::{Host, label};
use super::{Builder, Context, Role, live};
use crate::framework::style::{Setting, SettingValue};
use crate::xaml::error::Result;
use crate::xaml::limits;
use crate::xaml::syntax::{Name, Node, Space};
use crate::{
    AnyProperty, Class, ControlTemplate, DataTemplate, Element, ItemsPresenter, Origin, Part, ResourceDictionary,
    TemplateBuilder,
};

const DATA_MEMBERS: [&str; 4] = ["DataType", "VisualTree", "Triggers", "Resources"];
/// Those that a `HierarchicalDataTemplate` sets on the list inside its item.
const TREE_MEMBERS: [&str; 3] = ["ItemsSource", "ItemTemplate", "ItemTemplateSelector"];

impl Builder<'_> {
    pub(super) fn control_template(&mut self, node: &Node) -> Result<ControlTemplate> {
        node.allow(&["TargetType", "VisualTree", "Triggers", "Resources"])?;
        let holder = self.context.holder.filter(|_| node.directive("Key").is_none());
        let target = node.item("TargetType")?.map(|item| self.class_in(item, node)).transpose()?;
        // Without one, WPF takes its `Control`.
        let control = || self.class(&Name { space: Space::Presentation, local: "Control".to_owned() });
        let class = target.or(holder).or_else(control).unwrap_or(Class::of::<Element>());
        let before = self.library.cost;
        let builder = self.template(node, class, |root| ControlTemplate::for_target(class, root))?;
        let template = builder.build().map_err(|error| node.at.refused(error))?;
        template.set_markup_weight(self.library.weigh(node, before));
        Ok(template)
    }

    /// `DataType` is the key of a resource that has no other. Anywhere else, it only tells a designer what the bindings
    /// are to.
    pub(super) fn data_template(&mut self, node: &Node) -> Result<DataTemplate> {
        node.allow(&DATA_MEMBERS)?;
        self.any_data_template(node)
    }

    /// `HierarchicalDataTemplate`.
    pub(super) fn tree_template(&mut self, node: &Node) -> Result<DataTemplate> {
        node.allow(&[&DATA_MEMBERS[..], &TREE_MEMBERS].concat())?;
        self.any_data_template(node)
    }

    fn any_data_template(&mut self, node: &Node) -> Result<DataTemplate> {
        let before = self.library.cost;
        let mut builder = self.template(node, Class::of::<Element>(), DataTemplate::builder)?;
        let list = Class::of::<ItemsPresenter>();
        for (name, member) in TREE_MEMBERS.into_iter().filter_map(|name| Some((name, node.member(name)?))) {
            let property = list.find_property(name).map_err(|error| member.at.refused(error))?;
            let assignment = self.shared(|this| this.assignment(list, property, &member.items, &member.at))?;
            builder = builder.with_nested(self.setting(assignment)?);
        }
        let template = builder.build().map_err(|error| node.at.refused(error))?;
        template.set_markup_weight(self.library.weigh(node, before));
        Ok(template)
    }

    fn template<T>(
        &mut self,
        node: &Node,
        class: Class,
        start: impl FnOnce(Part) -> TemplateBuilder<T>,
    ) -> Result<TemplateBuilder<T>> {
        self.name_scope(Context { role: Role::Part, target: Some(class), stage: Some(class), holder: None }, |this| {
            let parts_before = this.library.cost.parts;
            let mut root = this.template_root(node)?;
            let states = std::mem::take(&mut root.states);
            let mut builder = states.into_iter().fold(start(this.part(*root)?), TemplateBuilder::visual_states);
            // The runtime would find this out too, but only by building them.
            limits::PARTS.check(this.library.cost.parts - parts_before, &node.at)?;
            if let Some(name) = label(node) {
                builder = builder.name(name);
            }
            let parts = this.name_scope.classes.clone();
            let triggers = this.triggers(node, Host { class, parts: Some(&parts) })?;
            this.library.leave();
            Ok(triggers.into_iter().fold(builder, TemplateBuilder::trigger))
        })
    }

    /// Enters the template's resources, which the root takes underneath its own.
    fn template_root(&mut self, node: &Node) -> Result<Box<Plan>> {
        let resources = ResourceDictionary::new();
        self.library.enter(&resources, None);
        node.member("Resources").map_or(Ok(()), |member| self.fill_resources(&resources, member))?;
        let mut root = match node.argument("VisualTree")? {
            Some(item) => self.child_plan(item, &node.name.local)?,
            None => self.blank_plan(Class::of::<Element>(), &node.at)?,
        };
        if node.member("Resources").is_some() {
            let both = ResourceDictionary::new();
            let layers: Vec<_> = std::iter::once(resources).chain(root.resources.take()).collect();
            both.set_merged(&layers).map_err(|error| node.at.refused(error))?;
            root.resources = Some(both);
        }
        Ok(root)
    }

    fn part(&mut self, plan: Plan) -> Result<Part> {
        if !plan.states.is_empty() {
            return Err(plan.at.unsupported("a visual state group on a part that is not the template's root"));
        }
        self.library.cost.parts = self.library.cost.parts.saturating_add(1);
        let mut part = Part::new(plan.class);
        if let Some(name) = plan.name {
            part = part.name(name);
        }
        if let Some(resources) = &plan.resources {
            part = part.resources(resources);
        }
        for assignment in plan.assignments {
            part = self.add_to_part(part, plan.class, assignment)?;
        }
        plan.children.into_iter().try_fold(part, |part, child| Ok(part.child(self.part(child)?)))
    }

    fn add_to_part(&mut self, part: Part, class: Class, assignment: Assignment) -> Result<Part> {
        let property = assignment.property;
        match assignment.given {
            Given::Object(plan) => self.hold(part, class, property, *plan),
            Given::Items(_, items) if items.iter().any(Given::is_part) => {
                items.into_iter().try_fold(part, |part, item| match item {
                    Given::Object(plan) => self.hold(part, class, property, *plan),
                    Given::Constant(value) => Ok(part.with_value(property, value.get())),
                    _ => Err(assignment.at.unsupported("a binding or dynamic resource in this place")),
                })
            }
            given => Ok(part.with_setting(self.setting(Assignment { given, ..assignment })?)),
        }
    }

    fn hold(&mut self, part: Part, class: Class, property: AnyProperty, plan: Plan) -> Result<Part> {
        let is_in_tree = plan.becomes_child(property, property.flags_for(class)) || plan.is_presented(property);
        let around = if is_in_tree { Vec::new() } else { live::surroundings(&plan, &Origin::templated_parent()) };
        let around =
            around.into_iter().map(|(property, spec)| Setting { property, value: SettingValue::Binding(spec) });
        Ok(part.with_nested(Some(property), around.fold(self.part(plan)?, Part::with_setting)))
    }
}
