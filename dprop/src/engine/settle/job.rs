use std::rc::{Rc, Weak};

use crate::engine::schema::AnyProperty;
use crate::engine::store::{DependencyObject, Task, WeakObject};

/// Work that waits in a queue. It keeps nothing alive.
#[derive(Clone)]
pub(crate) enum Job {
    Task(Weak<dyn Task>),
    Call { object: WeakObject, property: AnyProperty, call: fn(&DependencyObject, AnyProperty) },
}

/// One step of inheritance for an object.
pub(super) type Wave = fn(&DependencyObject);

/// Work that is about to be done.
pub(super) enum Step {
    Task(Rc<dyn Task>),
    Call(DependencyObject, AnyProperty, fn(&DependencyObject, AnyProperty)),
    Wave(DependencyObject, Wave),
}

pub(super) struct Queued {
    pub job: Job,
    pub cause: Cause,
}

/// The job in whose run something was queued.
#[derive(Clone, Copy, Default)]
pub(super) struct Cause {
    /// Its index among the jobs of the change.
    pub index: u32,
    /// How many jobs led up to here. With zero, it was the change itself.
    pub chain: u32,
}

impl Job {
    #[inline]
    pub fn call(object: &DependencyObject, property: AnyProperty, call: fn(&DependencyObject, AnyProperty)) -> Self {
        Self::Call { object: object.weak(), property, call }
    }

    /// `None` if what it is for has been dropped.
    #[inline(always)]
    pub(super) fn start(&self) -> Option<Step> {
        match self {
            Self::Task(task) => task.upgrade().map(Step::Task),
            Self::Call { object, property, call } => Some(Step::Call(object.upgrade()?, *property, *call)),
        }
    }

    /// Jobs with the same identity do the same work.
    pub(super) fn identity(&self) -> (usize, Option<AnyProperty>) {
        match self {
            Self::Task(task) => (task.as_ptr().addr(), None),
            Self::Call { object, property, .. } => (object.address(), Some(*property)),
        }
    }

    pub(super) fn is_alive(&self) -> bool {
        match self {
            Self::Task(task) => task.strong_count() > 0,
            Self::Call { object, .. } => object.is_alive(),
        }
    }

    pub(super) fn subjects(&self) -> Vec<String> {
        match self {
            Self::Task(task) => task.upgrade().map(|task| task.subjects()).unwrap_or_default(),
            Self::Call { object, property, .. } => {
                object.upgrade().iter().map(|object| object.label(*property)).collect()
            }
        }
    }
}
