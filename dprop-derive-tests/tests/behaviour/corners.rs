//! Combinations of options that each take a path of their own through the pipeline.

use std::cell::{Cell, RefCell};

use dprop::InvalidationQueue;

use crate::support::*;

#[dependency_object(extends = Element)]
struct Wheel {
    #[property(changed = |wheel, change| wheel.heard().borrow_mut().push(change.new))]
    angle: f64,
    #[property(journal, changed = |wheel, _| wheel.set_echo(9.0))]
    caller: f64,
    #[property(journal)]
    echo: f64,
    #[property(affects_render)]
    shade: f64,
    #[property(affects_render)]
    face: Option<Wheel>,
    #[property(inherits)]
    zoom: f64,
    #[property(coerce = |_, label| label.to_uppercase(), into)]
    label: String,
    #[property(default_with = |_| 7.0)]
    seed: f64,
    #[property(default = 1.0)]
    depth: f64,
    #[property(validate = |value| Wheel::meddle(*value))]
    guarded: f64,
    heard: RefCell<Vec<f64>>,
}

#[dependency_object(extends = Wheel)]
#[override_metadata(property = Wheel::DEPTH_PROPERTY, inherits, default = 2.0)]
struct DeepWheel;

struct Ceiling;

dependency_property! {
    impl Ceiling {
        #[property(attached, default = 5.0, coerce = |_, value| value.min(CEILING.get()))]
        flat: f64,
        #[property(attached, inherits, default = 5.0, coerce = |object, value| if object.is_a(dprop::Class::of::<Wheel>()) { value.min(3.0) } else { value })]
        flowing: f64,
    }
}

thread_local! {
    static CEILING: Cell<f64> = const { Cell::new(10.0) };
    static MEDDLED_WITH: Cell<Option<Wheel>> = const { Cell::new(None) };
}

impl Wheel {
    fn meddle(value: f64) -> bool {
        MEDDLED_WITH.take().into_iter().for_each(|wheel| wheel.set_guarded(2.0));
        value >= 0.0
    }
}

#[test]
fn a_callback_and_an_observer_both_hear_a_repeated_write() {
    let wheel = Wheel::new();
    wheel.set_angle(1.0);
    wheel.set_angle(2.0);
    let log = watch(&wheel, Wheel::ANGLE_PROPERTY);
    wheel.set_angle(3.0);
    assert_eq!((wheel.heard().take(), log.take()), (vec![1.0, 2.0, 3.0], vec![(2.0, 3.0)]));
}

#[test]
fn a_repeated_write_with_one_observer_still_reaches_the_children() {
    let wheel = Wheel::new();
    let (child, _log) = (child_of::<Wheel>(&wheel), watch(&wheel, Wheel::ZOOM_PROPERTY));
    wheel.set_zoom(1.0);
    wheel.set_zoom(2.0);
    assert_eq!(child.zoom(), 2.0);
}

#[test]
fn a_repeated_write_with_one_observer_still_restyles() {
    let (theme, widget) = (ResourceDictionary::new(), Widget::new());
    theme.insert_style(Style::for_class::<Widget>().set(WIDTH, 4.0).build().unwrap());
    Application::current().set_theme(&theme);
    let _log = watch(&widget, Element::OVERRIDES_DEFAULT_STYLE_PROPERTY);
    widget.set_overrides_default_style(true);
    widget.set_overrides_default_style(false);
    assert_eq!(widget.width(), 4.0);
}

#[test]
fn a_repeated_write_with_one_observer_still_marks_the_object_and_its_holder() {
    let (queue, holder, face) = (InvalidationQueue::current(), Wheel::new(), Wheel::new());
    holder.set_face(Some(face.clone()));
    for (object, property) in [(&holder, Wheel::SHADE_PROPERTY), (&face, Wheel::ECHO_PROPERTY)] {
        let _log = watch(object, property);
        object.set(property, 1.0);
        queue.drain();
        object.set(property, 2.0);
        assert!(matches!(&queue.drain()[..], [marked] if marked.render && marked.object.ptr_eq(&holder)));
    }
}

#[test]
fn a_sole_observer_hears_a_waiting_change_and_a_callbacks_write_as_one() {
    let wheel = Wheel::new();
    wheel.set_caller(1.0);
    wheel.set_echo(5.0);
    let saved = wheel.journal();
    wheel.set_caller(2.0);
    wheel.set_echo(1.0);
    let log = watch(&wheel, Wheel::ECHO_PROPERTY);
    wheel.restore(&saved).unwrap();
    assert_eq!(log.take(), [(1.0, 9.0)]);
}

#[test]
fn a_validator_that_writes_the_property_leaves_an_unbroken_series() {
    let wheel = Wheel::new();
    wheel.set_guarded(1.0);
    let log = watch(&wheel, Wheel::GUARDED_PROPERTY);
    MEDDLED_WITH.set(Some(wheel.clone()));
    wheel.set_guarded(3.0);
    assert_eq!(log.take(), [(1.0, 2.0), (2.0, 3.0)]);
}

