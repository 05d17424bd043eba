use std::any::Any;
use std::cell::Cell;
use std::sync::LazyLock;

use glib::prelude::*;
use glib::subclass::prelude::*;
use glib::{ParamSpec, ParamSpecDouble, Value};

use super::{Object, Reactive, hear};

static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| (0..50).map(|index| format!("p{index:02}")).collect());

pub struct Fields([Cell<f64>; 50]);

#[glib::object_subclass]
impl ObjectSubclass for Fields {
    const NAME: &'static str = "Fifty";
    type Type = Glib;

    fn new() -> Self {
        Self([const { Cell::new(0.0) }; 50])
    }
}

impl ObjectImpl for Fields {
    fn properties() -> &'static [ParamSpec] {
        static SPECS: LazyLock<Vec<ParamSpec>> =
            LazyLock::new(|| NAMES.iter().map(|name| ParamSpecDouble::builder(name).build()).collect());
        &SPECS
    }

    fn set_property(&self, id: usize, value: &Value, _: &ParamSpec) {
        self.0[id - 1].set(value.get().expect("GLib checks the type"));
    }

    fn property(&self, id: usize, _: &ParamSpec) -> Value {
        self.0[id - 1].get().to_value()
    }
}

glib::wrapper! {
    /// Read and written by name, as the wrappers that `glib::Properties` derives do.
    pub struct Glib(ObjectSubclass<Fields>);
}

super::indexed_object!(Glib, glib::Object::new(), |object, index| object.property(&NAMES[index]), |value| object
    .set_property(&NAMES[index], value));

impl Reactive for Glib {
    fn source() -> Self {
        Self::with_three_set()
    }

    fn follower(&self) -> Self {
        let follower = Self::with_three_set();
        self.bind_property("p24", &follower, "p24").sync_create().build();
        follower
    }

    fn converting_follower(&self) -> Self {
        let (follower, convert) = (Self::with_three_set(), |_: &glib::Binding, value: f64| Some(value.abs()));
        self.bind_property("p24", &follower, "p24").transform_to(convert).sync_create().build();
        follower
    }

    fn write(&self, value: f64) {
        self.put(24, value);
    }

    fn read(&self) -> f64 {
        self.at(24)
    }

    fn listen<const EAR: usize>(&self) -> Box<dyn Any> {
        Box::new(self.connect_notify_local(Some("p24"), |object, _| hear(EAR, object.imp().0[24].get())))
    }
}
