//! The animations of one property of one object.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::clip::Clip;
use super::handoff::Handoff;
use super::superseded::superseded;
use super::timing::Phase;
use crate::engine::schema::AnyProperty;
use crate::engine::store::{Animator, DependencyObject};
use crate::engine::value::Raw;

#[derive(Default)]
pub(super) struct Stack {
    /// The value that replaced animations had reached.
    snapshot: Option<Raw>,
    /// Lowest first.
    clips: RefCell<Vec<Rc<Clip>>>,
    /// How many clips there were when superseded ones were last removed, and how many of them still had time to run.
    last_pruned: Cell<(usize, usize)>,
}

impl Stack {
    fn of(object: &DependencyObject, property: AnyProperty) -> Option<Rc<Self>> {
        (object.animator(property)? as Rc<dyn Any>).downcast().ok()
    }

    /// Puts a clip on top. The property keeps its value until it is refreshed.
    pub fn push(object: &DependencyObject, property: AnyProperty, clip: Clip, handoff: Handoff) {
        let old = Self::of(object, property);
        // The tracks of one storyboard compose with each other.
        let is_own = |old: &Self| old.clips.borrow().last().is_some_and(|top| Rc::ptr_eq(&top.player, &clip.player));
        let stack = match old {
            Some(old) if is_own(&old) || (handoff == Handoff::Compose && !old.has_stopped()) => old,
            old => {
                let snapshot = old.filter(|old| old.is_active()).map(|_| object.read(property));
                let stack = Rc::new(Self { snapshot, ..Self::default() });
                let _replaced = object.replace_animator(property, Some(stack.clone()));
                stack
            }
        };
        stack.clips.borrow_mut().push(Rc::new(clip));
        stack.last_pruned.take();
    }

    /// Takes off the clips of playbacks that are over, and publishes the value.
    pub fn update(object: &DependencyObject, property: AnyProperty) {
        let Some(stack) = Self::of(object, property) else { return };
        let _over: Vec<_> = stack.clips.borrow_mut().extract_if(.., |clip| clip.player.is_stopped.get()).collect();
        stack.remove_superseded();
        if stack.clips.borrow().is_empty() { object.remove_animator(property) } else { object.refresh(property) }
    }

    /// Looks only when a clip has come, gone or ended, so that an ordinary tick does not allocate.
    fn remove_superseded(&self) {
        let count = || {
            let clips = self.clips.borrow();
            (clips.len(), clips.iter().filter(|clip| !clip.player.has_ended()).count())
        };
        if self.clips.borrow().len() < 2 || count() == self.last_pruned.get() {
            return;
        }
        let mut is_superseded = superseded(&self.clips.borrow()).into_iter();
        let _removed: Vec<_> = self.clips.borrow_mut().extract_if(.., |_| is_superseded.next() == Some(true)).collect();
        self.last_pruned.set(count());
    }

    fn has_stopped(&self) -> bool {
        self.clips.borrow().iter().all(|clip| clip.phase() == Phase::Stopped)
    }
}

impl Animator for Stack {
    fn apply(&self, base: &Raw) -> Option<Raw> {
        let mut value = self.snapshot.clone().filter(|_| !self.has_stopped());
        // Interpolating is user code, so the list is not borrowed meanwhile.
        for clip in (0..).map_while(|index| self.clips.borrow().get(index).cloned()) {
            if let Phase::At { time, progress, repeat, .. } = clip.phase() {
                value = Some(clip.player.tween(clip.track).value(
                    time,
                    progress,
                    repeat,
                    value.as_ref().unwrap_or(base),
                    base,
                ));
            }
        }
        value
    }

    fn is_active(&self) -> bool {
        let is_showing = |clip: &Rc<Clip>| matches!(clip.phase(), Phase::At { .. });
        self.clips.borrow().iter().any(is_showing) || (self.snapshot.is_some() && !self.has_stopped())
    }

    fn describe(&self) -> String {
        let clips = self.clips.borrow();
        let showing = clips.iter().rev().find_map(|clip| match clip.phase() {
            Phase::At { is_holding: true, .. } => {
                Some("an animation has ended, and holds its value until it is removed")
            }
            Phase::At { .. } if clip.player.is_paused.get() => Some("an animation is paused"),
            Phase::At { .. } => Some("an animation is running"),
            Phase::Waiting | Phase::Stopped => None,
        });
        showing.unwrap_or("a replaced animation's value shows until the next one starts").to_owned()
    }
}
