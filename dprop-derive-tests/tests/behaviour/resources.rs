//! Dictionaries, static look-ups and dynamic references.

use dprop::{Key, ResourceKey};

use crate::support::*;

const GAP: Key<f64> = Key::new("gap");

fn referring(parent: &DependencyObject) -> Widget {
    let widget: Widget = child_of(parent);
    widget.set_resource(WIDTH, GAP).unwrap();
    widget
}

#[test]
fn a_look_up_goes_to_the_root_then_application_theme_and_system() {
    let (root, application, theme) = (Widget::new(), Application::current(), ResourceDictionary::new());
    let leaf = referring(&child_of::<Model>(&root));
    assert_eq!(application.theme(), None);
    application.set_theme(&theme);
    assert_eq!(application.theme(), Some(theme.clone()));
    let scopes = [leaf.resources(), root.resources(), application.resources(), theme, application.system_resources()];
    scopes.iter().zip(1..).for_each(|(scope, gap)| scope.insert(GAP, f64::from(gap)));
    let changes = watch(&leaf, WIDTH);
    for scope in scopes {
        assert_eq!(leaf.find_resource(GAP), Ok(leaf.width()));
        assert_eq!(scope.remove(GAP).unwrap().get(), Some(changes.take().pop().unwrap().0));
    }
    assert_eq!(leaf.width(), 0.0);
}

#[test]
fn an_own_entry_beats_merged_dictionaries_of_which_the_last_wins() {
    let widget = referring(&Widget::new());
    let (own, first, last) = (widget.resources(), dictionary(GAP, 1.0), ResourceDictionary::new());
    let (changes, deep) = (watch(&widget, WIDTH), dictionary(GAP, 2.0));
    own.merge(&first).unwrap();
    own.merge(&last).unwrap();
    last.merge(&deep).unwrap();
    deep.insert(GAP, 3.0);
    own.insert(GAP, 4.0);
    first.insert(GAP, 5.0);
    own.remove(GAP);
    assert_eq!((own.remove(GAP).is_none(), own.merged()), (true, vec![first.clone(), last.clone()]));
    assert!(own.unmerge(&last) && !own.unmerge(&last));
    deep.insert(GAP, 6.0);
    assert_eq!(changes.take(), [(0.0, 1.0), (1.0, 2.0), (2.0, 3.0), (3.0, 4.0), (4.0, 3.0), (3.0, 5.0)]);
}

#[test]
fn merged_dictionaries_and_themes_are_swapped_in_one_step() {
    let widget = referring(&Widget::new());
    let changes = watch(&widget, WIDTH);
    for gap in [1.0, 2.0] {
        Application::current().set_theme(&dictionary(GAP, gap));
    }
    for gap in [3.0, 4.0] {
        widget.resources().set_merged(&[dictionary(GAP, 9.0), dictionary(GAP, gap)]).unwrap();
    }
    assert_eq!(changes.take(), [(0.0, 1.0), (1.0, 2.0), (2.0, 3.0), (3.0, 4.0)]);
}

#[test]
fn dictionaries_cannot_merge_each_other() {
    let [a, b, c] = [1.0, 2.0, 3.0].map(|gap| dictionary(GAP, gap));
    a.merge(&b).unwrap();
    b.merge(&c).unwrap();
    for refused in [a.merge(&a), c.merge(&a), b.set_merged(&[ResourceDictionary::new(), a.clone()])] {
        assert_error(refused, ErrorKind::Loop, &["merge each other"]);
    }
    a.merge(&c).unwrap();
    assert_eq!((b.merged(), c.merged()), (vec![c.clone()], vec![]));
}

#[test]
fn keys_are_names_typed_keys_or_classes() {
    let (resources, button) = (dictionary(Class::of::<Button>(), 1), Class::of::<Button>());
    resources.insert(String::from("title"), "hi");
    resources.insert(GAP, 2.0);
    resources.merge(&dictionary("gap", 3.0)).unwrap();
    assert_eq!(resources.keys(), ["gap".into(), "title".into(), ResourceKey::Class(button)]);
    assert!(resources.contains("gap") && !resources.contains("Gap") && !resources.contains("Button"));
    assert_eq!((resources.get(button), resources.get("title")), (Ok(1), Ok(String::from("hi"))));
    assert_eq!((resources.get(GAP), resources.get::<Value>("gap").unwrap().get()), (Ok(2.0), Some(2.0)));
}

#[test]
fn a_static_look_up_names_what_is_missing_or_of_the_wrong_type() {
    let root = Widget::new();
    let leaf: Widget = child_of(&root);
    root.resources().insert("accent", 1.0);
    assert_error(leaf.find_resource::<f64>("acent"), ErrorKind::NotFound, &["\"acent\"", "did you mean `accent`"]);
    assert_error(leaf.find_resource::<i32>("accent"), ErrorKind::WrongType, &["\"accent\"", "f64", "i32"]);
    assert_error(root.resources().get::<f64>("acent"), ErrorKind::NotFound, &["did you mean `accent`"]);
    assert_error(root.resources().get::<Style>(Class::of::<Button>()), ErrorKind::NotFound, &["class Button"]);
}

