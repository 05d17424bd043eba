//! The marks that the host drains each frame.

use dprop::{Flags, InvalidationQueue};

use crate::support::*;

#[dependency_object(extends = Element)]
struct Tile {
    #[property(affects_measure)]
    size: f64,
    #[property(affects_arrange)]
    offset: f64,
    #[property(affects_render, inherits)]
    shade: f64,
    #[property(affects_parent_measure)]
    span: f64,
    #[property(affects_parent_arrange)]
    slot: f64,
    #[property(affects_render)]
    fill: Option<Brush>,
    #[property(affects_render, sub_properties_do_not_affect_render)]
    mask: Option<Brush>,
}

fn tile(name: &str) -> Tile {
    let tile = Tile::new();
    tile.set_name(name);
    tile
}

/// Each marked object's name and marks.
fn drain(queue: &InvalidationQueue) -> Vec<String> {
    let describe = |marked: dprop::Invalidation| {
        let marks = [(marked.measure, " measure"), (marked.arrange, " arrange"), (marked.render, " render")];
        let marks: String = marks.into_iter().filter_map(|(is_set, mark)| is_set.then_some(mark)).collect();
        marked.object.get(Element::NAME_PROPERTY) + &marks
    };
    queue.drain().into_iter().map(describe).collect()
}

#[test]
fn each_flag_marks_the_object_or_its_parent() {
    let (parent, child) = (tile("parent"), tile("child"));
    parent.add_child(&child).unwrap();
    let queue = InvalidationQueue::current();
    for (property, expected) in [
        (Tile::SIZE_PROPERTY, "child measure"),
        (Tile::OFFSET_PROPERTY, "child arrange"),
        (Tile::SHADE_PROPERTY, "child render"),
        (Tile::SPAN_PROPERTY, "parent measure"),
        (Tile::SLOT_PROPERTY, "parent arrange"),
    ] {
        child.set(property, 1.0);
        assert_eq!(drain(&queue), [expected]);
    }
}

#[test]
fn an_object_is_listed_once_in_the_order_of_its_first_mark() {
    let (a, b, queue) = (tile("a"), tile("b"), InvalidationQueue::current());
    b.set_size(1.0);
    a.set_offset(1.0);
    b.set_size(2.0);
    b.set_shade(1.0);
    assert!(!InvalidationQueue::current().is_empty());
    assert_eq!(drain(&queue), ["b measure render", "a arrange"]);
    assert!(queue.is_empty());
}

#[test]
fn nothing_is_marked_without_a_change_a_flag_or_a_parent() {
    let (tile, queue) = (tile("tile"), InvalidationQueue::current());
    tile.set_size(0.0);
    tile.set(WIDTH, 1.0);
    tile.set_span(1.0);
    assert!(queue.is_empty());
}

#[test]
fn inherited_and_animated_changes_mark_too() {
    let (parent, child) = (tile("parent"), tile("child"));
    parent.add_child(&child).unwrap();
    let queue = InvalidationQueue::current();
    parent.animate(Tile::SHADE_PROPERTY, glide(0.0, 1.0, 1.0)).unwrap();
    advance(1.0);
    assert_eq!(drain(&queue), ["parent render", "child render"]);
}

#[test]
fn a_child_that_comes_or_goes_marks_its_parents_for_measure() {
    let (old, new, queue) = (tile("old"), tile("new"), InvalidationQueue::current());
    let child: Element = child_of(&old);
    assert_eq!(drain(&queue), ["old measure"]);
    child.move_to(&new, None).unwrap();
    assert_eq!(drain(&queue), ["old measure", "new measure"]);
}

#[test]
fn a_change_inside_a_held_object_marks_its_holders_until_they_let_go() {
    let (a, b, masked, brush) = (tile("a"), tile("b"), tile("masked"), Brush::new());
    a.set_fill(Some(brush.clone()));
    b.set_style(Some(style_setting(Tile::FILL_PROPERTY, Some(brush.clone()))));
    masked.set_mask(Some(brush.clone()));
    let queue = InvalidationQueue::current();
    brush.set_opacity(0.5);
    assert_eq!(drain(&queue), ["a render", "b render"]);
    a.set_fill(None);
    queue.drain();
    brush.set_opacity(0.6);
    assert_eq!(drain(&queue), ["b render"]);
}

#[test]
fn a_change_reaches_holders_through_nested_objects_even_in_a_ring() {
    let (holder, outer, inner) = (tile("holder"), Brush::new(), Brush::new());
    holder.set_fill(Some(outer.clone()));
    outer.set_overlay(Some(inner.clone()));
    inner.set_overlay(Some(outer));
    let queue = InvalidationQueue::current();
    inner.set_opacity(0.5);
    assert!(drain(&queue).contains(&"holder render".to_owned()));
    inner.set_overlay(None);
}

#[test]
fn an_object_can_mark_itself() {
    let (tile, queue) = (tile("tile"), InvalidationQueue::current());
    tile.invalidate(Flags::AFFECTS_ARRANGE | Flags::AFFECTS_RENDER);
    assert_eq!(drain(&queue), ["tile arrange render"]);
}

#[test]
fn the_waker_is_called_when_the_queue_stops_being_empty() {
    let (a, b, queue, wakes) = (tile("a"), tile("b"), InvalidationQueue::current(), Log::new());
    queue.set_waker(wakes.on_call("first"));
    assert!(wakes.take().is_empty());
    a.set_size(1.0);
    b.set_size(1.0);
    queue.set_waker(wakes.on_call("second"));
    queue.drain();
    a.set_size(2.0);
    assert_eq!(wakes.take(), ["first", "second", "second"]);
}

#[test]
fn a_marked_object_is_not_kept_alive_and_does_not_silence_the_waker() {
    let (queue, wakes) = (InvalidationQueue::current(), Log::new());
    queue.set_waker(wakes.on_call(()));
    tile("gone").set_size(1.0);
    assert!(queue.is_empty());
    let kept = tile("kept");
    kept.set_size(1.0);
    assert_eq!((wakes.take().len(), drain(&queue)), (2, vec!["kept measure".to_owned()]));
}

#[test]
fn marks_do_not_pile_up_where_no_host_listens() {
    let tile = tile("tile");
    tile.set_size(1.0);
    let queue = InvalidationQueue::current();
    assert!(queue.is_empty());
    tile.set_size(2.0);
    drop(queue);
    let queue = InvalidationQueue::current();
    tile.set_shade(1.0);
    assert_eq!(drain(&queue), ["tile render"]);
}

#[test]
fn a_waker_keeps_the_queue_without_a_handle() {
    let wakes = Log::new();
    InvalidationQueue::current().set_waker(wakes.on_call(()));
    let element = Element::new();
    element.invalidate(dprop::Flags::AFFECTS_RENDER);
    assert_eq!((wakes.take().len(), InvalidationQueue::current().drain().len()), (1, 1));
}
