//! What a format may ask for. docs/formats.md states these figures.

/// How wide a field, and how many digits a number, may be asked to have.
pub(super) const MAX_WIDTH: usize = 256;
pub(super) const MAX_FIELDS: usize = 128;
/// The bytes after a field's colon.
pub(super) const MAX_SPECIFIER: usize = 4096;
/// The bytes in one formatted text.
pub(crate) const MAX_TEXT: usize = 1 << 20;

pub(super) fn too_many_digits() -> String {
    format!("it asks for more than {MAX_WIDTH} digits")
}
