use dprop::prelude::*;
use dprop_examples::{Button, Color, Control, TextBlock, Theme, UIElement, Window};

use crate::guide::{Guide, Outcome};

const BACKGROUND: Property<Color> = Control::BACKGROUND_PROPERTY;
const FOREGROUND: Property<Color> = Control::FOREGROUND_PROPERTY;

pub fn tell(guide: &mut Guide) -> Outcome {
    Theme::Light.apply();
    peeling(guide)?;
    hidden_trigger(guide);
    theme_switch(guide)
}

fn peeling(guide: &mut Guide) -> Outcome {
    guide.say("Many sources compete for a button's background. The highest wins, and the others wait beneath it.");
    let hover = Trigger::when(UIElement::IS_MOUSE_OVER_PROPERTY, true).set(BACKGROUND, Color::BLUE);
    let style = Style::for_class::<Button>().name("Go").set(BACKGROUND, Color::GREEN).trigger(hover).build()?;

    let button = Button::new();
    button.set_style(Some(style));
    button.set_is_mouse_over(true);
    button.set_background(Color::RED);
    guide.show("styled, hovered over, and set to red", sourced(&button, BACKGROUND));
    guide.explain(&button, BACKGROUND);

    button.clear(BACKGROUND);
    guide.show("clear the local value", sourced(&button, BACKGROUND));
    button.set_is_mouse_over(false);
    guide.show("move the pointer away", sourced(&button, BACKGROUND));
    button.clear(Element::STYLE_PROPERTY);
    guide.show("take the style off", sourced(&button, BACKGROUND));
    Ok(())
}

fn hidden_trigger(guide: &mut Guide) {
    guide.say("Why does this disabled button not turn grey? Its local foreground hides the theme's trigger.");
    let button = Button::new();
    button.set_foreground(Color::PURPLE);

    button.set_is_enabled(false);
    guide.show("disable a purple button", sourced(&button, FOREGROUND));
    guide.explain(&button, FOREGROUND);

    button.clear(FOREGROUND);
    guide.show("clear the local value", sourced(&button, FOREGROUND));
}

fn theme_switch(guide: &mut Guide) -> Outcome {
    guide.say("The theme can be switched while the program runs.");
    let (window, text) = (Window::new(), TextBlock::new());
    window.add_child(&text)?;
    guide.show("light: a window, and the text in it", (window.background(), text.foreground()));

    Theme::Dark.apply();
    guide.show("dark", (window.background(), text.foreground()));
    guide.explain(&window, BACKGROUND);
    Ok(())
}

fn sourced(object: &DependencyObject, property: Property<Color>) -> (Color, ValueSource) {
    (object.get(property), object.value_source(property))
}
