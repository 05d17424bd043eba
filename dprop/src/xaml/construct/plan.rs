//! An object element, checked against its class.

use super::given::{Assignment, Given};
use super::{Builder, Role, lookup};
use crate::engine::value::Raw;
use crate::xaml::collection::ListType;
use crate::xaml::error::{ErrorKind, Place, Result};
use crate::xaml::syntax::{Item, Member, Node, is_name};
use crate::{
    AnyProperty, Class, ContentPresenter, Culture, DataContext, DependencyObject, Element, Flags, ObjectType,
    ResourceDictionary, VisualStateGroup,
};

const NAME: AnyProperty = Element::NAME_PROPERTY.erase();

/// WPF's commonest, which deserve a better error than the nearest property.
const EVENTS: [&str; 9] = [
    "Click",
    "Loaded",
    "Checked",
    "Unchecked",
    "SelectionChanged",
    "TextChanged",
    "ValueChanged",
    "KeyDown",
    "MouseDown",
];

pub(super) struct Plan {
    pub class: Class,
    pub at: Place,
    /// Outside a template: the object, on which nothing but its resources has been set.
    pub object: Option<DependencyObject>,
    pub role: Role,
    pub name: Option<String>,
    pub resources: Option<ResourceDictionary>,
    pub assignments: Vec<Assignment>,
    pub children: Vec<Plan>,
    pub states: Vec<VisualStateGroup>,
}

impl Plan {
    /// Whether something in it depends on where the object is.
    pub fn looks_around(&self) -> bool {
        self.assignments.iter().any(|assignment| assignment.given.looks_around())
    }

    /// Whether the object becomes a child of the one whose `property` holds it. Of contents, only elements do.
    pub fn becomes_child(&self, property: AnyProperty, flags: Flags) -> bool {
        let ty = property.info().ty.core();
        let holds_objects = ty.handle.is_some() || ty.handles.is_some();
        flags.contains(Flags::CHILD) && (holds_objects || self.class.is_a(Class::of::<Element>()))
    }

    /// Whether it is an element that a presenter is given to show, and so to adopt.
    pub fn is_presented(&self, property: AnyProperty) -> bool {
        property == ContentPresenter::CONTENT_PROPERTY.erase() && self.class.is_a(Class::of::<Element>())
    }

    fn add(&mut self, assignment: Assignment) -> Result<()> {
        if self.assignments.iter().any(|earlier| earlier.property == assignment.property) {
            return Err(assignment.at.invalid(format_args!("{} is given twice", assignment.property)));
        }
        self.assignments.push(assignment);
        Ok(())
    }

    /// `xml:lang`. A file may name a language that the program has no use for, so an unknown one does not end the load.
    fn set_language(&mut self, member: &Member) -> Result<()> {
        match Culture::named(member.single()?.word()?) {
            Ok(culture) => {
                let (property, given) = (Culture::LANGUAGE_PROPERTY.erase(), Given::Constant(Raw::new(Some(culture))));
                self.add(Assignment { property, at: member.at.clone(), given })?;
            }
            Err(error) => member.at.warn(format_args!("`xml:lang` has no effect: {error}")),
        }
        Ok(())
    }

    fn require_element(&self, member: &Member) -> Result<()> {
        if self.class.is_a(Class::of::<Element>()) {
            return Ok(());
        }
        Err(member.at.invalid(format_args!("only an element takes `{}`, and {} is none", member.name, self.class)))
    }
}

impl Given {
    pub fn is_part(&self) -> bool {
        matches!(self, Self::Object(plan) if plan.role == Role::Part)
    }

    /// Whether it has an object with a binding that can find no source unless the object is in a tree.
    pub fn needs_a_holder(&self) -> bool {
        match self {
            Self::Constant(_) | Self::Resource(_) => false,
            Self::Binding(bound) => bound.spec.depends_on_place(),
            Self::Object(plan) => {
                let is_context =
                    |assignment: &Assignment| assignment.property == Element::DATA_CONTEXT_PROPERTY.erase();
                let brings_its_own = plan.class.is_a(Class::of::<Element>()) || plan.assignments.iter().any(is_context);
                !brings_its_own && plan.assignments.iter().any(|assignment| assignment.given.needs_a_holder())
            }
            Self::Items(_, items) => items.iter().any(Self::needs_a_holder),
        }
    }

    fn looks_around(&self) -> bool {
        match self {
            Self::Constant(_) => false,
            Self::Resource(_) | Self::Binding(_) => true,
            Self::Object(plan) => plan.looks_around(),
            Self::Items(_, items) => items.iter().any(Self::looks_around),
        }
    }
}

