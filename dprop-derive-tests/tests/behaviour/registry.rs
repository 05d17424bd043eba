//! Listing classes and properties, and reading and writing by name.

use std::any::TypeId;

use dprop::registry;

use crate::support::*;

#[dependency_object(no_default)]
struct Abstract;

macro_rules! twins {
    ($($module:ident)*) => {$(
        mod $module {
            use dprop::prelude::*;

            #[dependency_object]
            pub struct Twin {
                #[property(attached)]
                pub age: i32,
            }
        }
    )*};
}
twins!(castor pollux);

#[test]
fn sound_registrations_pass_the_check() {
    assert_eq!(registry::check(), Ok(()));
}

#[test]
fn classes_and_properties_are_listed_by_name_without_bookkeeping() {
    let (classes, properties) = (registry::classes(), registry::properties());
    assert!(classes.is_sorted_by_key(|class| class.name()) && classes.contains(&Class::of::<Element>()));
    assert!(properties.is_sorted_by_key(|property| (property.owner_name(), property.name())));
    assert_eq!(properties.iter().filter(|property| **property == FONT_SIZE).count(), 1);
    assert!(properties.iter().all(|property| !["Scope", "BuiltBy"].contains(&property.owner_name())));
}

#[test]
fn a_class_describes_itself() {
    let class = registry::find_class("fancy_button").unwrap();
    assert_eq!((class.name(), class.path()), ("FancyButton", "behaviour::classes::FancyButton"));
    let lineage: Vec<_> = std::iter::successors(Some(class), |class| class.base()).collect();
    assert_eq!(format!("{lineage:?}"), "[FancyButton, Button, Widget, Element, DependencyObject]");
    assert!(class.is_a(class) && class.is_a(lineage[2]) && !lineage[2].is_a(class));
    assert_eq!((lineage[2].docs(), class.default_style_key()), ("Anything on the screen.", Some(lineage[1])));
    assert_eq!(class.content_property(), Some(Widget::CONTENT_PROPERTY.erase()));
    assert_eq!((lineage[3].content_property(), lineage[3].default_style_key()), (None, None));
}

#[test]
fn a_class_lists_its_properties_base_first_with_those_it_shares() {
    let names: Vec<_> = Class::of::<Range>().properties().iter().map(|property| property.name()).collect();
    assert_eq!(names[..5], ["data_context", "name", "overrides_default_style", "style", "template"]);
    assert!(names.ends_with(&["width", "maximum", "minimum", "value"]) && names.contains(&"font_size"));
}

#[test]
fn a_class_can_be_constructed_unless_it_is_no_default() {
    assert_eq!(Class::of::<FancyButton>().create().unwrap().get(HEIGHT), 7.0);
    assert_error(Class::of::<Abstract>().create(), ErrorKind::WrongClass, &["Abstract", "no_default"]);
}

#[test]
fn a_property_describes_itself() {
    assert_eq!((WIDTH.owner_name(), WIDTH.name(), WIDTH.docs()), ("Widget", "width", "How wide it is."));
    assert_eq!(
        (WIDTH.value_type_id(), Model::NEXT_PROPERTY.type_name()),
        (TypeId::of::<f64>(), "Option<Model>".into())
    );
    assert!(Grid::ROW_PROPERTY.is_attached() && !WIDTH.is_attached());
    assert!(Widget::IS_FOCUSED_PROPERTY.is_read_only() && !WIDTH.is_read_only());
    let defaults = [Class::of::<Button>(), Class::of::<FancyButton>()].map(|class| HEIGHT.default_for(class)?.get());
    assert_eq!(defaults, [Some(0.0), Some(7.0)]);
}

#[test]
fn an_erased_property_gets_its_type_back_but_not_its_key() {
    let (width, focused) = (WIDTH.erase(), Widget::IS_FOCUSED_PROPERTY.erase());
    assert_eq!(width.typed::<f64>().unwrap(), WIDTH);
    assert_error(width.typed::<i32>(), ErrorKind::WrongType, &["Widget.width", "f64", "i32"]);
    assert_eq!(focused.typed_read_only::<bool>().unwrap(), Widget::IS_FOCUSED_PROPERTY);
    assert_error(focused.typed::<bool>(), ErrorKind::ReadOnly, &["Widget.is_focused"]);
}

#[test]
fn every_spelling_of_a_name_resolves() {
    let button = Button::new();
    for name in ["FontSize", "font_size", "TextElement.FontSize", "Widget.font_size", "Button.FontSize"] {
        assert_eq!(button.class().find_property(name), Ok(FONT_SIZE.erase()), "{name}");
        assert_eq!(registry::find_property(name), Ok(FONT_SIZE.erase()), "{name}");
    }
    button.set_by_name("Grid.Row", 2).unwrap();
    assert_eq!((Grid::get_row(&button), button.get_by_name("row").unwrap().get()), (2, Some(2)));
}

