//! What the code inside a change can ask of it.

use std::rc::{Rc, Weak};

use super::job::{Job, Wave};
use super::runtime::{JOBS, with};
use super::watchdog::CutOff;
use crate::engine::schema::{AnyProperty, Error};
use crate::engine::store::{
    DependencyObject, Dependent, Displaced, Expression, Ledger, Rank, Sheet, Signal, Stamp, Task, WeakObject,
};

#[inline(always)]
fn push(job: Job, is_late: bool) {
    with(|runtime| {
        runtime.note(JOBS);
        runtime.queues.borrow_mut().push(job, is_late);
    });
}

pub(crate) fn schedule(job: Job) {
    match job {
        Job::Task(task) => wake(&task, true),
        Job::Call { .. } => push(job, false),
    }
}

/// Queues a call for when ordinary jobs and inheritance have nothing left to do.
pub(crate) fn schedule_late(
    object: &DependencyObject,
    property: AnyProperty,
    call: fn(&DependencyObject, AnyProperty),
) {
    push(Job::call(object, property, call), true);
}

#[inline(always)]
fn wake(task: &Weak<dyn Task>, must_look_again: bool) {
    let Some(alive) = task.upgrade() else { return };
    let stamp = alive.stamp();
    if must_look_again {
        stamp.must_look_again.set(true);
    }
    queue_once(stamp, || task.clone());
}

/// Queues the task that has this stamp, unless this change has it in its queue already.
#[inline(always)]
pub(crate) fn queue_once(stamp: &Stamp, task: impl FnOnce() -> Weak<dyn Task>) {
    let depth = with(|runtime| runtime.depth()) as u16;
    if stamp.queued_at.replace(depth) != depth {
        push(Job::Task(task()), stamp.is_late.get());
    }
}

#[inline]
pub(crate) fn wake_all(dependents: &Ledger<Dependent>) {
    dependents.iter().for_each(|dependent| wake(&dependent.task, !dependent.takes_only_value));
}

impl Signal {
    /// Must be called within a change.
    pub fn wake(&self) {
        wake_all(&self.members());
    }
}

/// Queues a step of inheritance.
pub(crate) fn spread(object: &DependencyObject, wave: Wave) {
    with(|runtime| {
        runtime.note(JOBS);
        runtime.queues.borrow_mut().push_wave(object, wave);
    });
}

/// Queues a job for when the listeners have been told.
pub(crate) fn afterwards(job: Job) {
    with(|runtime| runtime.add_leftovers().afterwards.push_back(job));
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
