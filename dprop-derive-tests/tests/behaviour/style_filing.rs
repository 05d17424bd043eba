//! A style that is filed under a class reaches the elements that can take it, whether they are rare or common.

use crate::support::*;

fn wide_buttons(width: f64) -> Style {
    Style::for_class::<Button>().set(WIDTH, width).build().unwrap()
}

#[test]
fn a_style_reaches_its_class_inside_the_subtree_and_no_further() {
    for (others, buttons) in [(0, 1), (100, 1), (100, 100)] {
        let window = Widget::new();
        let (inside, outside): (Button, Button) = (child_of(&window), child_of(&window));
        (0..others).for_each(|_| drop(child_of::<Label>(&inside)));
        let buttons: Vec<Button> = (0..buttons).map(|_| child_of(&inside)).collect();
        inside.resources().insert_style(wide_buttons(5.0));
        assert!(buttons.iter().all(|button| button.width() == 5.0));
        assert_eq!((inside.width(), outside.width()), (5.0, 0.0));
    }
}

#[test]
fn a_style_reaches_elements_that_were_made_or_outlived_others_since_the_last_one() {
    let (resources, mut buttons) = (Application::current().resources(), Vec::new());
    for round in 1..=20 {
        buttons.extend((0..10).map(|_| Button::new()));
        if round % 5 == 0 {
            buttons.drain(..buttons.len() - 3);
        }
        resources.insert_style(wide_buttons(round.into()));
        assert!(buttons.iter().all(|button| button.width() == f64::from(round)));
    }
}
