//! Snapshots of the local values of `journal` properties.

use crate::support::*;

#[dependency_object(extends = Element)]
struct Page {
    #[property(journal, try_coerce = |page, line| (line <= page.lines().min(page.capacity())).then_some(line))]
    line: i32,
    #[property(journal, default = 10)]
    lines: i32,
    #[property(journal, into)]
    query: String,
    #[property(default = 100)]
    capacity: i32,
}

#[test]
fn a_snapshot_has_only_the_local_values_of_journaled_properties() {
    let page = Page::new();
    page.set_query("owls");
    page.set_line(3);
    page.set_capacity(50);
    page.set_style(Some(style_setting(Page::LINES_PROPERTY, 20)));
    assert_eq!(format!("{:?}", page.journal().values()), r#"[(Page.line, 3), (Page.query, "owls")]"#);
}

#[test]
fn restoring_puts_back_what_was_set_and_clears_what_was_not() {
    let page = Page::new();
    page.set_line(3);
    let snapshot = page.journal();
    page.set_line(5);
    page.set_query("owls");
    page.set_capacity(50);
    let changes = watch(&page, Page::LINE_PROPERTY);
    page.restore(&snapshot).unwrap();
    assert_eq!((changes.take(), page.local_value(Page::QUERY_PROPERTY), page.capacity()), (vec![(5, 3)], None, 50));
}

#[test]
fn a_snapshot_fits_another_object_whatever_order_its_values_need() {
    let (old, new) = (Page::new(), Page::new());
    old.set_lines(40);
    old.set_line(30);
    new.bind(Page::QUERY_PROPERTY, Binding::itself(Page::LINE_PROPERTY).map(|line| line.to_string())).unwrap();
    new.restore(&old.journal()).unwrap();
    assert_eq!((new.line(), new.lines(), new.query()), (30, 40, "30".into()));
}

#[test]
fn a_snapshot_of_another_class_is_refused() {
    assert_error(Model::new().restore(&Page::new().journal()), ErrorKind::WrongClass, &["Page", "Model"]);
}

fn unfitting_snapshot() -> (dprop::Journal, Page) {
    let (old, new) = (Page::new(), Page::new());
    old.set_line(8);
    old.set_query("owls");
    new.set_capacity(5);
    (old.journal(), new)
}

#[test]
fn a_snapshot_with_a_refused_value_changes_nothing() {
    let (snapshot, page) = unfitting_snapshot();
    page.set_lines(20);
    let changes = watch_all(&page);
    assert_error(page.restore(&snapshot), ErrorKind::Rejected, &["Page.line", "8"]);
    assert_eq!((page.lines(), page.local_value(Page::QUERY_PROPERTY), changes.take()), (20, None, vec![]));
}

#[test]
fn a_snapshot_with_a_refused_value_leaves_bindings_and_current_values() {
    let ((snapshot, page), model) = (unfitting_snapshot(), Model::new());
    page.bind(Page::QUERY_PROPERTY, Binding::to(&model, Model::TITLE_PROPERTY)).unwrap();
    page.set_lines(20);
    page.set_current(Page::LINES_PROPERTY, 30);
    assert_error(page.restore(&snapshot), ErrorKind::Rejected, &["Page.line"]);
    model.set_title("larks");
    assert_eq!((page.query(), page.lines()), ("larks".into(), 30));
}

#[test]
fn restoring_brings_back_a_binding_and_a_resource_reference() {
    let page = Page::new();
    page.resources().insert("query", "owls");
    page.set_resource(Page::QUERY_PROPERTY, "query").unwrap();
    page.bind(Page::LINES_PROPERTY, Binding::itself(Page::CAPACITY_PROPERTY)).unwrap();
    let saved = page.journal();
    page.set_query("larks");
    page.set_lines(5);
    assert_ne!(page.journal(), saved);

    page.restore(&saved).unwrap();
    page.set_capacity(70);
    assert_eq!((page.query().as_str(), page.lines()), ("owls", 70));
    assert_eq!(page.journal(), saved);
}

#[test]
fn restoring_removes_a_newer_binding_or_resource_reference() {
    let page = Page::new();
    page.set_lines(20);
    let saved = page.journal();
    page.resources().insert("query", "owls");
    page.set_resource(Page::QUERY_PROPERTY, "query").unwrap();
    page.bind(Page::LINES_PROPERTY, Binding::itself(Page::CAPACITY_PROPERTY)).unwrap();
    page.restore(&saved).unwrap();
    assert_eq!((sourced(&page, Page::QUERY_PROPERTY), page.lines()), ((String::new(), ValueSource::Default), 20));
    assert_eq!(page.journal(), saved);
}

#[test]
fn a_restored_value_replaces_a_two_way_binding_and_does_not_reach_its_source() {
    let (page, model) = (Page::new(), Model::new());
    page.set_query("owls");
    let saved = page.journal();
    model.set_title("larks");
    page.bind(Page::QUERY_PROPERTY, Binding::to(&model, Model::TITLE_PROPERTY).two_way()).unwrap();
    page.restore(&saved).unwrap();
    assert_eq!((page.query(), model.title(), page.journal()), ("owls".into(), "larks".into(), saved));
}

#[test]
fn restoring_ends_a_current_value_that_was_set_since() {
    let page = Page::new();
    page.resources().insert("query", "owls");
    page.set_resource(Page::QUERY_PROPERTY, "query").unwrap();
    page.bind(Page::LINES_PROPERTY, Binding::itself(Page::CAPACITY_PROPERTY)).unwrap();
    let saved = page.journal();
    page.set_current(Page::QUERY_PROPERTY, "larks".to_owned());
    page.set_current(Page::LINES_PROPERTY, 5);
    page.set_current(Page::LINE_PROPERTY, 3);

    page.restore(&saved).unwrap();
    assert_eq!((page.query().as_str(), page.lines(), page.line()), ("owls", 100, 0));
    page.set_capacity(70);
    assert_eq!(page.lines(), 70);
}

#[test]
fn restoring_leaves_a_current_value_that_was_there_before_the_snapshot() {
    let page = Page::new();
    page.set_current(Page::LINES_PROPERTY, 5);
    page.restore(&page.journal()).unwrap();
    assert_eq!(page.lines(), 5);
}
