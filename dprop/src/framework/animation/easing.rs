use std::f64::consts::{FRAC_PI_2, PI};

/// How progress runs over time.
#[derive(Clone, Copy, Debug, Default)]
#[doc(alias = "EasingFunction", alias = "EasingMode")]
#[non_exhaustive]
pub enum Easing {
    /// At an even pace.
    #[default]
    Linear,
    /// Along the curve.
    In(Curve),
    /// Along the curve, mirrored.
    Out(Curve),
    /// `In` for the first half and `Out` for the second.
    InOut(Curve),
    /// Along a cubic Bézier curve from (0, 0) to (1, 1), given its control points `x1, y1, x2, y2`. Each `x` must lie
    /// between 0 and 1.
    #[doc(alias = "KeySpline")]
    Spline(f64, f64, f64, f64),
    /// Along any function that takes 0 to 0 and 1 to 1.
    Custom(fn(f64) -> f64),
}

/// The shapes of WPF's easing functions. Each starts slowly.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Curve {
    /// t².
    Quadratic,
    /// t³.
    Cubic,
    /// t⁴.
    Quartic,
    /// t⁵.
    Quintic,
    /// t to this power.
    Power(f64),
    /// A quarter of a sine wave.
    Sine,
    /// A quarter of a circle.
    Circle,
    /// Exponential growth with this exponent. WPF's default is 2.
    Exponential(f64),
    /// Draws back first, by this amplitude. WPF's default is 1.
    Back(f64),
    /// Swings ever wider, like a spring.
    Elastic {
        /// How often it swings. WPF's default is 3.
        oscillations: u32,
        /// How fast the swings grow. WPF's default is 3.
        springiness: f64,
    },
    /// Bounces ever higher.
    Bounce {
        /// How often it bounces. WPF's default is 3.
        bounces: u32,
        /// How many times higher each bounce is than the last. WPF's default is 2.
        bounciness: f64,
    },
}

impl Easing {
    /// The progress at `time`, which runs from 0 to 1. The ends are exact.
    pub fn apply(self, time: f64) -> f64 {
        match self {
            _ if time <= 0.0 || time >= 1.0 => time,
            Self::Linear => time,
            Self::In(curve) => curve.at(time),
            Self::Out(curve) => 1.0 - curve.at(1.0 - time),
            Self::InOut(curve) if time < 0.5 => curve.at(time * 2.0) / 2.0,
            Self::InOut(curve) => 1.0 - curve.at(2.0 - time * 2.0) / 2.0,
            Self::Spline(x1, y1, x2, y2) => bezier(y1, y2, solve(|t| bezier(x1, x2, t) < time)),
            Self::Custom(ease) => ease(time),
        }
    }

    pub(crate) fn check(self) -> Result<(), String> {
        let is_sound = match self {
            Self::Spline(x1, _, x2, _) if !(0.0..=1.0).contains(&x1) || !(0.0..=1.0).contains(&x2) => false,
            Self::Custom(_) => true,
            _ => [0.25, 0.75].into_iter().all(|time| self.apply(time).is_finite()),
        };
        if is_sound { Ok(()) } else { Err(format!("the easing {self:?} is out of range")) }
    }
}

impl Curve {
    fn at(self, t: f64) -> f64 {
        match self {
            Self::Quadratic => t.powi(2),
            Self::Cubic => t.powi(3),
            Self::Quartic => t.powi(4),
            Self::Quintic => t.powi(5),
            Self::Power(power) => t.powf(power.max(0.0)),
            Self::Sine => 1.0 - (t * FRAC_PI_2).cos(),
            Self::Circle => 1.0 - (1.0 - t * t).sqrt(),
            Self::Exponential(exponent) => growth(exponent, t),
            Self::Back(amplitude) => t.powi(3) - t * amplitude.max(0.0) * (t * PI).sin(),
            Self::Elastic { oscillations, springiness } => {
                growth(springiness.max(0.0), t) * ((2.0 * PI * f64::from(oscillations) + FRAC_PI_2) * t).sin()
            }
            Self::Bounce { bounces, bounciness } => bounce(f64::from(bounces), bounciness.max(1.001), t),
        }
    }
}

fn growth(exponent: f64, t: f64) -> f64 {
    if exponent == 0.0 { t } else { (exponent * t).exp_m1() / exponent.exp_m1() }
}

/// Arch `n` is `ratio` to the `n` wide, and as high in proportion. The last is cut off at its peak, which is 1.
fn bounce(bounces: f64, ratio: f64, t: f64) -> f64 {
    let start_of = |arch: f64| (ratio.powf(arch) - 1.0) / (ratio - 1.0);
    let position = t * (start_of(bounces) + ratio.powf(bounces) / 2.0);
    let arch = (position * (ratio - 1.0) + 1.0).log(ratio).floor();
    let across = (position - start_of(arch)) / ratio.powf(arch);
    4.0 * across * (1.0 - across) * ratio.powf(arch - bounces)
}

fn bezier(first: f64, second: f64, t: f64) -> f64 {
    3.0 * (1.0 - t) * t * ((1.0 - t) * first + t * second) + t.powi(3)
}

/// Bisects for the point between 0 and 1 at which `is_before` stops holding.
fn solve(is_before: impl Fn(f64) -> bool) -> f64 {
    (2..42).fold(0.5, |t, halving| if is_before(t) { t + 0.5_f64.powi(halving) } else { t - 0.5_f64.powi(halving) })
}
