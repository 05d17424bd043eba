//! An animation without its type, and its value at a given moment.

use super::easing::Easing;
use super::interpolate::Arithmetic;
use super::timing::Timing;
use crate::engine::value::Raw;

#[derive(Clone, Default)]
pub(crate) struct Tween {
    pub timing: Timing,
    /// `None` for a type that only takes discrete key frames.
    pub arithmetic: Option<&'static Arithmetic>,
    pub from: Option<Raw>,
    pub to: Option<Raw>,
    pub by: Option<Raw>,
    pub easing: Easing,
    /// In order of time. With these, the four above are not used.
    pub frames: Option<Vec<Frame>>,
    pub is_additive: bool,
    pub is_cumulative: bool,
}

#[derive(Clone)]
pub(crate) struct Frame {
    pub at: f64,
    pub value: Raw,
    /// How the value gets here from the frame before. With `None`, it jumps.
    pub easing: Option<Easing>,
}

/// What a tween's value makes of its origin, which is the output of what lies underneath.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OriginUse {
    Ignored,
    /// The value is the origin.
    PassedOn,
    /// The value may depend on it in any way.
    Mixed,
}

impl Tween {
    pub fn check(&self) -> Result<(), String> {
        self.timing.check()?;
        self.easing.check()?;
        let Some(frames) = &self.frames else { return Ok(()) };
        if self.from.is_some() || self.to.is_some() || self.by.is_some() || !matches!(self.easing, Easing::Linear) {
            return Err("an animation has either key frames, or `from`, `to`, `by` and `easing`".to_owned());
        }
        frames.iter().filter_map(|frame| frame.easing).try_for_each(Easing::check)
    }

    /// `origin` is the output of what lies underneath, and `base` the property's base value.
    pub(super) fn value(&self, time: f64, progress: f64, repeat: f64, origin: &Raw, base: &Raw) -> Raw {
        let repeats_to_add = if self.is_cumulative { repeat } else { 0.0 };
        match &self.frames {
            Some(frames) => self.between_frames(frames, time, repeats_to_add, origin),
            // Adding `to - from` once for each repeat is the same as going on along the line.
            None => self.between_ends(self.easing.apply(progress) + repeats_to_add, origin, base),
        }
    }

    fn between_ends(&self, progress: f64, origin: &Raw, base: &Raw) -> Raw {
        let from = self.from.as_ref().unwrap_or(origin);
        let to = self.to.clone().or_else(|| Some(self.offset(from, self.by.as_ref()?)));
        let value = self.interpolate(from, to.as_ref().unwrap_or(base), progress);
        if self.is_additive && self.from.is_some() && to.is_some() { self.offset(&value, origin) } else { value }
    }

    fn between_frames(&self, frames: &[Frame], time: f64, repeats_to_add: f64, origin: &Raw) -> Raw {
        let placed =
            |frame: &Frame| if self.is_additive { self.offset(&frame.value, origin) } else { frame.value.clone() };
        let (passed, coming) = frames.split_at(frames.partition_point(|frame| frame.at <= time));
        let (start, mut value) = passed.last().map_or_else(|| (0.0, origin.clone()), |frame| (frame.at, placed(frame)));
        if let Some(next @ Frame { easing: Some(easing), .. }) = coming.first() {
            value = self.interpolate(&value, &placed(next), easing.apply((time - start) / (next.at - start)));
        }
        match frames.last() {
            Some(last) if repeats_to_add > 0.0 => {
                self.interpolate(&value, &self.offset(&value, &last.value), repeats_to_add)
            }
            _ => value,
        }
    }

    /// The use that holds at every moment.
    pub(super) fn origin_use(&self) -> OriginUse {
        let ignores = match &self.frames {
            Some(frames) => !self.is_additive && frames.first().is_some_and(|first| first.at <= 0.0),
            None => self.from.is_some() && !(self.is_additive && (self.to.is_some() || self.by.is_some())),
        };
        if ignores { OriginUse::Ignored } else { OriginUse::Mixed }
    }

    /// The use at one moment. It relies on easings and `Interpolate` being exact at both ends.
    pub(super) fn origin_use_at(&self, time: f64, progress: f64, repeat: f64) -> OriginUse {
        let has_accumulated = self.is_cumulative && repeat > 0.0;
        match &self.frames {
            Some(frames) if !self.is_additive && frames.first().is_some_and(|first| first.at <= time) => {
                OriginUse::Ignored
            }
            None if self.from.is_some() || has_accumulated => self.origin_use(),
            None if progress == 1.0 && (self.to.is_some() || self.by.is_none()) => OriginUse::Ignored,
            _ if time == 0.0 && progress == 0.0 && !has_accumulated && !self.is_additive => OriginUse::PassedOn,
            _ => OriginUse::Mixed,
        }
    }

    /// The value that it starts out with, if it names one. A transition leads there.
    pub(super) fn first_value(&self) -> Option<Raw> {
        match &self.frames {
            Some(frames) => frames.first().map(|frame| frame.value.clone()),
            None => self.from.clone().or_else(|| self.to.clone()),
        }
    }

    fn interpolate(&self, from: &Raw, to: &Raw, progress: f64) -> Raw {
        self.arithmetic.map_or_else(|| from.clone(), |arithmetic| (arithmetic.interpolate)(from, to, progress))
    }

    fn offset(&self, value: &Raw, by: &Raw) -> Raw {
        self.arithmetic.map_or_else(|| value.clone(), |arithmetic| (arithmetic.offset)(value, by))
    }
}
