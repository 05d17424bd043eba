//! Running a change, and what the code inside one can ask of it.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Weak;

use super::level::ShelfKey;
use super::runtime::{Outer, Runtime, with};
use super::{Job, Task, Wave};
use crate::engine::diagnostics;
use crate::engine::error::Error;
use crate::engine::object::DependencyObject;
use crate::engine::pipeline::Displaced;
use crate::engine::schema::AnyProperty;
use crate::engine::store::Layer;

/// Makes a change and settles it, unless it is nested too deep in callbacks.
#[inline(always)]
pub(crate) fn run<R>(change: impl FnOnce() -> Result<R, Error>) -> Result<R, Error> {
    if with(Runtime::has_room) { force(change) } else { Err(with(Runtime::overflow)) }
}

/// Like [`run`], for a call that has no result to return a refusal in.
pub(crate) fn run_or_report<R>(change: impl FnOnce() -> R) -> Option<R> {
    run(|| Ok(change())).inspect_err(diagnostics::report).ok()
}

/// Calls user code without beginning a change, but as deep as it would be in one.
#[inline(always)]
pub(crate) fn nested<R>(user_code: impl FnOnce() -> R) -> R {
    struct Descent {
        was_propagating: bool,
    }
    impl Drop for Descent {
        #[inline(always)]
        fn drop(&mut self) {
            with(|runtime| runtime.ascend(self.was_propagating));
        }
    }
    let _descent = Descent { was_propagating: with(Runtime::descend) };
    user_code()
}

/// Makes a change that cannot be refused, and settles it.
///
/// A panic in user code does not stop the settling. It is passed on at the end, with every object in order.
#[inline(always)]
pub(crate) fn force<R>(change: impl FnOnce() -> R) -> R {
    conclude(with(Runtime::enter), change)
}

/// Whether no change is in progress.
#[inline(always)]
pub(crate) fn is_idle() -> bool {
    with(Runtime::depth) == 0
}

/// An outermost change that begins with `start`, which runs no user code. If that queues nothing, there is nothing
/// to settle. If the change fails, `undo` takes it back.
#[inline(always)]
pub(crate) fn start_quietly(start: impl FnOnce(), undo: impl Fn()) -> Result<(), Error> {
    #[inline(never)]
    fn settle_queued(undo: &dyn Fn()) -> Result<(), Error> {
        conclude(with(Runtime::enter_begun), || propagate().inspect_err(|_| undo()))
    }
    with(|runtime| runtime.depth.set(1));
    start();
    with(|runtime| runtime.depth.set(0));
    if with(|runtime| runtime.is_used() || runtime.notices.len() > 0) { settle_queued(&{ undo }) } else { Ok(()) }
}

#[inline(always)]
fn conclude<R>(outer: Outer, change: impl FnOnce() -> R) -> R {
    let result = catch_unwind(AssertUnwindSafe(change));
    let panic = with(|runtime| runtime.leave(outer));
    match (result, panic) {
        (Ok(result), None) => result,
        (Err(panic), _) | (_, Some(panic)) => resume_unwind(panic),
    }
}

/// Like [`force`], but if a change is propagating, this becomes part of it. So one drop can lead to the next without
/// recursion.
pub(crate) fn join_or_force(change: impl FnOnce()) {
    if with(|runtime| runtime.is_propagating.get()) { change() } else { force(change) }
}

/// Runs the first phase now, so that the caller can take its change back before anyone is told of it.
#[inline(always)]
pub(crate) fn propagate() -> Result<(), Error> {
    #[inline(never)]
    fn propagate_queued(runtime: &Runtime) -> Result<(), Error> {
        runtime.propagate();
        let Some(failure) = runtime.level().failure.take() else { return Ok(()) };
        while let Some((object, property, displaced)) = runtime.pop_undo() {
            object.upgrade().map(|object| object.replace_local(property, displaced));
        }
        // Taking the change back ends its loops.
        runtime.resume_cut_off(|cut| cut.change == runtime.change_id.get());
        Err(failure)
    }
    with(|runtime| if runtime.is_used() { propagate_queued(runtime) } else { Ok(()) })
}

/// Records a write that the change has led to, for [`propagate`] to take back if the change fails.
pub(crate) fn undo_on_failure(object: &DependencyObject, property: AnyProperty, displaced: Displaced) {
    with(|runtime| runtime.level().undo.push((object.weak(), property, displaced)));
}

/// Keeps a layer that was taken off until the first phase is over, in case it comes back.
pub(crate) fn shelve(key: ShelfKey, layer: Layer) {
    let _older = with(|runtime| runtime.level().shelf.insert(key, layer));
}

pub(crate) fn unshelve(key: &ShelfKey) -> Option<Layer> {
    with(|runtime| runtime.level().shelf.remove(key))
}

/// Runs user code whose panic must not cut short the work around it. The panic is passed on when the change ends.
pub(crate) fn guarded<R>(action: impl FnOnce() -> R) -> Option<R> {
    with(|runtime| runtime.guarded(action))
}

/// Runs `compute`, and says whether user code in it made a change, which may have outdated the result.
#[inline]
pub(crate) fn watch_for_changes<R>(compute: impl FnOnce() -> R) -> (R, bool) {
    let before = with(|runtime| runtime.changes_begun.get());
    (compute(), with(|runtime| runtime.changes_begun.get()) != before)
}

/// Runs `compute`, and once more if user code made a change meanwhile. No more, since that code may always make one.
pub(crate) fn steadily<R>(compute: impl Fn() -> R) -> R {
    let (result, was_disturbed) = watch_for_changes(&compute);
    if was_disturbed { compute() } else { result }
}

/// Tells the innermost change from every other.
pub(crate) fn change_id() -> u64 {
    with(|runtime| runtime.change_id.get())
}

/// Whether so many changes are nested, or so many jobs have led to this one, that it may be a loop. The shortcuts
/// then make way, since they leave no trace from which a loop's members could be listed.
#[inline(always)]
pub(crate) fn may_be_looping() -> bool {
    with(Runtime::may_be_looping)
}

/// While this is on, large queues are kept for the next change, so that it need not allocate.
pub(crate) fn keep_room(keeps: bool) {
    with(|runtime| runtime.keeps_room.set(keeps));
}

pub(crate) fn schedule(job: Job) {
    match job {
        Job::Task(task) => wake(&task),
        Job::Call { is_late, .. } => with(|runtime| runtime.level().push(job, is_late)),
    }
}

pub(crate) fn wake(task: &Weak<dyn Task>) {
    let Some(alive) = task.upgrade() else { return };
    let stamp = alive.stamp();
    with(|runtime| {
        let depth = runtime.depth() as u16;
        if stamp.queued_at.replace(depth) != depth {
            runtime.level().push(Job::Task(task.clone()), stamp.is_late.get());
        }
    });
}

pub(crate) fn spread(object: &DependencyObject, wave: Wave) {
    with(|runtime| runtime.level().push_wave(object, wave));
}

/// Queues a job for when the listeners have been told.
pub(crate) fn afterwards(job: Job) {
    with(|runtime| runtime.level().afterwards.push_back(job));
}

/// Raises a diagnostic, once the change has settled.
pub(crate) fn report(error: Error) {
    with(|runtime| runtime.level().diagnostics.push(error));
}

/// Fails the change. If its caller can, it takes the change back and returns the error; else that is a diagnostic.
pub(crate) fn fail(error: Error) {
    with(|runtime| runtime.level().fail(error));
}
