//! Strategies for scenarios. Few objects and few values make operations meet often.

use proptest::collection::vec;
use proptest::option::{of, weighted};
use proptest::prelude::*;
use proptest::sample::select;

use super::scenario::*;

fn value() -> impl Strategy<Value = f64> {
    (0..9).prop_map(f64::from)
}

fn prop() -> impl Strategy<Value = Prop> {
    select(&Prop::ALL[..])
}

fn element_kind() -> impl Strategy<Value = Kind> {
    select(&[Kind::Widget, Kind::Gauge, Kind::Control])
}

fn kind() -> impl Strategy<Value = Kind> {
    select(&[Kind::Widget, Kind::Gauge, Kind::Control, Kind::Control, Kind::Bare])
}

fn audience() -> impl Strategy<Value = Audience> {
    select(&[Audience::Nobody, Audience::One, Audience::Two])
}

fn tree_slot() -> impl Strategy<Value = usize> {
    DATA_SLOTS..SLOTS
}

/// A path that may start from the objects in the first `slots`.
fn path(slots: usize) -> impl Strategy<Value = Path> {
    let start = prop_oneof![
        3 => Just(Start::Itself),
        2 => Just(Start::Context),
        1 => Just(Start::NextOfContext),
        1 => Just(Start::TemplatedParent),
        3 => (0..slots).prop_map(Start::Slot),
        1 => tree_slot().prop_map(Start::Named),
        2 => element_kind().prop_map(Start::Ancestor),
    ];
    (start, prop(), prop(), prop::bool::weighted(0.3)).prop_map(|(start, one, other, shifts)| Path {
        start,
        source: one.min(other),
        shifts,
    })
}

fn link(slots: usize, modes: &'static [Mode]) -> impl Strategy<Value = Link> {
    let mode = prop_oneof![5 => select(modes), 1 => path(slots).prop_map(Mode::Combined)];
    (path(slots), mode, weighted(0.3, value())).prop_map(|(path, mode, fallback)| Link { path, mode, fallback })
}

fn setter() -> impl Strategy<Value = Setter> {
    let feed = prop_oneof![
        value().prop_map(Feed::Constant),
        (0..RESOURCE_NAMES).prop_map(Feed::Resource),
        link(DATA_SLOTS, &[Mode::OneWay, Mode::TwoWay]).prop_map(Feed::Binding),
    ];
    (prop(), feed).prop_map(|(prop, feed)| match feed {
        Feed::Constant(value) if !prop.is_valid(value) => (prop, Feed::Constant(0.0)),
        Feed::Binding(link) if !link.may_feed(prop) => (prop, Feed::Constant(1.0)),
        feed => (prop, feed),
    })
}

fn rule(has_parts: bool) -> impl Strategy<Value = Rule> {
    let tests = vec((path(DATA_SLOTS), (0..6).prop_map(f64::from)), 1..3);
    let setters = vec((of(0..PART_KINDS.len()), setter()), 1..4);
    (tests, setters, of(0..TEMPLATES)).prop_map(move |(tests, mut setters, template)| {
        let last_tested = tests.iter().map(|(path, _)| path.source).max();
        setters.iter_mut().for_each(|(part, _)| *part = part.filter(|_| has_parts));
        setters.retain(|(part, (prop, _))| part.is_some() || Some(*prop) > last_tested);
        Rule { tests, setters, template: template.filter(|_| !has_parts && last_tested == Some(Prop::Mode)) }
    })
}

fn style(index: usize) -> impl Strategy<Value = StylePlan> {
    let plan = (weighted(0.3, 0..STYLES), vec(setter(), 0..4), vec(rule(false), 0..4), of(0..TEMPLATES));
    plan.prop_map(move |(base, setters, mut rules, mut template)| {
        if style_target(index) != Kind::Control {
            rules.iter_mut().map(|rule| &mut rule.template).chain([&mut template]).for_each(|set| *set = None);
        }
        StylePlan { base: base.filter(|base| *base < index), setters, rules, template }
    })
}

pub fn setup() -> impl Strategy<Value = Setup> {
    let template = (vec(setter(), 0..4), vec(setter(), 0..4), vec(rule(true), 0..3))
        .prop_map(|(outer, inner, rules)| TemplatePlan { parts: [outer, inner], rules });
    let styles: Vec<_> = (0..STYLES).map(style).collect();
    (styles, vec(template, TEMPLATES), vec((kind(), audience()), SLOTS), any::<bool>()).prop_map(
        |(styles, templates, mut objects, is_hosted)| {
            (objects[0].0, objects[1].0) = (Kind::Widget, Kind::Gauge);
            Setup { styles, templates, objects, is_hosted }
        },
    )
}

