use std::thread;

use dprop::Dispatcher;
use dprop::prelude::*;
use dprop_examples::{ProgressBar, RangeBase, Slider, TextBlock, Window};

use crate::guide::{Guide, Outcome};

/// A view model can be a dependency object. The next chapter has one that is not.
#[dependency_object]
pub struct Game {
    #[property]
    pub team: Option<Team>,
    #[property(default = 3.0)]
    pub volume: f64,
}

#[dependency_object]
pub struct Team {
    #[property(into)]
    pub team_name: String,
}

impl Team {
    fn called(name: &str) -> Self {
        let team = Self::new();
        team.set_team_name(name);
        team
    }
}

pub fn tell(guide: &mut Guide) -> Outcome {
    a_path(guide)?;
    two_way(guide)?;
    set_and_set_current(guide)?;
    from_a_worker(guide)
}

fn a_path(guide: &mut Guide) -> Outcome {
    guide.say("A text follows `Team.TeamName` from the data context that it inherits. Each link of the path is live.");
    let (window, text, game, otters) = (Window::new(), TextBlock::new(), Game::new(), Team::called("Otters"));
    window.add_child(&text)?;
    text.bind(TextBlock::TEXT_PROPERTY, Binding::path("Team.TeamName").fallback("no team".to_owned()))?;

    window.set_data_context(&game);
    guide.show("give the window a game", text.text());
    game.set_team(Some(otters.clone()));
    guide.show("give the game a team", text.text());
    otters.set_team_name("Sea Otters");
    guide.show("rename the team", text.text());
    game.set_team(Some(Team::called("Herons")));
    guide.show("swap it for another", text.text());
    guide.explain(&text, TextBlock::TEXT_PROPERTY);
    Ok(())
}

fn two_way(guide: &mut Guide) -> Outcome {
    guide.say("A slider from 0 to 10 is bound two-way to the game's volume, by a path that the compiler checks.");
    let (slider, game) = (Slider::new(), Game::new());
    let both = || (slider.value(), game.volume());

    slider.bind(RangeBase::VALUE_PROPERTY, Binding::to(&game, Game::VOLUME_PROPERTY).two_way())?;
    guide.show("the slider and the volume", both());
    game.set_volume(6.0);
    guide.show("set the volume to 6", both());
    slider.set_value(150.0);
    guide.show("push the slider to 150", both());
    Ok(())
}

fn set_and_set_current(guide: &mut Guide) -> Outcome {
    guide.say("`set` removes a one-way binding. `set_current`, which controls use for input, keeps it.");
    let (slider, game) = (Slider::new(), Game::new());
    slider.bind(RangeBase::VALUE_PROPERTY, Binding::to(&game, Game::VOLUME_PROPERTY).one_way())?;

    slider.set_current(RangeBase::VALUE_PROPERTY, 8.0);
    guide.show("set_current 8", slider.value());
    guide.explain(&slider, RangeBase::VALUE_PROPERTY);
    game.set_volume(4.0);
    guide.show("the source becomes 4", slider.value());

    slider.set(RangeBase::VALUE_PROPERTY, 8.0);
    guide.show("set 8", slider.value());
    game.set_volume(5.0);
    guide.show("the source becomes 5", slider.value());
    Ok(())
}

fn from_a_worker(guide: &mut Guide) -> Outcome {
    guide.say("Objects stay on their thread. A worker posts to them, and the host drains the dispatcher.");
    let (progress, caption) = (ProgressBar::new(), TextBlock::new());
    let percent = Binding::to(&progress, RangeBase::VALUE_PROPERTY).map(|value| format!("{value}% done"));
    caption.bind(TextBlock::TEXT_PROPERTY, percent)?;

    let remote = progress.remote();
    let worker = thread::spawn(move || _ = remote.post(|progress| progress.set_value(75.0)));
    worker.join().map_err(|_| "the worker panicked")?;
    guide.show("a worker has posted 75", caption.text());
    Dispatcher::current().drain();
    guide.show("drain the dispatcher", caption.text());
    Ok(())
}
