//! Loads a XAML file against the example widgets, and prints its tree with every value that is not a default.
//!
//! ```text
//! cargo run --example inspect -- FILE.xaml [ROOT]
//! ```
//!
//! Merged files are read from below the folder `ROOT`, which by default is the one that the file is in.

use std::error::Error;
use std::fmt::{self, Display, Write as _};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use dprop::prelude::*;
use dprop::xaml::Loader;
use dprop::{Value, diagnostics};
use dprop_examples as _;

/// How much of a name or value is printed, and of a message, in characters.
const VALUE_LENGTH: usize = 200;
const MESSAGE_LENGTH: usize = 2000;
/// Indenting any further would make the output grow with the square of the depth.
const DEEPEST_INDENT: usize = 100;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let (file, root) = match &arguments[..] {
        [file] => (file, file.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))),
        [file, root] => (file, root.as_path()),
        _ => {
            eprintln!("usage: inspect FILE.xaml [ROOT]");
            return ExitCode::from(2);
        }
    };
    let _warnings = diagnostics::hook(|warning| eprintln!("warning: {}", one_line(warning, MESSAGE_LENGTH)));
    match inspect(file, root) {
        // Whoever reads the output has seen enough.
        Err(error)
            if error.downcast_ref().is_some_and(|error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {}", one_line(error, MESSAGE_LENGTH));
            ExitCode::FAILURE
        }
        Ok(()) => ExitCode::SUCCESS,
    }
}

fn inspect(file: &Path, root: &Path) -> Result<(), Box<dyn Error>> {
    let real = |path: &Path| path.canonicalize().map_err(|error| format!("{}: {error}", path.display()));
    let (file, root) = (real(file)?, real(root)?);
    let path = file.strip_prefix(&root).map_err(|_| format!("{} is not below {}", file.display(), root.display()))?;
    let loaded: Value = Loader::new().folder(&root).load_file(&path.to_string_lossy())?;

    let out = &mut io::BufWriter::new(io::stdout().lock());
    match (loaded.object(), loaded.get::<ResourceDictionary>()) {
        (Some(object), _) => print_tree(out, &object)?,
        (_, Some(resources)) => print_resources(out, &resources)?,
        _ => writeln!(out, "{}", show(&loaded))?,
    }
    Ok(out.flush()?)
}

fn print_tree(out: &mut impl Write, root: &DependencyObject) -> io::Result<()> {
    for object in std::iter::once(root.clone()).chain(root.descendants()) {
        let indent = "  ".repeat(object.ancestors().take(DEEPEST_INDENT).count());
        let class = object.class();
        let name = object.downcast::<Element>().map(|element| element.name()).filter(|name| !name.is_empty());
        let name = name.map(|name| one_line(name, VALUE_LENGTH));
        writeln!(out, "{indent}{class}{}", name.as_ref().map(|name| format!(" {name}")).unwrap_or_default())?;
        let mut properties = object.non_default_properties();
        properties.retain(|&property| property != Element::NAME_PROPERTY);
        properties.sort_by_key(|property| property.name());
        for property in properties {
            let (source, own_name) = (object.value_source(property), class.name_of(property));
            let is_inherited_in_passing = source == ValueSource::Inherited && own_name.is_none();
            if !is_inherited_in_passing {
                let (name, value) = (name.as_deref().unwrap_or(class.name()), show(&object.get_any(property)));
                let property = own_name.map_or_else(|| property.to_string(), str::to_owned);
                writeln!(out, "{indent}  {name}.{property} = {value} ({source})")?;
            }
        }
    }
    Ok(())
}

fn print_resources(out: &mut impl Write, resources: &ResourceDictionary) -> io::Result<()> {
    writeln!(out, "ResourceDictionary")?;
    for key in resources.keys() {
        if let Ok(value) = resources.get::<Value>(key.clone()) {
            writeln!(out, "  {} = {}", one_line(key, VALUE_LENGTH), show(&value))?;
        }
    }
    Ok(())
}

/// Text is quoted, so that its white space shows.
fn show(value: &Value) -> String {
    // `Debug` reads a whole text before it writes any, and thousands of objects may share a long one.
    if let Some(mut text) = value.get::<String>().or_else(|| value.get::<DataContext>()?.value()) {
        text.truncate(text.char_indices().nth(VALUE_LENGTH).map_or(text.len(), |(end, _)| end));
        return one_line(format_args!("{text:?}"), VALUE_LENGTH);
    }
    match value.to_text() {
        Some(text) => one_line(text, VALUE_LENGTH),
        None => one_line(format_args!("{value:?}"), VALUE_LENGTH),
    }
}

/// The first `room` characters, with escapes for what a terminal would act on. A file's text cannot then forge a line.
fn one_line(shown: impl Display, room: usize) -> String {
    let mut line = Line { text: String::new(), room };
    if write!(line, "{shown}").is_ok() { line.text } else { line.text + " ..." }
}

/// Fails once it is full, so that the rest of a huge value is never written out.
struct Line {
    text: String,
    room: usize,
}

impl fmt::Write for Line {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            if c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
                self.text.extend(c.escape_default());
            } else {
                self.text.push(c);
            }
        }
        Ok(())
    }
}
