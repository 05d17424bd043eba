//! A field, a view model, and ways to act as their user.

pub use std::cell::{Cell, RefCell};
pub use std::rc::Rc;
use std::time::Duration;

pub use dprop::prelude::*;
pub use dprop::{Bindable, BindingSource, ErrorKind, Notifier, ObservableList, UpdateSource, Validation};

#[dependency_object(extends = Element)]
pub struct Field {
    #[property(into, binds_two_way_by_default)]
    pub text: String,
    #[property(into, binds_two_way_by_default, update_source = LostFocus)]
    pub input: String,
    #[property(into)]
    pub label: String,
    #[property]
    pub number: f64,
    #[property(validate = |percent| *percent <= 100)]
    pub percent: u8,
    #[property]
    pub is_enabled: bool,
    #[property(read_only)]
    pub measured: f64,
}

impl Field {
    pub fn measure(&self, size: f64) {
        self.set_measured(size);
    }
}

pub const TEXT: Property<String> = Field::TEXT_PROPERTY;
pub const INPUT: Property<String> = Field::INPUT_PROPERTY;
pub const LABEL: Property<String> = Field::LABEL_PROPERTY;
pub const NUMBER: Property<f64> = Field::NUMBER_PROPERTY;

#[derive(Clone, Debug, Default, PartialEq, Bindable)]
pub struct Address {
    pub street: String,
    pub city: String,
}

#[derive(Default, BindingSource)]
pub struct Person {
    #[member(errors = Self::name_errors)]
    pub name: RefCell<String>,
    #[member(check = Self::not_negative)]
    pub stock: Cell<i32>,
    pub price: Cell<f64>,
    pub ratio: Cell<f32>,
    pub home: RefCell<Address>,
    pub friend: RefCell<Option<Rc<Person>>>,
    pub team: ObservableList<Rc<Person>>,
    pub homes: ObservableList<Address>,
    pub tags: RefCell<Vec<String>>,
    notifier: Notifier,
}

impl Person {
    pub fn called(name: &str) -> Rc<Self> {
        Rc::new(Self { name: name.to_owned().into(), ..Self::default() })
    }

    fn name_errors(&self) -> Option<&'static str> {
        self.name.borrow().is_empty().then_some("Required")
    }

    fn not_negative(&self, stock: &i32) -> Result<(), &'static str> {
        if *stock < 0 { Err("Cannot be negative") } else { Ok(()) }
    }
}

/// A field whose data context is `person`.
pub fn bound<T: 'static, W>(person: &Rc<Person>, property: Property<T>, binding: Binding<T, W>) -> Field {
    let field = Field::new();
    field.set_data_context(person.clone());
    field.bind(property, binding).unwrap();
    field
}

/// Adds each key to whatever the field shows by then.
pub fn press(field: &Field, property: Property<String>, keys: &str) {
    keys.chars().for_each(|key| field.set_current(property, format!("{}{key}", field.get(property))));
}

pub fn errors(object: &DependencyObject) -> Vec<String> {
    let errors = Validation::get_errors(object);
    assert_eq!(Validation::get_has_error(object), !errors.is_empty());
    errors.iter().map(ToString::to_string).collect()
}

pub fn advance(milliseconds: u64) {
    Clock::current().advance(Duration::from_millis(milliseconds));
}

/// The kinds of the diagnostics that `action` raises.
pub fn diagnostics_of(action: impl FnOnce()) -> Vec<ErrorKind> {
    let (send, raised) = std::sync::mpsc::channel();
    let _hook = dprop::diagnostics::hook(move |error| _ = send.send(error.kind()));
    action();
    raised.try_iter().collect()
}
