//! Formats and cultures.

mod bindings;
mod cultures;
mod dates;
mod durations;
mod markup;
mod numbers;
mod round_trip;

use std::cell::RefCell;
use std::fmt::Debug;
use std::rc::Rc;

use dprop::prelude::*;
use dprop::xaml::FromXaml;
use dprop::{Culture, Error, Format};

#[derive(Clone, Copy, Debug, Default, PartialEq, FromXaml)]
#[repr(i8)]
enum Rank {
    Low = -1,
    #[default]
    Middle,
    High = 1 << 4,
}

#[dependency_object(extends = Element)]
struct Field {
    #[property(into, binds_two_way_by_default)]
    text: String,
    #[property]
    size: f64,
}

#[dependency_object]
struct Order {
    #[property(default = 1234.5)]
    price: f64,
    #[property]
    count: Option<i32>,
    #[property(default = jiff::civil::date(1990, 3, 9).at(14, 5, 0, 0))]
    due: jiff::civil::DateTime,
    #[property]
    wait: std::time::Duration,
    #[property]
    rank: Rank,
    #[property(into)]
    note: String,
}

fn culture(name: &str) -> Culture {
    Culture::named(name).unwrap()
}

fn print<T: Clone + 'static>(format: &str, value: T) -> Result<String, Error> {
    Format::new(format)?.print(value, &Culture::en_us())
}

fn read<T: Clone + 'static>(format: &str, text: &str) -> Result<T, Error> {
    Format::new(format)?.read(text, &Culture::en_us())
}

/// Each case is a format, a value, and its text in en-US.
#[track_caller]
fn assert_printed<T: Clone + Debug + 'static>(cases: &[(&str, T, &str)]) {
    for (format, value, text) in cases {
        assert_eq!(print(format, value.clone()).as_deref(), Ok(*text), "{format} of {value:?}");
    }
}

#[track_caller]
fn assert_fails<T: Debug>(result: Result<T, Error>, words: &str) {
    let error = result.unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}

fn diagnostics_of(action: impl FnOnce()) -> Vec<String> {
    let raised = Rc::new(RefCell::new(Vec::new()));
    let log = raised.clone();
    let _hook = dprop::diagnostics::hook(move |error| log.borrow_mut().push(error.to_string()));
    action();
    raised.take()
}
