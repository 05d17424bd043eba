//! A change that is refused only once it has begun to spread must still leave everything as it was.

use dprop::{StoryboardAction, UpdateSource, VisualStateGroup};

use crate::support::*;

/// A template that fails only when its part takes its own template from the theme.
fn endless_template() -> Option<ControlTemplate> {
    let endless = Some(ControlTemplate::for_class::<Widget>(Part::of::<Label>()).build().unwrap());
    set_theme_style::<Label>(Style::builder().set(Element::TEMPLATE_PROPERTY, endless.clone()));
    endless
}

#[track_caller]
fn refuse_a_style(widget: &Widget) {
    let style = Style::builder().set(Element::TEMPLATE_PROPERTY, endless_template()).set(HEIGHT, 99.0);
    assert_error(widget.try_set_style(Some(style.build().unwrap())), ErrorKind::Loop, &["contains itself"]);
}

#[track_caller]
fn refuse_a_template(widget: &Widget) {
    assert_error(widget.try_set_template(endless_template()), ErrorKind::Loop, &["contains itself"]);
}

fn counting_trigger() -> Trigger {
    let counting = Storyboard::new().animate(WIDTH, glide(0.0, 8.0, 8.0));
    Trigger::when(HOVERED, false).on_enter(StoryboardAction::begin(&counting))
}

fn templated(template: dprop::TemplateBuilder<ControlTemplate>) -> Widget {
    let widget = Widget::new();
    widget.set_template(Some(template.build().unwrap()));
    widget
}

/// A model on which any percentage but zero sets off a loop.
fn touchy_model() -> Model {
    let (model, inputs) = (Model::new(), (Binding::itself(Y), Binding::itself(Model::PERCENT_PROPERTY)));
    model.bind(X, Binding::combine(inputs, |(y, step)| if step == 0.0 { 0.0 } else { y + step })).unwrap();
    model.bind(Y, Binding::itself(X)).unwrap();
    model
}

#[test]
fn a_refused_style_leaves_current_values() {
    let widget = styled(Style::builder().set(HEIGHT, 1.0));
    widget.set_current(HEIGHT, 2.0);
    refuse_a_style(&widget);
    assert_eq!(widget.height(), 2.0);
}

#[test]
fn a_refused_style_leaves_what_the_bindings_of_the_old_one_remember() {
    let model = Model::at(1.0);
    let explicit = Binding::to(&model, Y).two_way().update_source(UpdateSource::Explicit);
    let widget = styled(Style::builder().bind(WIDTH, Binding::to(&model, X).one_time()).bind(HEIGHT, explicit));
    model.set_x(2.0);
    widget.set_height(3.0);
    refuse_a_style(&widget);
    assert_eq!((widget.width(), widget.height()), (1.0, 3.0));
}

#[test]
fn a_refused_style_or_template_leaves_the_storyboards_of_the_old_one_running() {
    let by_style = styled(Style::builder().trigger(counting_trigger()));
    let by_template = templated(ControlTemplate::for_class::<Widget>(part("face")).trigger(counting_trigger()));
    advance(2.0);
    refuse_a_style(&by_style);
    refuse_a_template(&by_template);
    advance(1.0);
    assert_eq!((by_style.width(), by_template.width()), (3.0, 3.0));
}

#[test]
fn a_refused_template_leaves_the_visual_state_playing() {
    let busy = Storyboard::new().animate_named("face", WIDTH, glide(0.0, 8.0, 8.0));
    let states = VisualStateGroup::new("Common").state("Busy", busy);
    let widget = templated(ControlTemplate::for_class::<Widget>(part("face")).visual_states(states));
    widget.go_to_state("Busy").unwrap();
    advance(2.0);
    refuse_a_template(&widget);
    assert_eq!(each_second(&widget.template_root().unwrap(), WIDTH, 1), [2.0, 3.0]);
}

#[test]
fn a_refused_template_leaves_the_order_of_the_children() {
    let widget = templated(ControlTemplate::for_class::<Widget>(part("face")));
    child_of::<Button>(&widget);
    let before = widget.children();
    refuse_a_template(&widget);
    assert_eq!(widget.children(), before);
}

#[test]
fn a_write_that_the_end_of_a_two_way_chain_refuses_changes_no_link() {
    let (model, middle, last, _diagnostics) = (Model::new(), Widget::new(), Widget::new(), Diagnostics::capture());
    middle.bind(HEIGHT, Binding::to(&model, Model::PERCENT_PROPERTY).two_way()).unwrap();
    last.bind(HEIGHT, Binding::to(&middle, HEIGHT).two_way()).unwrap();
    let changes = [watch_all(&middle), watch_all(&last)];
    assert_error(last.try_set_height(200.0), ErrorKind::Source, &["Model.percent"]);
    assert_eq!((middle.height(), last.height(), changes.each_ref().map(Log::take)), (0.0, 0.0, [vec![], vec![]]));
}

#[test]
fn a_two_way_write_that_sets_off_a_loop_is_taken_back_at_the_source() {
    let (model, widget) = (touchy_model(), Widget::new());
    widget.bind(HEIGHT, Binding::to(&model, Model::PERCENT_PROPERTY).two_way()).unwrap();
    assert_error(widget.try_set_height(1.0), ErrorKind::Loop, &["Model.x"]);
    assert_eq!([widget.height(), model.percent(), model.x()], [0.0; 3]);
}

#[test]
fn a_current_value_that_sets_off_a_loop_is_taken_back() {
    let model = touchy_model();
    assert_error(model.try_set_current(Model::PERCENT_PROPERTY, 1.0), ErrorKind::Loop, &["Model.x"]);
    assert_eq!([model.percent(), model.x()], [0.0; 2]);
}

#[test]
fn a_one_way_to_source_write_that_the_source_refuses_changes_nothing() {
    let (model, widget) = (Model::new(), Widget::new());
    widget.bind(HEIGHT, Binding::to(&model, Model::PERCENT_PROPERTY).one_way_to_source()).unwrap();
    assert_error(widget.try_set_height(200.0), ErrorKind::Source, &["Model.percent"]);
    assert_eq!((widget.height(), model.percent()), (0.0, 0.0));
}

#[test]
fn a_name_cannot_forge_a_line_in_an_error() {
    let error = Class::of::<Widget>().find_property("x\nERROR: \u{1b}[2J").unwrap_err().to_string();
    assert_mentions(&error, &[r"x\nERROR: \u{1b}[2J"]);
    assert!(!error.contains(char::is_control), "{error}");
}

#[test]
fn a_huge_name_or_value_is_abridged_in_an_error() {
    #[dependency_object]
    struct Terse {
        #[property(validate = |text| text.len() < 10)]
        text: String,
    }
    let huge = "x".repeat(1 << 20);
    let by_name = Class::of::<Terse>().find_property(&huge).unwrap_err();
    for error in [Terse::new().try_set_text(huge).unwrap_err(), by_name] {
        assert_mentions(&error, &["xxx", "..."]);
        assert!(error.to_string().len() < 2100);
    }
}
