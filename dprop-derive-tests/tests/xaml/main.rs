//! The XAML loader, tested as a user's crate.

mod animation;
mod bindable;
mod bindings;
mod budget;
mod classes;
mod errors;
mod files;
mod limits;
mod multi_bindings;
mod objects;
mod presenters;
mod resources;
mod states;
mod styles;
mod syntax;
mod templates;
mod text;
mod text_limits;
mod twins;

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use dprop::prelude::*;
use dprop::xaml::{Error, ErrorKind, Loader};

use crate::classes::Panel;

const NAMESPACES: &str = r#"xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" xmlns:sys="clr-namespace:System;assembly=mscorlib" xmlns:local="clr-namespace:App""#;

/// `body` starts on line 2.
fn wrap(root: &str, body: &str) -> String {
    format!("<{root} {NAMESPACES}>\n{body}</{root}>")
}

/// Loads `body` as the content of a panel.
#[track_caller]
fn load(body: &str) -> Panel {
    Loader::new().load(wrap("Panel", body)).unwrap()
}

#[track_caller]
fn dictionary(body: &str) -> ResourceDictionary {
    Loader::new().load(wrap("ResourceDictionary", body)).unwrap()
}

#[track_caller]
fn first<C: ObjectType>(panel: &Panel) -> C {
    panel.children()[0].downcast().unwrap()
}

#[track_caller]
fn named<C: ObjectType>(panel: &Panel, name: &str) -> C {
    panel.find_name(name).unwrap()
}

#[track_caller]
fn error(body: &str) -> Error {
    Loader::new().load::<Panel>(wrap("Panel", body)).unwrap_err()
}

/// Each case is the content of a panel, and a part of its error's cause.
#[track_caller]
fn assert_refused(kind: ErrorKind, cases: &[(&str, &str)]) {
    let failure = |&(body, cause): &(&str, &str)| match Loader::new().load::<Panel>(wrap("Panel", body)) {
        Err(error) if error.kind() == kind && error.cause().contains(cause) => None,
        other => Some(format!("{body:.200}\n  expected {kind:?} with {cause:?}\n  but got {other:?}")),
    };
    let failures: Vec<_> = cases.iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn advance(millis: u64) {
    Clock::current().advance(Duration::from_millis(millis));
}

fn diagnostics_of(action: impl FnOnce()) -> Vec<String> {
    let raised = Rc::new(RefCell::new(Vec::new()));
    let log = raised.clone();
    let _hook = dprop::diagnostics::hook(move |error| log.borrow_mut().push(error.to_string()));
    action();
    raised.take()
}
