//! `validate`, `coerce`, `try_coerce`, `changed` and `eq`, as functions and as closures.

use std::rc::Rc;

use dprop::prelude::*;

use crate::log;

type Command = Option<Rc<dyn Fn() -> u8>>;

#[dependency_object]
struct Spinner {
    #[property(default = 10)]
    limit: i32,
    #[property(coerce = Self::within_limit, changed = Self::announce, validate = is_even)]
    by_function: i32,
    #[property(
        coerce = |spinner, value| value.min(spinner.limit()),
        changed = |spinner, change| log::record(format!("{} of {}", change.new.abs(), spinner.limit())),
        validate = |value| value.abs() % 2 == 0,
    )]
    by_closure: i32,
    #[property(try_coerce = |_, text| (!text.is_empty()).then(|| text.to_uppercase()), default = "A")]
    code: String,
    #[property(eq = |a, b| a.eq_ignore_ascii_case(b), changed = |_, change| log::record(change.new.as_str()))]
    unit: String,
    #[property(eq = same_command, changed = |_, _| log::record("command"))]
    command: Command,
    #[property(changed = |_, _| log::record("ratio"))]
    ratio: f32,
}

impl Spinner {
    fn within_limit(&self, value: i32) -> i32 {
        value.min(self.limit())
    }

    fn announce(&self, change: &Change<i32>) {
        log::record(format!("{} -> {}", change.old, change.new));
    }
}

fn is_even(value: &i32) -> bool {
    value % 2 == 0
}

fn same_command(a: &Command, b: &Command) -> bool {
    a.as_ref().map(|a| Rc::as_ptr(a).addr()) == b.as_ref().map(|b| Rc::as_ptr(b).addr())
}

#[test]
fn functions_coerce_validate_and_hear_of_changes() {
    let spinner = Spinner::new();
    spinner.set_by_function(11);
    assert!(spinner.try_set_by_function(3).is_err());
    assert_eq!((spinner.by_function(), log::take()), (10, vec!["0 -> 10".to_owned()]));
}

#[test]
fn closures_need_no_types_on_their_arguments() {
    let spinner = Spinner::new();
    spinner.set_by_closure(11);
    assert!(spinner.try_set_by_closure(3).is_err());
    assert_eq!((spinner.by_closure(), log::take()), (10, vec!["10 of 10".to_owned()]));
}

#[test]
fn try_coerce_adjusts_or_rejects() {
    let spinner = Spinner::new();
    spinner.set_code("px".to_owned());
    spinner.set_code(String::new());
    assert!(spinner.try_set_code(String::new()).is_err());
    assert_eq!(spinner.code(), "PX");
}

#[test]
fn eq_decides_what_counts_as_a_change() {
    let spinner = Spinner::new();
    for unit in ["px", "PX", "em"] {
        spinner.set_unit(unit.to_owned());
    }
    assert_eq!(log::take(), ["px", "em"]);
}

#[test]
fn eq_admits_a_type_without_partial_eq() {
    let (spinner, command): (_, Command) = (Spinner::new(), Some(Rc::new(|| 7)));
    spinner.set_command(command.clone());
    spinner.set_command(command);
    assert_eq!(spinner.command().map(|command| command()), Some(7));
    assert_eq!(log::take(), ["command"]);
}

#[test]
fn nan_equals_nan() {
    let spinner = Spinner::new();
    spinner.set_ratio(f32::NAN);
    spinner.set_ratio(f32::NAN);
    assert_eq!(log::take(), ["ratio"]);
}
