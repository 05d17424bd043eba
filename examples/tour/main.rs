//! A tour of dprop, a file for each chapter.
//!
//! `cargo run --example tour` prints all of it, and `cargo run --example tour -- styles` one chapter.

mod animation;
mod bindings;
mod declaring;
mod guide;
mod lists;
mod styles;
#[cfg(test)]
mod tests;
mod tree;
mod values;

use std::io::{self, Write};
use std::process::ExitCode;

use guide::{Guide, Outcome};

struct Chapter {
    name: &'static str,
    title: &'static str,
    tell: fn(&mut Guide) -> Outcome,
}

const CHAPTERS: [Chapter; 7] = [
    Chapter { name: "values", title: "Values: coercion, validation and names", tell: values::tell },
    Chapter { name: "tree", title: "The tree: inheritance and attached properties", tell: tree::tell },
    Chapter { name: "declaring", title: "Declaring: derived classes and shared properties", tell: declaring::tell },
    Chapter { name: "styles", title: "Styles, triggers and themes", tell: styles::tell },
    Chapter { name: "bindings", title: "Bindings", tell: bindings::tell },
    Chapter { name: "lists", title: "Lists, and view models of your own", tell: lists::tell },
    Chapter { name: "animation", title: "Animation and visual states", tell: animation::tell },
];

fn main() -> ExitCode {
    match tour(std::env::args().nth(1).as_deref()) {
        Ok(text) => io::stdout().write_all(text.as_bytes()).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS),
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

/// The text of the chapter called `only`, or else of all.
fn tour(only: Option<&str>) -> Outcome<String> {
    if let Some(name) = only.filter(|name| CHAPTERS.iter().all(|chapter| chapter.name != *name)) {
        let names = CHAPTERS.map(|chapter| chapter.name).join(", ");
        return Err(format!("there is no chapter `{name}`; choose from {names}").into());
    }
    let mut guide = Guide::default();
    for (number, chapter) in (1..).zip(CHAPTERS).filter(|(_, chapter)| only.is_none_or(|name| name == chapter.name)) {
        guide.chapter(number, chapter.title);
        (chapter.tell)(&mut guide)?;
    }
    Ok(guide.into_text())
}
