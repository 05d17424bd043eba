use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::AnyProperty;
use crate::engine::value::Raw;

/// A plain default. A boxed one may not be `Send`, so each thread makes its own.
pub(crate) struct DefaultValue {
    make: Box<dyn Fn() -> Raw + Send + Sync>,
    bits: OnceLock<u64>,
    index: usize,
}

thread_local! {
    /// The defaults that this thread has read, by their index. It has no destructor, which makes it quicker to reach.
    static MADE: ManuallyDrop<RefCell<Vec<Option<Raw>>>> = const { ManuallyDrop::new(RefCell::new(Vec::new())) };
    static THREAD_END: FreeDefaults = const { FreeDefaults };
}

struct FreeDefaults;

impl Drop for FreeDefaults {
    fn drop(&mut self) {
        MADE.with(|made| made.take());
    }
}

#[inline(always)]
fn made(index: usize) -> Option<Raw> {
    MADE.with(|made| made.borrow_mut().get(index)?.clone())
}

impl DefaultValue {
    pub fn leak(make: Box<dyn Fn() -> Raw + Send + Sync>) -> &'static Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        Box::leak(Box::new(Self { make, bits: OnceLock::new(), index: COUNT.fetch_add(1, Ordering::Relaxed) }))
    }

    pub(super) fn index(&self) -> usize {
        self.index
    }

    #[inline]
    pub fn get(&self) -> Raw {
        made(self.index).unwrap_or_else(|| self.make())
    }

    #[cold]
    fn make(&self) -> Raw {
        let value = match self.bits.get().map_or_else(&self.make, |bits| Raw::Bits(*bits)) {
            Raw::Bits(bits) => Raw::Bits(*self.bits.get_or_init(|| bits)),
            boxed => boxed,
        };
        let keep = |made: &RefCell<Vec<Option<Raw>>>| {
            let mut made = made.borrow_mut();
            if made.len() <= self.index {
                made.resize(self.index + 1, None);
            }
            made[self.index].get_or_insert_with(|| value.clone()).clone()
        };
        THREAD_END.try_with(|_| MADE.with(|made| keep(made))).unwrap_or(value)
    }
}

impl AnyProperty {
    /// The default, if it is the same on every object and this thread has read it before.
    #[inline(always)]
    pub(crate) fn known_default(self) -> Option<Raw> {
        made(self.common_default_index())
    }
}
