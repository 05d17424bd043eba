//! Taking an element from one visual state to another.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use super::flatten::flatten;
use super::handoff::Handoff;
use super::playback::Playback;
use super::state_group::VisualStateGroup;
use super::transition_tracks::transition_tracks;
use crate::engine::registry::suggestion;
use crate::engine::schema::{Error, ErrorKind};
use crate::engine::settle;
use crate::framework::element::Element;
use crate::framework::template::Instance;

/// What one element knows of its visual states.
#[derive(Default)]
struct VisualStates {
    /// Beside those of its template.
    own_groups: RefCell<Vec<VisualStateGroup>>,
    entered: RefCell<Vec<CurrentState>>,
}

struct CurrentState {
    group: VisualStateGroup,
    state: String,
    playbacks: Vec<Playback>,
    /// The parts that it animates, if the group is the template's.
    parts: Option<Weak<Instance>>,
}

impl Element {
    /// Adds a group of visual states, beside those of the template.
    ///
    /// # Errors
    /// If a state's name is taken, or a transition names a state that is not in the group.
    pub fn add_visual_states(&self, group: VisualStateGroup) -> Result<(), Error> {
        let mut groups = self.visual_states().own_groups.borrow().clone();
        groups.push(group);
        VisualStateGroup::check_all(&groups)?;
        self.visual_states().own_groups.replace(groups);
        Ok(())
    }

    /// Puts the group that has `state` in it, through the transition that fits best. A new template takes up the same
    /// states, as far as it has them.
    ///
    /// # Errors
    /// If there is no such state, or as for [`Storyboard::begin`](crate::Storyboard::begin). The element stays in the state it was in.
    #[doc(alias = "GoToState")]
    pub fn go_to_state(&self, state: &str) -> Result<(), Error> {
        self.enter_state(state, true)
    }

    /// Like [`go_to_state`](Self::go_to_state), without a transition.
    ///
    /// # Errors
    /// As `go_to_state`.
    pub fn jump_to_state(&self, state: &str) -> Result<(), Error> {
        self.enter_state(state, false)
    }

    /// Whether the element or its template has a state of this name.
    pub fn has_visual_state(&self, state: &str) -> bool {
        self.state_groups().iter().any(|(group, _)| group.find(state).is_some())
    }

    /// The state that the group called `group` is in, or is on its way to.
    pub fn visual_state(&self, group: &str) -> Option<String> {
        let entered = self.extension::<VisualStates>()?.entered.borrow();
        entered.iter().find(|entered| entered.group.0.name == group).map(|entered| entered.state.clone())
    }

    fn visual_states(&self) -> &VisualStates {
        self.extension_or_default()
    }

    /// Each with the parts that it is for, if it is the template's.
    fn state_groups(&self) -> Vec<(VisualStateGroup, Option<Weak<Instance>>)> {
        let own = self.extension::<VisualStates>().map(|states| states.own_groups.borrow().clone());
        let mut groups: Vec<_> = own.into_iter().flatten().map(|group| (group, None)).collect();
        if let Some(instance) = Instance::applied_to(self) {
            groups.extend(
                instance.blueprint.state_groups.iter().map(|group| (group.clone(), Some(Rc::downgrade(&instance)))),
            );
        }
        groups
    }

    fn enter_state(&self, state: &str, with_transition: bool) -> Result<(), Error> {
        let groups = self.state_groups();
        let Some((group, parts, storyboard)) =
            groups.iter().find_map(|(group, parts)| Some((group, parts, group.find(state)?)))
        else {
            let hint = suggestion(state, groups.iter().flat_map(|(group, _)| group.state_names()));
            return Err(Error::new(
                ErrorKind::NotFound,
                format!("{} has no visual state `{state}`{hint}", self.class()),
            ));
        };
        let is_of_group = |entered: &CurrentState| Rc::ptr_eq(&entered.group.0, &group.0);
        let entered = &self.visual_states().entered;
        let (from, old) = entered
            .borrow()
            .iter()
            .find(|old| is_of_group(old))
            .map(|old| (old.state.clone(), old.playbacks.clone()))
            .unzip();
        if from.as_deref() == Some(state) {
            return Ok(());
        }
        let old = old.unwrap_or_default();
        let (mut timing, tracks) = flatten(storyboard, self)?;
        let fitting = group
            .0
            .transitions
            .iter()
            .rev()
            .filter_map(|transition| Some((transition.fit(from.as_deref(), state)?, transition)));
        let transition = fitting.max_by_key(|(fit, _)| *fit).filter(|_| with_transition);
        let lead_in = transition
            .map(|(_, transition)| transition_tracks(transition, self, &old, (&timing, &tracks)))
            .transpose()?;

        settle::run(|| {
            let mut playbacks = Vec::new();
            if let Some((lead_timing, lead_tracks)) = lead_in {
                timing.delay += lead_timing.end();
                playbacks.push(Playback::begin(lead_timing, lead_tracks, Handoff::Replace));
            }
            playbacks.push(Playback::begin(
                timing,
                tracks,
                if playbacks.is_empty() { Handoff::Replace } else { Handoff::Compose },
            ));
            let _left: Vec<_> = entered.borrow_mut().extract_if(.., |old| is_of_group(old)).collect();
            entered.borrow_mut().push(CurrentState {
                group: group.clone(),
                state: state.to_owned(),
                playbacks,
                parts: parts.clone(),
            });
            old.iter().for_each(Playback::stop_within_change);
            Ok(())
        })
    }

    /// Carries the states of the previous template over to the present one. Must be called within a change.
    pub(crate) fn resume_visual_states(&self) {
        let Some(states) = self.extension::<VisualStates>() else { return };
        let present = Instance::applied_to(self).map(|instance| Rc::as_ptr(&instance));
        let is_outdated =
            |entered: &mut CurrentState| entered.parts.as_ref().is_some_and(|parts| Some(parts.as_ptr()) != present);
        let outdated: Vec<_> = states.entered.borrow_mut().extract_if(.., is_outdated).collect();
        for entered in outdated {
            if self.has_visual_state(&entered.state) {
                self.jump_to_state(&entered.state).err().into_iter().for_each(settle::report);
            }
            entered.playbacks.iter().for_each(Playback::stop_within_change);
        }
    }
}
