//! What markup gives a property.

use std::rc::Rc;

use super::binding::Bound;
use super::plan::Plan;
use super::{Builder, Context, Role, lookup};
use crate::engine::schema::TypeInfo;
use crate::engine::value::Raw;
use crate::framework::style::{Setting, SettingValue};
use crate::xaml::collection::ListType;
use crate::xaml::error::{Place, Result};
use crate::xaml::quote::quoted;
use crate::xaml::syntax::{Item, Node};
use crate::xaml::text;
use crate::{AnyProperty, Class, ContentPresenter, DataContext, Flags, ResourceKey};

pub(super) struct Assignment {
    pub property: AnyProperty,
    pub at: Place,
    pub given: Given,
}

pub(super) enum Given {
    /// Of the property's type.
    Constant(Raw),
    Resource(ResourceKey),
    Binding(Box<Bound>),
    Object(Box<Plan>),
    /// Each is a constant of the item type, or an object.
    Items(&'static ListType, Vec<Given>),
}

impl Given {
    /// Whether it only watches the property, which may then be read-only.
    fn is_export(&self) -> bool {
        matches!(self, Self::Binding(bound) if bound.spec.is_export())
    }
}

impl Builder<'_> {
    pub(super) fn assignment(
        &mut self,
        class: Class,
        property: AnyProperty,
        items: &[Item],
        at: &Place,
    ) -> Result<Assignment> {
        let ty = property.info().ty;
        let given = match (ListType::of(ty), items) {
            (Some(list), _) => self.list(property, list, items)?,
            (None, [item]) => {
                self.within(Context { holder: Some(class), ..self.context }, |this| this.given(property, item))?
            }
            (None, []) => self.constant(property, ty, &Item::Text(String::new(), at.clone()))?,
            (None, [_, extra, ..]) => return Err(extra.at().invalid(format_args!("{property} takes only one value"))),
        };
        if !matches!(given, Given::Items(..)) && !given.is_export() {
            property.require_writable().map_err(|error| at.refused(error))?;
        }
        Ok(Assignment { property, at: at.clone(), given })
    }

    fn given(&mut self, property: AnyProperty, item: &Item) -> Result<Given> {
        let Item::Node(node) = item else { return self.constant_or_object(property, property.info().ty, item) };
        match node.keyword() {
            "Binding" | "MultiBinding" | "PriorityBinding" => self.binding_for(node, property).map(Given::Binding),
            "TemplateBinding" => self.template_binding(node, property).map(Given::Binding),
            "DynamicResource" | "ThemeResource" => self.dynamic_resource(node, property),
            "SolidColorBrush" if self.is_live_plain_brush(node)? => self.given(property, node.sole_argument("Color")?),
            _ => self.constant_or_object(property, property.info().ty, item),
        }
    }

    /// Where a brush is a plain value, one whose colour is bound stands for the binding.
    fn is_live_plain_brush(&mut self, node: &Node) -> Result<bool> {
        Ok(self.class(&node.name).is_none() && is_live(node.sole_argument("Color")?))
    }

    fn list(&mut self, property: AnyProperty, list: &'static ListType, items: &[Item]) -> Result<Given> {
        let (ty, item_type) = (property.info().ty, (list.item_type)());
        match items {
            [item] if is_live(item) || (matches!(item, Item::Text(..)) && !ty.is::<Vec<DataContext>>()) => {
                self.given(property, item)
            }
            [item] if ["StaticResource", "Static", "Array", "Null"].iter().any(|it| item.as_keyword(it).is_some()) => {
                let literal = self.literal(item)?;
                let as_item = |_| Ok(Given::Items(list, vec![Given::Constant(literal.to_type(item_type)?)]));
                let given = literal.to_type(ty).map(Given::Constant).or_else(as_item);
                given.map_err(|cause: String| item.at().invalid(format_args!("{property}: {cause}")))
            }
            _ => {
                // A template builds only a `Vec` of objects or children afresh. Any other list is shared by all its controls.
                let is_object = |item: &Item| matches!(item, Item::Node(node) if self.class_of(node).is_some());
                let are_objects = ty.core().handles.is_some() && items.iter().all(is_object);
                let are_parts = !property.is_read_only() && (are_objects || owns_content(property));
                let role = if self.context.role == Role::Part && !are_parts { Role::Shared } else { self.context.role };
                let each = |this: &mut Self| {
                    items.iter().map(|item| this.constant_or_object(property, item_type, item)).collect::<Result<_>>()
                };
                Ok(Given::Items(list, self.within(Context { role, ..self.context }, each)?))
            }
        }
    }

