//! Filtered and sorted views of a list.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::panic::{AssertUnwindSafe, catch_unwind};

use dprop::{BindingSource, CollectionView, ListChange, Notifier, ObservableList};

use crate::dice::Dice;
use crate::support::*;
use crate::view_models::Entry;

#[derive(Debug, Default, BindingSource)]
struct Row {
    id: usize,
    rank: Cell<usize>,
    notifier: Notifier,
}

#[derive(Default, BindingSource)]
struct Table {
    rows: CollectionView<Rc<Row>>,
    notifier: Notifier,
}

fn row(id: usize, rank: usize) -> Rc<Row> {
    Rc::new(Row { id, rank: Cell::new(rank), ..Row::default() })
}

/// Each row's id is its index.
fn sorted(ranks: impl IntoIterator<Item = usize>) -> CollectionView<Rc<Row>> {
    let view = CollectionView::new(&ranks.into_iter().enumerate().map(|(id, rank)| row(id, rank)).collect());
    view.sort_by_key(|row| row.rank());
    view
}

fn ids(rows: &[Rc<Row>]) -> Vec<usize> {
    rows.iter().map(|row| row.id).collect()
}

fn edits<T: Clone + 'static>(view: &CollectionView<T>) -> Log<ListChange<T>> {
    let log = Log::new();
    let sink = log.clone();
    view.observe(move |edit| sink.push(edit.clone())).detach();
    log
}

fn panics(action: impl FnOnce()) -> bool {
    catch_unwind(AssertUnwindSafe(action)).is_err()
}

/// What a view should show, worked out from nothing each time.
#[derive(Default)]
struct Naive {
    /// Rows whose rank it divides are left out.
    divisor: Option<usize>,
    is_descending: Option<bool>,
}

impl Naive {
    fn shown(&self, list: &ObservableList<Rc<Row>>) -> Vec<usize> {
        let mut rows = list.to_vec();
        rows.retain(|row| self.divisor.is_none_or(|divisor| row.rank() % divisor != 0));
        match self.is_descending {
            Some(true) => rows.sort_by_key(|row| Reverse(row.rank())),
            Some(false) => rows.sort_by_key(|row| row.rank()),
            None => {}
        }
        ids(&rows)
    }

    fn change_rules(&mut self, view: &CollectionView<Rc<Row>>, dice: &mut Dice) {
        if dice.roll(2) == 0 {
            self.divisor = dice.pick(&[None, Some(1), Some(2), Some(3), Some(5)]);
            match self.divisor {
                Some(divisor) => view.set_filter(move |row| row.rank() % divisor != 0),
                None => view.clear_filter(),
            }
        } else {
            self.is_descending = dice.pick(&[None, Some(true), Some(false)]);
            match self.is_descending {
                Some(true) => view.sort_by(|row| row.rank(), |a, b| b.cmp(a)),
                Some(false) => view.sort_by_key(|row| row.rank()),
                None => view.clear_sort(),
            }
        }
    }
}

/// Returns the most edits of the view that it may cause.
fn take_a_step(view: &CollectionView<Rc<Row>>, naive: &mut Naive, id: usize, dice: &mut Dice) -> usize {
    let (list, len) = (view.list(), view.list().len());
    match if len == 0 { 0 } else { dice.roll(14) } {
        0..4 => list.insert(dice.roll(len + 1), row(id, dice.roll(12))),
        4..6 => drop(list.remove(dice.roll(len))),
        6..8 => list.move_item(dice.roll(len), dice.roll(len)),
        8..11 => list.get(dice.roll(len)).unwrap().set_rank(dice.roll(12)),
        11 => {
            // Both have changed before the view hears of either.
            let rows = [(); 2].map(|()| list.get(dice.roll(len)).unwrap());
            rows.iter().for_each(|row| row.rank.set(dice.roll(12)));
            rows.iter().for_each(|row| row.notifier.notify_all());
            return 2;
        }
        12 if dice.roll(20) == 0 => {
            list.clear();
            return len;
        }
        _ => {
            naive.change_rules(view, dice);
            return len;
        }
    }
    1
}

