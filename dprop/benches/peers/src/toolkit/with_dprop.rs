//! dprop's side of each row.

use std::rc::Rc;

use classes::Alignment;
use classes::toolkit::{Color, Control, Item, Margin};
use dprop::InvalidationQueue;
use dprop::prelude::*;

use super::scenario::*;
use super::workload::{Side, filling, reading, writing};

fn style() -> Style {
    Style::for_class::<Control>()
        .set(Control::BACKGROUND_PROPERTY, BACKGROUND)
        .set(Control::BORDER_COLOR_PROPERTY, BORDER_COLOR)
        .set(Control::PADDING_PROPERTY, PADDING)
        .set(Control::CORNER_RADIUS_PROPERTY, CORNER_RADIUS)
        .trigger(
            Trigger::when(Control::IS_HOVERED_PROPERTY, true).set(Control::BACKGROUND_PROPERTY, HOVERED_BACKGROUND),
        )
        .build()
        .expect("the style is sound")
}

fn window() -> Control {
    let window = Control::new();
    window.set_foreground(FOREGROUND);
    window.set_font_size(FONT_SIZE);
    window
}

fn styled_child(parent: &Control, style: &Style) -> Control {
    let child = Control::new();
    child.set_style(Some(style.clone()));
    parent.add_child(&child).expect("it is a tree");
    child
}

fn item(number: u32) -> Item {
    let item = Item::new();
    item.set_title(title(number));
    item.set_color(color(number));
    item.set_progress(amount(number));
    item.set_spacing(SPACING);
    item
}

/// A control with one binding, in a window whose data context is an item.
struct Bound {
    item: Item,
    control: Control,
    _window: Control,
}

fn bound<T: Clone + 'static, W>(property: Property<T>, binding: Binding<T, W>) -> Bound {
    let (item, control, window) = (item(0), Control::new(), Control::new());
    window.set_data_context(&item);
    window.add_child(&control).expect("it is a tree");
    control.bind(property, binding).expect("it closes no loop");
    Bound { item, control, _window: window }
}

pub fn get_enum() -> impl Side<Alignment> {
    let control = Control::new();
    control.set_alignment(Alignment::End);
    reading(control, |control, _| control.alignment())
}

pub fn set_enum() -> impl Side<Alignment> {
    writing(Control::new(), |control, pass| control.set_alignment(alignment(pass)), Control::alignment)
}

pub fn paint() -> impl Side<Vec<Painted>> {
    let (style, mut tree) = (style(), vec![window()]);
    for number in 1..=PAINTED {
        let control = styled_child(&tree[parent_of(number)], &style);
        control.set_text(title(number));
        control.set_width(Some(amount(number)));
        control.set_alignment(alignment(number));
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
    let window = Control::new();
    let controls: Vec<_> = (0..MARKED).map(|_| Control::new()).collect();
    controls.iter().for_each(|control| window.add_child(control).expect("it is a tree"));
    filling((controls, InvalidationQueue::current(), window), |(controls, queue, _), pass, repainted: &mut Vec<_>| {
        for (control, number) in controls.iter().zip(pass..) {
            control.set_background(color(number));
        }
        let marks = queue.drain().into_iter().filter(|mark| mark.render);
        repainted.clear();
        repainted.extend(marks.map(|mark| mark.object.get(Control::BACKGROUND_PROPERTY)));
    })
}

pub fn coerce() -> impl Side<Coerced> {
    let slider = || {
        let control = Control::new();
        control.set_maximum(MAXIMUM);
        control
    };
    let result = move |control: &Control| {
        let other = slider();
        other.set_level(MAXIMUM + 1.0);
        let refuses_negative = other.try_set_level(-1.0).is_err();
        Coerced { level: control.level(), level_when_too_high: other.level(), refuses_negative }
    };
    writing(slider(), |control, pass| control.set_level(amount(pass)), result)
}

pub fn observe() -> impl Side<[(Color, u32); 3]> {
    let (control, logs) = (Control::new(), <[Log; 3]>::default());
    let subscriptions =
        logs.clone().map(|log| control.observe(Control::BACKGROUND_PROPERTY, move |change| log.record(change.new)));
    writing(
        (control, subscriptions),
        |(control, _), pass| control.set_background(color(pass)),
        move |_| logs.each_ref().map(Log::heard),
    )
}

pub fn convert() -> impl Side<Option<f32>> {
    let binding = Binding::context(Item::PROGRESS_PROPERTY).map(bar_width);
    reading(bound(Control::WIDTH_PROPERTY, binding), |bound, pass| {
        bound.item.set_progress(amount(pass));
        bound.control.width()
    })
}

pub fn path() -> impl Side<Rc<str>> {
    let titles = [title(0), title(1)];
    reading(bound(Control::TEXT_PROPERTY, Binding::path("Title")), move |bound, pass| {
        bound.item.set_title(titles[pass as usize % 2].clone());
        bound.control.text()
    })
}

pub fn combine() -> impl Side<Margin> {
    let inputs = (Binding::context(Item::PROGRESS_PROPERTY), Binding::context(Item::SPACING_PROPERTY));
    let binding = Binding::combine(inputs, |(progress, spacing)| Margin::symmetric(progress, spacing));
    reading(bound(Control::MARGIN_PROPERTY, binding), |bound, pass| {
        bound.item.set_progress(amount(pass));
        bound.control.margin()
    })
}

pub fn bind() -> impl Side<Color> {
    reading(bound(Control::BACKGROUND_PROPERTY, Binding::context(Item::COLOR_PROPERTY)), |bound, pass| {
        bound.item.set_color(color(pass));
        bound.control.background()
    })
}

pub fn trigger() -> impl Side<Color> {
    let window = window();
    reading((styled_child(&window, &style()), window), |(control, _), pass| {
        control.set_is_hovered(is_odd(pass));
        control.background()
    })
}

pub fn build() -> impl Side<Built<Looks>> {
    filling(style(), |style, _, built: &mut Built<_>| {
        let (window, mut last) = (window(), None);
        built.read.clear();
        for _ in 0..BUILT {
            let control = styled_child(&window, style);
            built.read.push((control.background(), control.foreground(), control.font_size()));
            last = Some(control);
        }
        let last = last.map(|control| control.downgrade());
        drop(window);
        built.is_freed = last.is_some_and(|last| last.upgrade().is_none());
    })
}

pub fn template() -> impl Side<Built<Shown>> {
    let part = Part::of::<Control>()
        .bind(Control::TEXT_PROPERTY, Binding::path("Title"))
        .bind(Control::BACKGROUND_PROPERTY, Binding::path("Color"))
        .bind(Control::OPACITY_PROPERTY, Binding::path("Progress"));
    let template = DataTemplate::builder(part).build().expect("the template is sound");
    let items: Vec<_> = (0..PRESENTED).map(item).collect();
    filling((template, items), |(template, items), _, built: &mut Built<_>| {
        let (list, mut last) = (Control::new(), None);
        built.read.clear();
        for item in items {
            let presenter = template.present(item).expect("the template is sound");
            list.add_child(&presenter).expect("it is a tree");
            let row: Control = presenter.template_root().and_then(|root| root.downcast()).expect("it is a control");
            built.read.push((row.text(), row.background(), row.opacity()));
            last = Some(row);
        }
        let last = last.map(|row| row.downgrade());
        drop(list);
        built.is_freed = last.is_some_and(|last| last.upgrade().is_none());
    })
}
