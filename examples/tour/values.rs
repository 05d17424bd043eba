use dprop::prelude::*;
use dprop_examples::{Border, RangeBase, ScrollBar, Slider, Thickness};

use crate::guide::{Guide, Outcome};

pub fn tell(guide: &mut Guide) -> Outcome {
    coercion(guide);
    validation(guide)?;
    by_name(guide)
}

fn coercion(guide: &mut Guide) {
    guide.say("A scroll bar keeps its value within its range, at first 0 to 1, and remembers what was asked for.");
    let bar = ScrollBar::new();

    bar.set_value(100.0);
    guide.show("set the value to 100, and it reads", bar.value());
    guide.explain(&bar, RangeBase::VALUE_PROPERTY);

    bar.set_minimum(1.0);
    guide.show("set the minimum to 1", bar.value());
    bar.set_maximum(200.0);
    guide.show("set the maximum to 200", bar.value());
}

fn validation(guide: &mut Guide) -> Outcome {
    guide.say("A value that fails the property's validator is refused, and changes nothing.");
    let border = Border::new();

    border.try_set_margin(Thickness::uniform(8.0))?;
    guide.show("set a margin", border.margin());
    guide.show_refusal("set an infinite margin", border.try_set_margin(Thickness::uniform(f64::INFINITY)));
    guide.show("the margin is still", border.margin());
    Ok(())
}

fn by_name(guide: &mut Guide) -> Outcome {
    guide.say("Markup, inspectors and plug-ins reach a property by its name, under the same rules.");
    let slider = Slider::new();

    slider.set_by_name("Value", 7.5)?;
    guide.show("set \"Value\" to 7.5", slider.value());
    slider.set_from_text("font_size", "18")?;
    guide.show("set \"font_size\" from the text \"18\"", slider.font_size());
    guide.show_refusal("set \"Valeu\"", slider.set_by_name("Valeu", 1.0));
    guide.show_refusal("set \"IsMouseOver\"", slider.set_by_name("IsMouseOver", true));
    Ok(())
}
