//! Telling a value that a binding has edited a part of from one that was replaced.

use std::cell::Cell;

use crate::engine::settle;

/// Stands for every change, while a write is under way.
const UNDER_WAY: u64 = u64::MAX;

thread_local! {
    /// The change in which a binding last wrote to a part of a value.
    static WRITTEN_IN: Cell<u64> = const { Cell::new(0) };
}

/// Lasts as long as a binding's write to a part of a value.
pub(super) struct PartWrite {
    is_nested: bool,
}

impl PartWrite {
    pub fn begin() -> Self {
        Self { is_nested: WRITTEN_IN.replace(UNDER_WAY) == UNDER_WAY }
    }

    pub fn is_in_this_change() -> bool {
        [UNDER_WAY, settle::change_id()].contains(&WRITTEN_IN.get())
    }
}

impl Drop for PartWrite {
    fn drop(&mut self) {
        if !self.is_nested {
            WRITTEN_IN.set(settle::change_id());
        }
    }
}
