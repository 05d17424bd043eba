use std::any::Any;
use std::pin::Pin;
use std::rc::Rc;

use i_slint_core::Property;
use i_slint_core::properties::ChangeTracker;

use super::{Object, Reactive, hear};

macro_rules! declare {
    ($($name:ident)*) => {
        pin_project_lite::pin_project! {
            #[derive(Default)]
            struct Fields {
                $(#[pin] $name: Property<f64>,)*
            }
        }

        impl Object for Slint {
            fn create() -> Self {
                Self(Rc::pin(Fields::default()))
            }

            #[inline]
            fn set_three(&self, value: f64) {
                self.0.p00.set(value);
                self.0.p24.set(value);
                self.0.p49.set(value);
            }

            #[inline]
            fn get_three(&self) -> [f64; 3] {
                let fields = self.0.as_ref().project_ref();
                [fields.p00.get(), fields.p24.get(), fields.p49.get()]
            }

            #[inline]
            fn get_three_defaults(&self) -> [f64; 3] {
                let fields = self.0.as_ref().project_ref();
                [fields.p01.get(), fields.p25.get(), fields.p48.get()]
            }

            fn set_all(&self, value: f64) {
                $(self.0.$name.set(value);)*
            }

            fn get_all(&self) -> [f64; 50] {
                let fields = self.0.as_ref().project_ref();
                [$(fields.$name.get()),*]
            }
        }
    };
}

/// A pinned struct of properties, as Slint's compiler generates for a component.
#[derive(Clone)]
pub struct Slint(Pin<Rc<Fields>>);

classes::with_fifty_names!(declare);

impl Slint {
    fn followed_through(&self, convert: impl Fn(f64) -> f64 + 'static) -> Self {
        let (follower, source) = (Self::with_three_set(), self.clone());
        follower.0.p24.set_binding(move || convert(source.read()));
        follower
    }
}

impl Reactive for Slint {
    fn source() -> Self {
        Self::with_three_set()
    }

    fn follower(&self) -> Self {
        self.followed_through(|value| value)
    }

    fn converting_follower(&self) -> Self {
        self.followed_through(f64::abs)
    }

    #[inline]
    fn write(&self, value: f64) {
        self.0.p24.set(value);
    }

    #[inline]
    fn read(&self) -> f64 {
        self.0.as_ref().project_ref().p24.get()
    }

    fn listen<const EAR: usize>(&self) -> Box<dyn Any> {
        let tracker = Box::new(ChangeTracker::default());
        tracker.init(self.clone(), Self::read, |_, value| hear(EAR, *value));
        tracker
    }

    #[inline]
    fn flush() {
        ChangeTracker::run_change_handlers();
    }
}
