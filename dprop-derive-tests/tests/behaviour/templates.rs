//! Control templates and data templates.

use dprop::TemplateBuilder;

use crate::support::*;

const TEMPLATE: Property<Option<ControlTemplate>> = Element::TEMPLATE_PROPERTY;

fn template(root: Part) -> TemplateBuilder<ControlTemplate> {
    ControlTemplate::for_class::<Widget>(root)
}

fn templated(template: TemplateBuilder<ControlTemplate>) -> Button {
    let button = Button::new();
    button.try_set_template(Some(template.build().unwrap())).unwrap();
    button
}

fn face(control: &Element) -> Widget {
    control.template_part("face").unwrap()
}

#[test]
fn a_template_builds_its_parts_as_children_at_once() {
    let button = templated(template(part("frame").child(part("face").child(part("dot"))).child(part("shadow"))));
    let names: Vec<_> = button.descendants().map(|part| part.get(Element::NAME_PROPERTY)).collect();
    assert_eq!(names, ["frame", "face", "dot", "shadow"]);
    assert_eq!(button.children(), [button.template_root().unwrap()]);
    assert_eq!((face(&button).templated_parent(), button.templated_parent()), (Some(button.upcast()), None));
    assert_eq!((button.template_part::<Label>("face"), button.template_part::<Widget>("nose")), (None, None));
}

#[test]
fn each_control_has_parts_of_its_own_whose_names_are_private() {
    let (one, other) = (templated(template(part("frame").child(part("face")).child(part("dot")))), Button::new());
    other.set_template(one.template());
    one.add_child(&other).unwrap();
    assert_ne!(face(&one), face(&other));
    assert_eq!(face(&other).find_name::<Widget>("dot"), other.template_part("dot"));
    assert_eq!(one.find_name::<Widget>("dot"), None);
}

#[test]
fn the_parts_last_until_the_value_of_the_template_changes() {
    let (button, shared) = (Button::new(), template(part("face")).build().unwrap());
    set_theme_style::<Button>(Style::builder().set(TEMPLATE, Some(shared.clone())));
    let original = face(&button).downgrade();
    button.set_style(Some(style_setting(TEMPLATE, Some(shared.clone()))));
    button.set_template(Some(shared));
    button.move_to(&Widget::new(), None).unwrap();
    button.clear(TEMPLATE);
    button.set_style(None);
    assert_eq!(original.upgrade(), Some(face(&button)));
    button.set_template(Some(template(part("face")).build().unwrap()));
    assert_eq!((original.upgrade(), button.children().len()), (None, 1));
    button.set_template(None);
    assert_eq!((button.children(), button.template_root()), (vec![], None));
}

#[test]
fn a_listener_to_the_template_finds_the_new_parts_ready() {
    let (button, log) = (Button::new(), Log::new());
    let sink = log.clone();
    button.set_width(5.0);
    button.observe_with(TEMPLATE, move |button, _| sink.push(face(button).width())).detach();
    button.set_template(Some(template(part("face").template_binding(WIDTH, WIDTH)).build().unwrap()));
    assert_eq!(log.take(), [5.0]);
}

#[test]
fn a_part_that_is_held_elsewhere_loses_what_the_template_gave_it() {
    let trigger = Trigger::when(HOVERED, false).on_part("face", |face| face.set(HEIGHT, 2.0));
    let button = templated(template(part("face").set(WIDTH, 1.0)).trigger(trigger));
    let kept = face(&button);
    button.set_template(None);
    assert_eq!((kept.width(), kept.height(), kept.parent(), kept.templated_parent()), (0.0, 0.0, None, None));
}

#[test]
fn a_trigger_reads_the_control_and_sets_it_and_its_parts() {
    let trigger = Trigger::when(HOVERED, true).on_part("face", |face| face.set(WIDTH, 2.0)).set(WIDTH, 3.0);
    let button = templated(template(part("frame").child(part("face").set(WIDTH, 1.0))).trigger(trigger));
    face(&button).set_is_hovered(true);
    assert_eq!(sourced(&face(&button), WIDTH), (1.0, ValueSource::ParentTemplate));
    button.set_is_hovered(true);
    assert_eq!(sourced(&face(&button), WIDTH), (2.0, ValueSource::ParentTemplateTrigger));
    assert_eq!(sourced(&button, WIDTH), (3.0, ValueSource::TemplateTrigger));
}