#[test]
fn a_view_its_edits_and_its_current_item_agree_with_a_naive_model() {
    for seed in 0..60 {
        let (mut dice, mut naive, view) = (Dice(seed), Naive::default(), CollectionView::default());
        let (log, mut copy) = (edits(&view), Vec::new());
        for step in 0..300 {
            view.set_current_index((!view.is_empty()).then(|| dice.roll(view.len())));
            let mut current = view.current().map(|row: Rc<Row>| row.id);
            let (most, made) = (take_a_step(&view, &mut naive, step, &mut dice), log.take());
            assert!(made.len() <= most, "seed {seed}, step {step}: {made:?}");
            for edit in made {
                match edit {
                    ListChange::Inserted { index, item } => {
                        copy.insert(index, item.id);
                        current = current.or(Some(item.id));
                    }
                    ListChange::Removed { index, item } => {
                        assert_eq!(copy.remove(index), item.id);
                        current = current.filter(|id| *id != item.id).or(copy.get(index).or(copy.last()).copied());
                    }
                    ListChange::Moved { from, to } => {
                        let id = copy.remove(from);
                        copy.insert(to, id);
                    }
                }
            }
            let (expected, found) = ((naive.shown(view.list()), current), view.current().map(|row| row.id));
            assert_eq!((ids(&view.to_vec()), found), expected, "seed {seed}, step {step}");
            assert_eq!(copy, expected.0, "seed {seed}, step {step}");
        }
    }
}

#[test]
fn one_change_makes_one_edit_and_few_calls_at_any_length() {
    let calls_at = |len: usize| {
        let (mut dice, calls) = (Dice(1), Rc::new(Cell::new(0)));
        let (view, counter) = (CollectionView::default(), calls.clone());
        let count = move || counter.set(counter.get() + 1);
        let count_too = count.clone();
        (0..len).for_each(|id| view.list().push(row(id, id * 10 + dice.roll(10))));
        view.set_filter(move |row| (count(), row.rank() % 10 != 0).1);
        view.sort_by(|row| row.rank(), move |a, b| (count_too(), a.cmp(b)).1);
        let log = edits(&view);
        calls.set(0);
        for step in 0..300 {
            match step % 3 {
                0 => view.list().insert(dice.roll(len), row(step, dice.roll(len * 10))),
                1 => view.list().get(dice.roll(len)).unwrap().set_rank(dice.roll(len * 10)),
                _ => drop(view.list().remove(dice.roll(len))),
            }
            assert!(log.take().len() <= 1);
        }
        calls.get()
    };
    let (small, large) = (calls_at(10_000), calls_at(100_000));
    assert!(large <= 2 * small, "{small} calls, and then {large}");
}

#[test]
fn a_new_order_moves_as_few_items_as_it_can() {
    let view = sorted(0..6);
    let log = edits(&view);
    view.sort_by_key(|row| (row.rank() + 5) % 6);
    assert!(matches!(log.take()[..], [ListChange::Moved { from: 0, to: 5 }]));
}

#[test]
fn a_panic_in_a_filter_or_comparison_leaves_the_list_and_the_view_usable() {
    let view = sorted([1, 2, 3]);
    view.set_filter(|row| if row.rank() == 13 { panic!("filter") } else { true });
    view.sort_by(|row| row.rank(), |a, b| if *a.max(b) == 66 { panic!("comparison") } else { a.cmp(b) });
    let (list, other) = (view.list(), CollectionView::new(view.list()));
    for rank in [13, 66] {
        assert!(panics(|| list.get(0).unwrap().set_rank(rank)) && panics(|| list.push(row(9, rank))));
        assert_eq!((ids(&view.to_vec()), ids(&other.to_vec())), (vec![0, 1, 2], vec![0, 1, 2, 9]));
        list.get(3).unwrap().set_rank(0);
        list.get(0).unwrap().set_rank(1);
        assert_eq!(ids(&view.to_vec()), [9, 0, 1, 2]);
        list.remove(3);
    }
    assert!(panics(|| view.sort_by(|row| row.id, |_, _| panic!("new order"))));
    list.push(row(7, 0));
    assert_eq!(ids(&view.to_vec()), [7, 0, 1, 2]);
}

