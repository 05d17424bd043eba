//! Slint's side of each row.

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;

use classes::Alignment;
use classes::toolkit::{Color, Margin};
use i_slint_core::properties::{ChangeTracker, PropertyTracker};
use pin_weak::rc::PinWeak;

use super::scenario::*;
use super::slint_control::{Control, Item};
use super::workload::{Side, filling, reading, writing};

type Handle<T> = Pin<Rc<T>>;

/// A binding that reads a control which owns it, and so must hold that control weakly.
fn weakly<T, F: Fn(&Handle<Control>) -> T>(control: &Handle<Control>, read: F) -> impl Fn() -> T + use<T, F> {
    let control = PinWeak::downgrade(control.clone());
    move || read(&control.upgrade().expect("it outlives the binding"))
}

/// A binding that reads an item.
fn from_item<T, F: Fn(&Handle<Item>) -> T>(item: &Handle<Item>, read: F) -> impl Fn() -> T + use<T, F> {
    let item = item.clone();
    move || read(&item)
}

fn window() -> Handle<Control> {
    let window = Control::new();
    window.foreground.set(FOREGROUND);
    window.font_size.set(FONT_SIZE);
    window
}

fn styled_child(parent: &Handle<Control>) -> Handle<Control> {
    let child = Control::new();
    let background = |control: &Handle<Control>| if control.is_hovered() { HOVERED_BACKGROUND } else { BACKGROUND };
    child.background.set_binding(weakly(&child, background));
    child.border_color.set(BORDER_COLOR);
    child.padding.set(PADDING);
    child.corner_radius.set(CORNER_RADIUS);
    child.foreground.set_binding(weakly(parent, Control::foreground));
    child.font_size.set_binding(weakly(parent, Control::font_size));
    parent.add_child(&child);
    child
}

fn item(number: u32) -> Handle<Item> {
    let item = Item::new();
    item.title.set(title(number));
    item.color.set(color(number));
    item.progress.set(amount(number));
    item.spacing.set(SPACING);
    item
}

pub fn get_enum() -> impl Side<Alignment> {
    let control = Control::new();
    control.alignment.set(Alignment::End);
    reading(control, |control, _| control.alignment())
}

pub fn set_enum() -> impl Side<Alignment> {
    writing(Control::new(), |control, pass| control.alignment.set(alignment(pass)), Control::alignment)
}

pub fn paint() -> impl Side<Vec<Painted>> {
    let mut tree = vec![window()];
    for number in 1..=PAINTED {
        let control = styled_child(&tree[parent_of(number)]);
        control.text.set(title(number));
        control.width.set(Some(amount(number)));
        control.alignment.set(alignment(number));
        tree.push(control);
    }
    filling(tree, |tree, _, painted: &mut Vec<_>| {
        painted.clear();
        painted.extend(tree[1..].iter().map(|control| Painted {
            local: (control.text(), control.width(), control.alignment()),
            styled: (control.background(), control.border_color(), control.padding(), control.corner_radius()),
            inherited: (control.foreground(), control.font_size()),
            default: (control.margin(), control.height(), control.opacity()),
        }));
    })
}

pub fn mark() -> impl Side<Vec<Color>> {
    let queue = Rc::new(RefCell::new(Vec::new()));
    let tracked = |index: usize| {
        let (control, queue) = (Control::new(), queue.clone());
        let enqueue = move || queue.borrow_mut().push(index);
        let tracker = Box::pin(PropertyTracker::<false, _>::new_with_dirty_handler(enqueue));
        tracker.as_ref().evaluate(|| control.background());
        (control, tracker)
    };
    let controls: Vec<_> = (0..MARKED as usize).map(tracked).collect();
    filling((controls, queue), |(controls, queue), pass, repainted: &mut Vec<_>| {
        for ((control, _), number) in controls.iter().zip(pass..) {
            control.background.set(color(number));
        }
        repainted.clear();
        repainted.extend(queue.borrow_mut().drain(..).map(|index| {
            let (control, tracker) = &controls[index];
            tracker.as_ref().evaluate(|| control.background())
        }));
    })
}

