//! WPF's easing functions.

use crate::xaml::construct::Builder;
use crate::xaml::construct::binding::choice;
use crate::xaml::error::Result;
use crate::xaml::syntax::Node;
use crate::{Curve, Easing};

impl Builder<'_> {
    /// The easing function in the member called `name`, or else an even pace.
    pub(super) fn easing_in(&mut self, node: &Node, name: &str) -> Result<Easing> {
        node.item(name)?.map_or(Ok(Easing::Linear), |item| self.typed(item, "an easing function"))
    }

    /// `None` if the node is something else.
    pub(in crate::xaml::construct) fn easing_function(&mut self, node: &Node) -> Result<Option<Easing>> {
        let (curve, parameters): (_, &[&str]) = match node.keyword() {
            "QuadraticEase" => (Curve::Quadratic, &[]),
            "CubicEase" => (Curve::Cubic, &[]),
            "QuarticEase" => (Curve::Quartic, &[]),
            "QuinticEase" => (Curve::Quintic, &[]),
            "SineEase" => (Curve::Sine, &[]),
            "CircleEase" => (Curve::Circle, &[]),
            "PowerEase" => (Curve::Power(self.option(node, "Power")?.unwrap_or(2.0)), &["Power"]),
            "ExponentialEase" => (Curve::Exponential(self.option(node, "Exponent")?.unwrap_or(2.0)), &["Exponent"]),
            "BackEase" => (Curve::Back(self.option(node, "Amplitude")?.unwrap_or(1.0)), &["Amplitude"]),
            "ElasticEase" => {
                let oscillations = self.option(node, "Oscillations")?.unwrap_or(3);
                let springiness = self.option(node, "Springiness")?.unwrap_or(3.0);
                (Curve::Elastic { oscillations, springiness }, &["Oscillations", "Springiness"])
            }
            "BounceEase" => {
                let bounces = self.option(node, "Bounces")?.unwrap_or(3);
                let bounciness = self.option(node, "Bounciness")?.unwrap_or(2.0);
                (Curve::Bounce { bounces, bounciness }, &["Bounces", "Bounciness"])
            }
            _ => return Ok(None),
        };
        node.allow_only(&[parameters, &["EasingMode"]].concat())?;
        let mode = choice(node, "EasingMode", &["EaseOut", "EaseIn", "EaseInOut"])?;
        let easing = [Easing::Out, Easing::In, Easing::InOut][mode.unwrap_or(0)](curve);
        easing.check().map_err(|cause| node.at.invalid(cause))?;
        Ok(Some(easing))
    }
}
