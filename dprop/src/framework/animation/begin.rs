//! The calls by which a program begins and removes animations.

use super::definition::Animation;
use super::flatten::flatten;
use super::handoff::Handoff;
use super::playback::Playback;
use super::storyboard::Storyboard;
use crate::engine::schema::{Error, Property, Writable};
use crate::engine::settle;
use crate::engine::store::DependencyObject;

impl Storyboard {
    /// Begins it on `scope`, replacing the animations that its properties have.
    ///
    /// # Errors
    /// If a target is missing, a property is `animation_prohibited`, or a speed, count or easing is out of range.
    /// Nothing has begun then.
    pub fn begin(&self, scope: &DependencyObject) -> Result<Playback, Error> {
        self.begin_with(scope, Handoff::Replace)
    }

    /// Like [`begin`](Self::begin), with a choice of what becomes of earlier animations.
    ///
    /// # Errors
    /// As `begin`.
    pub fn begin_with(&self, scope: &DependencyObject, handoff: Handoff) -> Result<Playback, Error> {
        let (timing, tracks) = flatten(self, scope)?;
        settle::run(|| Ok(Playback::begin(timing, tracks, handoff)))
    }
}

impl DependencyObject {
    /// Begins an animation, replacing those that the property has. Writes underneath change only the base value.
    ///
    /// # Errors
    /// If the property is `animation_prohibited`, or a speed, count or easing is out of range.
    #[doc(alias = "BeginAnimation")]
    pub fn animate<T, A: Writable>(
        &self,
        property: Property<T, A>,
        animation: Animation<T>,
    ) -> Result<Playback, Error> {
        self.animate_with(property, animation, Handoff::Replace)
    }

    /// Like [`animate`](Self::animate), with a choice of what becomes of earlier animations.
    ///
    /// # Errors
    /// As `animate`.
    pub fn animate_with<T, A: Writable>(
        &self,
        property: Property<T, A>,
        animation: Animation<T>,
        handoff: Handoff,
    ) -> Result<Playback, Error> {
        Storyboard::new().animate(property, animation).begin_with(self, handoff)
    }

    /// Removes every animation of the property, running or holding, so that the base value shows.
    pub fn stop_animations<T, A: Writable>(&self, property: Property<T, A>) {
        if self.animator(property.erase()).is_some() {
            settle::run_or_report(|| self.remove_animator(property.erase()));
        }
    }
}
