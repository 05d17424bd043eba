//! Controls to press. They move between the visual states that their templates have.

use std::cell::Cell;

use dprop::prelude::*;
use dprop::{Command, Content, diagnostics};

use crate::{ContentControl, UIElement};

/// The base of buttons. Its visual states are `Normal`, `MouseOver`, `Pressed` and `Disabled`.
#[dependency_object(extends = ContentControl)]
#[override_metadata(property = UIElement::IS_ENABLED_PROPERTY, coerce = Self::if_executable, changed = Self::update_state)]
#[override_metadata(property = UIElement::IS_MOUSE_OVER_PROPERTY, changed = Self::update_state)]
#[override_metadata(property = Element::TEMPLATE_PROPERTY, changed = Self::update_state)]
pub struct ButtonBase {
    /// Whether it is held down. The host sets this.
    #[property(read_only(vis = "pub"), changed = Self::update_state)]
    pub is_pressed: bool,
    /// What a click does: a [`Command`], or text that names something for the host to do. The button is disabled
    /// while a `Command` cannot execute.
    #[property(into, changed = Self::follow_command)]
    pub command: Content,
    /// What goes with the command.
    #[property(into, changed = |button, _| button.coerce(UIElement::IS_ENABLED_PROPERTY))]
    pub command_parameter: Content,
    command_changes: Cell<Option<Subscription>>,
}

impl ButtonBase {
    /// Executes its [`Command`], if it has one and is enabled. The host calls this.
    pub fn click(&self) {
        if let Some(command) = self.command().value::<Command>().filter(|_| self.is_enabled()) {
            command.execute(&self.command_parameter());
        }
    }

    fn if_executable(&self, is_enabled: bool) -> bool {
        let command = self.command().value::<Command>();
        is_enabled && command.is_none_or(|command| command.can_execute_with(&self.command_parameter()))
    }

    fn follow_command(&self, _: &Change<Content>) {
        let button = self.downgrade();
        let ask_again = move || button.upgrade().iter().for_each(|it| it.coerce(UIElement::IS_ENABLED_PROPERTY));
        self.command_changes().set(self.command().value::<Command>().map(|command| command.observe(ask_again)));
        self.coerce(UIElement::IS_ENABLED_PROPERTY);
    }

    fn update_state<T>(&self, _: &Change<T>) {
        let state = match (self.is_enabled(), self.is_pressed(), self.is_mouse_over()) {
            (false, _, _) => "Disabled",
            (_, true, _) => "Pressed",
            (_, _, true) => "MouseOver",
            _ => "Normal",
        };
        show_state(self, state);
    }
}

/// A push button.
#[dependency_object(extends = ButtonBase, default_style_key)]
pub struct Button {
    /// Whether the return key presses it.
    #[property]
    pub is_default: bool,
    /// Whether the escape key presses it.
    #[property]
    pub is_cancel: bool,
}

/// A button that stays down. It adds the visual states `Checked` and `Unchecked`.
#[dependency_object(extends = ButtonBase, default_style_key)]
#[override_metadata(property = Element::TEMPLATE_PROPERTY, changed = Self::update_check_state)]
pub struct ToggleButton {
    /// Whether it is on.
    #[property(binds_two_way_by_default, journal, changed = Self::update_check_state, affects_render)]
    pub is_checked: bool,
}

impl ToggleButton {
    /// What a click does. A binding or trigger on [`is_checked`](Self::is_checked) stays in place.
    pub fn toggle(&self) {
        self.set_current(Self::IS_CHECKED_PROPERTY, !self.is_checked());
    }

    fn update_check_state<T>(&self, _: &Change<T>) {
        show_state(self, if self.is_checked() { "Checked" } else { "Unchecked" });
    }
}

/// A box to tick, with a caption.
#[dependency_object(extends = ToggleButton, default_style_key)]
pub struct CheckBox;

/// A template need not have every state.
fn show_state(button: &Element, state: &str) {
    if button.has_visual_state(state) {
        button.go_to_state(state).unwrap_or_else(|error| diagnostics::report(&error));
    }
}
