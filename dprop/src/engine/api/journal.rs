use std::fmt;
use std::rc::Rc;

use crate::engine::pipeline::{Write, undo_writes};
use crate::engine::schema::{AnyProperty, Class, Error, ErrorKind, Flags, Value};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Local, Recipe, WeakObject};
use crate::engine::value::Raw;

/// What was in the local slots of an object's `journal` properties at one moment, as for a back button or undo.
///
/// Two are equal if they have equal values, and the very same bindings and resource references.
///
/// ```
/// # use dprop::prelude::*;
/// #[dependency_object]
/// pub struct Search {
///     #[property(journal, into)]
///     pub query: String,
/// }
///
/// let search = Search::new();
/// search.set_query("otters");
/// let saved = search.journal();
/// search.set_query("herons");
/// assert_ne!(search.journal(), saved);
///
/// search.restore(&saved)?;
/// assert_eq!(search.query(), "otters");
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone)]
pub struct Journal {
    class: Class,
    taken_of: WeakObject,
    values: Vec<(AnyProperty, Value)>,
    recipes: Vec<(AnyProperty, Rc<dyn Recipe>)>,
    /// These are never put back. They tell a current value that was there from one that has been set since.
    current_values: Vec<(AnyProperty, Raw)>,
}

impl PartialEq for Journal {
    fn eq(&self, other: &Self) -> bool {
        let mut values = self.values.iter().zip(&other.values);
        let mut recipes = self.recipes.iter().zip(&other.recipes);
        (self.class, self.values.len(), self.recipes.len()) == (other.class, other.values.len(), other.recipes.len())
            && values.all(|((a, ours), (b, theirs))| a == b && a.info().equals(&ours.raw, &theirs.raw))
            && recipes.all(|((a, ours), (b, theirs))| a == b && Rc::ptr_eq(ours, theirs))
    }
}

impl fmt::Debug for Journal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Journal").field("class", &self.class).field("values", &self.values).finish_non_exhaustive()
    }
}

impl Journal {
    /// The values, ordered by owner and name.
    pub fn values(&self) -> &[(AnyProperty, Value)] {
        &self.values
    }
}

impl DependencyObject {
    /// Takes a snapshot of the local values, bindings and resource references of the properties that have the
    /// `journal` option.
    #[must_use]
    pub fn journal(&self) -> Journal {
        let is_journaled = |property: AnyProperty| self.meta(property).flags.contains(Flags::JOURNAL);
        let mut values = self.local_values();
        values.retain(|(property, _)| is_journaled(*property));
        let journaled = self.own_properties().into_iter().filter(|&property| is_journaled(property));
        let recipes = journaled.clone().filter_map(|property| Some((property, self.local_recipe(property)?))).collect();
        let current_values =
            journaled.filter_map(|property| Some((property, self.existing_cell(property)?.current_value()?))).collect();
        Journal { class: self.class(), taken_of: self.weak(), values, recipes, current_values }
    }

    fn local_recipe(&self, property: AnyProperty) -> Option<Rc<dyn Recipe>> {
        if let Local::Expression(expression) = self.local_slot(property)? { expression.recipe() } else { None }
    }

    /// Puts back what is in a snapshot of this or another object, in one step. Journaled values, bindings and
    /// resource references that were set since are cleared, and so are current values. Another object keeps its
    /// bindings, references and current values on the properties that the snapshot has nothing for.
    ///
    /// # Errors
    /// If the snapshot is of another class, or one of its values is refused here. Nothing has changed then.
    pub fn restore(&self, journal: &Journal) -> Result<(), Error> {
        if !self.is_a(journal.class) {
            let message =
                format!("the journal of {} cannot be restored on {}", journal.class.with_article(), self.describe());
            return Err(Error::new(ErrorKind::WrongClass, message));
        }
        settle::run(|| {
            self.replay(journal).inspect_err(|_| {
                undo_writes();
                journal.values.iter().for_each(|(property, _)| self.refresh(*property));
            })
        })
    }

    /// Empties each slot that the snapshot leaves empty, or that a write would not simply replace: a two-way binding
    /// would pass the value on, and a child may be wanted by another property.
    fn clear_slots_for(&self, journal: &Journal) {
        let present = self.journal();
        for (property, value) in &present.values {
            let is_child = self.meta(*property).flags.contains(Flags::CHILD);
            let makes_way = |(_, saved): &(_, Value)| is_child && !saved.is_same(value);
            if journal.values.iter().find(|(saved, _)| saved == property).is_none_or(makes_way) {
                self.assign_expression(*property, None);
            }
        }
        for (property, _) in &present.recipes {
            let is_needed =
                journal.taken_of == self.weak() || journal.values.iter().any(|(saved, _)| saved == property);
            if is_needed && journal.recipes.iter().all(|(saved, _)| saved != property) {
                self.assign_expression(*property, None);
            }
        }
    }

    /// A current value that was set after the snapshot would hide what is put back.
    fn end_current_values_since(&self, journal: &Journal) {
        for (property, value) in &self.journal().current_values {
            let is_restored =
                journal.taken_of == self.weak() || journal.recipes.iter().any(|(saved, _)| saved == property);
            let is_same = |(saved, old): &(_, Raw)| saved == property && property.info().equals(old, value);
            if is_restored && !journal.current_values.iter().any(is_same) {
                self.end_current(*property);
            }
        }
    }

    fn replay(&self, journal: &Journal) -> Result<(), Error> {
        self.clear_slots_for(journal);
        self.end_current_values_since(journal);
        for (property, recipe) in &journal.recipes {
            if self.local_recipe(*property).is_none_or(|present| !Rc::ptr_eq(&present, recipe)) {
                self.assign_expression(*property, Some(recipe.clone()));
            }
        }
        // A coercer may accept one value only once another is in place, so the refused get another try.
        let mut waiting: Vec<_> = journal.values.iter().collect();
        loop {
            let (count, mut refusal) = (waiting.len(), None);
            waiting.retain(|(property, value)| {
                let assigned = self.assign(*property, value.raw.clone(), Write::Local);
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