impl Builder<'_> {
    /// The class that the node builds, unless it is something of XAML's or the host's.
    pub(super) fn class_of(&mut self, node: &Node) -> Option<Class> {
        let is_taken =
            super::literal::KEYWORDS.contains(&node.keyword()) || self.loader.constants.contains_key(&node.name.local);
        if is_taken { None } else { self.class(&node.name) }
    }

    pub(super) fn plan(&mut self, node: &Node, class: Class) -> Result<Box<Plan>> {
        let mut plan = self.blank_plan(class, &node.at)?;
        if let Some(name) = node.directive("Name") {
            self.declare(&mut plan, name)?;
        }
        if let Some(language) = node.directive("lang") {
            plan.set_language(language)?;
        }
        // Resources come first wherever they are written, so that the element's own attributes can use them.
        let (resources, members): (Vec<_>, Vec<_>) =
            node.members.iter().partition(|member| is_builtin(member, class, "Resources"));
        match resources[..] {
            [] => {}
            [member] => self.own_resources(&mut plan, member)?,
            [_, extra, ..] => return Err(extra.given_twice()),
        }
        members.into_iter().try_for_each(|member| self.member(&mut plan, member))?;
        self.content(&mut plan, &node.content)?;
        if plan.resources.is_some() {
            self.library.leave();
        }
        Ok(plan)
    }

    pub(super) fn plan_for_text(&mut self, class: Class, content: AnyProperty, text: &Item) -> Result<Box<Plan>> {
        let mut plan = self.blank_plan(class, text.at())?;
        let given = self.constant(content, content.info().ty, text)?;
        plan.add(Assignment { property: content, at: text.at().clone(), given })?;
        Ok(plan)
    }

    pub(super) fn blank_plan(&mut self, class: Class, at: &Place) -> Result<Box<Plan>> {
        class.require_constructible().map_err(|error| at.refused(error))?;
        let role = self.context.role;
        let object = (role != Role::Part).then(|| self.create(class, at)).transpose()?;
        let (name, resources, assignments, children, states) = Default::default();
        Ok(Box::new(Plan { class, at: at.clone(), object, role, name, resources, assignments, children, states }))
    }

    fn own_resources(&mut self, plan: &mut Plan, member: &Member) -> Result<()> {
        plan.require_element(member)?;
        let element = plan.object.as_ref().and_then(ObjectType::downcast::<Element>);
        let dictionary = element.as_ref().map(Element::resources).unwrap_or_default();
        self.library.enter(&dictionary, element);
        self.fill_resources(&dictionary, member)?;
        plan.resources = Some(dictionary);
        Ok(())
    }

    fn member(&mut self, plan: &mut Plan, member: &Member) -> Result<()> {
        if member.name.local == "VisualStateManager.VisualStateGroups" {
            plan.require_element(member)?;
            return self.state_groups(member, plan.class).map(|groups| plan.states.extend(groups));
        }
        if is_builtin(member, plan.class, "Children") || is_builtin(member, plan.class, "Child") {
            return self.children(plan, &member.items);
        }
        if is_builtin(member, plan.class, "Triggers") {
            return Err(member.at.unsupported(format_args!("`{}`, outside a style or template,", member.name)));
        }
        let unknown = |error| match &*member.name.local {
            event if EVENTS.contains(&event) => member.at.unsupported(format_args!("the event `{event}`")),
            _ => member.at.refused(error),
        };
        match lookup::own_property(plan.class, &member.name).map_err(unknown)? {
            property if property == NAME => self.declare(plan, member),
            property
                if Some(property) == plan.class.content_property() && self.are_children(property, &member.items) =>
            {
                self.children(plan, &member.items)
            }
            property => plan.add(self.assignment(plan.class, property, &member.items, &member.at)?),
        }
    }

    fn content(&mut self, plan: &mut Plan, items: &[Item]) -> Result<()> {
        let Some(first) = items.first() else { return Ok(()) };
        let for_text = || lookup::text_holder(plan.class).filter(|(class, _)| *class == plan.class).map(|(_, it)| it);
        match plan.class.content_property().or_else(|| first.as_text().and_then(|_| for_text())) {
            Some(property) if !self.are_children(property, items) => {
                plan.add(self.assignment(plan.class, property, items, first.at())?)
            }
            _ => self.children(plan, items),
        }
    }

    /// Elements that a content property cannot hold, since it is for text, become children instead.
    fn are_children(&mut self, content: AnyProperty, items: &[Item]) -> bool {
        let ty = content.info().ty;
        let holds_objects = ty.core().handle.is_some() || ty.is::<DataContext>() || ListType::of(ty).is_some();
        !holds_objects && items.iter().any(|item| matches!(item, Item::Node(node) if self.class_of(node).is_some()))
    }

    fn children(&mut self, plan: &mut Plan, items: &[Item]) -> Result<()> {
        for item in items {
            let child = self.child_plan(item, plan.class.name())?;
            plan.children.push(*child);
        }
        Ok(())
    }

    pub(super) fn child_plan(&mut self, item: &Item, parent: &str) -> Result<Box<Plan>> {
        match item {
            Item::Text(text, at) => Err(at.invalid(format_args!("{parent} has no place here for the text {text:?}"))),
            Item::Node(node) => match self.class_of(node) {
                Some(class) => self.plan(node, class),
                None => self
                    .literal(item)
                    .and_then(|_| Err(node.at.invalid(format_args!("`{}` cannot be a child of {parent}", node.name)))),
            },
        }
    }

    fn declare(&mut self, plan: &mut Plan, member: &Member) -> Result<()> {
        let name = member.single()?.word()?;
        if plan.name.replace(name.to_owned()).is_some() {
            return Err(member.at.invalid("the name is given twice, as `Name` and `x:Name`"));
        }
        if !is_name(name) {
            return Err(member
                .at
                .invalid(format_args!("{name:?} is not a name: letters, digits and `_`, with a letter or `_` first")));
        }
        if plan.role != Role::Shared && self.name_scope.classes.insert(name.to_owned(), plan.class).is_some() {
            return Err(member.at.error(ErrorKind::Name, format_args!("two objects are called `{name}`")));
        }
        if let Some(object) = plan.object.as_ref().filter(|_| plan.role == Role::Tree) {
            self.document.named.borrow_mut().insert(name.to_owned(), object.weak());
        }
        Ok(())
    }
}

/// Whether the member is `<Class.name>`, and the class has no property of its own by that name.
fn is_builtin(member: &Member, class: Class, name: &str) -> bool {
    let is_own = |owner| {
        let mut lineage = std::iter::successors(Some(class), |class| class.base());
        lookup::ELEMENT_ALIASES.contains(&owner) || lineage.any(|class| class.name() == owner)
    };
    member.name.short() == name
        && member.name.owner().is_none_or(is_own)
        && !class.properties().iter().any(|property| property.name().eq_ignore_ascii_case(name))
}
