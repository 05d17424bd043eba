//! A change does work only for the properties that depend on it. A coercer shows when a property is resolved.

use crate::support::*;

const LEFT: Property<f64> = Probe::LEFT_PROPERTY;
const RIGHT: Property<f64> = Probe::RIGHT_PROPERTY;

#[dependency_object(extends = Widget)]
struct Probe {
    #[property(coerce = |probe, left| (probe.resolved().push("left"), left).1)]
    left: f64,
    #[property(coerce = |probe, right| (probe.resolved().push("right"), right).1)]
    right: f64,
    #[field(init = Log::new())]
    resolved: Log<&'static str>,
}

impl Probe {
    fn wearing(style: StyleBuilder) -> Self {
        let probe = Self::new();
        probe.set_style(Some(style.build().unwrap()));
        probe
    }

    fn touched_by(&self, change: impl FnOnce()) -> Vec<&'static str> {
        self.resolved().take();
        change();
        let mut touched = self.resolved().take();
        touched.dedup();
        touched
    }
}

#[test]
fn a_trigger_that_flips_touches_only_what_it_sets() {
    let probe = Probe::wearing(
        Style::builder()
            .set(LEFT, 1.0)
            .set(RIGHT, 1.0)
            .trigger(Trigger::when(HOVERED, true).set(LEFT, 2.0))
            .trigger(Trigger::when(PRESSED, false).set(RIGHT, 2.0)),
    );
    assert_eq!(probe.touched_by(|| probe.set_is_hovered(true)), ["left"]);
    assert_eq!(probe.touched_by(|| probe.set_is_hovered(false)), ["left"]);
}

#[test]
fn a_condition_that_changes_without_flipping_touches_nothing() {
    let wide = Trigger::new(Condition::matches(WIDTH, |width| *width < 100.0));
    let probe = Probe::wearing(Style::builder().trigger(wide.set(LEFT, 1.0)));
    assert!(probe.touched_by(|| probe.set_width(50.0)).is_empty());
}

#[test]
fn a_resource_that_changes_touches_only_its_references() {
    let probe = Probe::wearing(Style::builder().set_resource(LEFT, "a").set_resource(RIGHT, "b"));
    let (own, application) = (probe.resources(), Application::current());
    assert_eq!(probe.touched_by(|| own.insert("a", 1.0)), ["left"]);
    assert_eq!(probe.touched_by(|| application.set_theme(&dictionary("b", 1.0))), ["right"]);
    assert_eq!(probe.touched_by(|| own.merge(&dictionary("b", 2.0)).unwrap()), ["right"]);
    assert!(probe.touched_by(|| own.insert("c", 1.0)).is_empty());
    assert!(probe.touched_by(|| application.resources().insert("a", 2.0)).is_empty());
}

#[test]
fn a_style_for_another_class_touches_nothing() {
    let probe = Probe::wearing(Style::builder().set(LEFT, 1.0));
    let style = Style::for_class::<Button>().set(LEFT, 2.0).build().unwrap();
    assert!(probe.touched_by(|| Application::current().resources().insert_style(style)).is_empty());
}

#[test]
fn a_binding_runs_only_for_the_property_that_it_reads() {
    let (model, probe) = (Model::new(), Probe::new());
    probe.bind(LEFT, Binding::to(&model, X)).unwrap();
    probe.bind(RIGHT, Binding::to(&model, Y)).unwrap();
    assert_eq!(probe.touched_by(|| model.set_y(1.0)), ["right"]);
}

#[test]
fn a_tick_touches_only_running_animations() {
    let probe = Probe::new();
    probe.animate(LEFT, glide(0.0, 1.0, 1.0)).unwrap();
    let playback = probe.animate(RIGHT, glide(0.0, 1.0, 9.0)).unwrap();
    advance(1.0);
    assert_eq!(probe.touched_by(|| advance(1.0)), ["right"]);
    playback.pause();
    assert!(probe.touched_by(|| advance(1.0)).is_empty());
}