#[test]
fn an_unknown_name_suggests_the_nearest_if_one_is_near() {
    let button = Button::new();
    assert_error(button.get_by_name("Widht"), ErrorKind::NotFound, &["Button", "`Widht`", "did you mean `width`?"]);
    assert_error(button.get_by_name("Gird.Row"), ErrorKind::NotFound, &["did you mean `Grid.row`?"]);
    assert_error(registry::find_property("Button.Widht"), ErrorKind::NotFound, &["did you mean `Button.width`?"]);
    assert_error(registry::find_class("Buton"), ErrorKind::NotFound, &["did you mean `Button`?"]);
    for name in ["", ".", "Widget.", "zzzzzzzz", "Percent"] {
        assert_error(button.get_by_name(name), ErrorKind::NotFound, &["no property"]);
    }
    assert!(!button.get_by_name("zzzzzzzz").unwrap_err().to_string().contains("did you mean"));
}

#[test]
fn an_ambiguous_name_lists_the_candidates_and_a_path_tells_them_apart() {
    assert_error(registry::find_class("Twin"), ErrorKind::Ambiguous, &["castor::Twin", "pollux::Twin"]);
    assert_error(Model::new().get_by_name("Twin.Age"), ErrorKind::Ambiguous, &["castor::Twin.age", "pollux::Twin.age"]);
    assert_eq!(registry::find_class("castor::Twin"), Ok(Class::of::<castor::Twin>()));
    assert_error(registry::find_class("stor::Twin"), ErrorKind::NotFound, &["stor::Twin"]);
    assert_eq!(registry::find_property("pollux::Twin.Age"), Ok(pollux::Twin::AGE_PROPERTY.erase()));
    assert_eq!(Class::of::<pollux::Twin>().find_property("Age"), Ok(pollux::Twin::AGE_PROPERTY.erase()));
}

#[test]
fn by_name_only_an_attached_property_goes_on_a_foreign_class() {
    let model = Model::new();
    model.set_by_name("FontSize", 20.0).unwrap();
    assert_error(model.set_by_name("Widget.Width", 1.0), ErrorKind::WrongClass, &["Widget.width", "Model"]);
    assert_error(model.set_any(WIDTH.erase(), &Value::new(1.0)), ErrorKind::WrongClass, &["not attached"]);
    assert_eq!(model.local_values().len(), 1);
}

#[test]
fn writes_by_name_obey_every_rule_and_never_panic() {
    let widget = Widget::new();
    assert_error(widget.set_by_name("Width", -1.0), ErrorKind::Invalid, &["Widget.width", "-1.0"]);
    assert_error(widget.set_by_name("Width", "wide"), ErrorKind::WrongType, &["Widget.width", "f64", "\"wide\""]);
    assert_error(widget.set_by_name("Even", 1), ErrorKind::Rejected, &["Widget.even"]);
    assert_error(widget.set_by_name("IsFocused", true), ErrorKind::ReadOnly, &["Widget.is_focused"]);
    assert_error(widget.set_from_text("IsFocused", "true"), ErrorKind::ReadOnly, &["Widget.is_focused"]);
    assert_error(widget.clear_any(Widget::IS_FOCUSED_PROPERTY.erase()), ErrorKind::ReadOnly, &["Widget.is_focused"]);
    assert_error(widget.set_from_text("Width", "wide"), ErrorKind::Conversion, &["Widget.width", "\"wide\"", "f64"]);
    assert_error(widget.set_from_text("Content", "x"), ErrorKind::Conversion, &["Widget.content", "FromStr"]);
    assert!(widget.local_values().is_empty());
}

#[test]
fn values_go_in_and_out_without_their_types() {
    let range = Range::new();
    range.set_from_text("Value", "7.5").unwrap();
    range.set_by_name("Text", "hi").unwrap();
    range.set_by_name("Height", range.get_any(VALUE.erase())).unwrap();
    assert_eq!((range.local_value(VALUE), range.height(), range.text()), (Some(7.5), 1.0, "hi".into()));
    range.clear_any(VALUE.erase()).unwrap();
    assert_eq!(range.value(), 0.0);
}

#[test]
fn an_object_may_come_without_some_and_in_a_handle_of_any_class() {
    let (widget, button) = (Widget::new(), Button::new());
    widget.set_by_name("Content", button.upcast::<DependencyObject>()).unwrap();
    assert_eq!(widget.get_by_name("Content").unwrap().object(), Some(button.upcast()));
    assert_error(widget.set_by_name("Content", Model::new()), ErrorKind::WrongType, &["Element", "Model"]);
    widget.set_by_name("Content", None::<Button>).unwrap();
    assert_eq!(widget.content(), None);
}

#[test]
fn an_erased_value_knows_its_type_and_shows_what_it_can() {
    #[derive(Clone)]
    struct Opaque;

    let number = Value::new(2.0);
    assert!(number.is::<f64>() && !number.is::<f32>() && number.object().is_none());
    assert_eq!((number.type_name(), number.to_text()), ("f64".into(), Some("2".into())));
    let texts = [Value::new(Some(3)), Value::new(None::<i32>), Value::new(Opaque)].map(|value| value.to_text());
    assert_eq!(texts, [Some("3".into()), None, None]);
    let shown = [number, Value::new(Some('x')), Value::new(Opaque), Value::new(Button::new())];
    assert_eq!(format!("{shown:?}"), "[2.0, Some('x'), <Opaque>, Button]");
}

#[test]
fn an_erased_property_takes_text_if_its_type_parses() {
    let widget = Widget::new();
    widget.set_any_from_text(WIDTH.erase(), "2.5").unwrap();
    assert!(widget.width() == 2.5 && WIDTH.parses_text() && !Widget::CONTENT_PROPERTY.parses_text());
}