#[test]
fn a_repeated_write_that_sets_off_a_loop_is_taken_back() {
    let (switch, a, b) = (Model::at(1.0), Model::new(), Model::new());
    switch.set_x(0.0);
    let inputs = (Binding::to(&switch, X), Binding::to(&b, X));
    a.bind(X, Binding::combine(inputs, |(switch, b)| if switch > 0.0 { b + 1.0 } else { 0.0 })).unwrap();
    b.bind(X, Binding::to(&a, X)).unwrap();
    assert_eq!(switch.try_set_x(1.0).unwrap_err().kind(), ErrorKind::Loop);
    assert_eq!((switch.x(), a.x(), b.x()), (0.0, 0.0, 0.0));
}

#[test]
fn a_string_is_coerced_and_comes_to_rest_in_a_ring_of_bindings() {
    let (a, b) = (Wheel::new(), Wheel::new());
    a.bind(Wheel::LABEL_PROPERTY, Binding::to(&b, Wheel::LABEL_PROPERTY)).unwrap();
    b.bind(Wheel::LABEL_PROPERTY, Binding::to(&a, Wheel::LABEL_PROPERTY)).unwrap();
    let lone = Wheel::new();
    lone.set_label("quiet");
    assert_eq!((lone.label().as_str(), lone.local_value(Wheel::LABEL_PROPERTY)), ("QUIET", Some("quiet".to_owned())));
}

#[test]
fn the_first_change_of_a_made_default_starts_from_that() {
    let wheel = Wheel::new();
    let log = watch(&wheel, Wheel::SEED_PROPERTY);
    wheel.set_seed(1.0);
    assert_eq!(log.take(), [(7.0, 1.0)]);
}

#[test]
fn an_attached_default_is_coerced_once_and_again_only_when_asked() {
    let (read, cleared) = (Wheel::new(), Wheel::new());
    assert_eq!(Ceiling::get_flat(&read), 5.0);
    Ceiling::set_flat(&cleared, 1.0);
    cleared.clear(Ceiling::FLAT_PROPERTY);
    CEILING.set(2.0);
    assert_eq!((Ceiling::get_flat(&read), Ceiling::get_flat(&cleared)), (5.0, 5.0));
    read.coerce(Ceiling::FLAT_PROPERTY);
    assert_eq!(Ceiling::get_flat(&read), 2.0);
}

#[test]
fn a_root_passes_on_its_coerced_attached_default_without_having_been_read() {
    let wheel = Wheel::new();
    assert_eq!(Ceiling::get_flowing(&child_of::<Model>(&wheel)), 3.0);
}

#[test]
fn a_property_that_inherits_only_on_one_class_takes_the_parents_own_value() {
    let root = Wheel::new();
    root.set_depth(8.0);
    let (deep, plain) = (child_of::<DeepWheel>(&root), child_of::<Wheel>(&root));
    let below_plain = child_of::<DeepWheel>(&plain);
    assert_eq!((deep.depth(), plain.depth(), below_plain.depth()), (8.0, 1.0, 1.0));
}

#[test]
fn letting_go_of_a_held_object_does_not_remove_it_as_an_ordinary_child() {
    let wheel = Wheel::new();
    let face: Wheel = child_of(&wheel);
    wheel.set_face(Some(face.clone()));
    wheel.set_face(None);
    assert!(face.parent().is_some());
}

/// Its coercers make a change each time they run.
#[dependency_object]
struct Tally {
    #[property(changed = |_, _| {})]
    runs: u32,
    #[property(coerce = Self::within_ceiling)]
    level: f64,
    #[property(coerce = Self::overwritten_once, default = 1.0)]
    first: f64,
    has_overwritten: Cell<bool>,
}

impl Tally {
    fn within_ceiling(&self, level: f64) -> f64 {
        self.set_runs(self.runs() + 1);
        level.min(CEILING.get())
    }

    fn overwritten_once(&self, value: f64) -> f64 {
        if !self.has_overwritten().replace(true) {
            self.set_first(1.0);
            return 0.5;
        }
        value
    }
}

#[test]
fn a_coercer_that_always_makes_a_change_still_takes_effect() {
    let tally = Tally::new();
    tally.set_level(8.0);
    CEILING.set(3.0);
    tally.coerce(Tally::LEVEL_PROPERTY);
    assert_eq!(tally.level(), 3.0);
}

#[test]
fn a_value_that_is_set_while_the_default_is_being_coerced_stays() {
    let tally = Tally::new();
    assert_eq!((tally.first(), tally.value_source(Tally::FIRST_PROPERTY)), (1.0, ValueSource::Local));
}
