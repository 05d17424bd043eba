//! Many keys, many dictionaries, and many styles that are filed.

use classes::Widget;
use dprop::prelude::*;
use dprop::xaml::Loader;

use super::support::{Count, NAMESPACE, OPACITY, assert_opacities, child_of, nested};

const KEYS_EACH: usize = 4;

fn key(index: usize) -> String {
    format!("brush_{index}")
}

fn filled(indices: std::ops::Range<usize>) -> ResourceDictionary {
    let dictionary = ResourceDictionary::new();
    indices.for_each(|index| dictionary.insert(key(index), index as f64));
    dictionary
}

pub fn misses(size: usize, count: Count) {
    let (widget, dictionary, mut errors) = (Widget::new(), filled(0..size), Vec::new());
    widget.resources().merge(&dictionary).unwrap();
    count(&mut || {
        for wanted in (0..size).map(|index| format!("blush_{index}")) {
            errors
                .push([widget.find_resource::<f64>(&*wanted).unwrap_err(), dictionary.get::<f64>(wanted).unwrap_err()]);
        }
    });
    for (index, errors) in errors.iter().enumerate() {
        assert!(errors.iter().all(|error| error.to_string().ends_with(&format!("did you mean `{}`?", key(index)))));
    }
}

pub fn merged_in_code(size: usize, count: Count) {
    let (window, mut children) = (Widget::new(), Vec::new());
    count(&mut || {
        for index in 0..size {
            window.resources().merge(&filled(index * KEYS_EACH..(index + 1) * KEYS_EACH)).unwrap();
        }
        children.extend((0..size * KEYS_EACH).map(|_| child_of(&window)));
        children.iter().enumerate().for_each(|(index, child)| child.set_resource(OPACITY, key(index)).unwrap());
    });
    assert_opacities(&children, |index| index as f64);
}

pub fn merged_in_markup(size: usize, count: Count) {
    let entry = |index| format!(r#"<x:Double x:Key="{}">{index}</x:Double>"#, key(index));
    let dictionary = |index| {
        let entries: String = (index * KEYS_EACH..(index + 1) * KEYS_EACH).map(entry).collect();
        format!("<ResourceDictionary>{entries}</ResourceDictionary>")
    };
    let child =
        |index| format!(r#"<Widget Opacity="{{{}Resource {}}}"/>"#, ["Static", "Dynamic"][index % 2], key(index));
    let merged: String = (0..size).map(dictionary).collect();
    let children: String = (0..size * KEYS_EACH).map(child).collect();
    let markup = format!(
        "<Widget {NAMESPACE}><Widget.Resources><ResourceDictionary><ResourceDictionary.MergedDictionaries>{merged}\
         </ResourceDictionary.MergedDictionaries></ResourceDictionary></Widget.Resources>{children}</Widget>"
    );
    let mut window = None;
    count(&mut || window = Some(Loader::new().load::<Widget>(&markup).unwrap()));
    let children: Vec<_> = window.iter().flat_map(|it| it.children()).filter_map(|child| child.downcast()).collect();
    assert_opacities(&children, |index| index as f64);
}

pub fn unmerge(size: usize, count: Count) {
    let (window, all): (_, Vec<_>) = (Widget::new(), (0..size).map(|index| filled(index..index + 1)).collect());
    window.resources().set_merged(&all).unwrap();
    let children: Vec<_> = (0..size).map(|_| child_of(&window)).collect();
    children.iter().enumerate().for_each(|(index, child)| child.set_resource(OPACITY, key(index)).unwrap());
    count(&mut || assert!(all.iter().all(|dictionary| window.resources().unmerge(dictionary))));
    assert_opacities(&children, |_| 0.0);
}

pub fn shared_dictionary(size: usize, count: Count) {
    let (window, shared, mut views) = (Widget::new(), filled(0..size), Vec::new());
    count(&mut || {
        for index in 0..size {
            views.push(child_of(&window));
            views[index].resources().merge(&shared).unwrap();
            views[index].set_resource(OPACITY, key(index)).unwrap();
        }
    });
    assert_opacities(&views, |index| index as f64);
}

pub fn deep_look_ups(size: usize, count: Count) {
    let (window, mut chain) = (Widget::new(), Vec::<Widget>::new());
    count(&mut || {
        for index in 0..size {
            chain.push(child_of(chain.last().unwrap_or(&window)));
            chain[index].resources().insert(key(index), 0.0);
            chain[index].set_resource(OPACITY, "dimming").unwrap();
        }
        window.resources().insert("dimming", 0.5);
    });
    assert_opacities(&chain, |_| 0.5);
}

#[dependency_object(extends = Element)]
pub struct Badge;

fn style_for<C: IsA<Element>>(opacity: f64) -> Style {
    Style::for_class::<C>().set(OPACITY, opacity).build().unwrap()
}

/// Files a style `size` times for a class that one element has, among `size` that do not.
fn file_for_a_rare_class(size: usize, count: Count, dictionary_of: fn(&Widget) -> ResourceDictionary) {
    let (window, badge) = (Widget::new(), Badge::new());
    nested(&window, size)[0].add_child(&badge).unwrap();
    let dictionary = dictionary_of(&window);
    count(&mut || (1..=size).for_each(|turn| dictionary.insert_style(style_for::<Badge>(turn as f64))));
    assert_eq!((badge.get(OPACITY), window.opacity()), (size as f64, 0.0));
}

pub fn styles_in_a_tree(size: usize, count: Count) {
    file_for_a_rare_class(size, count, |window| window.resources());
}

pub fn styles_in_the_application(size: usize, count: Count) {
    file_for_a_rare_class(size, count, |_| Application::current().resources());
}

pub fn styles_in_each_view(size: usize, count: Count) {
    let window = Widget::new();
    let views: Vec<_> = (0..size).map(|_| child_of(&window)).collect();
    count(&mut || views.iter().for_each(|view| view.resources().insert_style(style_for::<Widget>(0.5))));
    assert_opacities(&views, |_| 0.5);
}
