//! Explicit, implicit and theme styles.

use crate::support::*;

fn width_for<C: IsA<Element>>(width: f64) -> Style {
    Style::for_class::<C>().set(WIDTH, width).build().unwrap()
}

#[test]
fn the_setters_of_a_base_style_come_first_and_later_ones_win() {
    let base = Style::builder().set(WIDTH, 1.0).set(HEIGHT, 1.0).build().unwrap();
    let widget = styled(Style::builder().set(WIDTH, 2.0).set(WIDTH, 3.0).based_on(&base));
    assert_eq!((widget.width(), widget.height()), (3.0, 1.0));
}

#[test]
fn a_style_that_sets_both_names_of_a_shared_property_sets_one() {
    let widget =
        styled(Style::builder().set(TextElement::FONT_SIZE_PROPERTY, 5.0).set(Widget::FONT_SIZE_PROPERTY, 10.0));
    assert_eq!((widget.font_size(), TextElement::get_font_size(&widget)), (10.0, 10.0));
}

#[test]
fn styles_are_swapped_in_one_step() {
    let widget = styled(Style::builder().set(WIDTH, 1.0).set(HEIGHT, 1.0).set(X, 1.0));
    let (widths, all) = (watch(&widget, WIDTH), watch_all(&widget));
    widget.resources().insert("tall", 1.0);
    let trigger = Trigger::when(HOVERED, false).set(WIDTH, 2.0);
    widget.set_style(Some(Style::builder().set_resource(HEIGHT, "tall").trigger(trigger).build().unwrap()));
    let mut changed = all.take();
    changed.sort_unstable();
    assert_eq!((widths.take(), changed), (vec![(1.0, 2.0)], vec!["style", "width", "x"]));
}

#[test]
fn a_shared_style_keeps_its_state_for_each_element() {
    let trigger = Trigger::when(HOVERED, true).bind(WIDTH, Binding::itself(HEIGHT));
    let (one, other) = (styled(Style::builder().trigger(trigger)), Widget::new());
    other.set_style(one.style());
    one.set_height(1.0);
    other.set_height(2.0);
    other.set_is_hovered(true);
    assert_eq!((one.width(), other.width()), (0.0, 2.0));
}

#[test]
fn a_style_fits_its_class_and_derived_ones_and_is_refused_on_others() {
    let (label, diagnostics) = (Label::new(), Diagnostics::capture());
    let for_buttons = Style::for_class::<Button>().name("flat").set(WIDTH, 2.0).build().unwrap();
    FancyButton::new().try_set_style(Some(for_buttons.clone())).unwrap();
    label.set_style(Some(width_for::<Element>(1.0)));
    let changes = watch_all(&label);
    assert_error(label.try_set_style(Some(for_buttons.clone())), ErrorKind::WrongClass, &["flat", "Button", "Label"]);
    label.set_style(Some(for_buttons));
    diagnostics.assert_one(ErrorKind::WrongClass, &["Label.style"]);
    assert_eq!((label.width(), changes.take()), (1.0, vec![]));
}

#[test]
fn building_refuses_what_cannot_work_and_names_the_style() {
    let style = || Style::for_class::<Button>().name("flat");
    let when_hovered = || Trigger::when(HOVERED, true);
    let cases = [
        (style().set(WIDTH, -1.0), ErrorKind::Invalid, "-1.0"),
        (style().trigger(when_hovered().set(WIDTH, -1.0)), ErrorKind::Invalid, "when is_hovered = true"),
        (style().set(Element::STYLE_PROPERTY, None), ErrorKind::Loop, "Element.style"),
        (style().trigger(when_hovered().set(Element::STYLE_PROPERTY, None)), ErrorKind::Loop, "Element.style"),
        (style().bind(Widget::SERIAL_PROPERTY, Binding::itself(WIDTH)), ErrorKind::Prohibited, "not_data_bindable"),
        (style().trigger(when_hovered().on_part("face", |face| face.set(X, 1.0))), ErrorKind::NotFound, "`face`"),
        (style().based_on(&width_for::<Label>(1.0)), ErrorKind::WrongClass, "does not derive from Label"),
        (Style::for_target(Class::of::<Model>()).name("flat"), ErrorKind::WrongClass, "only elements"),
    ];
    for (builder, kind, cause) in cases {
        assert_error(builder.build(), kind, &["style \"flat\"", cause]);
    }
}

#[test]
fn a_style_with_no_target_class_takes_that_of_its_base() {
    assert_eq!(Style::builder().build().unwrap().target_class(), Class::of::<Element>());
    let derived = Style::builder().based_on(&width_for::<Button>(1.0)).build().unwrap();
    assert_eq!(derived.target_class(), Class::of::<Button>());
}

