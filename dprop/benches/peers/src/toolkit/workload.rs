//! Repeats a pass, and keeps its result to be checked afterwards.

use std::fmt::Debug;
use std::hint::black_box;
use std::ops::Range;

/// One system's way to do a row, with a result of type `R`.
pub trait Side<R>: 'static {
    /// Makes one pass for each number.
    fn run(&mut self, numbers: Range<u32>);

    /// The result of the last pass.
    fn take_result(&mut self) -> R;
}

struct Passes<S, R, P, F> {
    subject: S,
    result: R,
    pass: P,
    take_result: F,
}

impl<S: 'static, R: 'static, P, F> Side<R> for Passes<S, R, P, F>
where
    P: Fn(&S, u32, &mut R) + 'static,
    F: Fn(&S, &mut R) -> R + 'static,
{
    fn run(&mut self, numbers: Range<u32>) {
        for number in numbers {
            (self.pass)(black_box(&self.subject), number, black_box(&mut self.result));
        }
    }

    fn take_result(&mut self) -> R {
        (self.take_result)(&self.subject, &mut self.result)
    }
}

/// A pass that puts what it reads into the result, whose buffers it can use again.
pub fn filling<S: 'static, R: Default + 'static>(subject: S, pass: impl Fn(&S, u32, &mut R) + 'static) -> impl Side<R> {
    Passes { subject, result: R::default(), pass, take_result: |_: &S, result: &mut R| std::mem::take(result) }
}

/// A pass that returns what it reads.
pub fn reading<S: 'static, R: Default + 'static>(subject: S, pass: impl Fn(&S, u32) -> R + 'static) -> impl Side<R> {
    filling(subject, move |subject, number, result| *result = pass(subject, number))
}

/// A pass that only writes. `read` finds the result afterwards, and is not measured.
pub fn writing<S: 'static, R: Default + 'static>(
    subject: S,
    pass: impl Fn(&S, u32) + 'static,
    read: impl Fn(&S) -> R + 'static,
) -> impl Side<R> {
    Passes {
        subject,
        result: R::default(),
        pass: move |subject: &S, number, _: &mut R| pass(subject, number),
        take_result: move |subject: &S, _: &mut R| read(subject),
    }
}

/// A side together with what is expected of it.
pub trait Workload {
    fn run(&mut self, passes: u32);

    /// Panics unless the last pass, and one more, give what is expected.
    fn check(&mut self);
}

/// `expected` gives the result of the pass with a given number.
pub fn checked<R: PartialEq + Debug + 'static>(
    label: String,
    side: impl Side<R>,
    expected: fn(u32) -> R,
) -> Box<dyn Workload> {
    Box::new(Checked { label, side: Box::new(side), expected, made: 0 })
}

struct Checked<R> {
    label: String,
    side: Box<dyn Side<R>>,
    expected: fn(u32) -> R,
    made: u32,
}

impl<R: PartialEq + Debug + 'static> Checked<R> {
    fn check_last_pass(&mut self) {
        assert_eq!(self.side.take_result(), (self.expected)(self.made), "{}, pass {}", self.label, self.made);
    }
}

impl<R: PartialEq + Debug + 'static> Workload for Checked<R> {
    fn run(&mut self, passes: u32) {
        self.side.run(self.made + 1..self.made + 1 + passes);
        self.made += passes;
    }

    fn check(&mut self) {
        self.check_last_pass();
        // Some rows alternate between two values, so one that is stuck would pass a single check half of the time.
        self.run(1);
        self.check_last_pass();
    }
}
