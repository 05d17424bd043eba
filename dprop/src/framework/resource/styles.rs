//! What a dictionary does with styles. It is kept apart because a style holds resources itself.

use super::dictionary::ResourceDictionary;
use crate::framework::style::Style;

impl ResourceDictionary {
    /// Files `style` under its target class, which makes it the implicit style, or in a theme the theme style.
    pub fn insert_style(&self, style: Style) {
        self.insert(style.target_class(), style);
    }
}
