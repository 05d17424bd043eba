//! Look-ups among many keys, many merged dictionaries and many nested ones, where indexes take over from searching.

use crate::dice::Dice;
use crate::support::*;

fn numbered(count: usize) -> ResourceDictionary {
    let dictionary = ResourceDictionary::new();
    (0..count).for_each(|index| dictionary.insert(format!("brush_{index}"), 0.0));
    dictionary
}

#[track_caller]
fn assert_suggests(dictionary: &ResourceDictionary, wanted: &str, meant: &str) {
    assert_error(dictionary.get::<f64>(wanted), ErrorKind::NotFound, &[&format!("did you mean `{meant}`")]);
}

#[test]
fn a_miss_suggests_the_nearest_name_among_any_number() {
    for count in [10, 100, 5000] {
        let dictionary = numbered(count);
        dictionary.insert("AccentColor", 1.0);
        for slip in ["accent_color", "ccentColor", "XccentColor", "AccnetColor", "AccentColour", "AccentColo"] {
            assert_suggests(&dictionary, slip, "AccentColor");
        }
    }
}

#[test]
fn suggestions_follow_the_edits_of_a_dictionary_and_of_those_it_merges() {
    let (all, parts) = (ResourceDictionary::new(), [numbered(100), numbered(100), numbered(100)]);
    all.set_merged(&parts).unwrap();
    for dictionary in [&parts[1], &all] {
        (0..500).for_each(|_| assert_suggests(dictionary, "brush_77x", "brush_77"));
        parts[1].insert("warning", 1.0);
        assert_suggests(dictionary, "warnng", "warning");
        parts[1].remove("warning");
        assert_eq!(dictionary.get::<f64>("warnng").unwrap_err().to_string(), "there is no resource \"warnng\"");
    }
}

const KEYS: [&str; 5] = ["a", "b", "c", "d", "e"];

/// What a dictionary should hold: a value for each key, and the numbers of the dictionaries that it merges.
#[derive(Clone, Default)]
struct Contents([Option<f64>; KEYS.len()], Vec<usize>);

fn expected(all: &[Contents], dictionary: usize, key: usize) -> Option<f64> {
    let Contents(own, merged) = &all[dictionary];
    own[key].or_else(|| merged.iter().rev().find_map(|merged| expected(all, *merged, key)))
}

#[test]
fn merged_dictionaries_agree_with_a_plain_search_through_any_edits() {
    for seed in 0..20 {
        let (mut dice, mut model, widget) = (Dice(seed), vec![Contents::default(); 10], Widget::new());
        let all: Vec<_> = std::iter::once(widget.resources()).chain((1..10).map(|_| numbered(0))).collect();
        widget.set_resource(WIDTH, KEYS[0]).unwrap();
        for step in 1..400 {
            let (outer, key) = (dice.roll(9), dice.roll(KEYS.len()));
            let inner = outer + 1 + dice.roll(9 - outer);
            match dice.roll(12) {
                0 | 1 => {
                    all[inner].insert(KEYS[key], f64::from(step));
                    model[inner].0[key] = Some(f64::from(step));
                }
                2..6 => assert_eq!(all[inner].remove(KEYS[key]).is_some(), model[inner].0[key].take().is_some()),
                6..9 => {
                    all[outer].merge(&all[inner]).unwrap();
                    model[outer].1.push(inner);
                }
                9 => {
                    all[outer].set_merged(&[all[9].clone(), all[inner].clone()]).unwrap();
                    model[outer].1 = vec![9, inner];
                }
                _ => {
                    let place = model[outer].1.iter().rposition(|merged| *merged == inner);
                    assert_eq!(all[outer].unmerge(&all[inner]), place.map(|at| model[outer].1.remove(at)).is_some());
                }
            }
            for (index, dictionary) in all.iter().enumerate() {
                assert_eq!(dictionary.get(KEYS[key]).ok(), expected(&model, index, key), "seed {seed}, step {step}");
            }
            assert_eq!(widget.width(), expected(&model, 0, 0).unwrap_or(0.0), "seed {seed}, step {step}");
        }
    }
}

/// Each is the child of the one before, and has a dictionary.
fn nested(depth: usize) -> Vec<Widget> {
    let chain = std::iter::successors(Some(Widget::new()), |parent| Some(child_of(parent))).take(depth);
    chain.inspect(|widget| drop(widget.resources())).collect()
}

#[test]
fn deep_references_follow_edits_merges_and_moves() {
    const DEPTH: usize = 40;
    for seed in 0..10 {
        let (mut dice, widgets, extra) = (Dice(seed), nested(DEPTH), dictionary("gap", 0.5));
        widgets.iter().for_each(|widget| widget.set_resource(WIDTH, "gap").unwrap());
        for step in 1..200 {
            let index = 1 + dice.roll(DEPTH - 1);
            let (widget, resources) = (&widgets[index], widgets[index].resources());
            match dice.roll(6) {
                0 => resources.insert("gap", f64::from(step)),
                1 => resources.merge(&extra).unwrap(),
                2 => {
                    assert!(widget.parent().unwrap().remove_child(widget));
                    widgets[index.saturating_sub(1 + dice.roll(2))].add_child(widget).unwrap();
                }
                _ => {
                    for resources in widgets[index..].iter().map(|widget| widget.resources()) {
                        resources.remove("gap");
                        resources.unmerge(&extra);
                    }
                }
            }
            for widget in &widgets {
                let mut line = std::iter::successors(Some(widget.as_object().clone()), DependencyObject::parent);
                let nearest = line.find_map(|it| it.downcast::<Element>()?.resources().get::<f64>("gap").ok());
                let found = (widget.width(), widget.find_resource("gap").ok());
                assert_eq!(found, (nearest.unwrap_or(0.0), nearest), "seed {seed}, step {step}");
            }
        }
    }
}

#[test]
fn a_deep_reference_outlasts_any_number_of_other_look_ups() {
    let widgets = nested(30);
    widgets[29].set_resource(WIDTH, "gap").unwrap();
    assert!((0..1000).all(|index| widgets[29].find_resource::<f64>(format!("other_{index}")).is_err()));
    widgets[0].resources().insert("gap", 4.0);
    widgets[1].resources().insert(Class::of::<Widget>(), style_setting(HEIGHT, 2.0));
    assert_eq!((widgets[29].width(), widgets[29].height()), (4.0, 2.0));
}
