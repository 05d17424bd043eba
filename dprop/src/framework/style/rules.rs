//! Triggers in the form that elements share.

use std::any::Any;
use std::rc::Rc;

use super::Condition;
use crate::engine::store::{DependencyObject, Layer, Sheet};
use crate::framework::animation::StoryboardAction;

/// The triggers of one sheet. The first switches the sheet's first block after the one that always applies, and so on.
pub(super) struct Rules {
    pub all: Vec<Rule>,
    pub have_bindings: bool,
    pub have_one_time_bindings: bool,
    pub have_actions: bool,
    pub have_parts: bool,
}

#[derive(Clone)]
pub(super) struct Rule {
    /// That of its setters. It tells one trigger from another.
    pub origin: Rc<str>,
    pub conditions: Vec<Condition>,
    /// The mask of the host's properties that it tests directly.
    pub tests: u64,
    /// The mask of those that it sets.
    pub sets: u64,
    pub has_bindings: bool,
    /// The template parts that it has setters for, by their index, each with the block of its sheet that has them.
    pub part_blocks: Vec<(usize, usize)>,
    pub on_enter: Vec<StoryboardAction>,
    pub on_exit: Vec<StoryboardAction>,
}

impl Rules {
    #[inline]
    pub fn of(sheet: &Sheet) -> Option<&Self> {
        (sheet.triggers.as_deref()? as &dyn Any).downcast_ref()
    }

    #[inline]
    pub fn of_block(&self, block: usize) -> &Rule {
        &self.all[block - (Sheet::ALWAYS + 1)]
    }

    /// Each with its block.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (usize, &Rule)> {
        (Sheet::ALWAYS + 1..).zip(&self.all)
    }

    /// How the error that lists a loop speaks of them.
    pub fn describe(&self, host: &DependencyObject, layer: &Layer) -> String {
        let conditions = self.all.iter().flat_map(|rule| &rule.conditions);
        let subject = |condition: &Condition| {
            condition.host_property().map_or_else(|| condition.to_string(), |property| host.label(property))
        };
        let mut tested: Vec<_> = conditions.map(subject).collect();
        tested.sort();
        tested.dedup();
        format!("a {} on {}", layer.source_of(Sheet::ALWAYS + 1), tested.join(" or "))
    }
}

impl Rule {
    pub fn has_actions(&self) -> bool {
        !self.on_enter.is_empty() || !self.on_exit.is_empty()
    }
}
