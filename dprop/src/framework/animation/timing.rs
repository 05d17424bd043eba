//! Mapping a parent's time to a timeline's own. Times are nanoseconds in an `f64`, which keeps boundaries exact.

use std::time::Duration;

/// What an animation does at its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias = "FillBehavior")]
pub enum Fill {
    /// It holds its last value until it is removed, hiding any write underneath.
    #[default]
    Hold,
    /// It stops, and the base value shows.
    Stop,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Timing {
    /// Else that of the content.
    pub duration: Option<f64>,
    pub delay: f64,
    pub speed: f64,
    /// May be fractional or infinite.
    pub repeats: f64,
    pub auto_reverse: bool,
    pub fill: Fill,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    Waiting,
    /// `time` lies within the duration, and `progress` is its share of that.
    At {
        time: f64,
        progress: f64,
        repeat: f64,
        is_holding: bool,
    },
    Stopped,
}

impl Phase {
    pub fn time(self) -> Option<f64> {
        if let Self::At { time, .. } = self { Some(time) } else { None }
    }
}

pub(crate) fn nanos(duration: Duration) -> f64 {
    duration.as_secs() as f64 * 1e9 + f64::from(duration.subsec_nanos())
}

impl Default for Timing {
    fn default() -> Self {
        Self { duration: None, delay: 0.0, speed: 1.0, repeats: 1.0, auto_reverse: false, fill: Fill::Hold }
    }
}

impl Timing {
    pub fn check(&self) -> Result<(), String> {
        if !(self.speed > 0.0 && self.speed.is_finite()) {
            return Err(format!("the speed is {}, but must be a positive number", self.speed));
        }
        if self.repeats.is_nan() || self.repeats < 0.0 {
            return Err(format!("the repeat count is {}, but must not be negative", self.repeats));
        }
        Ok(())
    }

    fn length(&self) -> f64 {
        self.duration.unwrap_or(0.0)
    }

    /// One repeat, there and back.
    fn period(&self) -> f64 {
        if self.auto_reverse { self.length() * 2.0 } else { self.length() }
    }

    fn active_time(&self) -> f64 {
        if self.period() == 0.0 || self.repeats == 0.0 { 0.0 } else { self.period() * self.repeats }
    }

    /// In the parent's time. It may be infinite.
    pub(super) fn end(&self) -> f64 {
        self.delay + self.active_time() / self.speed
    }

    /// Whether it shows at `parent_time` and ever after.
    pub(super) fn shows_from(&self, parent_time: f64) -> bool {
        parent_time >= self.delay && (self.fill == Fill::Hold || self.end().is_infinite())
    }

    /// Whether its own time ever goes back while its parent's goes forward.
    pub(super) fn goes_back(&self) -> bool {
        self.auto_reverse || self.repeats > 1.0
    }

    /// At an exact boundary, the later phase applies.
    pub(super) fn phase(&self, parent_time: f64) -> Phase {
        if parent_time < self.delay {
            return Phase::Waiting;
        }
        let is_over = parent_time >= self.end();
        if is_over && self.fill == Fill::Stop {
            return Phase::Stopped;
        }
        let (length, period) = (self.length(), self.period());
        let last_repeat = if self.repeats.is_finite() { (self.repeats.ceil() - 1.0).max(0.0) } else { 0.0 };
        if period == 0.0 {
            let progress = if self.auto_reverse || self.repeats == 0.0 { 0.0 } else { 1.0 };
            return Phase::At { time: 0.0, progress, repeat: last_repeat, is_holding: true };
        }
        let elapsed = (parent_time - self.delay) * self.speed;
        let (repeat, offset) = match is_over {
            true if self.repeats == 0.0 => (0.0, 0.0),
            true => (last_repeat, (self.repeats - last_repeat) * period),
            false => ((elapsed / period).floor(), elapsed % period),
        };
        let time = if offset > length { period - offset } else { offset };
        Phase::At { time, progress: time / length, repeat, is_holding: is_over }
    }
}

/// The timing options, for a builder that has a `timing_mut` method.
macro_rules! timing_methods {
    () => {
        /// The length of one pass, forward.
        pub fn duration(mut self, duration: std::time::Duration) -> Self {
            self.timing_mut().duration = Some($crate::framework::animation::timing::nanos(duration));
            self
        }

        /// How long it waits before it starts.
        #[doc(alias = "BeginTime")]
        pub fn delay(mut self, delay: std::time::Duration) -> Self {
            self.timing_mut().delay = $crate::framework::animation::timing::nanos(delay);
            self
        }

        /// How many times faster it runs, the delay aside. It must be positive.
        #[doc(alias = "SpeedRatio")]
        pub fn speed(mut self, speed: f64) -> Self {
            self.timing_mut().speed = speed;
            self
        }

        /// How many times it plays. The count may be fractional.
        #[doc(alias = "RepeatBehavior")]
        pub fn repeat(mut self, count: f64) -> Self {
            self.timing_mut().repeats = count;
            self
        }

        /// Plays until it is stopped.
        pub fn repeat_forever(self) -> Self {
            self.repeat(f64::INFINITY)
        }

        /// Plays backward after each pass forward.
        pub fn auto_reverse(mut self) -> Self {
            self.timing_mut().auto_reverse = true;
            self
        }

        /// What it does at its end. By default, it holds.
        pub fn fill(mut self, fill: $crate::Fill) -> Self {
            self.timing_mut().fill = fill;
            self
        }
    };
}

pub(super) use timing_methods;