#[test]
fn a_reference_follows_its_subtree_to_another_parent() {
    let (left, right) = (Widget::new(), Widget::new());
    left.resources().insert(GAP, 1.0);
    let middle: Widget = child_of(&left);
    middle.resources().insert("other", 0.0);
    let changes = watch(&referring(&middle), WIDTH);
    right.resources().insert(GAP, 2.0);
    middle.move_to(&right, None).unwrap();
    left.resources().insert(GAP, 3.0);
    drop(right);
    assert_eq!(changes.take(), [(1.0, 2.0), (2.0, 0.0)]);
}

#[test]
fn a_missing_resource_gives_the_default_of_the_class_as_a_local_value() {
    let (button, _diagnostics) = (FancyButton::new(), Diagnostics::capture());
    button.set_style(Some(style_setting(HEIGHT, 1.0)));
    button.set_resource(HEIGHT, GAP).unwrap();
    assert_eq!(sourced(&button, HEIGHT), (7.0, ValueSource::Local));
}

#[test]
fn a_setter_whose_resource_is_missing_is_passed_over() {
    let trigger = Trigger::when(HOVERED, false).set_resource(WIDTH, "wide");
    let widget = styled(Style::builder().set(WIDTH, 1.0).set_resource(WIDTH, GAP).trigger(trigger));
    assert_eq!(sourced(&widget, WIDTH), (1.0, ValueSource::Style));
    widget.resources().insert(GAP, 2.0);
    assert_eq!(sourced(&widget, WIDTH), (2.0, ValueSource::Style));
    widget.resources().insert("wide", 3.0);
    assert_eq!(sourced(&widget, WIDTH), (3.0, ValueSource::StyleTrigger));
}

#[test]
fn a_reference_in_a_style_is_only_hidden_by_a_local_value() {
    let widget = styled(Style::builder().set_resource(WIDTH, GAP));
    widget.set_width(1.0);
    widget.resources().insert(GAP, 2.0);
    widget.clear(WIDTH);
    assert_eq!(widget.width(), 2.0);
}

#[test]
fn a_reference_to_a_resource_of_the_wrong_type_is_refused() {
    let (widget, _diagnostics) = (Widget::new(), Diagnostics::capture());
    widget.resources().insert("gap", "wide");
    widget.set_width(1.0);
    let changes = watch(&widget, WIDTH);
    assert_error(widget.set_resource(WIDTH, GAP), ErrorKind::WrongType, &["\"gap\"", "Widget.width", "f64", "String"]);
    assert_eq!((widget.local_value(WIDTH), changes.take()), (Some(1.0), vec![]));
}

#[test]
fn a_reference_to_an_unfitting_style_is_refused() {
    let (widget, _diagnostics) = (styled(Style::builder().set(WIDTH, 1.0)), Diagnostics::capture());
    let before = widget.style();
    widget.resources().insert("look", Style::for_class::<Button>().build().unwrap());
    assert_error(widget.set_resource(Element::STYLE_PROPERTY, "look"), ErrorKind::WrongClass, &["Button", "Widget"]);
    assert_eq!(widget.local_value(Element::STYLE_PROPERTY), Some(before));
}

#[test]
fn a_resource_that_turns_wrong_leaves_the_value_and_raises_a_diagnostic() {
    let (widget, diagnostics) = (referring(&Widget::new()), Diagnostics::capture());
    widget.resources().insert(GAP, 1.0);
    let changes = watch(&widget, WIDTH);
    widget.resources().insert("gap", true);
    diagnostics.assert_one(ErrorKind::WrongType, &["\"gap\"", "Widget.width", "bool"]);
    assert_mentions(widget.explain(WIDTH), &["\"gap\"", "bool"]);
    widget.resources().insert(GAP, -1.0);
    diagnostics.assert_one(ErrorKind::Invalid, &["Widget.width", "-1.0"]);
    widget.resources().insert(GAP, 2.0);
    assert_eq!(changes.take(), [(1.0, 2.0)]);
}

#[test]
fn a_setter_whose_resource_has_the_wrong_type_is_reported_and_passed_over() {
    let diagnostics = Diagnostics::capture();
    Application::current().resources().insert("gap", 8);
    let widget = styled(Style::builder().set(WIDTH, 1.0).set_resource(WIDTH, "gap"));
    diagnostics.assert_one(ErrorKind::WrongType, &["\"gap\"", "Widget.width", "i32"]);
    assert_eq!(widget.width(), 1.0);
}

#[test]
fn an_object_that_is_no_element_finds_the_resources_of_its_holder() {
    let (widget, brush) = (Widget::new(), Brush::new());
    brush.set_resource(Brush::OPACITY_PROPERTY, "faint").unwrap();
    widget.resources().insert("faint", 0.2);
    widget.set_background(Some(brush.clone()));
    assert_eq!(brush.opacity(), 0.2);
}
