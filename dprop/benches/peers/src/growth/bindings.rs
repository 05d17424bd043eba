//! Bindings that reach far, or that depend on each other.

use dprop::prelude::*;

use super::support::{Count, OPACITY, assert_opacities, nested, widgets};

#[dependency_object(extends = Element)]
pub struct Window {
    #[property]
    pub dimming: f64,
}

pub fn ancestors(size: usize, count: Count) {
    let window = Window::new();
    let chain = nested(&window, size);
    count(&mut || {
        for widget in &chain {
            widget.bind(OPACITY, Binding::ancestor::<Window>(Window::DIMMING_PROPERTY)).unwrap();
        }
        window.set_dimming(0.5);
    });
    assert_opacities(&chain, |_| 0.5);
}

pub fn unbind_chain(size: usize, count: Count) {
    let chain = widgets(size);
    for pair in chain.windows(2) {
        pair[1].bind(OPACITY, Binding::to(&pair[0], OPACITY).map(|opacity| opacity + 1.0)).unwrap();
    }
    assert_opacities(&chain, |index| index as f64);
    count(&mut || chain.iter().for_each(|widget| widget.clear(OPACITY)));
    assert_opacities(&chain, |_| 0.0);
}

/// Each adds the first widget's value to that of the one before it. They are bound last first, which is the reverse of
/// the order in which they have to run.
pub fn combinations(size: usize, count: Count) {
    let chain = widgets(size);
    for pair in chain.windows(2).rev() {
        let inputs = (Binding::to(&chain[0], OPACITY), Binding::to(&pair[0], OPACITY));
        pair[1].bind(OPACITY, Binding::combine(inputs, |(first, previous)| first + previous)).unwrap();
    }
    count(&mut || chain[0].set_opacity(1.0));
    assert_opacities(&chain, |index| index as f64 + 1.0);
}
