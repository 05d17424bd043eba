//! Where errors go that have no caller to return to.

use crate::support::*;

#[test]
fn the_newest_diagnostics_hook_gets_the_errors() {
    let (widget, outer) = (Widget::new(), Diagnostics::capture());
    let inner = Diagnostics::capture();
    widget.set_content(Some(widget.upcast()));
    inner.assert_one(ErrorKind::Tree, &["Widget.content"]);
    drop(inner);
    widget.set_content(Some(widget.upcast()));
    outer.assert_one(ErrorKind::Tree, &["Widget.content"]);
}

#[test]
fn a_diagnostics_hook_runs_once_the_change_has_settled() {
    let (model, widget, log) = (Model::new(), Widget::new(), Log::new());
    widget.bind(WIDTH, Binding::to(&model, X)).unwrap();
    widget.bind(HEIGHT, Binding::to(&model, X)).unwrap();
    let sink = log.clone();
    let _hook = dprop::diagnostics::hook(move |_| sink.push(widget.height()));
    model.set_x(-1.0);
    assert_eq!(log.take(), [-1.0]);
}

#[test]
fn without_a_hook_and_from_inside_one_diagnostics_go_to_the_log() {
    thread_local!(static LOGGED: Log<String> = Log::new());

    struct Logger;

    impl log::Log for Logger {
        fn enabled(&self, _: &log::Metadata<'_>) -> bool {
            true
        }

        fn log(&self, record: &log::Record<'_>) {
            LOGGED.with(|logged| logged.push(format!("{} {} {}", record.level(), record.target(), record.args())));
        }

        fn flush(&self) {}
    }

    log::set_logger(&Logger).unwrap();
    log::set_max_level(log::LevelFilter::Warn);
    let hold_itself = |widget: &Widget| widget.set_content(Some(widget.upcast()));
    hold_itself(&Widget::new());
    let _hook = dprop::diagnostics::hook(move |_| hold_itself(&Button::new()));
    hold_itself(&Label::new());
    let [unhooked, nested] = LOGGED.with(Log::take).try_into().unwrap();
    assert_mentions(unhooked, &["WARN dprop Widget.content"]);
    assert_mentions(nested, &["WARN dprop Button.content"]);
}

#[test]
fn a_control_can_raise_a_diagnostic_of_its_own() {
    let diagnostics = Diagnostics::capture();
    dprop::diagnostics::report(&Widget::new().try_set_width(-1.0).unwrap_err());
    diagnostics.assert_one(ErrorKind::Invalid, &["Widget.width"]);
}