#[test]
fn templates_are_swapped_in_one_step() {
    let widening = |width| template(part("face")).trigger(Trigger::when(HOVERED, false).set(WIDTH, width));
    let button = templated(widening(1.0));
    let changes = watch(&button, WIDTH);
    button.set_template(Some(widening(2.0).build().unwrap()));
    assert_eq!(changes.take(), [(1.0, 2.0)]);
}

#[test]
fn a_setter_is_resolved_from_the_object_that_it_sets() {
    let root = part("face").resources(&dictionary("gap", 1.0)).set(X, 3.0);
    let setters = |trigger: Trigger| trigger.set_resource(WIDTH, "gap").bind(HEIGHT, Binding::itself(X));
    let button = templated(template(root).trigger(setters(Trigger::when(HOVERED, false).on_part("face", setters))));
    button.resources().insert("gap", 2.0);
    button.set(X, 4.0);
    assert_eq!([face(&button).width(), button.width(), face(&button).height(), button.height()], [1.0, 2.0, 3.0, 4.0]);
}

#[test]
fn a_template_binding_follows_the_effective_value_one_way() {
    let (range, root) = (Range::new(), Part::of::<TextBox>().template_binding(TextBox::CARET_PROPERTY, VALUE));
    range.set_template(Some(template(root).build().unwrap()));
    let inner = range.template_root().unwrap();
    range.set_value(5.0);
    assert_eq!(sourced(&inner, TextBox::CARET_PROPERTY), (1.0, ValueSource::ParentTemplate));
    inner.set(TextBox::CARET_PROPERTY, 0.5);
    inner.clear(TextBox::CARET_PROPERTY);
    range.set_maximum(10.0);
    assert_eq!(inner.get(TextBox::CARET_PROPERTY), 5.0);
}

#[test]
fn parts_inherit_and_take_implicit_and_theme_styles() {
    set_theme_style::<Label>(Style::builder().set(WIDTH, 1.0));
    let button = templated(template(Part::new(Class::of::<Label>()).name("face")));
    button.resources().insert(Class::of::<Label>(), style_setting(HEIGHT, 2.0));
    button.set_font_size(3.0);
    assert_eq!([WIDTH, HEIGHT, FONT_SIZE].map(|property| face(&button).get(property)), [1.0, 2.0, 3.0]);
}

#[test]
fn a_part_can_be_the_value_of_a_property() {
    let brush = Part::of::<Brush>().name("paint").template_binding(Brush::OPACITY_PROPERTY, WIDTH);
    let button = templated(template(part("face").hold(Widget::BACKGROUND_PROPERTY, brush)));
    button.set_width(0.5);
    let paint: Brush = button.template_part("paint").unwrap();
    assert_eq!((face(&button).background(), paint.opacity()), (Some(paint), 0.5));
}

#[test]
fn building_refuses_what_cannot_work_and_names_the_template() {
    #[dependency_object(no_default)]
    struct Sealed;

    let on = |name| Trigger::when(HOVERED, true).on_part(name, |part| part.set(WIDTH, 1.0));
    let plain = || template(part("face"));
    let cases = [
        (plain().trigger(on("fase")), ErrorKind::NotFound, "no part `fase`; did you mean `face`"),
        (plain().trigger(Trigger::when(HOVERED, true).set(TEMPLATE, None)), ErrorKind::Loop, "Element.template"),
        (plain().trigger(Trigger::when(WIDTH, 0.0).set(WIDTH, 1.0)), ErrorKind::Loop, "Widget.width"),
        (template(part("face").child(part("face"))), ErrorKind::Ambiguous, "`face`"),
        (template(part("face").set(WIDTH, -1.0)), ErrorKind::Invalid, "-1.0"),
        (template(Part::new(Class::of::<Sealed>())), ErrorKind::WrongClass, "Sealed"),
        (template(Part::of::<Brush>().resources(&ResourceDictionary::new())), ErrorKind::WrongClass, "Brush"),
        (template(part("a").hold(Widget::BACKGROUND_PROPERTY, part("b"))), ErrorKind::WrongType, "Widget.background"),
        (ControlTemplate::for_target(Class::of::<Model>(), part("face")), ErrorKind::WrongClass, "Model"),
    ];
    for (builder, kind, cause) in cases {
        assert_error(builder.name("round").build(), kind, &["template \"round\"", cause]);
    }
    plain().trigger(Trigger::when(WIDTH, 0.0).on_part("face", |face| face.set(WIDTH, 1.0))).build().unwrap();
}

