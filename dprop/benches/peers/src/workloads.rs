//! What is measured. Every workload checks its result, so none can be optimised away or go wrong unseen.

use std::hint::black_box;
use std::pin::Pin;

use classes::{Alignment, Thickness, Widget};
use dprop::prelude::*;

use crate::systems::{Object, Reactive, take_heard};

/// Does the work the given number of times.
pub type Run = Box<dyn FnMut(u32)>;

fn reading<S: 'static, const N: usize>(subject: S, expected: f64, read: impl Fn(&S) -> [f64; N] + 'static) -> Run {
    Box::new(move |times| {
        for _ in 0..times {
            black_box(read(black_box(&subject)));
        }
        assert_eq!(read(&subject), [expected; N]);
    })
}

/// Each step gets another value than the one before.
fn writing<S: 'static>(subject: S, step: impl Fn(&S, f64) + 'static, result: impl Fn(&S) -> f64 + 'static) -> Run {
    Box::new(move |times| {
        for count in (0..times).rev() {
            step(black_box(&subject), f64::from(count + 2));
        }
        assert_eq!(result(&subject), 2.0);
    })
}

pub fn get_local<O: Object>() -> Run {
    reading(O::with_three_set(), 1.0, O::get_three)
}

pub fn get_default<O: Object>() -> Run {
    reading(O::with_three_set(), 0.0, O::get_three_defaults)
}

pub fn get_styled() -> Run {
    use classes::Fifty;
    let style = classes::properties(20).into_iter().fold(Style::builder(), |style, property| style.set(property, 1.0));
    let widget = Widget::new();
    widget.set_style(Some(style.build().expect("the style is sound")));
    reading(widget, 1.0, |widget| {
        [widget.get(Fifty::P00_PROPERTY), widget.get(Fifty::P09_PROPERTY), widget.get(Fifty::P19_PROPERTY)]
    })
}

pub fn get_inherited() -> Run {
    let line: Vec<_> = (0..=10).map(|_| Widget::new()).collect();
    line.windows(2).for_each(|pair| pair[0].add_child(&pair[1]).expect("it is a tree"));
    line[0].set_font_size(1.0);
    reading((line[10].clone(), line), 1.0, |(leaf, _)| [(); 3].map(|()| black_box(leaf).font_size()))
}

pub fn set<O: Object>() -> Run {
    writing(O::with_three_set(), O::set_three, |object| object.get_three()[2])
}

pub fn set_coerced() -> Run {
    writing(Widget::new(), Widget::set_width, Widget::width)
}

/// What stands in for a coercer where there are none.
pub fn set_clamped<R: Reactive>() -> Run {
    writing(R::source(), |source, value| source.write(value.max(0.0)), R::read)
}

pub fn get_full<O: Object>() -> Run {
    let object = O::create();
    object.set_all(1.0);
    reading(object, 1.0, O::get_all)
}

pub fn set_full<O: Object>() -> Run {
    writing(O::create(), O::set_all, |object| object.get_all()[49])
}

pub fn create<O: Object>() -> Run {
    Box::new(|times| {
        for _ in 0..times {
            black_box(O::with_three_set());
        }
        assert_eq!(O::with_three_set().get_three(), [1.0; 3]);
    })
}

pub fn set_heard<R: Reactive, const EARS: usize>() -> Run {
    let source = R::source();
    let step = |(source, _): &(R, _), value| {
        source.write(value);
        R::flush();
    };
    let listeners: Vec<_> = [R::listen::<0>, R::listen::<1>][..EARS].iter().map(|listen| listen(&source)).collect();
    writing((source, listeners), step, |_| (0..EARS).map(take_heard).fold(f64::INFINITY, f64::min))
}

pub fn chain<R: Reactive, const LINKS: usize>() -> Run {
    let mut chain = vec![R::source()];
    (0..LINKS).for_each(|link| chain.push(chain[link].follower()));
    let step = |chain: &Vec<R>, value| {
        chain[0].write(value);
        assert_eq!(chain[LINKS].read(), value);
    };
    writing(chain, step, |chain| chain[LINKS].read())
}

pub fn converted<R: Reactive>() -> Run {
    let source = R::source();
    let step = |(target, source): &(R, R), value: f64| {
        source.write(-value);
        assert_eq!(target.read(), value);
    };
    writing((source.converting_follower(), source), step, |(target, _)| target.read())
}

pub fn fan_out<R: Reactive>() -> Run {
    let source = R::source();
    let targets: Vec<_> = (0..1000).map(|_| source.follower()).collect();
    let step = |(source, targets): &(R, Vec<R>), value| {
        source.write(value);
        assert!(targets.iter().all(|target| target.read() == value));
    };
    writing((source, targets), step, |(_, targets)| targets[0].read())
}

/// A value type that is not a primitive.
pub trait Sample: Clone + Default + PartialEq + std::fmt::Debug + 'static {
    const PROPERTY: Property<Self>;

    /// Neighbouring numbers give different values.
    fn numbered(number: u32) -> Self;
}

impl Sample for Thickness {
    const PROPERTY: Property<Self> = Widget::MARGIN_PROPERTY;

    fn numbered(number: u32) -> Self {
        Self([f64::from(number); 4])
    }
}

impl Sample for Alignment {
    const PROPERTY: Property<Self> = Widget::ALIGNMENT_PROPERTY;

    fn numbered(number: u32) -> Self {
        if number.is_multiple_of(2) { Self::End } else { Self::Start }
    }
}

impl Sample for String {
    const PROPERTY: Property<Self> = Widget::TEXT_PROPERTY;

    fn numbered(number: u32) -> Self {
        if number.is_multiple_of(2) { "an even number" } else { "an odd number" }.to_owned()
    }
}

/// One property of a [`Sample`] type.
pub trait Holder<T>: 'static {
    fn create() -> Self;
    fn read(&self) -> T;
    fn write(&self, value: T);
}

impl<T: Sample> Holder<T> for Widget {
    fn create() -> Self {
        Self::new()
    }

    #[inline]
    fn read(&self) -> T {
        self.get(T::PROPERTY)
    }

    #[inline]
    fn write(&self, value: T) {
        self.set(T::PROPERTY, value);
    }
}

pub type SlintHolder<T> = Pin<Box<i_slint_core::Property<T>>>;

impl<T: Sample> Holder<T> for SlintHolder<T> {
    fn create() -> Self {
        Box::pin(i_slint_core::Property::default())
    }

    #[inline]
    fn read(&self) -> T {
        self.as_ref().get()
    }

    #[inline]
    fn write(&self, value: T) {
        self.as_ref().get_ref().set(value);
    }
}

pub fn get_sample<T: Sample, H: Holder<T>>() -> Run {
    let holder = H::create();
    holder.write(T::numbered(2));
    Box::new(move |times| {
        for _ in 0..times {
            black_box(black_box(&holder).read());
        }
        assert_eq!(holder.read(), T::numbered(2));
    })
}

pub fn set_sample<T: Sample, H: Holder<T>>() -> Run {
    let holder = H::create();
    Box::new(move |times| {
        for count in (0..times).rev() {
            black_box(&holder).write(T::numbered(count));
        }
        assert_eq!(holder.read(), T::numbered(0));
    })
}
