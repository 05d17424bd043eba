//! The view model that the markup binds to, and the commands that its buttons name.

use std::thread;
use std::time::Duration;

use dprop::ObservableList;
use dprop::prelude::*;
use dprop_examples::Theme;

use crate::booking::Booking;

/// The data context of the window.
#[dependency_object]
pub struct Studio {
    /// Whether the dark theme is on.
    #[property(changed = |_, dark| if dark.new { Theme::Dark } else { Theme::Light }.apply())]
    pub is_dark: bool,
    /// From 0 to 100.
    #[property(default = 40.0, validate = |volume| (0.0..=100.0).contains(volume))]
    pub volume: f64,
    /// The team that shows.
    #[property]
    pub team: Option<Team>,
    /// The team that does not.
    #[property]
    pub rival: Option<Team>,
    /// The name that `AddPlayer` adds.
    #[property(into)]
    pub new_player: String,
    /// How far the worker has come, from 0 to 100.
    #[property(read_only)]
    pub progress: f64,
    /// Whether no worker is running.
    #[property(read_only, default = true)]
    pub is_idle: bool,
    /// The view model of the form.
    #[property(read_only, default_with = |_| Booking::sample().into())]
    pub booking: DataContext,
}

/// A name and a list.
#[dependency_object]
pub struct Team {
    /// What it is called.
    #[property(into)]
    pub team_name: String,
    /// Its members.
    #[property(default_with = |_| ObservableList::new())]
    pub players: ObservableList<Player>,
}

/// One item of the list.
#[dependency_object]
pub struct Player {
    /// What the player is called.
    #[property(into)]
    pub name: String,
    /// Whether the player is in the line-up.
    #[property(default = true)]
    pub is_playing: bool,
}

impl Studio {
    pub(crate) fn sample() -> Self {
        Theme::Light.apply();
        let studio = Self::new();
        studio.set_team(Some(Team::of("Riverside", &["Otter", "Heron", "Beaver"])));
        studio.set_rival(Some(Team::of("Highlands", &["Ibex", "Marmot"])));
        studio
    }

    /// Does what a button's `Command` names. `subject` is that button's data context.
    pub(crate) fn execute(&self, command: &str, subject: &DataContext) -> Result<(), String> {
        let players = self.team().unwrap_or_default().players();
        let place = players.to_vec().into_iter().position(|player| Some(player) == subject.object());
        let place = || place.ok_or_else(|| format!("`{command}` needs a player as its button's data context"));
        match command {
            "" => {}
            "AddPlayer" => self.add_player(&players),
            "RemovePlayer" => _ = players.remove(place()?),
            "MoveUp" => players.move_item(place()?, place()?.saturating_sub(1)),
            "SwapTeams" => self.swap_teams(),
            "StartWork" => self.start_work(),
            _ => return Err(format!("the view model has no command `{command}`")),
        }
        Ok(())
    }

    fn add_player(&self, players: &ObservableList<Player>) {
        if !self.new_player().trim().is_empty() {
            players.push(Player::called(self.new_player().trim()));
            self.set_new_player("");
        }
    }

    fn swap_teams(&self) {
        let team = self.team();
        self.set_team(self.rival());
        self.set_rival(team);
    }

    fn start_work(&self) {
        self.set_is_idle(false);
        let remote = self.remote();
        thread::spawn(move || {
            for percent in 0..=100 {
                remote.post(move |studio| studio.set_progress(f64::from(percent)));
                thread::sleep(Duration::from_millis(15));
            }
            remote.post(|studio| studio.set_is_idle(true));
        });
    }
}

impl Team {
    fn of(name: &str, players: &[&str]) -> Self {
        let team = Self::new();
        team.set_team_name(name);
        players.iter().for_each(|name| team.players().push(Player::called(name)));
        team
    }
}

impl Player {
    fn called(name: &str) -> Self {
        let player = Self::new();
        player.set_name(name);
        player
    }
}