fn value_verb() -> impl Strategy<Value = Verb> {
    const MODES: &[Mode] = &[Mode::OneWay, Mode::TwoWay, Mode::TwoWay, Mode::Deferred, Mode::OneTime, Mode::ToSource];
    let motion = (weighted(0.3, value()), weighted(0.8, value()), select(&[0, 0, 2]), select(&[0, 2, 4]));
    let motion = (motion, any::<[bool; 2]>()).prop_map(|((from, to, delay, duration), [holds, composes])| Motion {
        from,
        to,
        delay,
        duration,
        holds,
        composes,
    });
    prop_oneof![
        8 => value().prop_map(Verb::Set),
        4 => value().prop_map(Verb::SetCurrent),
        3 => Just(Verb::Clear),
        1 => Just(Verb::Coerce),
        7 => link(SLOTS, MODES).prop_map(Verb::Bind),
        1 => Just(Verb::UpdateSource),
        2 => (0..RESOURCE_NAMES).prop_map(Verb::Refer),
        3 => motion.prop_map(Verb::Animate),
        1 => Just(Verb::StopAnimations),
        2 => (1..4_u64).prop_map(Verb::Advance),
    ]
}

fn element_verb() -> impl Strategy<Value = Verb> {
    let choice = |count: usize| weighted(0.85, weighted(0.85, 0..count));
    prop_oneof![
        5 => choice(STYLES).prop_map(Verb::Style),
        3 => choice(TEMPLATES).prop_map(Verb::Template),
        4 => choice(DATA_SLOTS).prop_map(Verb::Context),
        1 => any::<bool>().prop_map(Verb::OverrideTheme),
        1 => any::<bool>().prop_map(Verb::Next),
        1 => audience().prop_map(Verb::Observe),
    ]
}

fn tree_verb() -> impl Strategy<Value = Verb> {
    prop_oneof![
        3 => tree_slot().prop_map(Verb::Adopt),
        5 => tree_slot().prop_map(Verb::MoveTo),
        1 => Just(Verb::Detach),
        1 => Just(Verb::Release),
        3 => kind().prop_map(Verb::Create),
    ]
}

fn resource_verb() -> impl Strategy<Value = Verb> {
    use Dictionary::{Application, Own, Shared, System};
    let dictionary = || select(&[Own, Own, Own, Application, System, Shared(0), Shared(1), Shared(2)]);
    let shared = || 0..SHARED_DICTIONARIES;
    prop_oneof![
        5 => (dictionary(), 0..RESOURCE_NAMES, weighted(0.8, value()))
            .prop_map(|(place, name, value)| Verb::Resource(place, name, value)),
        5 => (dictionary(), element_kind(), weighted(0.8, 0..STYLES))
            .prop_map(|(place, kind, style)| Verb::StyleResource(place, kind, style)),
        2 => (dictionary(), shared()).prop_map(|(place, other)| Verb::Merge(place, other)),
        1 => (dictionary(), shared()).prop_map(|(place, other)| Verb::Unmerge(place, other)),
        2 => shared().prop_map(Verb::Theme),
    ]
}

fn wild() -> impl Strategy<Value = Wild> {
    use Wild::*;
    prop_oneof![
        4 => select(&[BindUserSource, ReplaceUserSource, StyleWithStoryboards, LoseFocus, Inspect, DrainMarks]),
        2 => weighted(0.8, tree_slot()).prop_map(HoldChild),
        1 => value().prop_map(NotifyUserSource),
        1 => any::<bool>().prop_map(GoToState),
        1 => any::<bool>().prop_map(Pause),
        1 => (0..6_u64).prop_map(Seek),
        1 => tree_slot().prop_map(Rename),
    ]
}

fn verb() -> impl Strategy<Value = Verb> {
    prop_oneof![9 => value_verb(), 4 => element_verb(), 4 => tree_verb(), 4 => resource_verb()]
}

fn op_with(verb: impl Strategy<Value = Verb>) -> impl Strategy<Value = Op> {
    (0..SLOTS, weighted(0.2, 0..PART_KINDS.len()), prop(), verb).prop_map(|(slot, part, prop, verb)| Op {
        slot,
        part,
        prop,
        verb,
    })
}

pub fn op() -> impl Strategy<Value = Op> {
    op_with(verb())
}

pub fn wild_op() -> impl Strategy<Value = Op> {
    op_with(prop_oneof![7 => verb(), 1 => wild().prop_map(Verb::Wild)])
}

/// Most operations of a case are on one property, and on those that feed it.
pub fn focus() -> impl Strategy<Value = Option<Prop>> {
    weighted(0.7, prop())
}

/// Turns every other property into `focus`.
pub fn focused(op: Op, focus: Option<Prop>) -> Op {
    Op { prop: focus.filter(|_| op.prop as usize % 2 == 1).unwrap_or(op.prop), ..op }
}
