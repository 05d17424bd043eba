//! From a storyboard to its tracks: finding each animation's target, and checking that it can be animated.

use super::player::Track;
use super::storyboard::{Child, Storyboard, Target};
use super::timing::Timing;
use super::tween::Tween;
use crate::engine::handle::ObjectType;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Flags};
use crate::engine::store::DependencyObject;
use crate::framework::element::{Element, find_named};

/// Checks everything and finds the targets. The timing that it returns has a duration.
pub(super) fn flatten(storyboard: &Storyboard, scope: &DependencyObject) -> Result<(Timing, Vec<Track>), Error> {
    let mut timing = storyboard.0.timing;
    timing
        .check()
        .map_err(|cause| Error::new(ErrorKind::Argument, format!("a storyboard on {}: {cause}", scope.class())))?;
    let (mut tracks, mut longest) = (Vec::new(), 0.0_f64);
    for child in &storyboard.0.children {
        let (target, property, tween) = match child {
            Child::Animation { target, property, tween } => {
                let missing = |cause| Error::about(ErrorKind::NotFound, *property, cause);
                (target.find(scope).map_err(missing)?, *property, tween.clone())
            }
            Child::Late(animation) => animation.resolve(scope)?,
            Child::Storyboard(child) => {
                let (timing, mut nested) = flatten(child, scope)?;
                longest = longest.max(timing.end());
                nested.iter_mut().for_each(|track| track.enclosing.insert(0, timing));
                tracks.append(&mut nested);
                continue;
            }
        };
        check(&target, property, &tween)?;
        longest = longest.max(tween.timing.end());
        tracks.push(Track { target: target.weak(), property, tween, enclosing: Vec::new() });
    }
    timing.duration.get_or_insert(longest);
    Ok((timing, tracks))
}

impl Target {
    pub fn find(&self, scope: &DependencyObject) -> Result<DependencyObject, String> {
        let (found, missing) = match self {
            Self::Scope => return Ok(scope.clone()),
            Self::Object(object) => (object.upgrade(), "has been dropped".to_owned()),
            Self::Named(name) => {
                let part = scope.downcast::<Element>().and_then(|element| element.template_part(name));
                (
                    part.or_else(|| find_named(scope, name, &mut Tracker::none())),
                    format!("`{name}` is not found from {}", scope.class()),
                )
            }
        };
        found.ok_or_else(|| format!("the storyboard's target {missing}"))
    }
}

fn check(target: &DependencyObject, property: AnyProperty, tween: &Tween) -> Result<(), Error> {
    if target.meta(property).flags.contains(Flags::ANIMATION_PROHIBITED) {
        return Err(Error::on(ErrorKind::Prohibited, target, property, "it is `animation_prohibited`"));
    }
    tween.check().map_err(|cause| Error::on(ErrorKind::Argument, target, property, cause))
}
