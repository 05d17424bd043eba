//! Which of many elements of one name is found, as they come, go and move.

use crate::dice::Dice;
use crate::support::*;

/// The rule, spelt out. `named` is in the order in which they got the name.
fn nearest(from: &Widget, named: &[Widget]) -> Option<Widget> {
    let lineage = |widget: &Widget| std::iter::once(widget.as_object().clone()).chain(widget.ancestors());
    lineage(from).find_map(|ancestor| {
        let below = named.iter().filter_map(|one| Some((lineage(one).position(|it| it == ancestor)?, one)));
        below.min_by_key(|(depth, _)| *depth).map(|(_, one)| one.clone())
    })
}

fn seeker(width: usize) -> Widget {
    let widget = Widget::new();
    widget.set_width(width as f64);
    widget.bind(HEIGHT, Binding::element("it", WIDTH)).unwrap();
    widget
}

#[test]
fn bindings_and_find_name_agree_with_the_rule_after_any_edit() {
    for (seed, count) in [(1, 6), (2, 20), (3, 60), (4, 60)] {
        let (mut dice, mut named) = (Dice(seed), Vec::<Widget>::new());
        let mut widgets: Vec<_> = (1..=count).map(seeker).collect();
        for turn in 0..600 {
            let (index, other) = (dice.roll(count), dice.pick(&widgets));
            let (widget, edit) = (widgets[index].clone(), dice.roll(8));
            match edit {
                0..2 if !named.contains(&widget) => {
                    widget.set_name("it");
                    named.push(widget.clone());
                }
                2 => widget.set_name("other"),
                3 => widgets[index] = seeker(100 + turn),
                // A move below itself is refused.
                _ => _ = widget.move_to(&other, None),
            }
            if edit == 3 {
                widget.parent().inspect(|parent| _ = parent.remove_child(&widget));
            }
            named.retain(|one| one.name() == "it" && widgets.contains(one));
            drop((widget, other));
            for widget in &widgets {
                let expected = nearest(widget, &named);
                assert_eq!(widget.height(), expected.as_ref().map_or(0.0, Widget::width), "seed {seed}, turn {turn}");
                assert_eq!(widget.find_name("it"), expected);
            }
        }
    }
}

#[test]
fn a_view_that_comes_or_moves_does_not_make_the_bindings_of_other_views_read_again() {
    let (window, reads) = (Widget::new(), Log::new());
    let view = |number: usize| {
        let (root, reads): (Widget, _) = (child_of(&window), reads.clone());
        root.set_name("root");
        let binding = Binding::element("root", WIDTH).map(move |width| (reads.push(number), width).1);
        child_of::<Widget>(&root).bind(HEIGHT, binding).unwrap();
        root
    };
    let views: Vec<_> = (0..30).map(view).collect();
    assert_eq!(reads.take(), Vec::from_iter(0..30));
    views[0].move_to(&views[1], None).unwrap();
    assert_eq!(reads.take(), [0; 0]);
}
