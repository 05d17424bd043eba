//! What every timeline takes: duration, delay, speed, repeats and fill.

use std::time::Duration;

use crate::Fill;
use crate::framework::animation::{Timing, nanos};
use crate::xaml::FromXaml;
use crate::xaml::construct::Builder;
use crate::xaml::construct::binding::choice;
use crate::xaml::error::Result;
use crate::xaml::syntax::{Item, Node};

pub(super) const TIMELINE_MEMBERS: [&str; 9] = [
    "Name",
    "TargetName",
    "TargetProperty",
    "Duration",
    "BeginTime",
    "SpeedRatio",
    "RepeatBehavior",
    "AutoReverse",
    "FillBehavior",
];

/// WPF's duration for an animation that has none.
pub(super) const ONE_SECOND: f64 = 1e9;

#[derive(Clone, Copy)]
enum Repeat {
    Count(f64),
    For(Duration),
}

impl FromXaml for Repeat {
    fn from_xaml(text: &str) -> Result<Self, String> {
        let text = text.trim().to_ascii_lowercase();
        let repeat = match text.strip_suffix('x') {
            _ if text == "forever" => Ok(Self::Count(f64::INFINITY)),
            Some(count) => f64::from_xaml(count).map(Self::Count),
            None => Duration::from_xaml(&text).map(Self::For),
        };
        repeat.map_err(|_| "expected Forever, a count such as 3x, or a time such as 0:0:5".to_owned())
    }
}

impl Builder<'_> {
    /// In nanoseconds. `None` leaves it to the content.
    pub(super) fn duration(&mut self, node: &Node) -> Result<Option<f64>> {
        let text = node.item("Duration")?.and_then(Item::as_text);
        let is = |word: &str| text.is_some_and(|text| text.trim().eq_ignore_ascii_case(word));
        if is("Forever") {
            return Err(node.at.unsupported("`Duration=\"Forever\"`"));
        }
        if is("Automatic") { Ok(None) } else { Ok(self.option(node, "Duration")?.map(nanos)) }
    }

    pub(super) fn timing(&mut self, node: &Node, duration: Option<f64>) -> Result<Timing> {
        let (speed, auto_reverse) =
            (self.option(node, "SpeedRatio")?.unwrap_or(1.0), self.option(node, "AutoReverse")? == Some(true));
        let repeats = match (self.option(node, "RepeatBehavior")?, duration) {
            (None, _) => 1.0,
            (Some(Repeat::Count(count)), _) => count,
            (Some(Repeat::For(_)), Some(0.0)) => 1.0,
            (Some(Repeat::For(span)), Some(duration)) => {
                nanos(span) * speed / (duration * if auto_reverse { 2.0 } else { 1.0 })
            }
            (Some(Repeat::For(_)), None) => return Err(node.lacks("Duration to repeat for a length of time")),
        };
        let stops = choice(node, "FillBehavior", &["HoldEnd", "Stop"])? == Some(1);
        let delay = self.option(node, "BeginTime")?.map_or(0.0, nanos);
        let timing =
            Timing { duration, delay, speed, repeats, auto_reverse, fill: if stops { Fill::Stop } else { Fill::Hold } };
        timing.check().map_err(|cause| node.at.invalid(cause))?;
        Ok(timing)
    }
}