#[test]
fn an_implicit_style_is_the_nearest_resource_under_the_exact_class() {
    Application::current().resources().insert_style(width_for::<Button>(1.0));
    let root = Widget::new();
    let (button, fancy): (Button, FancyButton) = (child_of(&root), child_of(&root));
    let (changes, nearer) = (watch(&button, WIDTH), width_for::<Button>(2.0));
    root.resources().insert_style(nearer.clone());
    assert_eq!(sourced(&button, Element::STYLE_PROPERTY), (Some(nearer), ValueSource::ImplicitStyle));
    assert_eq!((button.value_source(WIDTH), fancy.style()), (ValueSource::Style, None));
    button.resources().insert_style(width_for::<Button>(3.0));
    button.resources().remove(button.class());
    root.remove_child(&button);
    Application::current().resources().remove(button.class());
    assert_eq!(changes.take(), [(1.0, 2.0), (2.0, 3.0), (3.0, 2.0), (2.0, 1.0), (1.0, 0.0)]);
}

#[test]
fn an_implicit_style_follows_an_edit_in_a_merged_dictionary() {
    let (root, shared) = (Widget::new(), ResourceDictionary::new());
    root.resources().merge(&shared).unwrap();
    let button: Button = child_of(&child_of::<Widget>(&root));
    shared.insert_style(width_for::<Button>(1.0));
    assert_eq!(button.width(), 1.0);
}

#[test]
fn an_implicit_style_applies_only_while_no_local_style_is_set() {
    Application::current().resources().insert_style(width_for::<Button>(1.0));
    let button = Button::new();
    let changes = watch(&button, WIDTH);
    button.set_style(None);
    button.clear(Element::STYLE_PROPERTY);
    assert_eq!(changes.take(), [(1.0, 0.0), (0.0, 1.0)]);
}

#[test]
fn an_implicit_or_theme_style_that_does_not_fit_is_reported_and_left_out() {
    let (button, diagnostics) = (Button::new(), Diagnostics::capture());
    button.resources().insert(button.class(), width_for::<Label>(1.0));
    diagnostics.assert_one(ErrorKind::WrongClass, &["implicit style", "Label", "Button"]);
    button.resources().remove(button.class());
    Application::current().set_theme(&dictionary(button.class(), 5));
    diagnostics.assert_one(ErrorKind::WrongType, &["theme style", "i32"]);
    assert_eq!((button.style(), button.width()), (None, 0.0));
}

#[test]
fn the_theme_style_applies_from_construction_underneath_the_style_and_does_not_show() {
    set_theme_style::<Button>(Style::builder().set(WIDTH, 1.0).set(HEIGHT, 1.0));
    let button = Button::new();
    assert_eq!((sourced(&button, WIDTH), button.style()), ((1.0, ValueSource::ThemeStyle), None));
    button.set_style(Some(width_for::<Button>(2.0)));
    assert_eq!((button.width(), button.height()), (2.0, 1.0));
}

#[test]
fn a_class_with_no_key_of_its_own_takes_the_theme_style_of_its_base() {
    let (fancy, label) = (FancyButton::new(), Label::new());
    let theme = dictionary(Class::of::<Widget>(), width_for::<Widget>(1.0));
    theme.insert_style(width_for::<Button>(2.0));
    theme.insert_style(width_for::<FancyButton>(3.0));
    Application::current().set_theme(&theme);
    assert_eq!((fancy.width(), Range::new().width(), label.width()), (2.0, 1.0, 0.0));
}

#[test]
fn the_theme_is_switched_and_edited_in_one_step_above_the_system_style() {
    let (button, application) = (Button::new(), Application::current());
    let changes = watch(&button, WIDTH);
    application.system_resources().insert_style(width_for::<Button>(1.0));
    set_theme_style::<Button>(Style::builder().set(WIDTH, 2.0));
    application.theme().unwrap().insert_style(width_for::<Button>(3.0));
    let old = application.theme().unwrap();
    application.set_theme(&ResourceDictionary::new());
    old.insert_style(width_for::<Button>(4.0));
    assert_eq!(changes.take(), [(0.0, 1.0), (1.0, 2.0), (2.0, 3.0), (3.0, 1.0)]);
}

#[test]
fn no_theme_style_applies_while_overrides_default_style_is_true() {
    set_theme_style::<Button>(Style::builder().set(WIDTH, 1.0));
    let button = Button::new();
    let changes = watch(&button, WIDTH);
    button.set_style(Some(style_setting(Element::OVERRIDES_DEFAULT_STYLE_PROPERTY, true)));
    button.set_overrides_default_style(false);
    assert_eq!(changes.take(), [(1.0, 0.0), (0.0, 1.0)]);
}

#[test]
fn a_theme_style_that_switches_itself_off_ends_with_a_diagnostic() {
    let (_button, diagnostics) = (Button::new(), Diagnostics::capture());
    set_theme_style::<Button>(Style::builder().set(Element::OVERRIDES_DEFAULT_STYLE_PROPERTY, true));
    diagnostics.assert_one(ErrorKind::Loop, &["overrides_default_style"]);
}
