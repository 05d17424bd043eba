//! The theme style of each control.

use std::time::Duration;

use dprop::prelude::*;
use dprop::{Error, Key, StyleBuilder, VisualStateGroup, VisualTransition};

use super::{ACCENT, BACKDROP, DISABLED_TEXT, FACE, ON_ACCENT, OUTLINE, SURFACE, TEXT};
use crate::{
    Border, Button, ButtonBase, CheckBox, Color, ContentPresenter, Control, CornerRadius, FrameworkElement, Grid,
    HorizontalAlignment, ItemsControl, Label, ProgressBar, ScrollBar, Slider, TextBlock, TextBox, Thickness,
    ToggleButton, UIElement, VerticalAlignment, Window,
};

pub fn all() -> Result<ResourceDictionary, Error> {
    let face = button_template()?;
    let controls = [
        window(),
        Style::for_class::<Label>().set(Control::PADDING_PROPERTY, Thickness::uniform(5.0)),
        button::<Button>(&face),
        button::<ToggleButton>(&face).trigger(checked()),
        Style::for_class::<ItemsControl>().set(UIElement::FOCUSABLE_PROPERTY, false),
        check_box(),
        text_box(),
        range::<Slider>(),
        range::<ScrollBar>(),
        range::<ProgressBar>(),
    ];
    let styles = ResourceDictionary::new();
    for style in controls {
        styles.insert_style(style.trigger(disabled()).build()?);
    }
    let text = Part::of::<TextBlock>().bind(TextBlock::TEXT_PROPERTY, Binding::path(""));
    styles.insert_template::<dprop::Content>(DataTemplate::builder(text).name("text").build()?);
    Ok(styles)
}

fn disabled() -> Trigger {
    Trigger::when(UIElement::IS_ENABLED_PROPERTY, false).set_resource(Control::FOREGROUND_PROPERTY, DISABLED_TEXT)
}

fn checked() -> Trigger {
    Trigger::when(ToggleButton::IS_CHECKED_PROPERTY, true)
        .set_resource(Control::BACKGROUND_PROPERTY, ACCENT)
        .set_resource(Control::FOREGROUND_PROPERTY, ON_ACCENT)
}

fn outlined_when<A>(property: Property<bool, A>) -> Trigger {
    Trigger::when(property, true).set_resource(Control::BORDER_BRUSH_PROPERTY, ACCENT)
}

/// Other controls inherit the colour of their text from here.
fn window() -> StyleBuilder {
    Style::for_class::<Window>()
        .set_resource(Control::BACKGROUND_PROPERTY, BACKDROP)
        .set_resource(Control::FOREGROUND_PROPERTY, TEXT)
}

fn framed<C: IsA<Element>>(background: Key<Color>) -> StyleBuilder {
    Style::for_class::<C>()
        .set_resource(Control::BACKGROUND_PROPERTY, background)
        .set_resource(Control::BORDER_BRUSH_PROPERTY, OUTLINE)
        .set(Control::BORDER_THICKNESS_PROPERTY, Thickness::uniform(1.0))
        .set(Control::VERTICAL_CONTENT_ALIGNMENT_PROPERTY, VerticalAlignment::Center)
        .trigger(outlined_when(UIElement::IS_FOCUSED_PROPERTY))
}

fn check_box() -> StyleBuilder {
    let ticked = Trigger::when(ToggleButton::IS_CHECKED_PROPERTY, true);
    framed::<CheckBox>(SURFACE)
        .trigger(outlined_when(UIElement::IS_MOUSE_OVER_PROPERTY))
        .trigger(ticked.set_resource(Control::BACKGROUND_PROPERTY, ACCENT))
}

fn text_box() -> StyleBuilder {
    framed::<TextBox>(SURFACE).set(Control::PADDING_PROPERTY, Thickness::symmetric(8.0, 5.0))
}

/// The background is the track, and the foreground the thumb or bar.
fn range<C: IsA<Element>>() -> StyleBuilder {
    Style::for_class::<C>()
        .set_resource(Control::BACKGROUND_PROPERTY, OUTLINE)
        .set_resource(Control::FOREGROUND_PROPERTY, ACCENT)
}

fn button<C: IsA<Element>>(template: &ControlTemplate) -> StyleBuilder {
    framed::<C>(FACE)
        .set(Control::PADDING_PROPERTY, Thickness::symmetric(12.0, 5.0))
        .set(Control::HORIZONTAL_CONTENT_ALIGNMENT_PROPERTY, HorizontalAlignment::Center)
        .set(Element::TEMPLATE_PROPERTY, Some(template.clone()))
}

/// A face, a shade that fades in over it, and the content.
fn button_template() -> Result<ControlTemplate, Error> {
    let rounded =
        |name| Part::of::<Border>().name(name).set(Border::CORNER_RADIUS_PROPERTY, CornerRadius::uniform(6.0));
    let face = rounded("face")
        .template_binding(Border::BACKGROUND_PROPERTY, Control::BACKGROUND_PROPERTY)
        .template_binding(Border::BORDER_BRUSH_PROPERTY, Control::BORDER_BRUSH_PROPERTY)
        .template_binding(Border::BORDER_THICKNESS_PROPERTY, Control::BORDER_THICKNESS_PROPERTY);
    let shade = rounded("shade").set_resource(Border::BACKGROUND_PROPERTY, TEXT).set(UIElement::OPACITY_PROPERTY, 0.0);
    let content = Part::of::<ContentPresenter>()
        .template_binding(FrameworkElement::MARGIN_PROPERTY, Control::PADDING_PROPERTY)
        .template_binding(
            FrameworkElement::HORIZONTAL_ALIGNMENT_PROPERTY,
            Control::HORIZONTAL_CONTENT_ALIGNMENT_PROPERTY,
        )
        .template_binding(FrameworkElement::VERTICAL_ALIGNMENT_PROPERTY, Control::VERTICAL_CONTENT_ALIGNMENT_PROPERTY);
    let root = Part::of::<Grid>().child(face).child(shade).child(content);
    ControlTemplate::for_class::<ButtonBase>(root).visual_states(button_states()).build()
}

fn button_states() -> VisualStateGroup {
    let fade = |part, opacity| {
        Storyboard::new().animate_named(part, UIElement::OPACITY_PROPERTY, Animation::new(Duration::ZERO).to(opacity))
    };
    VisualStateGroup::new("CommonStates")
        .state("Normal", Storyboard::new())
        .state("MouseOver", fade("shade", 0.1))
        .state("Pressed", fade("shade", 0.25))
        .state("Disabled", fade("face", 0.5))
        .transition(VisualTransition::new(Duration::from_millis(200)))
        .transition(VisualTransition::new(Duration::ZERO).to("Pressed"))
}
