//! An allocator that counts for each thread, so that tests can run side by side.

#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
    static BYTES: Cell<isize> = const { Cell::new(0) };
}

// SAFETY: every request goes to the system allocator unchanged, and the counters never allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        CALLS.set(CALLS.get() + 1);
        BYTES.set(BYTES.get() + layout.size() as isize);
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        BYTES.set(BYTES.get() - layout.size() as isize);
        // SAFETY: the block came from `alloc` above.
        unsafe { System.dealloc(block, layout) }
    }
}

/// How many more bytes this thread holds after `work` than before it.
pub fn growth(work: impl FnOnce()) -> isize {
    let before = BYTES.get();
    work();
    BYTES.get() - before
}

/// The bytes that each of many things from `make` holds, rounded down so that what they share does not count.
pub fn bytes_each<T>(mut make: impl FnMut() -> T) -> isize {
    const COUNT: usize = 10_000;
    let mut made = Vec::with_capacity(COUNT + 1);
    made.push(make());
    growth(|| made.extend((0..COUNT).map(|_| make()))) / COUNT as isize
}

/// How often `round` allocates in `rounds` calls, after a few in which buffers may grow. It gets the call's number.
pub fn allocations(rounds: u32, mut round: impl FnMut(u32)) -> usize {
    const WARM_UP: u32 = 4;
    (0..WARM_UP).for_each(&mut round);
    let before = CALLS.get();
    (WARM_UP..WARM_UP + rounds).for_each(&mut round);
    CALLS.get() - before
}

#[test]
fn the_counters_see_allocations_and_frees() {
    assert_eq!(allocations(10, |round| drop(std::hint::black_box(Box::new(round)))), 10);
    assert_eq!(bytes_each(|| Box::new([0_u8; 24])), 24);
    assert_eq!(growth(|| drop(std::hint::black_box(vec![0_u8; 100]))), 0);
}
