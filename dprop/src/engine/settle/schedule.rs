//! What the code inside a change can ask of it.

use std::rc::{Rc, Weak};

use super::job::{Job, Wave};
use super::runtime::{FINAL_JOBS, with};
use super::watchdog::CutOff;
use crate::engine::schema::{AnyProperty, Error};
use crate::engine::store::{
    DependencyObject, Dependent, Displaced, Expression, Ledger, Rank, Sheet, Signal, Task, WeakObject,
};

pub(crate) fn schedule(job: Job) {
    match job {
        Job::Task(task) => {
            tell_to_look_again(&task);
            resume(task);
        }
        Job::Call { .. } => with(|runtime| runtime.add_jobs().push(job, false)),
    }
}

/// Queues a call for when ordinary jobs and inheritance have nothing left to do.
pub(crate) fn schedule_late(
    object: &DependencyObject,
    property: AnyProperty,
    call: fn(&DependencyObject, AnyProperty),
) {
    with(|runtime| runtime.add_jobs().push(Job::call(object, property, call), true));
}

/// Queues a task that knows by itself what it has to do.
#[inline(always)]
pub(crate) fn resume(task: Weak<dyn Task>) {
    with(|runtime| runtime.add_task(task));
}

#[inline(always)]
pub(crate) fn wake_all(dependents: &Ledger<Dependent>) {
    for (_, dependent) in dependents.places() {
        let Some(Dependent { task, takes_only_value }) = dependent else { continue };
        if !takes_only_value {
            tell_to_look_again(task);
        }
        resume(task.clone());
    }
}

#[inline(never)]
fn tell_to_look_again(task: &Weak<dyn Task>) {
    task.upgrade().into_iter().for_each(|task| task.stamp().must_look_again.set(true));
}

impl Signal {
    /// Must be called within a change.
    pub fn wake(&self) {
        wake_all(&self.members());
    }
}

/// Queues a step of inheritance.
pub(crate) fn spread(object: &DependencyObject, wave: Wave) {
    with(|runtime| runtime.add_jobs().push_wave(object, wave));
}

/// Queues a job for when the listeners have been told.
pub(crate) fn afterwards(job: Job) {
    with(|runtime| runtime.add_leftovers().afterwards.push_back(job));
}

/// Queues a job for when the outermost change has nothing else left to do. False if that time has come already.
pub(crate) fn finally(job: Job) -> bool {
    with(|runtime| {
        let mut jobs = runtime.final_jobs.borrow_mut();
        jobs.as_mut().map(|jobs| jobs.push(job)).inspect(|()| runtime.note(FINAL_JOBS)).is_some()
    })
}

/// Raises a diagnostic, once the change has settled.
pub(crate) fn report(error: Error) {
    with(|runtime| runtime.add_leftovers().diagnostics.push(error));
}

/// Fails the change. If its caller can, it takes the change back and returns the error; else that is a diagnostic.
pub(crate) fn fail(error: Error) {
    with(|runtime| runtime.add_leftovers().fail(error));
}

/// Records a write that the change has led to, so that it can be taken back if the change fails.
pub(crate) fn undo_on_failure(object: &DependencyObject, property: AnyProperty, displaced: Displaced) {
    with(|runtime| runtime.add_leftovers().undo.push((object.weak(), property, displaced)));
}

/// How many writes [`undo_on_failure`] has recorded.
pub(crate) fn undo_count() -> usize {
    with(|runtime| runtime.leftovers.borrow().undo.len())
}

/// The latest write that [`undo_on_failure`] has recorded.
pub(crate) fn pop_undo() -> Option<(WeakObject, AnyProperty, Displaced)> {
    with(|runtime| runtime.leftovers.borrow_mut().undo.pop())
}

/// Keeps the expression of a setter that was taken off until the first phase is over, in case it comes back.
pub(crate) fn retire(object: &DependencyObject, sheet: &Rc<Sheet>, rank: Rank, expression: Rc<dyn Expression>) {
    let key = (object.address(), Rc::as_ptr(sheet).addr(), rank);
    let _older = with(|runtime| runtime.add_leftovers().retired.insert(key, (expression, sheet.clone())));
}

pub(crate) fn take_retired(object: &DependencyObject, sheet: &Rc<Sheet>, rank: Rank) -> Option<Rc<dyn Expression>> {
    let key = (object.address(), Rc::as_ptr(sheet).addr(), rank);
    with(|runtime| runtime.leftovers.borrow_mut().retired.remove(&key)).map(|(expression, _)| expression)
}

/// Gives the loops that `member` was part of another chance, since it does other work now.
pub(crate) fn resume_loops_through(member: &Job) {
    resume_loops(|cut| cut.includes(member));
}

/// Queues the jobs at which some loops were cut off again. False if there were none.
pub(super) fn resume_loops(is_due: impl Fn(&CutOff) -> bool) -> bool {
    with(|runtime| {
        runtime.cut_off.borrow_mut().extract_if(.., |cut| is_due(cut)).map(|cut| schedule(cut.job)).count() > 0
    })
}
