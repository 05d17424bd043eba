//! Each system behind one interface, in its own best idiom.

mod cell;
mod dprop;
#[cfg(feature = "glib")]
mod glib;
mod reactive;
mod slint;

use std::any::Any;
use std::sync::atomic::{AtomicU64, Ordering};

pub use self::cell::Plain;
pub use self::dprop::Dprop;
#[cfg(feature = "glib")]
pub use self::glib::Glib;
pub use self::reactive::{Node as ReactiveNode, ReactiveGraph};
pub use self::slint::Slint;

/// An object with 50 `f64` properties.
pub trait Object: Sized + 'static {
    /// With none set.
    fn create() -> Self;

    /// Sets the first, a middle and the last property.
    fn set_three(&self, value: f64);

    fn get_three(&self) -> [f64; 3];

    /// Reads three that are never set.
    fn get_three_defaults(&self) -> [f64; 3];

    fn set_all(&self, value: f64);

    fn get_all(&self) -> [f64; 50];

    fn with_three_set() -> Self {
        let object = Self::create();
        object.set_three(1.0);
        object
    }
}

/// One property that can be observed and bound.
pub trait Reactive: Sized + 'static {
    fn source() -> Self;

    /// Another, which follows this one.
    fn follower(&self) -> Self;

    /// Another, which follows this one's absolute value.
    fn converting_follower(&self) -> Self;

    fn write(&self, value: f64);

    fn read(&self) -> f64;

    /// Makes each change call [`hear`], for as long as the result is kept.
    fn listen<const EAR: usize>(&self) -> Box<dyn Any>;

    /// Runs the callbacks, where writing does not.
    fn flush() {}
}

static HEARD: [AtomicU64; 2] = [const { AtomicU64::new(0) }; 2];

fn hear(ear: usize, value: f64) {
    HEARD[ear].store(value.to_bits(), Ordering::Relaxed);
}

pub fn take_heard(ear: usize) -> f64 {
    f64::from_bits(HEARD[ear].swap(0, Ordering::Relaxed))
}

/// Implements [`Object`] for a type that keeps its properties in an array, given how to read and write one.
macro_rules! indexed_object {
    ($ty:ty, $create:expr, |$object:ident, $index:ident| $get:expr, |$value:ident| $set:expr) => {
        impl $ty {
            #[inline]
            fn at(&self, $index: usize) -> f64 {
                let $object = self;
                $get
            }

            #[inline]
            fn put(&self, $index: usize, $value: f64) {
                let $object = self;
                $set;
            }
        }

        impl super::Object for $ty {
            fn create() -> Self {
                $create
            }

            #[inline]
            fn set_three(&self, value: f64) {
                self.put(0, value);
                self.put(24, value);
                self.put(49, value);
            }

            #[inline]
            fn get_three(&self) -> [f64; 3] {
                [self.at(0), self.at(24), self.at(49)]
            }

            #[inline]
            fn get_three_defaults(&self) -> [f64; 3] {
                [self.at(1), self.at(25), self.at(48)]
            }

            fn set_all(&self, value: f64) {
                (0..50).for_each(|index| self.put(index, value));
            }

            fn get_all(&self) -> [f64; 50] {
                std::array::from_fn(|index| self.at(index))
            }
        }
    };
}

use indexed_object;
