//! An object passes from one `child` property to another within one change.

use crate::support::*;

#[dependency_object(extends = Widget)]
struct Shelf {
    #[property(child, journal)]
    left: Option<Widget>,
    #[property(child, journal)]
    right: Option<Widget>,
    /// What a control shows in a part.
    #[property]
    shown: Option<Widget>,
}

const LEFT: Property<Option<Widget>> = Shelf::LEFT_PROPERTY;
const SHOWN: Property<Option<Widget>> = Shelf::SHOWN_PROPERTY;

fn parent_of(child: &Widget) -> Option<Shelf> {
    child.parent()?.downcast()
}

fn showing(content: &Widget) -> Shelf {
    let control = Shelf::new();
    control.set_shown(Some(content.clone()));
    control
}

fn presenting() -> Option<ControlTemplate> {
    let site = Part::of::<Shelf>().name("site").template_binding(LEFT, SHOWN);
    Some(ControlTemplate::for_class::<Shelf>(site).build().unwrap())
}

/// A shelf whose child is chosen by the width of `dial`.
fn choosing(dial: &Widget, choices: &[Option<&Widget>]) -> Shelf {
    let (shelf, choices) = (Shelf::new(), choices.iter().map(|choice| choice.cloned()).collect::<Vec<_>>());
    shelf.bind(LEFT, Binding::to(dial, WIDTH).map(move |width| choices[width as usize].clone())).unwrap();
    shelf
}

#[test]
fn content_moves_to_the_part_of_a_new_template_and_inherits_without_a_break() {
    let (_none, content) = (Diagnostics::capture(), Widget::new());
    let control = showing(&content);
    control.set(FONT_SIZE, 30.0);
    control.set_template(presenting());
    let sizes = watch(&content, FONT_SIZE);
    control.set_template(presenting());
    let site: Shelf = control.template_part("site").unwrap();
    assert_eq!((parent_of(&content), site.left(), sizes.take()), (Some(site.clone()), Some(content), vec![]));
}

#[test]
fn content_moves_when_a_style_or_a_trigger_changes_the_template() {
    let (_none, content) = (Diagnostics::capture(), Widget::new());
    let (control, template) = (showing(&content), Element::TEMPLATE_PROPERTY);
    for hovered in [true, false, true] {
        let style = Style::builder().set(template, presenting());
        let style = style.trigger(Trigger::when(HOVERED, true).set(template, presenting()));
        control.set_style(Some(style.build().unwrap()));
        assert_eq!(parent_of(&content), control.template_part("site"));
        control.set(HOVERED, hovered);
        assert_eq!(parent_of(&content), control.template_part("site"));
        assert!(content.parent().is_some());
    }
}

#[test]
fn a_child_moves_whichever_holder_hears_first() {
    let (_none, dial, child) = (Diagnostics::capture(), Widget::new(), Widget::new());
    let (first, second) = (choosing(&dial, &[Some(&child), None]), choosing(&dial, &[None, Some(&child)]));
    dial.set_width(1.0);
    assert_eq!((first.left(), second.left(), parent_of(&child)), (None, Some(child.clone()), Some(second.clone())));
    dial.set_width(0.0);
    assert_eq!((first.left(), second.left(), parent_of(&child)), (Some(child.clone()), None, Some(first)));
}

#[test]
fn two_holders_swap_their_children() {
    let (_none, dial, a, b) = (Diagnostics::capture(), Widget::new(), Widget::new(), Widget::new());
    let (first, second) = (choosing(&dial, &[Some(&a), Some(&b)]), choosing(&dial, &[Some(&b), Some(&a)]));
    let changes = watch(&first, LEFT);
    dial.set_width(1.0);
    assert_eq!((parent_of(&a), parent_of(&b)), (Some(second), Some(first)));
    assert_eq!(changes.take(), [(Some(a), Some(b))]);
}

#[test]
fn a_child_moves_if_a_listener_builds_its_new_row_before_it_drops_the_old() {
    let (_none, list, content) = (Diagnostics::capture(), Widget::new(), Widget::new());
    list.set_data_context(&showing(&content));
    list.observe_with(WIDTH, |list, _| {
        let old = list.children();
        child_of::<Shelf>(list).bind(LEFT, Binding::context(SHOWN)).unwrap();
        old.iter().for_each(|row| assert!(list.remove_child(row)));
    })
    .detach();
    for width in [1.0, 2.0] {
        list.set_width(width);
        assert_eq!(content.parent().as_slice(), list.children());
    }
}

#[test]
fn a_child_whose_holder_keeps_it_is_refused_and_nobody_loses_anything() {
    let (diagnostics, dial, keeper) = (Diagnostics::capture(), Widget::new(), Shelf::new());
    let (own, kept) = (Widget::new(), Widget::new());
    keeper.set_left(Some(kept.clone()));
    let shelf = choosing(&dial, &[Some(&own), Some(&kept)]);
    let later: Widget = child_of(&shelf);
    dial.set_width(1.0);
    diagnostics.assert_one(ErrorKind::Tree, &["Shelf.left", "already the child"]);
    assert_eq!((shelf.left(), parent_of(&kept)), (Some(own.clone()), Some(keeper.clone())));
    assert_eq!(shelf.children(), [own.as_object().clone(), later.as_object().clone()]);

    keeper.set_left(None);
    assert_eq!(kept.parent(), None, "the claim ended with its change");
}

#[test]
fn a_journal_swaps_children_back() {
    let (shelf, a, b) = (Shelf::new(), Widget::new(), Widget::new());
    shelf.set_left(Some(a.clone()));
    shelf.set_right(Some(b.clone()));
    let saved = shelf.journal();
    shelf.set_left(None);
    shelf.set_right(Some(a.clone()));
    shelf.set_left(Some(b.clone()));
    shelf.restore(&saved).unwrap();
    assert_eq!((shelf.left(), shelf.right(), shelf.children().len()), (Some(a), Some(b), 2));
}
