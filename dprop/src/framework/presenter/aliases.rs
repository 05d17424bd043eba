//! A presenter in a control template shows what the control holds, unless it is given something else.

use std::rc::Rc;

use super::{ContentPresenter, ItemsPresenter};
use crate::engine::schema::{AnyProperty, Class};
use crate::framework::binding::{Mode, Origin, Spec, Step};
use crate::framework::style::{Setting, SettingValue};

const SOURCE: AnyProperty = ContentPresenter::CONTENT_SOURCE_PROPERTY.erase();

/// The bindings to the control that a part of class `part` gets, besides the `settings` that it has.
pub(crate) fn settings_from_control(
    control: Class,
    part: Class,
    settings: &[Setting],
    is_given: impl Fn(AnyProperty) -> bool,
) -> Vec<Setting> {
    let aliases = aliases(part, settings);
    if aliases.first().is_none_or(|(shown, _)| is_given(*shown)) {
        return Vec::new();
    }
    let follow = |(property, name): (AnyProperty, String)| {
        let source = control.find_property(&name).ok().filter(|source| !source.info().attached)?;
        let steps = vec![Step::Property(source), Step::Into(property.info().ty)];
        let spec = Spec { mode: Some(Mode::OneWay), ..Spec::new(Origin::templated_parent(), steps) };
        Some(Setting { property, value: SettingValue::Binding(Rc::new(spec)) })
    };
    aliases.into_iter().filter(|(property, _)| !is_given(*property)).filter_map(follow).collect()
}

/// Each of the part's properties with the name of the control's. The one for what it shows comes first.
fn aliases(part: Class, settings: &[Setting]) -> Vec<(AnyProperty, String)> {
    if part.is_a(Class::of::<ItemsPresenter>()) {
        let properties = [
            ItemsPresenter::ITEMS_SOURCE_PROPERTY.erase(),
            ItemsPresenter::ITEM_TEMPLATE_PROPERTY.erase(),
            ItemsPresenter::ITEM_TEMPLATE_SELECTOR_PROPERTY.erase(),
            ItemsPresenter::DISPLAY_MEMBER_PATH_PROPERTY.erase(),
        ];
        return properties.map(|property| (property, property.name().to_owned())).into();
    }
    if !part.has_property(SOURCE) {
        return Vec::new();
    }
    let source = settings.iter().rev().find_map(|setting| match &setting.value {
        SettingValue::Constant(name) if setting.property == SOURCE => Some(name.get::<String>()),
        _ => None,
    });
    let source = source.as_deref().unwrap_or("Content");
    vec![
        (ContentPresenter::CONTENT_PROPERTY.erase(), source.to_owned()),
        (ContentPresenter::CONTENT_TEMPLATE_PROPERTY.erase(), format!("{source}Template")),
        (ContentPresenter::CONTENT_TEMPLATE_SELECTOR_PROPERTY.erase(), format!("{source}TemplateSelector")),
    ]
}
