//! What a program does again and again, to objects that live on, keeps no memory.

use std::time::Duration;

use dprop::prelude::*;
use dprop::{Fill, Handoff, KeyFrames, ObservableList, StoryboardAction};

use crate::classes::Widget;
use crate::counting::growth;

const SECOND: Duration = Duration::from_secs(1);
const WIDTH: Property<f64> = Widget::WIDTH_PROPERTY;

#[track_caller]
fn assert_flat(case: &str, mut round: impl FnMut(u32)) {
    (0..300).for_each(&mut round);
    let grown = growth(|| (300..2300).for_each(&mut round));
    assert!(grown <= 4096, "{case}: {grown} bytes in 2,000 rounds");
}

/// Storyboards to play on entering and on leaving.
fn hover_effects() -> Vec<(&'static str, [Storyboard; 2])> {
    let (fade, board) = (Animation::new(SECOND), |animation| Storyboard::new().animate(WIDTH, animation));
    let to = |width| fade.clone().to(width);
    let frames = |width| board(Animation::key_frames(KeyFrames::new().linear(SECOND, width)));
    let with_flash = Storyboard::new().animate(Widget::GAP_PROPERTY, to(9.0).fill(Fill::Stop)).child(board(to(1.0)));
    vec![
        ("fades", [board(to(1.0)), board(to(0.0))]),
        ("back to the base value", [board(to(1.0)), board(fade.clone())]),
        ("a nudge and a fade", [board(fade.clone().by(1.0)), board(to(0.0))]),
        ("key frames", [frames(1.0), frames(0.0)]),
        ("there and back", [board(to(1.0).auto_reverse()), board(to(2.0).auto_reverse())]),
        ("an endless pulse", [board(to(1.0).auto_reverse()).repeat_forever(), board(to(0.0))]),
        ("a flash beside the fade", [with_flash, board(to(0.0))]),
    ]
}

#[test]
fn a_trigger_that_composes_keeps_nothing_for_each_flip() {
    for (case, storyboards) in hover_effects() {
        let [enter, exit] = storyboards.map(|it| StoryboardAction::begin_with(&it, Handoff::Compose));
        let hover = Trigger::when(Widget::IS_HOT_PROPERTY, true).on_enter(enter).on_exit(exit);
        let widget = Widget::new();
        widget.set_style(Some(Style::builder().trigger(hover).build().unwrap()));
        for pause in [SECOND * 3, SECOND / 4] {
            assert_flat(case, |round| {
                widget.set_is_hot(round % 2 == 0);
                Clock::current().advance(pause);
            });
        }
        Clock::current().advance(SECOND * 3);
        assert_eq!(widget.width(), 0.0, "{case}");
    }
}

#[test]
fn composing_in_code_keeps_nothing_for_each_animation() {
    for (case, storyboards) in hover_effects() {
        let widget = Widget::new();
        assert_flat(case, |round| {
            storyboards[round as usize % 2].begin_with(&widget, Handoff::Compose).unwrap();
            Clock::current().advance(SECOND / 2);
        });
    }
}

#[test]
fn look_ups_of_ever_new_keys_from_deep_in_a_tree_keep_nothing() {
    let mut chain = vec![Widget::new()];
    for depth in 0..12 {
        chain.push(Widget::new());
        chain[depth].add_child(&chain[depth + 1]).unwrap();
        chain[depth].resources().insert("gap", 1.0);
    }
    let look_up = |round| {
        let key = format!("key_{round}");
        chain[0].resources().insert(key.clone(), 2.0);
        chain[12].set_resource(WIDTH, key.clone()).unwrap();
        assert_eq!(chain[12].width(), 2.0);
        chain[0].resources().remove(key);
    };
    (0..1000).for_each(look_up);
    let grown = growth(|| (1000..21_000).for_each(look_up));
    // Each dictionary on the way has a table of some dozens of answers, which may be empty or full.
    assert!(grown <= 256 * 1024, "{grown} bytes");
}

#[test]
fn a_list_that_is_used_as_a_queue_keeps_nothing() {
    let queue = ObservableList::from_iter(0..1000);
    assert_flat("a queue", |round| {
        queue.push(round + 1000);
        assert_eq!(queue.remove(0), round);
    });
}

#[test]
fn a_view_keeps_nothing_for_items_that_have_come_and_gone() {
    let view = dprop::CollectionView::new(&ObservableList::from_iter([Widget::new()]));
    view.sort_by(Widget::width, f64::total_cmp);
    assert_flat("a view", |round| {
        view.list().push(Widget::new());
        view.list().get(0).unwrap().set_width(round.into());
        view.list().remove(0);
    });
}