pub fn coerce() -> impl Side<Coerced> {
    let slider = || {
        let control = Control::new();
        control.maximum.set(MAXIMUM);
        control
    };
    let result = move |control: &Handle<Control>| {
        let other = slider();
        other.set_level(MAXIMUM + 1.0);
        let refuses_negative = !other.set_level(-1.0);
        Coerced { level: control.level(), level_when_too_high: other.level(), refuses_negative }
    };
    writing(slider(), |control, pass| _ = control.set_level(amount(pass)), result)
}

pub fn observe() -> impl Side<[(Color, u32); 3]> {
    let (control, logs) = (Control::new(), <[Log; 3]>::default());
    let trackers = logs.clone().map(|log| {
        let tracker = Box::new(ChangeTracker::default());
        tracker.init(control.clone(), Control::background, move |_, color| log.record(*color));
        tracker
    });
    writing(
        (control, trackers),
        |(control, _), pass| {
            control.background.set(color(pass));
            ChangeTracker::run_change_handlers();
        },
        move |_| logs.each_ref().map(Log::heard),
    )
}

pub fn convert() -> impl Side<Option<f32>> {
    let (item, control) = (item(0), Control::new());
    control.width.set_binding(from_item(&item, |item| bar_width(item.progress())));
    reading((item, control), |(item, control), pass| {
        item.progress.set(amount(pass));
        control.width()
    })
}

pub fn path() -> impl Side<Rc<str>> {
    let (item, control, titles) = (item(0), Control::new(), [title(0), title(1)]);
    control.text.set_binding(from_item(&item, Item::title));
    reading((item, control), move |(item, control), pass| {
        item.title.set(titles[pass as usize % 2].clone());
        control.text()
    })
}

pub fn combine() -> impl Side<Margin> {
    let (item, control) = (item(0), Control::new());
    control.margin.set_binding(from_item(&item, |item| Margin::symmetric(item.progress(), item.spacing())));
    reading((item, control), |(item, control), pass| {
        item.progress.set(amount(pass));
        control.margin()
    })
}

pub fn bind() -> impl Side<Color> {
    let (item, control) = (item(0), Control::new());
    control.background.set_binding(from_item(&item, Item::color));
    reading((item, control), |(item, control), pass| {
        item.color.set(color(pass));
        control.background()
    })
}

pub fn trigger() -> impl Side<Color> {
    let window = window();
    reading((styled_child(&window), window), |(control, _), pass| {
        control.is_hovered.set(is_odd(pass));
        control.background()
    })
}

pub fn build() -> impl Side<Built<Looks>> {
    filling((), |(), _, built: &mut Built<_>| {
        let (window, mut last) = (window(), None);
        built.read.clear();
        for _ in 0..BUILT {
            let control = styled_child(&window);
            built.read.push((control.background(), control.foreground(), control.font_size()));
            last = Some(control);
        }
        let last = last.map(PinWeak::downgrade);
        drop(window);
        built.is_freed = last.is_some_and(|last| last.upgrade().is_none());
    })
}

pub fn template() -> impl Side<Built<Shown>> {
    let items: Vec<_> = (0..PRESENTED).map(item).collect();
    filling(items, |items, _, built: &mut Built<_>| {
        let (list, mut last) = (Control::new(), None);
        built.read.clear();
        for item in items {
            let row = Control::new();
            row.text.set_binding(from_item(item, Item::title));
            row.background.set_binding(from_item(item, Item::color));
            row.opacity.set_binding(from_item(item, Item::progress));
            list.add_child(&row);
            built.read.push((row.text(), row.background(), row.opacity()));
            last = Some(row);
        }
        let last = last.map(PinWeak::downgrade);
        drop(list);
        built.is_freed = last.is_some_and(|last| last.upgrade().is_none());
    })
}