    fn constant_or_object(&mut self, property: AnyProperty, ty: &'static TypeInfo, item: &Item) -> Result<Given> {
        let base = ty.core().handle.map(|handle| handle.class);
        match item {
            Item::Text(..) => match base.filter(|_| !text::parses(ty)).and_then(lookup::text_holder) {
                Some((class, content)) => self.plan_for_text(class, content, item).map(Given::Object),
                None => self.constant(property, ty, item),
            },
            Item::Node(node) => match self.class_of(node) {
                Some(class) if base.is_some_and(|base| class.is_a(base)) => self.plan(node, class).map(Given::Object),
                Some(class)
                    if ty.is::<DataContext>() && (self.context.role != Role::Part || owns_content(property)) =>
                {
                    self.plan(node, class).map(Given::Object)
                }
                Some(class) if !ty.is::<DataContext>() => {
                    Err(node.at.invalid(format_args!("{property} needs {}, not a {class}", ty.core().name())))
                }
                _ => self.constant(property, ty, item),
            },
        }
    }

    pub(super) fn constant(&mut self, property: AnyProperty, ty: &'static TypeInfo, item: &Item) -> Result<Given> {
        let raw = self.literal(item)?.to_type(ty);
        raw.map(Given::Constant).map_err(|cause| item.at().invalid(format_args!("{property}: {cause}")))
    }

    /// As a setter of a style, trigger or part. An object in it is built now, and shared.
    pub(super) fn setting(&mut self, Assignment { property, at, given }: Assignment) -> Result<Setting> {
        if !given.is_export() {
            property.require_writable().map_err(|error| at.refused(error))?;
        }
        let value = match given {
            Given::Resource(key) => SettingValue::Resource(key),
            Given::Binding(bound) => SettingValue::Binding(Rc::new(bound.spec)),
            fixed if fixed.needs_a_holder() && !is_child(property) => {
                let what =
                    format_args!("a binding that depends on the holder, inside a value of {property} that many share,");
                return Err(at.unsupported(what));
            }
            fixed => {
                let raw = self.fixed(fixed, property.info().ty, None, &at)?;
                if !property.info().is_valid(&raw) {
                    return Err(at.invalid(format_args!(
                        "{property}: the validator refused {}",
                        quoted(&property.typed_value(raw))
                    )));
                }
                SettingValue::Constant(raw)
            }
        };
        Ok(Setting { property, value })
    }
}

fn is_child(property: AnyProperty) -> bool {
    property.info().all_metas().any(|meta| meta.flags.contains(Flags::CHILD))
}

/// Whether an element in the property's contents gets a parent by that, so that no two controls can share it.
fn owns_content(property: AnyProperty) -> bool {
    let ty = property.info().ty;
    let holds_content = ty.is::<DataContext>() || ty.is::<Vec<DataContext>>();
    holds_content && (is_child(property) || property == ContentPresenter::CONTENT_PROPERTY.erase())
}

fn is_live(item: &Item) -> bool {
    let live = ["Binding", "MultiBinding", "PriorityBinding", "TemplateBinding", "DynamicResource", "ThemeResource"];
    matches!(item, Item::Node(node) if live.contains(&node.keyword()))
}
