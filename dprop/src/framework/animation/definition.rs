use std::fmt;
use std::marker::PhantomData;
use std::time::Duration;

use super::easing::Easing;
use super::interpolate::{Arithmetic, Interpolate};
use super::timing::{Timing, nanos, timing_methods};
use super::tween::{Frame, Tween};
use crate::engine::value::Raw;

/// How a value of type `T` changes over time. [`animate`](crate::DependencyObject::animate) starts one.
///
/// What is left out is taken from the origin: the live base value, or the output of the animation underneath.
///
/// | given | runs from | to |
/// |---|---|---|
/// | `from` and `to` | `from` | `to`, which beats `by` |
/// | `from` and `by` | `from` | `from + by` |
/// | `from` | `from` | the base value |
/// | `to` | the origin | `to` |
/// | `by` | the origin | the origin `+ by` |
/// | nothing | the origin | the base value |
///
/// ```
/// use std::time::Duration;
///
/// use dprop::prelude::*;
///
/// #[dependency_object]
/// pub struct Panel {
///     #[property]
///     pub width: f64,
/// }
///
/// let panel = Panel::new();
/// panel.animate(Panel::WIDTH_PROPERTY, Animation::new(Duration::from_secs(1)).to(200.0))?;
/// Clock::current().advance(Duration::from_millis(250));
/// assert_eq!((panel.width(), panel.base_value(Panel::WIDTH_PROPERTY)), (50.0, 0.0));
/// # Ok::<(), dprop::Error>(())
/// ```
#[doc(alias = "DoubleAnimation", alias = "ColorAnimation")]
#[must_use]
pub struct Animation<T>(pub(super) Tween, PhantomData<fn(T) -> T>);

impl<T: Interpolate> Animation<T> {
    /// An animation between two ends that takes `duration`.
    pub fn new(duration: Duration) -> Self {
        Self(Tween { arithmetic: Some(Arithmetic::of::<T>()), ..Tween::default() }, PhantomData).duration(duration)
    }

    /// The value it starts with.
    pub fn from(mut self, value: T) -> Self {
        self.0.from = Some(Raw::new(value));
        self
    }

    /// The value it ends with.
    pub fn to(mut self, value: T) -> Self {
        self.0.to = Some(Raw::new(value));
        self
    }

    /// How far it goes from its start.
    pub fn by(mut self, amount: T) -> Self {
        self.0.by = Some(Raw::new(amount));
        self
    }

    /// How it gets from one end to the other.
    pub fn easing(mut self, easing: Easing) -> Self {
        self.0.easing = easing;
        self
    }

    /// Adds the origin to key frames, or to ends that are both given.
    #[doc(alias = "IsAdditive")]
    pub fn additive(mut self) -> Self {
        (self.0.is_additive, self.0.arithmetic) = (true, Some(Arithmetic::of::<T>()));
        self
    }

    /// Makes each repeat go on from where the last one ended.
    #[doc(alias = "IsCumulative")]
    pub fn cumulative(mut self) -> Self {
        (self.0.is_cumulative, self.0.arithmetic) = (true, Some(Arithmetic::of::<T>()));
        self
    }
}

impl<T> Animation<T> {
    /// An animation through key frames, the first of which starts from the origin. It ends with the last, unless it is
    /// given a [`duration`](Self::duration).
    pub fn key_frames(frames: KeyFrames<T>) -> Self {
        let KeyFrames { mut frames, arithmetic, .. } = frames;
        frames.sort_by(|a, b| a.at.total_cmp(&b.at));
        let timing = Timing { duration: Some(frames.last().map_or(0.0, |last| last.at)), ..Timing::default() };
        Self(Tween { timing, arithmetic, frames: Some(frames), ..Tween::default() }, PhantomData)
    }

    timing_methods!();

    fn timing_mut(&mut self) -> &mut Timing {
        &mut self.0.timing
    }
}

/// The values that an [`Animation`] passes through, each at its time from the start.
///
/// ```
/// # use dprop::prelude::*;
/// # #[dependency_object(extends = Element)]
/// # pub struct Lamp { #[property] pub level: f64 }
/// let (lamp, second) = (Lamp::new(), std::time::Duration::from_secs(1));
/// let flash = dprop::KeyFrames::new().linear(2 * second, 1.0).discrete(3 * second, 0.0);
/// lamp.animate(Lamp::LEVEL_PROPERTY, Animation::key_frames(flash))?;
/// for level in [0.5, 1.0, 0.0] {
///     Clock::current().advance(second);
///     assert_eq!(lamp.level(), level);
/// }
/// # Ok::<(), dprop::Error>(())
/// ```
#[must_use]
pub struct KeyFrames<T> {
    frames: Vec<Frame>,
    arithmetic: Option<&'static Arithmetic>,
    value: PhantomData<fn(T) -> T>,
}

impl<T: 'static> KeyFrames<T> {
    /// No frames yet.
    pub fn new() -> Self {
        Self { frames: Vec::new(), arithmetic: None, value: PhantomData }
    }

    /// Jumps to `value` at time `at`. This works for any type.
    pub fn discrete(mut self, at: Duration, value: T) -> Self {
        self.frames.push(Frame { at: nanos(at), value: Raw::new(value), easing: None });
        self
    }
}

impl<T: Interpolate> KeyFrames<T> {
    /// Reaches `value` at time `at`, at an even pace.
    pub fn linear(self, at: Duration, value: T) -> Self {
        self.eased(at, value, Easing::Linear)
    }

    /// Reaches `value` at time `at`, along an easing curve or [spline](Easing::Spline).
    pub fn eased(mut self, at: Duration, value: T, easing: Easing) -> Self {
        self.frames.push(Frame { at: nanos(at), value: Raw::new(value), easing: Some(easing) });
        Self { arithmetic: Some(Arithmetic::of::<T>()), ..self }
    }
}

impl<T: 'static> Default for KeyFrames<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Animation<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<T> Clone for KeyFrames<T> {
    fn clone(&self) -> Self {
        Self { frames: self.frames.clone(), ..*self }
    }
}

impl<T> fmt::Debug for Animation<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Animation").field("timing", &self.0.timing).finish_non_exhaustive()
    }
}

impl<T> fmt::Debug for KeyFrames<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeyFrames").field("len", &self.frames.len()).finish_non_exhaustive()
    }
}
