//! Memory is spent only where a value is set.

use dprop::prelude::*;

use crate::classes::{Coerced, Fifty, Twenty, Widget, numbers_of};
use crate::counting::{bytes_each, growth};

#[test]
fn an_object_that_sets_three_of_fifty_properties_takes_at_most_200_bytes() {
    let properties = numbers_of::<Fifty>();
    assert_eq!(properties.len(), 50);
    let bytes = bytes_each(|| {
        let object = Fifty::new();
        [3, 25, 49].into_iter().for_each(|index| object.set(properties[index], 1.0));
        assert_eq!(properties.iter().map(|&property| object.get(property)).sum::<f64>(), 3.0);
        object
    });
    assert!(bytes <= 200, "{bytes} bytes");
}

fn style_with(setters: usize) -> Style {
    let properties = numbers_of::<Twenty>().into_iter().take(setters);
    properties.fold(Style::for_class::<Twenty>(), |style, property| style.set(property, 1.0)).build().unwrap()
}

/// The bytes of an element that `dress` gives a style with this many setters, once all of them have been read.
fn styled_bytes(setters: usize, dress: impl Fn(&Twenty, &Style)) -> isize {
    let (style, properties) = (style_with(setters), numbers_of::<Twenty>());
    bytes_each(|| {
        let element = Twenty::new();
        dress(&element, &style);
        assert_eq!(properties.iter().map(|&property| element.get(property)).sum::<f64>(), setters as f64);
        element
    })
}

#[test]
fn a_style_of_twenty_setters_costs_an_element_no_more_than_one_of_two() {
    let bytes = |setters| styled_bytes(setters, |element, style| element.set_style(Some(style.clone())));
    let (twenty, two) = (bytes(20), bytes(2));
    assert!(twenty <= two, "{twenty} against {two}");
}

#[test]
fn an_implicit_style_of_twenty_setters_costs_an_element_no_more_than_one_of_two() {
    let bytes = |setters| {
        let root = Element::new();
        styled_bytes(setters, |element, style| {
            if root.resources().keys().is_empty() {
                root.resources().insert_style(style.clone());
            }
            root.add_child(element).unwrap();
        })
    };
    let (twenty, two) = (bytes(20), bytes(2));
    assert!(twenty <= two, "{twenty} against {two}");
}

/// Each of these values has an entry while it passes through the pipeline.
#[test]
fn theme_values_that_their_coercers_leave_alone_take_no_room() {
    let bytes = |setters| {
        let (properties, theme) = (numbers_of::<Coerced>(), ResourceDictionary::new());
        let style = properties.iter().take(setters).fold(Style::for_class::<Coerced>(), |style, &p| style.set(p, 1.0));
        theme.insert_style(style.build().unwrap());
        Application::current().set_theme(&theme);
        bytes_each(|| {
            let element = Coerced::new();
            assert_eq!(properties.iter().map(|&property| element.get(property)).sum::<f64>(), setters as f64);
            element
        })
    };
    let (twenty, two) = (bytes(20), bytes(2));
    assert!(twenty <= two, "{twenty} against {two}");
}

#[test]
fn style_values_that_their_coercers_leave_alone_take_no_room() {
    let bytes = |setters| {
        let properties = numbers_of::<Coerced>().into_iter().take(setters);
        let style = properties.fold(Style::builder(), |style, property| style.set(property, 1.0)).build().unwrap();
        bytes_each(|| {
            let element = Coerced::new();
            element.set_style(Some(style.clone()));
            element
        })
    };
    let (twenty, two) = (bytes(20), bytes(2));
    assert!(twenty <= two, "{twenty} against {two}");
}

#[test]
fn an_element_that_sets_three_properties_takes_at_most_200_bytes_too() {
    let properties = numbers_of::<Twenty>();
    let bytes = bytes_each(|| {
        let element = Twenty::new();
        properties[..3].iter().for_each(|&property| element.set(property, 1.0));
        element
    });
    assert!(bytes <= 200, "{bytes} bytes");
}

#[test]
fn reading_defaults_stores_nothing() {
    let read = bytes_each(|| {
        let widget = Widget::new();
        assert_eq!((widget.width(), widget.font_size(), widget.gap(), &*widget.font()), (0.0, 12.0, 3.0, "serif"));
        widget
    });
    assert!(read <= bytes_each(Widget::new));
}

/// How much a tree of 2,000 objects grows when they come to inherit two values.
fn growth_by_inheriting() -> isize {
    let root = Widget::new();
    let leaves: Vec<_> = (0..1000).map(|_| Widget::new()).collect();
    for leaf in &leaves {
        let between = Widget::new();
        between.add_child(leaf).unwrap();
        root.add_child(&between).unwrap();
    }
    growth(|| {
        root.set_font_size(20.0);
        root.set_font("mono".to_owned());
        assert!(leaves.iter().all(|leaf| leaf.font_size() == 20.0 && leaf.font() == "mono"));
    })
}

#[test]
fn inherited_values_are_not_stored_per_object() {
    // The first tree also makes the thread's queues grow.
    let [_, grown] = [growth_by_inheriting(), growth_by_inheriting()];
    assert!(grown < 1000, "{grown} bytes");
}

#[test]
fn setting_and_clearing_in_turn_does_not_grow_an_object() {
    let (object, properties) = (Fifty::new(), numbers_of::<Fifty>());
    let set_and_clear = || {
        properties.iter().for_each(|&property| object.set(property, 1.0));
        properties.iter().for_each(|&property| object.clear(property));
    };
    set_and_clear();
    assert!(growth(|| (0..100).for_each(|_| set_and_clear())) <= 0);
}
