use super::TypeInfo;
use crate::engine::value::Raw;

/// A higher layer's way to read text, for where `FromStr` does not. There is at most one, collected with `inventory`.
pub(crate) struct TextReader {
    pub reads: fn(&TypeInfo) -> bool,
    /// Gives a value of the type itself, which is no `Option`.
    pub read: fn(&TypeInfo, &str) -> Result<Raw, String>,
}

impl TextReader {
    pub fn of(ty: &TypeInfo) -> Option<&'static Self> {
        inventory::iter::<Self>.into_iter().find(|reader| (reader.reads)(ty))
    }
}

inventory::collect!(TextReader);
