use std::cell::{Cell, RefCell};
use std::rc::Rc;

use dprop::ObservableList;
use dprop::prelude::*;
use dprop_examples::{ItemsControl, TextBlock, Theme};

fn text_template(text: Binding<String, impl Sized>) -> Option<DataTemplate> {
    Some(DataTemplate::builder(Part::of::<TextBlock>().bind(TextBlock::TEXT_PROPERTY, text)).build().unwrap())
}

fn showing(list: &ObservableList<i32>) -> ItemsControl {
    let control = ItemsControl::new();
    control.set_item_template(text_template(Binding::path("")));
    control.set_items_source(list.clone());
    control
}

fn texts(control: &ItemsControl) -> Vec<String> {
    control.descendants().filter_map(|child| child.downcast::<TextBlock>()).map(|block| block.text()).collect()
}

#[test]
fn children_follow_every_insert_removal_and_move() {
    let list = ObservableList::from_iter(0..4);
    let control = showing(&list);
    let check = || assert_eq!(texts(&control), list.to_vec().iter().map(i32::to_string).collect::<Vec<_>>());
    for (from, to) in (0..4).flat_map(|from| (0..4).map(move |to| (from, to))) {
        list.move_item(from, to);
        check();
        let item = list.remove(from);
        check();
        list.insert(to, item + 10);
        check();
    }
    list.clear();
    assert!(control.children().is_empty());
}

#[test]
fn a_move_keeps_the_children() {
    let list = ObservableList::from_iter(0..3);
    let control = showing(&list);
    let mut expected = control.children();
    list.move_item(0, 2);
    expected.rotate_left(1);
    assert_eq!(control.children(), expected);
}

#[test]
fn a_long_list_costs_one_conversion_for_each_item() {
    let (list, control, conversions) = (ObservableList::new(), ItemsControl::new(), Rc::new(Cell::new(0)));
    let counter = conversions.clone();
    control.set_item_template(text_template(Binding::path("").map(move |number: i32| {
        counter.set(counter.get() + 1);
        number.to_string()
    })));
    control.set_items_source(list.clone());
    list.push(0);
    let for_one = conversions.get();

    (1..5_000).for_each(|number| list.insert(0, number));
    assert_eq!((control.children().len(), conversions.get()), (5_000, 5_000 * for_one));
    (0..5_000).for_each(|_| _ = list.remove(0));
    assert_eq!((control.children().len(), conversions.get()), (0, 5_000 * for_one));
}

#[test]
fn another_list_or_template_replaces_the_children() {
    let (old, new) = (ObservableList::from_iter([1]), ObservableList::from_iter([2]));
    let control = showing(&old);
    control.set_items_source(new);
    old.push(3);
    assert_eq!(texts(&control), ["2"]);

    control.set_item_template(text_template(Binding::path("").map(|number: i32| format!("#{number}"))));
    assert_eq!(texts(&control), ["#2"]);
}

#[test]
fn without_a_template_an_item_shows_as_text() {
    Theme::Light.apply();
    let (control, item) = (ItemsControl::new(), TextBlock::new());
    control.set_items_source(ObservableList::from_iter([7]));
    assert_eq!(texts(&control), ["7"]);

    item.set_tag("seven");
    control.set_items_source(ObservableList::from_iter([item]));
    control.set_display_member_path("Tag");
    assert_eq!(texts(&control), ["seven"]);
}

#[test]
fn a_child_may_edit_the_list_while_it_is_being_built() {
    let (list, control) = (ObservableList::from_iter([1, 2]), ItemsControl::new());
    let meddler = RefCell::new(Some(list.clone()));
    control.set_item_template(text_template(Binding::path("").map(move |number: i32| {
        meddler.take().inspect(|list| list.insert(0, 9));
        number.to_string()
    })));
    control.set_items_source(list);
    assert_eq!(texts(&control), ["9", "1", "2"]);
}

#[test]
fn a_removed_item_and_its_child_are_freed() {
    let (list, control) = (ObservableList::from_iter([Element::new()]), ItemsControl::new());
    control.set_items_source(list.clone());
    let (child, item) = (control.children()[0].downgrade(), list.remove(0).downgrade());
    assert_eq!((child.upgrade(), item.upgrade()), (None, None));
}

#[test]
fn the_list_does_not_keep_the_control_alive() {
    let list = ObservableList::from_iter([1]);
    let control = showing(&list);
    let (weak, child) = (control.downgrade(), control.children()[0].downgrade());
    drop(control);
    list.push(2);
    assert_eq!((weak.upgrade(), child.upgrade()), (None, None));
}
