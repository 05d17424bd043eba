//! Trees: a data template can name a list inside its item, which a row then shows below its parts.

use std::cell::RefCell;
use std::rc::Rc;

use super::{ContentPresenter, ItemsPresenter, TemplateSelector};
use crate::engine::pipeline::Write;
use crate::engine::schema::{AnyProperty, Class, ValueSource};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Sheet, State};
use crate::engine::value::Raw;
use crate::framework::binding::{Binding, Items};
use crate::framework::element::Element;
use crate::framework::style::{Setting, SettingValue};
use crate::framework::template::{DataTemplate, NestedPlan, TemplateBuilder, payer_of_parts};

/// Each property by which a list chooses templates, with the one through which a row gets its value.
const CHOICES: [(AnyProperty, AnyProperty); 2] = [
    (ItemsPresenter::ITEM_TEMPLATE_PROPERTY.erase(), ContentPresenter::CONTENT_TEMPLATE_PROPERTY.erase()),
    (
        ItemsPresenter::ITEM_TEMPLATE_SELECTOR_PROPERTY.erase(),
        ContentPresenter::CONTENT_TEMPLATE_SELECTOR_PROPERTY.erase(),
    ),
];

impl TemplateBuilder<DataTemplate> {
    /// Makes it a template for the nodes of a tree. A row of an [`ItemsPresenter`] that takes it gets another
    /// `ItemsPresenter` as its last child, which shows the list that `items` finds from the row's item.
    ///
    /// The inner items get their templates as the outer ones do, unless this template has an
    /// [`item_template`](Self::item_template) or a selector for them.
    #[doc(alias = "HierarchicalDataTemplate")]
    pub fn items_source<W>(self, items: Binding<Items, W>) -> Self {
        let value = SettingValue::Binding(Rc::new(items.into_spec()));
        self.with_nested(Setting { property: ItemsPresenter::ITEMS_SOURCE_PROPERTY.erase(), value })
    }

    /// The template for the items of [`items_source`](Self::items_source).
    pub fn item_template(self, template: DataTemplate) -> Self {
        let value = SettingValue::Constant(Raw::new(Some(template)));
        self.with_nested(Setting { property: ItemsPresenter::ITEM_TEMPLATE_PROPERTY.erase(), value })
    }

    /// Chooses the templates for the items of [`items_source`](Self::items_source).
    pub fn item_template_selector(self, selector: TemplateSelector) -> Self {
        let value = SettingValue::Constant(Raw::new(Some(selector)));
        self.with_nested(Setting { property: ItemsPresenter::ITEM_TEMPLATE_SELECTOR_PROPERTY.erase(), value })
    }
}

/// A row's own list, and the template that asked for it.
#[derive(Default)]
pub(super) struct NestedList(RefCell<Option<(DependencyObject, DataTemplate)>>);

impl NestedList {
    /// Gives the row the list that `template` asks for, if any.
    pub fn follow(&self, row: &Element, template: Option<&DataTemplate>) {
        let old = self.0.borrow_mut().take_if(|(_, asked_by)| Some(&*asked_by) != template);
        if let Some((list, _)) = old {
            list.set_state(State::HELD_AS_CHILD, false);
            list.reparent(None, None);
        }
        let Some((template, plan)) = template.and_then(|template| Some((template, template.nested()?))) else { return };
        let kept = self.0.borrow().as_ref().map(|(list, _)| list.clone());
        // A row whose parts were refused has no list either.
        let Some(list) = kept.or_else(|| row.template_root().map(|_| build(row, plan))) else { return };
        let _same = self.0.replace(Some((list.clone(), template.clone())));
        if CHOICES.iter().all(|(of_list, _)| !plan.properties.contains(of_list)) {
            for (of_list, of_row) in CHOICES {
                list.assign(of_list, row.read(of_row), Write::Local).unwrap_or_else(settle::report);
            }
        }
    }
}

fn build(row: &Element, plan: &NestedPlan) -> DependencyObject {
    let list = DependencyObject::allocate(Class::of::<ItemsPresenter>());
    payer_of_parts(row).inspect(|payer| payer.adopt(&list));
    list.initialize();
    list.set_state(State::HELD_AS_CHILD, true);
    list.reparent(Some(row), None);
    list.inherit_from_parent();
    list.prepare_for(&plan.sheet, Sheet::ALWAYS);
    list.set_sheet(ValueSource::ParentTemplate, 0, Some(&plan.sheet));
    list
}
