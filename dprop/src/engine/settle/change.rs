//! Running a change from its beginning to its end.

use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use super::job::{Job, Step};
use super::notices::{self, Notices};
use super::queues::{KEPT_CAPACITY, Leftovers, Next, Panic, Queues};
use super::runtime::{
    BROKEN_LOOPS, FINAL_JOBS, JOBS, LEFTOVERS, MAX_DEPTH, NOTICES, ONLY_JOB, Outer, Runtime, change_id, changes_begun,
    guarded, with,
};
use super::schedule::{resume_loops, schedule};
use super::watchdog::{CutOff, loop_error};
use crate::engine::diagnostics;
use crate::engine::schema::Error;
use crate::engine::store::Task;

/// Makes a change and settles it, unless it is nested too deep in callbacks.
#[inline(always)]
pub(crate) fn run<R>(change: impl FnOnce() -> Result<R, Error>) -> Result<R, Error> {
    require_room()?;
    force(change)
}

/// Whether a change may begin here.
#[inline(always)]
pub(crate) fn require_room() -> Result<(), Error> {
    if with(|runtime| runtime.depth() == 0 || runtime.has_room()) { Ok(()) } else { Err(overflow()) }
}

/// Like [`run`], for a call that has no result to return a refusal in.
pub(crate) fn run_or_report<R>(change: impl FnOnce() -> R) -> Option<R> {
    run(|| Ok(change())).inspect_err(diagnostics::report).ok()
}

/// Makes a change that cannot be refused, and settles it.
///
/// A panic in user code does not stop the settling. It is passed on at the end, with every object in order.
#[inline(always)]
pub(crate) fn force<R>(change: impl FnOnce() -> R) -> R {
    let outer = with(Runtime::enter);
    let result = catch_unwind(AssertUnwindSafe(change)).unwrap_or_else(|panic| finish_and_resume(outer, panic));
    if !with(Runtime::try_leave) {
        with(|runtime| finish(runtime, outer));
    }
    result
}

#[cold]
fn finish_and_resume(outer: Outer, panic: Panic) -> ! {
    let _later_panic = catch_unwind(AssertUnwindSafe(|| with(|runtime| finish(runtime, outer))));
    resume_unwind(panic)
}

/// Like [`force`], but if a change is propagating, this becomes part of it. So one drop can lead to the next without
/// recursion.
pub(crate) fn join_or_force(change: impl FnOnce()) {
    if with(Runtime::is_propagating) { change() } else { force(change) }
}

/// Runs the first phase now. If that fails, the caller must take its change back, and nobody will have been told of it.
#[inline(always)]
pub(crate) fn propagate() -> Result<(), Error> {
    if with(|runtime| runtime.has(ONLY_JOB)) {
        run_only_job();
    }
    if with(|runtime| runtime.has(ONLY_JOB | JOBS | LEFTOVERS | BROKEN_LOOPS)) { propagate_further() } else { Ok(()) }
}

#[inline(always)]
fn run_only_job() {
    if let Some(task) = with(Runtime::take_only_job).and_then(|task| task.upgrade()) {
        guarded(
            #[inline(always)]
            || run_task(task),
        );
    }
}

#[inline(never)]
fn propagate_further() -> Result<(), Error> {
    with(run_jobs);
    let Some(failure) = with(|runtime| runtime.leftovers.borrow_mut().failure.take()) else { return Ok(()) };
    // Taking the change back ends its loops.
    resume_loops(|cut| cut.change == change_id());
    Err(failure)
}

#[cold]
fn overflow() -> Error {
    with(|runtime| runtime.overflowed.set(true));
    loop_error(format_args!("writes in callbacks are nested {MAX_DEPTH} deep"), &notices::with(Notices::in_delivery))
}

/// The first phase.
#[inline(never)]
fn run_jobs(runtime: &Runtime) {
    runtime.is_telling.set(false);
    drop(runtime.add_jobs());
    loop {
        let next = runtime.queues.borrow_mut().next(&runtime.change_id);
        match next {
            Next::Step(step) => _ = runtime.guarded(|| run_step(step)),
            Next::Loop(found) => cut_off(runtime, found.0, found.1),
            Next::Nothing if runtime.has(BROKEN_LOOPS) && resume_loops(CutOff::has_lost_a_member) => {}
            Next::Nothing => break,
        }
    }
    runtime.clear(JOBS);
    if runtime.queues.borrow_mut().needs_care {
        runtime.note(LEFTOVERS);
    }
}

#[inline(always)]
fn run_step(step: Step) {
    match step {
        Step::Task(task) => {
            task.stamp().queued_at.set(0);
            run_task(task);
        }
        Step::Call(object, property, call) => call(&object, property),
        Step::Wave(object, wave) => wave(&object),
    }
}

#[inline(always)]
fn run_task(task: Rc<dyn Task>) {
    let before = changes_begun();
    if with(Runtime::depth) > 1 {
        task.stamp().ran_nested_in.set(before as u32);
    }
    task.clone().run();
    if changes_begun() != before {
        rerun_if_overtaken(&task, before);
    }
}

