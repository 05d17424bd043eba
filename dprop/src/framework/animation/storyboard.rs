use std::fmt;
use std::rc::Rc;

use super::playback::{Player, Track};
use super::timing::{Timing, timing_methods};
use super::tween::Tween;
use super::{Animation, Handoff, Playback};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::{DependencyObject, ObjectType, WeakObject};
use crate::engine::schema::{AnyProperty, Flags, Property, Writable};
use crate::engine::settle::{self, Tracker};
use crate::framework::element::{Element, find_named};

/// Animations of several properties and objects, on one timeline. It lasts as long as the longest, unless it is given
/// a [`duration`](Self::duration).
///
/// A clone counts as the same storyboard until either is changed; that is how a [trigger](crate::StoryboardAction)
/// says which one to stop.
///
/// ```
/// use std::time::Duration;
///
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element)]
/// pub struct Card {
///     #[property]
///     pub opacity: f64,
/// }
///
/// let (window, card) = (Element::new(), Card::new());
/// card.set_name("card");
/// window.add_child(&card)?;
///
/// let fade_in = Animation::new(Duration::from_secs(2)).from(0.0).to(1.0);
/// let playback = Storyboard::new().animate_named("card", Card::OPACITY_PROPERTY, fade_in).begin(&window)?;
/// playback.seek(Duration::from_secs(1));
/// assert_eq!(card.opacity(), 0.5);
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Storyboard(Rc<Inner>);

#[derive(Clone, Default)]
struct Inner {
    timing: Timing,
    children: Vec<Child>,
}

#[derive(Clone)]
enum Child {
    Animation {
        target: Target,
        property: AnyProperty,
        tween: Rc<Tween>,
    },
    #[cfg_attr(not(feature = "xaml"), expect(dead_code, reason = "only markup makes one"))]
    Late(Rc<dyn LateAnimation>),
    Storyboard(Storyboard),
}

/// An animation whose object, property and values depend on what the storyboard is begun on.
pub(crate) trait LateAnimation {
    fn target_name(&self) -> Option<&str>;

    fn resolve(&self, scope: &DependencyObject) -> Result<(DependencyObject, AnyProperty, Rc<Tween>), Error>;
}

#[derive(Clone)]
pub(crate) enum Target {
    /// The object that the storyboard is begun on.
    Scope,
    Named(String),
    Object(WeakObject),
}

impl Storyboard {
    /// An empty storyboard.
    pub fn new() -> Self {
        Self::default()
    }

    /// Animates a property of the object that the storyboard is begun on.
    pub fn animate<T, A: Writable>(self, property: Property<T, A>, animation: Animation<T>) -> Self {
        self.with_tween(Target::Scope, property.erase(), animation.0)
    }

    /// Animates a property of a template part or element, found by name from the object that it is begun on.
    #[doc(alias = "TargetName")]
    pub fn animate_named<T, A: Writable>(self, name: &str, property: Property<T, A>, animation: Animation<T>) -> Self {
        self.with_tween(Target::Named(name.to_owned()), property.erase(), animation.0)
    }

    /// Animates a property of `target`, which is held weakly.
    pub fn animate_object<T, A: Writable>(
        self,
        target: &DependencyObject,
        property: Property<T, A>,
        animation: Animation<T>,
    ) -> Self {
        self.with_tween(Target::Object(target.weak()), property.erase(), animation.0)
    }

    /// Plays `child` on this storyboard's time.
    pub fn child(mut self, child: Storyboard) -> Self {
        Rc::make_mut(&mut self.0).children.push(Child::Storyboard(child));
        self
    }

    pub(crate) fn with_tween(mut self, target: Target, property: AnyProperty, tween: Tween) -> Self {
        Rc::make_mut(&mut self.0).children.push(Child::Animation { target, property, tween: Rc::new(tween) });
        self
    }

    #[cfg(feature = "xaml")]
    pub(crate) fn with_late(mut self, animation: Rc<impl LateAnimation + 'static>) -> Self {
        Rc::make_mut(&mut self.0).children.push(Child::Late(animation));
        self
    }

    /// The same animations, as another storyboard.
    #[cfg(feature = "xaml")]
    pub(crate) fn distinct(self) -> Self {
        Self(Rc::new(Rc::unwrap_or_clone(self.0)))
    }

    timing_methods!();

    pub(crate) fn timing_mut(&mut self) -> &mut Timing {
        &mut Rc::make_mut(&mut self.0).timing
    }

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
        let (timing, tracks) = self.flatten(scope)?;
        settle::run(|| Ok(Player::begin(timing, tracks, handoff)))
    }

    /// Checks everything and finds the targets. The timing that it returns has a duration.
    pub(super) fn flatten(&self, scope: &DependencyObject) -> Result<(Timing, Vec<Track>), Error> {
        let mut timing = self.0.timing;
        timing
            .check()
            .map_err(|cause| Error::new(ErrorKind::Argument, format!("a storyboard on {}: {cause}", scope.class())))?;
        let (mut tracks, mut longest) = (Vec::new(), 0.0_f64);
        for child in &self.0.children {
            let (target, property, tween) = match child {
                Child::Animation { target, property, tween } => {
                    let missing = |cause| Error::about(ErrorKind::NotFound, *property, cause);
                    (target.find(scope).map_err(missing)?, *property, tween.clone())
                }
                Child::Late(animation) => animation.resolve(scope)?,
                Child::Storyboard(child) => {
                    let (timing, mut nested) = child.flatten(scope)?;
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

    pub(crate) fn target_names(&self) -> Vec<String> {
        let names = |child: &Child| match child {
            Child::Animation { target: Target::Named(name), .. } => vec![name.clone()],
            Child::Animation { .. } => Vec::new(),
            Child::Late(animation) => animation.target_name().into_iter().map(str::to_owned).collect(),
            Child::Storyboard(child) => child.target_names(),
        };
        self.0.children.iter().flat_map(names).collect()
    }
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
            settle::run_or_report(|| self.set_animator(property.erase(), None));
        }
    }
}

impl PartialEq for Storyboard {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Storyboard {}

impl fmt::Debug for Storyboard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Storyboard").field("children", &self.0.children.len()).finish_non_exhaustive()
    }
}
