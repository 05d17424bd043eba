use std::collections::HashSet;
use std::rc::Rc;

use super::storyboard::Storyboard;
use super::transition::VisualTransition;
use crate::engine::registry::suggestion;
use crate::engine::schema::{Error, ErrorKind};

/// Named states, of which an element is in one at a time. Each is a storyboard that plays while it lasts.
///
/// ```
/// use std::time::Duration;
///
/// use dprop::prelude::*;
/// use dprop::{VisualStateGroup, VisualTransition};
///
/// #[dependency_object(extends = Element)]
/// pub struct Button {
///     #[property]
///     pub glow: f64,
/// }
///
/// let glowing = Storyboard::new().animate(Button::GLOW_PROPERTY, Animation::new(Duration::ZERO).to(1.0));
/// let states = VisualStateGroup::new("Common")
///     .state("Normal", Storyboard::new())
///     .state("MouseOver", glowing)
///     .transition(VisualTransition::new(Duration::from_millis(200)));
///
/// let button = Button::new();
/// button.add_visual_states(states)?;
/// button.go_to_state("MouseOver")?;
/// Clock::current().advance(Duration::from_millis(100));
/// assert_eq!(button.glow(), 0.5);
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "VisualStateManager", alias = "VisualState")]
#[must_use]
pub struct VisualStateGroup(pub(super) Rc<Group>);

#[derive(Clone, Debug)]
pub(super) struct Group {
    pub name: String,
    states: Vec<(String, Storyboard)>,
    pub transitions: Vec<VisualTransition>,
}

impl VisualStateGroup {
    /// A group with no states yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self(Rc::new(Group { name: name.into(), states: Vec::new(), transitions: Vec::new() }))
    }

    /// Adds a state.
    pub fn state(mut self, name: impl Into<String>, storyboard: Storyboard) -> Self {
        Rc::make_mut(&mut self.0).states.push((name.into(), storyboard));
        self
    }

    /// Adds a transition.
    pub fn transition(mut self, transition: VisualTransition) -> Self {
        Rc::make_mut(&mut self.0).transitions.push(transition);
        self
    }

    pub(crate) fn storyboards(&self) -> impl Iterator<Item = &Storyboard> {
        self.0
            .states
            .iter()
            .map(|(_, storyboard)| storyboard)
            .chain(self.0.transitions.iter().map(|transition| &transition.storyboard))
    }

    pub(super) fn state_names(&self) -> impl Iterator<Item = &String> {
        self.0.states.iter().map(|(name, _)| name)
    }

    pub(super) fn find(&self, state: &str) -> Option<&Storyboard> {
        self.0.states.iter().find(|(name, _)| name == state).map(|(_, storyboard)| storyboard)
    }

    /// Checks groups that go on one element.
    pub(crate) fn check_all(groups: &[Self]) -> Result<(), Error> {
        let mut seen = HashSet::new();
        for group in groups {
            if let Some(name) = group.state_names().find(|name| !seen.insert(*name)) {
                return Err(Error::new(ErrorKind::Ambiguous, format!("two visual states are called `{name}`")));
            }
            let mut named =
                group.0.transitions.iter().flat_map(|transition| transition.from.iter().chain(&transition.to));
            if let Some(name) = named.find(|name| group.find(name).is_none()) {
                let hint = suggestion(name, group.state_names());
                return Err(Error::new(
                    ErrorKind::NotFound,
                    format!("a transition names `{name}`, which is not a state of its group{hint}"),
                ));
            }
        }
        Ok(())
    }
}
