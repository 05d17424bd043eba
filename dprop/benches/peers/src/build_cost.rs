//! What each library costs to compile, and what generated code does.

use std::collections::HashSet;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use crate::{Outcome, table};

type Fallible<T> = Result<T, Box<dyn Error>>;

const CLASSES: usize = 100;
const PROPERTIES: usize = 20;

pub fn print() -> Outcome {
    let dprop = format!("dprop = {{ path = {:?}", Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."));
    let libraries = [
        ("dprop", format!("{dprop} }}")),
        ("dprop, engine only", format!("{dprop}, default-features = false }}")),
        ("dprop with `xaml`", format!("{dprop}, features = [\"xaml\"] }}")),
        ("Slint", r#"i-slint-core = { version = "1.18", default-features = false, features = ["libm", "unsafe-single-threaded"] }"#.into()),
        ("reactive_graph", r#"reactive_graph = { version = "0.2", features = ["effects"] }"#.into()),
        #[cfg(feature = "glib")]
        ("GLib", r#"glib = "0.22""#.into()),
    ];
    let mut lines = vec![table::row(["library", "clean debug build", "crates"])];
    for (name, dependency) in &libraries {
        let project = Project::new(dependency)?;
        let seconds = project.build("fn main() {}", &[])?;
        let tree = project.cargo(&["tree", "--edges=normal,build", "--prefix=none"])?;
        let crates: HashSet<_> = tree.lines().skip(1).map(|line| line.trim_end_matches(" (*)")).collect();
        lines.push(table::row([name, &format!("{seconds:.1} s"), &crates.len().to_string()]));
    }
    table::print(&lines);

    let project = Project::new(&libraries[0].1)?;
    let title = format!("{CLASSES} classes of {PROPERTIES} properties");
    let mut lines = vec![table::row([&title, "build", "stripped code, beyond one class"])];
    for (profile, flags) in [("debug", &[][..]), ("release", &["--release"])] {
        project.build(&program(1)?, flags)?;
        let one_class = project.size(profile)?;
        let seconds = project.build(&program(CLASSES)?, flags)?;
        lines.push(table::row([
            profile,
            &format!("{seconds:.1} s"),
            &format!("{} kB", (project.size(profile)? - one_class) / 1000),
        ]));
    }
    table::print(&lines);
    Ok(())
}

/// Declares classes with a mix of types and options, and writes and reads every property once.
fn program(classes: usize) -> Fallible<String> {
    let kinds =
        [("f64", "affects_measure"), ("bool", ""), ("String", "default = \"a\""), ("i32", "changed = |_, _| {}")];
    let (mut source, mut calls) = (String::from("use dprop::prelude::*;\n"), String::new());
    for class in 0..classes {
        let (mut fields, mut uses) = (String::new(), String::new());
        for (index, (ty, options)) in kinds.iter().cycle().take(PROPERTIES).enumerate() {
            writeln!(fields, "#[property({options})] pub p{index}: {ty},")?;
            writeln!(uses, "object.set_p{index}(std::hint::black_box(object.p{index}()));")?;
        }
        writeln!(source, "#[dependency_object(extends = Element)] pub struct Class{class} {{ {fields} }}")?;
        writeln!(source, "#[inline(never)] fn use{class}() {{ let object = Class{class}::new(); {uses} }}")?;
        writeln!(calls, "use{class}();")?;
    }
    Ok(format!("{source}fn main() {{ {calls} }}"))
}

/// A crate in a temporary folder.
struct Project(PathBuf);

impl Project {
    fn new(dependency: &str) -> Fallible<Self> {
        let project = Self(env::temp_dir().join(format!("dprop-build-cost-{}", std::process::id())));
        fs::create_dir_all(project.0.join("src"))?;
        let package = "[package]\nname = \"subject\"\nedition = \"2024\"\n[workspace]\n[profile.release]\nstrip = true";
        fs::write(project.0.join("Cargo.toml"), format!("{package}\n[dependencies]\n{dependency}\n"))?;
        fs::write(project.0.join("src/main.rs"), "")?;
        project.cargo(&["fetch"])?;
        Ok(project)
    }

    fn cargo(&self, arguments: &[&str]) -> Fallible<String> {
        let mut cargo = Command::new("cargo");
        // Otherwise dprop, as a path dependency, would be the only library to be built incrementally.
        cargo.env("CARGO_INCREMENTAL", "0").env_remove("CARGO_TARGET_DIR");
        let output = cargo.args(arguments).current_dir(&self.0).output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        Ok(String::from_utf8(output.stdout)?)
    }

    /// Returns the seconds it took.
    fn build(&self, source: &str, flags: &[&str]) -> Fallible<f64> {
        fs::write(self.0.join("src/main.rs"), source)?;
        let start = Instant::now();
        self.cargo(&[&["build"], flags].concat())?;
        Ok(start.elapsed().as_secs_f64())
    }

    fn size(&self, profile: &str) -> Fallible<u64> {
        let binary = self.0.join("target").join(profile).join("subject");
        Command::new("strip").arg(&binary).status().map_err(|error| format!("this table needs `strip`: {error}"))?;
        Ok(fs::metadata(binary)?.len())
    }
}

impl Drop for Project {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
