use std::any::Any;

use classes::Fifty;
use dprop::prelude::*;

use super::{Object, Reactive, hear};

pub struct Dprop(Fifty);

macro_rules! all {
    ($($name:ident)*) => {
        fn set_all(&self, value: f64) {
            pastey::paste! { $(self.0.[<set_ $name>](value);)* }
        }

        fn get_all(&self) -> [f64; 50] {
            [$(self.0.$name()),*]
        }
    };
}

impl Object for Dprop {
    fn create() -> Self {
        Self(Fifty::new())
    }

    #[inline]
    fn set_three(&self, value: f64) {
        self.0.set_p00(value);
        self.0.set_p24(value);
        self.0.set_p49(value);
    }

    #[inline]
    fn get_three(&self) -> [f64; 3] {
        [self.0.p00(), self.0.p24(), self.0.p49()]
    }

    #[inline]
    fn get_three_defaults(&self) -> [f64; 3] {
        [self.0.p01(), self.0.p25(), self.0.p48()]
    }

    classes::with_fifty_names!(all);
}

impl Dprop {
    fn bound<W>(binding: Binding<f64, W>) -> Self {
        let follower = Self::with_three_set();
        follower.0.bind(Fifty::P24_PROPERTY, binding).expect("it closes no loop");
        follower
    }
}

impl Reactive for Dprop {
    fn source() -> Self {
        Self::with_three_set()
    }

    fn follower(&self) -> Self {
        Self::bound(Binding::to(&self.0, Fifty::P24_PROPERTY))
    }

    fn converting_follower(&self) -> Self {
        Self::bound(Binding::to(&self.0, Fifty::P24_PROPERTY).map(f64::abs))
    }

    #[inline]
    fn write(&self, value: f64) {
        self.0.set_p24(value);
    }

    #[inline]
    fn read(&self) -> f64 {
        self.0.p24()
    }

    fn listen<const EAR: usize>(&self) -> Box<dyn Any> {
        Box::new(self.0.observe(Fifty::P24_PROPERTY, |change| hear(EAR, change.new)))
    }
}
