//! One track of a player, in its place on a property.

use std::rc::Rc;

use super::player::Player;
use super::timing::Phase;

/// One track of a playback. It lives as long as it is on a stack.
pub(super) struct Clip {
    pub player: Rc<Player>,
    pub track: usize,
}

impl Clip {
    pub fn phase(&self) -> Phase {
        self.player.phase(self.track)
    }
}

impl Drop for Clip {
    fn drop(&mut self) {
        self.player.lose_clip(self.track);
    }
}
