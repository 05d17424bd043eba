//! The item before a row's own, which a binding may start at.

use std::cell::OnceCell;

use super::ContentPresenter;
use crate::engine::pipeline::Tracker;
use crate::engine::store::{DependencyObject, Signal};
use crate::framework::binding::Content;
use crate::framework::budget::Budget;

/// What marks a presenter as a row. Its signal wakes when another row comes to be before it.
#[derive(Default)]
pub(super) struct RowMark(OnceCell<Signal>);

/// Must be called within a change.
pub(super) fn announce_new_neighbour(row: &DependencyObject) {
    row.extension_or_default::<RowMark>().0.get().into_iter().for_each(Signal::wake);
}

/// The item of the row before the nearest one that `target` lies in.
pub(crate) fn previous_item(target: &DependencyObject, tracker: &mut Tracker<'_>) -> Option<Content> {
    let is_row = |object: &DependencyObject| object.extension::<RowMark>().is_some();
    let (mut row, mut levels) = (target.clone(), (0..).take_while(|&level| Budget::allows_search(level)));
    while !is_row(&row) {
        levels.next()?;
        row = tracker.parent(&row)?;
    }
    tracker.watch(|| row.extension_or_default::<RowMark>().0.get_or_init(Signal::default).clone());
    let previous = std::iter::successors(row.previous_sibling(), DependencyObject::previous_sibling).find(is_row)?;
    Some(previous.get(ContentPresenter::CONTENT_PROPERTY))
}