#[test]
fn an_observer_may_panic_or_change_the_list_its_items_and_the_rules() {
    let view = sorted([1, 2, 3]);
    let (again, is_first) = (view.clone(), Cell::new(true));
    let _watching = view.observe(move |_| {
        if is_first.replace(false) {
            again.list().get(1).unwrap().set_rank(9);
            again.list().remove(0);
            again.set_filter(|row| row.id != 2);
            panic!("observer");
        }
    });
    assert!(panics(|| view.list().push(row(3, 5))));
    assert_eq!(ids(&view.to_vec()), [3, 1]);
}

#[test]
fn a_filter_that_keeps_changing_its_item_is_cut_off() {
    let (diagnostics, view) = (Diagnostics::capture(), sorted([1]));
    view.set_filter(|row| (row.set_rank(row.rank() + 1), true).1);
    diagnostics.assert_one(ErrorKind::Loop, &["view"]);
    assert_eq!(view.len(), 1);
}

#[test]
fn it_follows_objects_too() {
    let entries = ObservableList::from_iter([Entry::new(), Entry::new()]);
    entries.get(1).unwrap().set_text("b");
    let view = CollectionView::new(&entries);
    view.sort_by_key(Entry::text);
    entries.get(0).unwrap().set_text("c");
    assert_eq!(view.to_vec().iter().map(Entry::text).collect::<Vec<_>>(), ["b", "c"]);
}

#[test]
fn it_lets_go_of_removed_items_and_stops_when_it_is_dropped() {
    let (view, keys) = (sorted([1, 2]), Rc::new(RefCell::new(0)));
    let (list, counter) = (view.list().clone(), keys.clone());
    view.sort_by_key(move |_| *counter.borrow_mut() += 1);
    assert_eq!(Rc::strong_count(&list.remove(0)), 1);
    drop(view);
    list.get(0).unwrap().set_rank(5);
    assert_eq!((keys.take(), Rc::strong_count(&keys)), (2, 1));
}

#[test]
fn paths_reach_its_items_and_follow_and_choose_the_current_one() {
    let (_none, table) = (Diagnostics::capture(), Rc::new(Table { rows: sorted([5, 3, 8]), ..Table::default() }));
    let [master, detail, by_name] = ["Rows[0].Id", "Rows/Id", "Rows.CurrentItem.Rank"].map(|path| {
        let entry = Entry::new();
        entry.set_data_context(table.clone());
        entry.bind(Entry::TEXT_PROPERTY, Binding::path(path)).unwrap();
        entry
    });
    master.bind(Entry::ROWS_PROPERTY, Binding::path("Rows")).unwrap();
    master.bind(Entry::CHOSEN_PROPERTY, Binding::path("Rows/").two_way()).unwrap();
    assert_eq!([master.text(), detail.text(), by_name.text()], ["1", "1", "3"]);

    master.set_chosen(master.rows().get(2).unwrap());
    table.rows.current().unwrap().set_rank(0);
    assert_eq!([master.text(), detail.text(), by_name.text()], ["2", "2", "0"]);
    table.rows.list().remove(2);
    assert_eq!((master.chosen().source::<Row>().unwrap().id, detail.text().as_str()), (1, "1"));
    assert!(master.try_set_chosen(row(7, 7).into()).unwrap_err().to_string().contains("is not in the view"));

    master.set_chosen(DataContext::NONE);
    assert_eq!((table.rows.current_index(), detail.text().as_str()), (None, ""));
    table.rows.set_current_index(Some(1));
    detail.bind(Entry::TEXT_PROPERTY, Binding::path("Rows.Rank")).unwrap();
    assert_eq!((master.chosen().source::<Row>().unwrap().id, detail.text().as_str()), (0, "5"));
}

#[test]
fn writing_to_an_index_of_a_view_replaces_that_item_in_the_list() {
    let (view, entry) = (CollectionView::new(&ObservableList::from_iter([3, 1, 2])), Entry::new());
    view.sort_by_key(|number| *number);
    entry.set_data_context(DataContext::new(dprop::Items::from(view.clone())));
    entry.bind(Entry::TEXT_PROPERTY, Binding::path("[0]").two_way()).unwrap();
    entry.set_text("9");
    assert_eq!((view.list().to_vec(), entry.text().as_str()), (vec![3, 9, 2], "2"));
}