/// If a task's own user code has made it run meanwhile, it may have stored an older result on top.
#[cold]
fn rerun_if_overtaken(task: &Rc<dyn Task>, changes_before: u64) {
    let ran_after = task.stamp().ran_nested_in.get().wrapping_sub(changes_before as u32);
    if (1..=changes_begun() - changes_before).contains(&ran_after.into()) {
        schedule(Job::Task(Rc::downgrade(task)));
    }
}

#[cold]
fn cut_off(runtime: &Runtime, error: Error, cut: CutOff) {
    if let Some(Step::Task(passed_over)) = cut.job.start() {
        passed_over.stamp().queued_at.set(0);
    }
    runtime.cut_off.borrow_mut().retain(|earlier| earlier.job.identity() != cut.job.identity());
    runtime.cut_off.borrow_mut().push(cut);
    runtime.note(BROKEN_LOOPS);
    runtime.add_leftovers().fail(error);
}

/// Settles the change and ends it. Then it passes on the first panic of the user code that ran meanwhile.
#[inline(never)]
fn finish(runtime: &Runtime, outer: Outer) {
    loop {
        if runtime.has(ONLY_JOB | JOBS | BROKEN_LOOPS) {
            run_jobs(runtime);
        }
        if runtime.has(LEFTOVERS) && drop_something_kept(runtime) {
            continue;
        }
        if runtime.has(NOTICES) {
            runtime.clear(NOTICES);
            notices::with(|notices| notices.deliver(runtime));
        } else if !runtime.has(LEFTOVERS | BROKEN_LOOPS | FINAL_JOBS) {
            return runtime.leave(outer);
        } else if !run_something_afterwards(runtime) && !queue_final_jobs(runtime) {
            return leave_with_leftovers(runtime, outer);
        }
    }
}

/// Drops one of the things that were kept in case the change had to go back. That may run user code.
#[inline(never)]
fn drop_something_kept(runtime: &Runtime) -> bool {
    let mut leftovers = runtime.leftovers.borrow_mut();
    if leftovers.undo.is_empty() && leftovers.retired.is_empty() {
        return false;
    }
    let kept = (leftovers.undo.pop(), leftovers.retired.pop_first());
    drop(leftovers);
    runtime.is_telling.set(false);
    runtime.guarded(|| drop(kept));
    true
}

#[inline(never)]
fn run_something_afterwards(runtime: &Runtime) -> bool {
    let Some(job) = runtime.leftovers.borrow_mut().afterwards.pop_front() else { return false };
    runtime.is_telling.set(true);
    runtime.guarded(|| job.start().into_iter().for_each(run_step));
    true
}

/// False if there are none, or it is too early for them.
fn queue_final_jobs(runtime: &Runtime) -> bool {
    let is_due = runtime.has(FINAL_JOBS) && runtime.depth() == 1;
    if is_due {
        runtime.clear(FINAL_JOBS);
        runtime.add_leftovers().afterwards.extend(runtime.final_jobs.take().into_iter().flatten());
    }
    is_due
}

/// Makes the queues ready for the next change, and passes on this one's diagnostics and panic.
#[inline(never)]
fn leave_with_leftovers(runtime: &Runtime, outer: Outer) {
    let (mut queues, mut leftovers) = (runtime.queues.borrow_mut(), runtime.leftovers.borrow_mut());
    let (panic, failure, errors) = (leftovers.panic.take(), leftovers.failure.take(), take(&mut leftovers.diagnostics));
    queues.needs_care = queues.room() + leftovers.afterwards.capacity() >= KEPT_CAPACITY;
    if queues.needs_care && !runtime.keeps_room.get() {
        (*queues, *leftovers) = (Queues::new(), Leftovers::new());
    }
    drop((queues, leftovers));
    runtime.clear(if runtime.cut_off.borrow().is_empty() { LEFTOVERS | BROKEN_LOOPS } else { LEFTOVERS });
    runtime.leave(outer);
    if runtime.depth() == 0 {
        runtime.final_jobs.borrow_mut().get_or_insert_default();
        if THREAD_END.try_with(|_| {}).is_err() {
            free_buffers();
        } else if !runtime.keeps_room.get() {
            notices::with(|notices| notices.free_buffer_from(KEPT_CAPACITY));
        }
    }
    failure.iter().chain(&errors).for_each(diagnostics::report);
    if let Some(panic) = panic {
        resume_unwind(panic);
    }
}

thread_local! {
    static THREAD_END: FreeBuffers = const { FreeBuffers };
}

/// Frees the buffers when the thread ends. Any change after that frees its own.
struct FreeBuffers;

impl Drop for FreeBuffers {
    fn drop(&mut self) {
        free_buffers();
    }
}

fn free_buffers() {
    with(Runtime::free_buffers);
    notices::with(|notices| notices.free_buffer_from(0));
}
