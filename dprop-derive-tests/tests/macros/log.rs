//! What callbacks did. Each test has its own thread, and so its own log.

use std::cell::RefCell;

thread_local!(static LOG: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

pub fn record(event: impl Into<String>) {
    LOG.with_borrow_mut(|log| log.push(event.into()));
}

pub fn take() -> Vec<String> {
    LOG.take()
}
