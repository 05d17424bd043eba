//! What `explain` says, as data and as a table.

use dprop::StageKind;

use crate::support::*;

fn stages(object: &DependencyObject, property: Property<f64>) -> Vec<(StageKind, f64)> {
    object.explain(property).stages.iter().map(|stage| (stage.kind, stage.value.get().unwrap())).collect()
}

fn origin(object: &DependencyObject, property: Property<f64>, source: ValueSource) -> String {
    object.explain(property).contenders.into_iter().find(|contender| contender.source == source).unwrap().origin
}

#[test]
fn an_untouched_property_has_only_its_default() {
    let explanation = FancyButton::new().explain(HEIGHT);
    assert_eq!((explanation.property, explanation.source), (HEIGHT.erase(), ValueSource::Default));
    assert_eq!((explanation.value.get(), explanation.stages.len()), (Some(7.0), 0));
    assert_eq!(explanation.to_string(), "FancyButton.height = 7.0 (Default)\n  Default  7.0  wins");
}

#[test]
fn the_table_lists_every_source_and_then_the_stages() {
    let range = Range::up_to(10.0);
    range.set_style(Some(Style::for_class::<Range>().name("quiet").set(VALUE, 5.0).build().unwrap()));
    range.set_value(100.0);
    let expected = [
        "Range.value = 10.0 (Local, coerced)",
        "  Local    100.0  wins",
        "  Style    5.0    hidden by Local  style \"quiet\" for Range",
        "  Default  0.0    hidden by Local",
        "  coerced  10.0",
    ];
    assert_eq!(range.explain(VALUE).to_string(), expected.join("\n"));
}

#[test]
fn the_stages_come_in_the_order_of_the_pipeline() {
    let range = Range::up_to(10.0);
    range.set_current(VALUE, 4.0);
    range.animate(VALUE, Animation::new(secs(2.0)).by(20.0)).unwrap();
    advance(1.0);
    let expected = [(StageKind::Current, 4.0), (StageKind::Animated, 14.0), (StageKind::Coerced, 10.0)];
    assert_eq!(stages(&range, VALUE), expected);
    assert_mentions(range.explain(VALUE), &["stands in for the Default value", "an animation is running"]);
}

#[test]
fn a_refused_value_is_a_stage_that_says_why() {
    let (widget, _quiet) = (styled(Style::builder().set(Widget::EVEN_PROPERTY, 1)), dprop::diagnostics::hook(|_| {}));
    widget.set_height(-1.0);
    widget.bind(WIDTH, Binding::itself(HEIGHT)).unwrap();
    assert_eq!(stages(&widget, WIDTH), [(StageKind::Refused, 0.0)]);
    assert_mentions(widget.explain(WIDTH), &["validator refused -1.0", "previous value stays"]);
    assert_mentions(widget.explain(Widget::EVEN_PROPERTY), &["refused", "coercer rejects"]);
}

#[test]
fn setters_of_one_rank_show_which_style_they_are_from_and_why_they_lost() {
    let base = Style::builder().name("base").set(WIDTH, 1.0).build().unwrap();
    let widget = styled(Style::builder().name("derived").based_on(&base).set(WIDTH, 2.0).set_resource(WIDTH, "gap"));
    let table = widget.explain(WIDTH).to_string();
    let rows: Vec<_> = table.lines().collect();
    assert_mentions(rows[1], &["passed over", "derived", "resource \"gap\" (missing)"]);
    assert_mentions(rows[2], &["2.0", "wins", "derived"]);
    assert_mentions(rows[3], &["1.0", "hidden by a later one", "base"]);
}

#[test]
fn templates_and_their_triggers_are_named() {
    let trigger = Trigger::when(HOVERED, true).and(Condition::matches(HEIGHT, |height| *height == 0.0));
    let template = ControlTemplate::for_class::<Widget>(part("face").set(WIDTH, 1.0))
        .name("round")
        .trigger(trigger.on_part("face", |face| face.set(WIDTH, 2.0)));
    let widget = Widget::new();
    widget.set_template(Some(template.build().unwrap()));
    widget.set_is_hovered(true);
    let face = widget.template_root().unwrap();
    assert_eq!(origin(&face, WIDTH, ValueSource::ParentTemplate), "template \"round\" for Widget");
    assert_mentions(
        origin(&face, WIDTH, ValueSource::ParentTemplateTrigger),
        &["round", "is_hovered = true and height"],
    );
}

#[test]
fn a_resource_key_and_the_ancestor_behind_an_inherited_value_are_named() {
    let root = Button::new();
    let leaf: Label = child_of(&child_of::<Widget>(&root));
    root.resources().insert("large", 30.0);
    root.set_resource(FONT_SIZE, "large").unwrap();
    assert_eq!(origin(&root, FONT_SIZE, ValueSource::Local), "resource \"large\"");
    assert_mentions(origin(&leaf, FONT_SIZE, ValueSource::Inherited), &["Button"]);
}

#[test]
fn a_binding_shows_its_mode_path_origin_and_state() {
    let (model, widget, _quiet) = (Model::new(), Widget::new(), dprop::diagnostics::hook(|_| {}));
    let cases = [
        (Binding::to(&model, X).one_way(), "binding to `x` of Model"),
        (Binding::to(&model, X).two_way(), "two-way binding to `x` of Model"),
        (Binding::itself(WIDTH).one_time(), "one-time binding to `width` of itself"),
        (Binding::to(&model, X).one_way_to_source(), "one-way-to-source binding"),
        (Binding::context(Model::NEXT_PROPERTY).then(X).one_way(), "`next.x` of the data context (broken"),
        (Binding::ancestor::<Button>(WIDTH).one_way(), "the Button above"),
        (Binding::templated_parent(WIDTH).one_way(), "the templated parent"),
        (Binding::element("ok", WIDTH).one_way(), "the element `ok`"),
        (Binding::path_from(dprop::Origin::itself(), "Widht").one_way(), "did you mean `width`"),
    ];
    for (binding, words) in cases {
        widget.bind(HEIGHT, binding).unwrap();
        assert_mentions(origin(&widget, HEIGHT, ValueSource::Local), &[words]);
    }
}

#[test]
fn explaining_changes_nothing() {
    let range = Range::new();
    range.set_current(VALUE, 5.0);
    let changes = watch_all(&range);
    assert_eq!(range.explain(VALUE).to_string(), range.explain(VALUE).to_string());
    assert_eq!((range.base_value(VALUE), changes.take()), (5.0, vec![]));
}

#[test]
fn the_non_default_properties_include_a_default_that_is_modified() {
    let range = Range::new();
    assert!(range.non_default_properties().is_empty());
    range.set_minimum(5.0);
    range.set_current(WIDTH, 2.0);
    let names: Vec<_> = range.non_default_properties().iter().map(|property| property.name()).collect();
    assert_eq!(names, ["maximum", "minimum", "value", "width"]);
}

#[test]
fn a_class_knows_what_it_calls_a_property() {
    assert_eq!(dprop::Class::of::<Range>().name_of(WIDTH.erase()), Some("width"));
    assert_eq!(dprop::Class::of::<Model>().name_of(WIDTH.erase()), None);
}

#[test]
fn an_inherited_value_names_the_ancestor_and_its_source() {
    let window = Widget::new();
    window.set_name("main");
    window.set_font_size(20.0);
    let leaf: Widget = child_of(&child_of::<Widget>(&window));
    assert_eq!(leaf.explain(Widget::FONT_SIZE_PROPERTY).contenders[0].origin, "from the Widget `main` above (Local)");
}
