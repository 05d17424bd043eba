//! The observable list, and the view of it that list controls take.

use dprop::ListChange::{Inserted, Moved, Removed};
use dprop::{Items, ListChange, ObservableList};

use crate::dice::Dice;
use crate::support::*;

fn edits(list: &ObservableList<char>) -> Log<ListChange<char>> {
    let log = Log::new();
    let sink = log.clone();
    list.observe(move |change| sink.push(change.clone())).detach();
    log
}

fn letters(text: &str) -> ObservableList<char> {
    text.chars().collect()
}

#[test]
fn inserts_removals_and_replacements_are_reported() {
    let list = ObservableList::new();
    let edits = edits(&list);
    list.push('a');
    list.insert(0, 'b');
    assert_eq!((list.replace(1, 'c'), list.remove(0)), ('a', 'b'));
    let expected = [
        Inserted { index: 0, item: 'a' },
        Inserted { index: 0, item: 'b' },
        Removed { index: 1, item: 'a' },
        Inserted { index: 1, item: 'c' },
        Removed { index: 0, item: 'b' },
    ];
    assert_eq!(edits.take(), expected);
    assert_eq!((list.len(), list.is_empty(), list.get(0), list.get(1)), (1, false, Some('c'), None));
}

#[test]
fn a_move_is_reported_unless_it_goes_nowhere() {
    let list = letters("abcd");
    let edits = edits(&list);
    list.move_item(0, 2);
    list.move_item(3, 1);
    list.move_item(1, 1);
    assert_eq!(list.to_vec(), ['b', 'd', 'c', 'a']);
    assert_eq!(edits.take(), [Moved { from: 0, to: 2 }, Moved { from: 3, to: 1 }]);
}

#[test]
fn clear_removes_the_last_item_first() {
    let list = letters("ab");
    let edits = edits(&list);
    list.clear();
    assert!(list.is_empty());
    assert_eq!(edits.take(), [Removed { index: 1, item: 'b' }, Removed { index: 0, item: 'a' }]);
}

#[test]
fn an_index_out_of_range_panics_and_changes_nothing() {
    let list = letters("ab");
    let edits = edits(&list);
    panic_message(|| list.insert(3, 'x'));
    panic_message(|| list.remove(2));
    panic_message(|| list.replace(2, 'x'));
    panic_message(|| list.move_item(0, 2));
    assert_eq!((list.to_vec(), edits.take()), (vec!['a', 'b'], vec![]));
}

#[test]
fn an_edit_by_an_observer_is_reported_after_the_present_one() {
    let list = letters("");
    let same = list.clone();
    let veto = list.observe(move |change| {
        if let Inserted { index, .. } = change {
            same.remove(*index);
        }
    });
    let edits = edits(&list);
    list.push('a');
    assert_eq!(edits.take(), [Inserted { index: 0, item: 'a' }, Removed { index: 0, item: 'a' }]);
    drop(veto);
    list.push('b');
    assert_eq!(list.to_vec(), ['b']);
}

#[test]
fn an_observer_that_panics_keeps_no_edit_from_the_others() {
    let list = letters("");
    let _faulty = list.observe(|_| panic!("out of ink"));
    let edits = edits(&list);
    assert_eq!((panic_message(|| list.push('a')), edits.take().len()), ("out of ink".into(), 1));
}

#[test]
fn lists_and_their_views_are_equal_by_identity() {
    let (list, twin) = (letters("a"), letters("a"));
    assert!(list == list.clone() && list != twin);
    assert!(Items::from(list.clone()) == list.clone().into() && Items::from(list.clone()) != twin.into());
    assert_eq!(format!("{list:?} {:?} {:?}", Items::from(list.clone()), Items::default()), "['a'] ['a'] []");
}

#[dependency_object(extends = Element)]
struct Roster {
    #[property(default_with = |_| ObservableList::new())]
    members: ObservableList<Model>,
    #[property]
    items: Items,
}

#[test]
fn a_text_path_turns_a_list_into_items_that_are_data_contexts() {
    let (roster, model, log) = (Roster::new(), Model::new(), Log::new());
    roster.bind(Roster::ITEMS_PROPERTY, Binding::path_from(dprop::Origin::itself(), "Members")).unwrap();
    let sink = log.clone();
    let _watching = roster.items().observe(move |change| sink.push(change.clone()));
    roster.members().push(model.clone());
    assert_eq!(log.take(), [Inserted { index: 0, item: DataContext::from(&model) }]);
    assert_eq!(roster.items().to_vec(), [DataContext::from(&model)]);
}

#[test]
fn a_long_list_agrees_with_a_vector_as_it_grows_and_empties() {
    let (mut dice, mut model) = (Dice(1), Vec::from_iter(0..3000));
    let list = ObservableList::from(model.clone());
    for step in 0..60_000 {
        let Some(last) = model.len().checked_sub(1) else { break };
        let (anywhere, to) = (dice.roll(last + 1), dice.roll(last + 1));
        let index = dice.pick(&[0, anywhere, anywhere, last]);
        match dice.roll(6) {
            0 => assert_eq!(list.replace(index, step), std::mem::replace(&mut model[index], step)),
            1 => {
                list.move_item(index, to);
                let moved = model.remove(index);
                model.insert(to, moved);
            }
            2..5 if step < 20_000 => {
                list.insert(index + to % 2, step);
                model.insert(index + to % 2, step);
            }
            _ => assert_eq!(list.remove(index), model.remove(index)),
        }
        assert_eq!((list.len(), list.get(anywhere)), (model.len(), model.get(anywhere).copied()));
        assert!(step % 500 != 0 || list.to_vec() == model, "step {step}");
    }
    list.push(7);
    assert_eq!(list.to_vec(), [7]);
}

#[test]
fn retain_reports_each_removal_last_first_and_a_view_follows() {
    let list = ObservableList::from_iter([4, 1, 3, 2]);
    let view = dprop::CollectionView::new(&list);
    view.sort_by_key(|number| *number);
    let (send, heard) = std::sync::mpsc::channel();
    let _watching = list.observe(move |change| _ = send.send(change.clone()));
    list.retain(|number| number % 2 == 0);
    let removals = [(2, 3), (1, 1)].map(|(index, item)| ListChange::Removed { index, item });
    assert_eq!(heard.try_iter().collect::<Vec<_>>(), removals);
    assert_eq!([list.to_vec(), view.to_vec()], [[4, 2], [2, 4]]);
}

#[test]
fn retain_removes_the_items_that_it_judged_even_if_its_test_edits_the_list() {
    let list = ObservableList::from_iter([1, 2, 3]);
    list.retain(|number| {
        list.insert(0, 9);
        *number == 2
    });
    assert_eq!(list.to_vec(), [9, 9, 9, 2]);
}
