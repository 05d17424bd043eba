use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use super::definition::Animation;
use super::timing::{Timing, timing_methods};
use super::tween::Tween;
use crate::engine::schema::{AnyProperty, Error, Property, Writable};
use crate::engine::store::{DependencyObject, WeakObject};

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
pub struct Storyboard(pub(super) Rc<Timeline>);

#[derive(Clone, Default)]
pub(super) struct Timeline {
    pub timing: Timing,
    pub children: Vec<Child>,
    /// Whether an action to stop it has been made. Without one, no trigger can stop it apart from its others.
    pub has_stop_action: Cell<bool>,
}

#[derive(Clone)]
pub(super) enum Child {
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
