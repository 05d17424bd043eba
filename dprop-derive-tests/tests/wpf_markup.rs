//! The markup cases recorded from WPF, and that the runner fails when it should.

use std::collections::BTreeSet;
use std::process::Command;

use dprop_derive_tests::markup::{Verdict, play_all};

#[test]
fn the_cases_agree_with_wpf_bar_those_that_are_listed() {
    let mut listed: BTreeSet<_> = include_str!("../wpf-markup/still-differ.txt").lines().collect();
    let mut faults = Vec::new();
    for (id, outcome) in play_all(include_str!("../wpf-markup/cases.jsonl")).unwrap() {
        match (outcome.verdict, listed.remove(id.as_str())) {
            (Verdict::Same, true) => faults.push(format!("{id} agrees now: take it out of still-differ.txt")),
            (Verdict::Same, false) => {}
            (Verdict::Panic, _) | (_, false) => faults.push(format!("{id}\t{outcome}")),
            (_, true) => {}
        }
    }
    faults.extend(listed.iter().map(|id| format!("still-differ.txt lists `{id}`, which is no case")));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn the_deliberate_differences_keep_their_results() {
    let outcomes = play_all(include_str!("../wpf-markup/differences.jsonl")).unwrap();
    let held: Vec<_> = include_str!("../wpf-markup/differences.tsv").lines().collect();
    assert_eq!(outcomes.len(), held.len());
    for ((id, outcome), held) in outcomes.iter().zip(held) {
        assert_eq!(format!("{id}\t{}", outcome.summary()), held, "{outcome}");
    }
}

fn verdict(attributes: &str, load: &str) -> Verdict {
    let case = format!(r#"{{"id":"made-up","xaml":"<Tile {attributes}/>","steps":[{{"do":"load",{load}}}]}}"#);
    play_all(&case).unwrap()[0].1.verdict
}

#[test]
fn each_kind_of_disagreement_is_told_apart() {
    assert_eq!(verdict("Count='1'", r#""expect":{"root.Count":1}"#), Verdict::Same);
    assert_eq!(verdict("Count='x'", r#""error":"no number""#), Verdict::Same);
    assert_eq!(verdict("Count='2'", r#""expect":{"root.Count":1}"#), Verdict::Silent);
    assert_eq!(verdict("Count='{Binding Name}'", r#""expect":{"root.Count":1}"#), Verdict::Warned);
    assert_eq!(verdict("Count='x'", r#""expect":{"root.Count":1}"#), Verdict::Refused);
    assert_eq!(verdict("Count='1'", r#""error":"no number""#), Verdict::Lenient);
}

#[test]
fn a_line_that_is_no_case_is_an_error() {
    assert_eq!(play_all("\n{}").unwrap_err(), "line 2: the case has no id");
}

#[test]
fn the_command_lists_the_cases_that_differ_and_fails() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/wpf-markup/differences.jsonl");
    let output = Command::new(env!("CARGO_BIN_EXE_markup")).arg(file).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!((output.status.code(), printed.lines().count()), (Some(1), 48));
    assert_eq!(printed.lines().last(), Some("0 of 47 cases agree with WPF"));
}
