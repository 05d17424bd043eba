//! What the fuzz targets share: the classes of the loader's tests, and a way to use what has loaded.

#[path = "../../../dprop-derive-tests/tests/xaml/classes.rs"]
pub mod classes;

use std::time::Duration;

use classes::{Control, Game, Team};
use dprop::Value;
use dprop::prelude::*;
use dprop::xaml::{Converter, Loader};

const NAMESPACES: &str = r#"xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml" xmlns:sys="clr-namespace:System" xmlns:local="using:App""#;

pub fn wrap(root: &str, body: &[u8]) -> Vec<u8> {
    [format!("<{root} {NAMESPACES}>").as_bytes(), body, format!("</{root}>").as_bytes()].concat()
}

/// `text` as the value of an attribute in double quotes.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

/// Loads `markup`, in which every merged file is `merged`, and uses the result.
pub fn exercise(markup: &[u8], merged: &[u8]) {
    let merged = wrap("ResourceDictionary", merged);
    let same = |value: Value, _: &str| Ok(value);
    let loader = Loader::new().resolver(move |_| Ok(merged.clone())).constant("Same", Converter::new(same).back(same));
    match loader.load::<Value>(markup) {
        Ok(root) => root.object().and_then(|root| root.downcast::<Element>()).iter().for_each(use_tree),
        Err(error) => assert!(error.line() > 0 && error.column() > 0 && !error.cause().is_empty()),
    }
}

fn use_tree(root: &Element) {
    let game = Game::new();
    game.set_team(Some(Team::new()));
    let _ = root.try_set_data_context(&game);
    let resources = root.resources();
    let storyboards = resources.keys().into_iter().filter_map(|key| resources.get::<Storyboard>(key).ok());
    let playbacks: Vec<_> = storyboards.filter_map(|storyboard| storyboard.begin(root).ok()).collect();
    let controls: Vec<Control> = root.descendants().filter_map(|object| object.downcast()).take(16).collect();
    for (is_over, state) in [(true, "Over"), (false, "Normal")] {
        for control in &controls {
            control.set_is_mouse_over(is_over);
            let _ = control.go_to_state(state);
            let _ = control.item_template().map(|template| template.present(&game));
        }
        Clock::current().advance(Duration::from_millis(700));
    }
    playbacks.iter().for_each(|playback| playback.stop());
}