/// The control has the very same parts afterwards, they still work, and nobody has heard a thing.
#[track_caller]
fn assert_refused(change: impl FnOnce(&Button) -> Result<(), Error>, kind: ErrorKind, words: &[&str]) {
    let trigger = Trigger::when(HOVERED, false).on_part("face", |face| face.set(HEIGHT, 2.0));
    let kept = template(part("face").template_binding(WIDTH, WIDTH)).trigger(trigger).build().unwrap();
    let (button, _diagnostics) = (Button::new(), Diagnostics::capture());
    button.set_style(Some(style_setting(TEMPLATE, Some(kept.clone()))));
    button.set_font_size(20.0);
    let before = face(&button);
    let changes = [watch_all(&button), watch_all(&before)];
    assert_error(change(&button), kind, words);
    assert_eq!((button.template(), button.children()), (Some(kept), vec![before.upcast()]));
    assert_eq!(changes.each_ref().map(Log::take), [[""; 0]; 2]);
    button.set_width(1.0);
    assert_eq!((before.width(), before.height()), (1.0, 2.0));
}

#[test]
fn a_template_for_another_class_is_refused() {
    let for_labels = ControlTemplate::for_class::<Label>(part("face")).build().unwrap();
    assert_eq!(for_labels.target_class(), Class::of::<Label>());
    assert_refused(|button| button.try_set_template(Some(for_labels)), ErrorKind::WrongClass, &["Label", "Button"]);
}

#[test]
fn a_style_whose_template_is_for_another_class_is_refused() {
    let for_labels = ControlTemplate::for_class::<Label>(part("face")).build().unwrap();
    let style = Style::builder().set(TEMPLATE, Some(for_labels)).set(HEIGHT, 9.0).build().unwrap();
    assert_refused(|button| button.try_set_style(Some(style)), ErrorKind::WrongClass, &["Label", "Button"]);
}

#[test]
fn a_template_that_contains_itself_is_refused() {
    let endless = template(Part::of::<Label>()).name("mirror").build().unwrap();
    set_theme_style::<Label>(Style::builder().set(TEMPLATE, Some(endless.clone())));
    let (words, style) = (["contains itself", "mirror"], style_setting(TEMPLATE, Some(endless.clone())));
    assert_refused(|button| button.try_set_template(Some(endless)), ErrorKind::Loop, &words);
    assert_refused(|button| button.try_set_style(Some(style)), ErrorKind::Loop, &words);
}

#[test]
fn templates_nest_64_deep_and_no_deeper() {
    let wrap = |inner, _| Some(template(Part::of::<Widget>().set(TEMPLATE, inner)).build().unwrap());
    let (button, deepest) = (Button::new(), (0..64).fold(None, wrap));
    button.try_set_template(deepest.clone()).unwrap();
    assert_eq!(button.descendants().count(), 64);
    assert_refused(|button| button.try_set_template(wrap(deepest, 0)), ErrorKind::Loop, &["more than 64 deep"]);
}

#[test]
fn a_data_template_builds_parts_for_an_item_that_rank_like_a_control_templates() {
    let is_big = Trigger::new(Condition::binding_matches(Binding::context(X), |x| *x > 9.0));
    let template = DataTemplate::builder(part("face").bind(WIDTH, Binding::context(X)))
        .trigger(is_big.on_part("face", |face| face.set(WIDTH, 9.0)))
        .build()
        .unwrap();
    let model = Model::at(1.0);
    let (one, other) = (template.present(&model).unwrap(), template.present(&Model::at(2.0)).unwrap());
    assert_eq!(sourced(&face(&one), WIDTH), (1.0, ValueSource::ParentTemplate));
    model.set_x(50.0);
    assert_eq!((sourced(&face(&one), WIDTH), face(&other).width()), ((9.0, ValueSource::ParentTemplateTrigger), 2.0));
}

#[test]
fn a_move_between_parents_with_the_same_implicit_style_keeps_the_parts() {
    let style = style_setting(TEMPLATE, Some(template(part("face")).build().unwrap()));
    let (left, right) = (Widget::new(), Widget::new());
    [&left, &right].iter().for_each(|parent| parent.resources().insert(Class::of::<Button>(), style.clone()));
    let button: Button = child_of(&child_of::<Widget>(&left));
    let before = face(&button);
    button.parent().unwrap().move_to(&right, None).unwrap();
    assert_eq!(face(&button), before);
}

#[test]
fn only_the_template_can_let_go_of_its_root() {
    let button = templated(template(part("face")));
    assert!(!button.remove_child(&face(&button)));
    assert_error(face(&button).move_to(&Widget::new(), None), ErrorKind::Tree, &["template"]);
}
