//! Carrying out a trigger's storyboard actions.

use std::cell::RefCell;
use std::rc::Rc;

use super::action::{StoryboardAction, Verb};
use super::flatten::flatten;
use super::playback::Playback;
use super::player::{Controller, PlaybackState};
use super::storyboard::Storyboard;
use crate::engine::schema::Error;
use crate::engine::store::DependencyObject;

/// The storyboards that one set of triggers has begun on one element.
#[derive(Default)]
pub(crate) struct TriggerPlaybacks(RefCell<Vec<(Storyboard, Playback)>>);

impl TriggerPlaybacks {
    /// Must be called within a change, and makes none of its own: actions that undo each other then loop in plain sight.
    pub fn perform(
        &self,
        StoryboardAction(verb, storyboard): &StoryboardAction,
        host: &DependencyObject,
    ) -> Result<(), Error> {
        let control = match verb {
            Verb::Begin(handoff) => {
                let (timing, tracks) = flatten(storyboard, host)?;
                let playback = Playback::begin_under(self.controller_of(storyboard), timing, tracks, *handoff);
                let mut begun = self.0.take();
                begun.retain(|(_, playback)| playback.state() != PlaybackState::Stopped);
                begun.push((storyboard.clone(), playback));
                self.0.borrow_mut().append(&mut begun);
                return Ok(());
            }
            Verb::Stop => Playback::stop_within_change,
            Verb::Pause => Playback::pause,
            Verb::Resume => Playback::resume,
        };
        let begun = self.0.borrow().clone();
        begun.iter().filter(|(begun, _)| begun == storyboard).for_each(|(_, playback)| control(playback));
        Ok(())
    }

    /// Playbacks share a controller if these triggers can only stop them together.
    fn controller_of(&self, storyboard: &Storyboard) -> Rc<Controller> {
        let begun = self.0.borrow();
        let stops_with_the_rest = |storyboard: &Storyboard| !storyboard.0.has_stop_action.get();
        let earlier = begun
            .iter()
            .find(|(begun, _)| begun == storyboard || (stops_with_the_rest(begun) && stops_with_the_rest(storyboard)));
        earlier.map_or_else(|| Rc::new(Controller::Triggers), |(_, playback)| playback.controller.clone())
    }

    /// Must be called within a change.
    pub fn stop_all(&self) {
        self.0.take().into_iter().for_each(|(_, playback)| playback.stop_within_change());
    }
}
