//! A light and a dark theme, and the keys of their colours. Markup reaches those as `{DynamicResource Accent}`.
//!
//! The two share one set of styles, which name their colours by key. So a switch recolours the widgets, and leaves
//! their template parts and visual states as they are.

mod styles;

use dprop::Key;
use dprop::prelude::*;

use crate::Color;

/// One of the two themes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Theme {
    /// Dark text on light surfaces.
    #[default]
    Light,
    /// Light text on dark surfaces.
    Dark,
}

macro_rules! palette {
    ($($(#[$docs:meta])* $key:ident = $name:literal, $light:literal, $dark:literal;)*) => {
        $($(#[$docs])* pub const $key: Key<Color> = Key::new($name);)*
        const PALETTE: &[(Key<Color>, Color, Color)] = &[$(($key, Color::rgb($light), Color::rgb($dark))),*];
    };
}

palette! {
    /// Behind everything.
    BACKDROP = "Backdrop", 0xF2F4F8, 0x14171F;
    /// Cards and text boxes.
    SURFACE = "Surface", 0xFFFFFF, 0x1E222D;
    /// The face of a button.
    FACE = "Face", 0xE9ECF3, 0x2E3443;
    /// Frames and tracks.
    OUTLINE = "Outline", 0xCFD5E1, 0x3C4456;
    /// Text.
    TEXT = "Text", 0x1B2030, 0xE8EBF2;
    /// Text of less weight.
    SUBTLE_TEXT = "SubtleText", 0x5C657A, 0x9BA4B8;
    /// The text of a disabled control.
    DISABLED_TEXT = "DisabledText", 0x9AA1B1, 0x677085;
    /// What is on, chosen or focused.
    ACCENT = "Accent", 0x3D5AE0, 0x8098FF;
    /// Text on the accent colour.
    ON_ACCENT = "OnAccent", 0xFFFFFF, 0x10142A;
}

thread_local! {
    static STYLES: ResourceDictionary = styles::all().expect("the theme's styles are valid");
}

impl Theme {
    /// Makes this the theme of every widget on the thread.
    pub fn apply(self) {
        Application::current().set_theme(&self.resources());
    }

    /// Its colours and its styles.
    pub fn resources(self) -> ResourceDictionary {
        let resources = ResourceDictionary::new();
        STYLES.with(|styles| resources.merge(styles)).expect("nothing merges a new dictionary");
        for &(key, light, dark) in PALETTE {
            resources.insert(key, if self == Self::Light { light } else { dark });
        }
        resources
    }
}
