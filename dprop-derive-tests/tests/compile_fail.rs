//! Every mistake gives one message, at the tokens that caused it. `TRYBUILD=overwrite` records the messages anew.
//!
//! The macros word the messages in `ui/macro`. The compiler has a hand in those in `ui/rustc`, so they are compared
//! only on the version that recorded them, and without the notes that quote dprop's source or list its types.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const RECORDED_WITH: &str = "rustc 1.95.";

/// Names a folder of copied cases, beside which trybuild is to write whatever the compiler says.
const COPIES: &str = "DPROP_UI_COPIES";

/// One test, because runs of trybuild share a build folder.
#[test]
fn mistakes_do_not_compile() {
    if let Some(copies) = env::var_os(COPIES) {
        return trybuild::TestCases::new().compile_fail(Path::new(&copies).join("*.rs"));
    }
    trybuild::TestCases::new().compile_fail("tests/ui/macro/*.rs");

    let cases = files("rustc", "rs");
    let outputs = compiler_outputs(&cases);
    if compiler_version().starts_with(RECORDED_WITH) {
        cases.iter().zip(outputs).for_each(|(case, output)| assert_recorded(case, &without_notes(&output)));
    }
}

#[test]
fn one_mistake_gives_one_message() {
    for path in [files("macro", "stderr"), files("rustc", "stderr")].concat() {
        let messages = fs::read_to_string(&path).unwrap().lines().filter(|line| starts_message(line)).count();
        let expected = match path.file_stem().and_then(|stem| stem.to_str()) {
            Some("all_mistakes_at_once") => 4,
            // The compiler takes an unresolved type to meet every bound, so the class's two `IsA` impls overlap.
            Some("base_does_not_exist") => 2,
            _ => 1,
        };
        assert_eq!(messages, expected, "{}", path.display());
    }
}

/// Fails if a case compiles. trybuild accepts any message only while it overwrites, and only its environment can ask
/// for that, hence the second process.
fn compiler_outputs(cases: &[PathBuf]) -> Vec<String> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ui");
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    let copy_of = |case: &PathBuf| folder.join(case.file_name().unwrap());
    for case in cases {
        fs::copy(case, copy_of(case)).unwrap();
    }
    let mut this_test = Command::new(env::current_exe().unwrap());
    this_test.args(["--exact", "mistakes_do_not_compile"]).env(COPIES, &folder).env("TRYBUILD", "overwrite");
    let output = this_test.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    cases.iter().map(|case| fs::read_to_string(copy_of(case).with_extension("stderr")).unwrap()).collect()
}

/// Each message with the code that it points at. Whether the compiler qualifies a name depends on what other crates
/// export, so `dprop::` goes too.
fn without_notes(output: &str) -> String {
    let mut kept = String::new();
    let mut is_in_notes = false;
    for line in output.lines() {
        let text = line.trim_start();
        let starts_note = ["help:", "note:", "= help:"].iter().any(|start| text.starts_with(start));
        is_in_notes = starts_note || (is_in_notes && !starts_message(line));
        if !is_in_notes && !text.starts_with("-->") && !text.starts_with("= note: this error originates") {
            kept += &line.replace("dprop::", "");
            kept.push('\n');
        }
    }
    kept
}

fn starts_message(line: &str) -> bool {
    line.starts_with("error") || line.starts_with("warning")
}

fn assert_recorded(case: &Path, actual: &str) {
    let record = case.with_extension("stderr");
    if env::var_os("TRYBUILD").is_some_and(|mode| mode == "overwrite") {
        fs::write(&record, actual).unwrap();
    }
    let expected = fs::read_to_string(&record).unwrap();
    assert!(actual.lines().eq(expected.lines()), "{} has:\n{expected}\nThe compiler says:\n{actual}", record.display());
}

fn compiler_version() -> String {
    let rustc = env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    String::from_utf8(Command::new(rustc).arg("--version").output().unwrap().stdout).unwrap()
}

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new("tests/ui").join(folder)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}
