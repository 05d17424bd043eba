//! The scenarios recorded from WPF, and that the runner fails when it should.

use dprop_derive_tests::replay::play;

macro_rules! traces {
    ($($file:ident)*) => {$(paste::paste! {
        #[test]
        fn [<the_ $file _scenarios_give_what_wpf_gave>]() {
            let scenarios = include_str!(concat!("../traces/", stringify!($file), ".jsonl"));
            let failures: Vec<_> = scenarios.lines().filter_map(|line| play(line).err()).collect();
            assert!(failures.is_empty(), "{}", failures.join("\n\n"));
            assert_eq!(scenarios.lines().count(), 20);
        }
    })*};
}

traces!(core styles resources templates bindings animation mixed);

fn failure_of(step: &str) -> String {
    let new = r#"{"op":"new","object":"m","class":"Model","changes":{"m.x":[1,"Default"],"m.y":[1,"Default"]}}"#;
    play(&format!(r#"{{"name":"made-up","steps":[{new},{step}]}}"#)).unwrap_err()
}

#[test]
fn a_change_that_was_not_recorded_fails_with_an_explanation() {
    let report = failure_of(r#"{"op":"set","object":"m","property":"x","value":2,"changes":{}}"#);
    assert!(report.starts_with("made-up: step 1") && report.contains("Model.x = 2.0 (Local)"), "{report}");
}

#[test]
fn the_right_value_from_the_wrong_source_fails() {
    let report = failure_of(r#"{"op":"set","object":"m","property":"x","value":1,"changes":{}}"#);
    assert!(report.contains("expected m.x = 1 (Default)"), "{report}");
}

#[test]
fn an_unknown_operation_fails() {
    assert!(failure_of(r#"{"op":"juggle","changes":{}}"#).contains("unknown variant `juggle`"));
}

#[test]
fn a_write_that_should_have_been_refused_fails() {
    let report = failure_of(r#"{"op":"set","object":"m","property":"x","value":1,"refused":true,"changes":{}}"#);
    assert!(report.contains("should have been refused"), "{report}");
}
