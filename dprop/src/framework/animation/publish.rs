//! Bringing the animated properties in line with a player's time.

use std::rc::Rc;

use super::player::{PlaybackState, Player};
use super::stack::Stack;
use super::timing::{Fill, Phase};
use crate::engine::settle::{self, Job};

/// Queues an update of each track whose phase is another one, and the completion.
pub(super) fn publish(player: &Rc<Player>) {
    if player.has_ended() && player.state() != PlaybackState::Stopped {
        let shows_nothing = (0..player.tracks.len()).all(|track| player.phase(track) == Phase::Stopped);
        player.is_stopped.set(shows_nothing || player.timing.fill == Fill::Stop);
        if !player.on_completed.borrow().is_empty() {
            settle::afterwards(Job::Task(Rc::downgrade(player) as _));
        }
    }
    for (index, (track, published)) in player.tracks.iter().enumerate() {
        let phase = player.phase(index);
        if published.get().is_some_and(|published| published != phase || player.is_stopped.get()) {
            published.set(Some(phase));
            settle::schedule(Job::Call { object: track.target.clone(), property: track.property, call: Stack::update });
        }
    }
}

/// Must be called within [`settle::run`].
pub(super) fn stop(player: &Rc<Player>) {
    player.is_stopped.set(true);
    publish(player);
    player.on_completed.take();
}
