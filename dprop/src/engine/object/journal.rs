use super::DependencyObject;
use crate::engine::error::{Error, ErrorKind};
use crate::engine::pipeline::{Displaced, Write};
use crate::engine::schema::{AnyProperty, Class, Flags};
use crate::engine::settle;
use crate::engine::value::Value;

/// The local values of an object's `journal` properties at one moment, as for a back button.
#[derive(Clone, Debug)]
pub struct Journal {
    class: Class,
    values: Vec<(AnyProperty, Value)>,
}

impl Journal {
    /// The values, ordered by owner and name.
    pub fn values(&self) -> &[(AnyProperty, Value)] {
        &self.values
    }
}

impl DependencyObject {
    /// Takes a snapshot of the local values of the properties that have the `journal` option.
    pub fn journal(&self) -> Journal {
        let mut values = self.local_values();
        values.retain(|(property, _)| self.meta(*property).flags.contains(Flags::JOURNAL));
        Journal { class: self.class(), values }
    }

    /// Puts back the local values in a snapshot of this or another object, in one step. Journaled values that were
    /// set since are cleared; bindings on properties that the snapshot has no value for stay.
    ///
    /// # Errors
    /// If the snapshot is of another class, or one of its values is refused here. Nothing has changed then.
    pub fn restore(&self, journal: &Journal) -> Result<(), Error> {
        if !self.is_a(journal.class) {
            let message = format!("the journal of a {} cannot be restored on a {}", journal.class, self.class());
            return Err(Error::new(ErrorKind::WrongClass, message));
        }
        settle::run(|| {
            let mut displaced = Vec::new();
            self.replay(journal, &mut displaced).inspect_err(|_| {
                let touched: Vec<_> = displaced.iter().map(|(property, _)| *property).collect();
                displaced.into_iter().rev().for_each(|(property, old)| drop(self.replace_local(property, old)));
                touched.into_iter().for_each(|property| self.refresh(property));
            })
        })
    }

    fn replay(&self, journal: &Journal, displaced: &mut Vec<(AnyProperty, Displaced)>) -> Result<(), Error> {
        for (property, _) in self.journal().values {
            if journal.values.iter().all(|(kept, _)| *kept != property) {
                displaced.push((property, self.unassign(property)));
            }
        }
        // A coercer may accept one value only once another is in place, so the refused get another try.
        let mut waiting: Vec<_> = journal.values.iter().collect();
        loop {
            let (count, mut refusal) = (waiting.len(), None);
            waiting.retain(|(property, value)| {
                let assigned = self.assign(*property, value.raw.clone(), Write::Local);
                let assigned = assigned.map(|old| displaced.extend(old.map(|old| (*property, old))));
                assigned.map_err(|error| refusal = Some(error)).is_err()
            });
            match refusal {
                None => break,
                Some(error) if waiting.len() == count => return Err(error),
                Some(_) => {}
            }
        }
        journal.values.iter().for_each(|(property, _)| self.refresh(*property));
        settle::propagate()
    }
}
