use std::time::Duration;

use dprop::prelude::*;
use dprop_examples::{Border, Button, RangeBase, Slider, Theme, UIElement};

use crate::guide::{Guide, Outcome};

pub fn tell(guide: &mut Guide) -> Outcome {
    over_a_local_value(guide)?;
    visual_states(guide)
}

/// Time passes only when the host says so.
fn wait(milliseconds: u64) {
    Clock::current().advance(Duration::from_millis(milliseconds));
}

fn over_a_local_value(guide: &mut Guide) -> Outcome {
    guide.say("An animation lies above every source, and beneath coercion. This slider is at 2, and ends at 10.");
    let slider = Slider::new();
    slider.set_value(2.0);

    slider.animate(RangeBase::VALUE_PROPERTY, Animation::new(Duration::from_secs(1)).to(14.0))?;
    wait(250);
    guide.show("animate it to 14 in 1 s; after 0.25 s", slider.value());
    wait(500);
    guide.show("after 0.75 s", slider.value());
    guide.explain(&slider, RangeBase::VALUE_PROPERTY);

    guide.say("At its end it holds its value, and hides what is written underneath, until it is removed.");
    wait(5_000);
    slider.set_maximum(20.0);
    guide.show("long after, raise the maximum to 20", slider.value());
    slider.set_value(3.0);
    guide.show("set the value to 3", slider.value());
    guide.explain(&slider, RangeBase::VALUE_PROPERTY);

    slider.stop_animations(RangeBase::VALUE_PROPERTY);
    guide.show("remove the animation", slider.value());
    Ok(())
}

fn visual_states(guide: &mut Guide) -> Outcome {
    guide.say("A button moves between the visual states of its template, which fade a shade in and out over 0.2 s.");
    Theme::Light.apply();
    let button = Button::new();
    let shade: Border = button.template_part("shade").ok_or("the theme's button has no shade")?;
    let looks = || (button.visual_state("CommonStates").unwrap_or_default(), shade.opacity());
    guide.show("its state, and the shade's opacity", looks());

    button.set_is_mouse_over(true);
    wait(100);
    guide.show("0.1 s after the pointer arrives", looks());
    wait(100);
    guide.show("0.1 s later", looks());
    button.set_is_pressed(true);
    guide.show("press it, which shows at once", looks());
    guide.explain(&shade, UIElement::OPACITY_PROPERTY);

    button.set_is_pressed(false);
    button.set_is_mouse_over(false);
    wait(200);
    guide.show("0.2 s after the pointer has left", looks());
    guide.show("does anything still need the clock?", Clock::current().is_running());
    Ok(())
}
