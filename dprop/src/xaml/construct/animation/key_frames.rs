//! Key frames and their times.

use std::time::Duration;

use super::motion::KeyFrame;
use super::timing::ONE_SECOND;
use crate::Easing;
use crate::framework::animation::nanos;
use crate::xaml::FromXaml;
use crate::xaml::construct::Builder;
use crate::xaml::error::Result;
use crate::xaml::syntax::Node;

#[derive(Clone, Copy)]
enum KeyTime {
    At(f64),
    /// Of the duration.
    Share(f64),
    /// Evenly between its neighbours.
    Uniform,
}

impl FromXaml for KeyTime {
    fn from_xaml(text: &str) -> Result<Self, String> {
        let time = match text.trim().strip_suffix('%') {
            _ if text.trim().eq_ignore_ascii_case("Uniform") => Some(Self::Uniform),
            Some(percent) => {
                f64::from_xaml(percent).ok().filter(|it| (0.0..=100.0).contains(it)).map(|it| Self::Share(it / 100.0))
            }
            None => Duration::from_xaml(text).ok().map(|time| Self::At(nanos(time))),
        };
        time.ok_or_else(|| "only a time such as 0:0:0.3, a percentage up to 100% and Uniform are supported".to_owned())
    }
}

impl Builder<'_> {
    /// The frames in order of time, and the duration. `kind` is the `Double` of `DoubleAnimationUsingKeyFrames`.
    pub(super) fn key_frames(
        &mut self,
        node: &Node,
        kind: &str,
        duration: Option<f64>,
    ) -> Result<(Vec<KeyFrame>, f64)> {
        let frames = node.content_nodes("KeyFrames")?.into_iter().map(|frame| self.key_frame(frame, kind));
        let (times, mut frames): (Vec<_>, Vec<_>) = frames.collect::<Result<_>>()?;
        let fixed = times.iter().filter_map(|time| if let KeyTime::At(time) = time { Some(*time) } else { None });
        let duration = duration.or(fixed.max_by(f64::total_cmp)).unwrap_or(ONE_SECOND);
        let (mut first_open, mut start) = (0, 0.0);
        for (index, time) in times.iter().enumerate() {
            let end = match *time {
                KeyTime::At(time) => time,
                KeyTime::Share(share) => share * duration,
                KeyTime::Uniform if index + 1 == times.len() => duration,
                KeyTime::Uniform => continue,
            };
            let step = (end - start) / (index + 1 - first_open) as f64;
            for (before, frame) in frames[first_open..=index].iter_mut().rev().enumerate() {
                frame.at = end - step * before as f64;
            }
            (first_open, start) = (index + 1, end);
        }
        frames.sort_by(|a, b| a.at.total_cmp(&b.at));
        Ok((frames, duration))
    }

    fn key_frame(&mut self, node: &Node, kind: &str) -> Result<(KeyTime, KeyFrame)> {
        let (easing, own): (_, &[&str]) =
            match node.keyword().strip_suffix("KeyFrame").and_then(|it| it.strip_suffix(kind)) {
                Some("Discrete") => (None, &[]),
                Some("Linear") => (Some(Easing::Linear), &[]),
                Some("Easing") => (Some(self.easing_in(node, "EasingFunction")?), &["EasingFunction"]),
                Some("Spline") => {
                    let [x1, y1, x2, y2] = self.option(node, "KeySpline")?.unwrap_or([0.0, 0.0, 1.0, 1.0]);
                    (Some(Easing::Spline(x1, y1, x2, y2)), &["KeySpline"])
                }
                _ => return Err(node.misplaced(&[&format!("a Discrete, Linear, Easing or Spline{kind}KeyFrame")])),
            };
        node.allow(&[own, &["KeyTime", "Value"]].concat())?;
        easing.map_or(Ok(()), Easing::check).map_err(|cause| node.at.invalid(cause))?;
        let time = match node.item("KeyTime")? {
            Some(item) if item.as_text().is_none() => {
                self.option(node, "KeyTime")?.map(|time| KeyTime::At(nanos(time)))
            }
            _ => self.option(node, "KeyTime")?,
        };
        let value = self.operand(node.argument("Value")?.ok_or_else(|| node.lacks("Value"))?)?;
        Ok((time.unwrap_or(KeyTime::Uniform), KeyFrame { at: 0.0, value, easing }))
    }
}
