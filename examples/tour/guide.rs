//! Sets the tour's text. Every value in it is read from a live object.

use std::fmt::{Debug, Display};

use dprop::prelude::*;

pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

#[derive(Default)]
pub struct Guide {
    lines: Vec<String>,
}

impl Guide {
    pub fn chapter(&mut self, number: usize, title: &str) {
        let heading = format!("{number}. {title}");
        let rule = "=".repeat(heading.len());
        self.space();
        self.lines.extend([heading, rule]);
    }

    /// Opens a scene by saying what it shows.
    pub fn say(&mut self, point: &str) {
        self.space();
        self.lines.extend([point.to_owned(), String::new()]);
    }

    /// What was just done, and what is read afterwards.
    pub fn show(&mut self, step: &str, reading: impl Debug) {
        self.lines.push(format!("  {:.<48} {reading:?}", format!("{step} ")));
    }

    /// What was tried, and the error that it gave.
    pub fn show_refusal(&mut self, step: &str, result: Result<(), impl Display>) {
        match result {
            Ok(()) => self.show(step, format_args!("accepted")),
            Err(error) => {
                self.show(step, format_args!("refused"));
                self.lines.push(format!("    | {error}"));
            }
        }
    }

    /// Shows the `explain` table, and with it why the property has its value.
    pub fn explain<T, A>(&mut self, object: &DependencyObject, property: Property<T, A>) {
        self.space();
        self.lines.extend(object.explain(property).to_string().lines().map(|line| format!("    | {line}")));
        self.space();
    }

    pub fn into_text(self) -> String {
        self.lines.join("\n").trim_end().to_owned() + "\n"
    }

    fn space(&mut self) {
        if self.lines.last().is_some_and(|line| !line.is_empty()) {
            self.lines.push(String::new());
        }
    }
}
