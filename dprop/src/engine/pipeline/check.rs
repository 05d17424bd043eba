//! Coercing and validating a value.

use crate::engine::schema::{AnyProperty, Error, ErrorKind, Meta};
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;

impl DependencyObject {
    /// Coerces, then validates. Returns the coerced value if that is another one.
    pub(crate) fn check(&self, property: AnyProperty, meta: &Meta, value: &Raw) -> Result<Option<Raw>, Error> {
        if meta.has_checks { self.run_checks(property, meta, value) } else { Ok(None) }
    }

    #[inline(always)]
    pub(super) fn run_checks(&self, property: AnyProperty, meta: &Meta, asked: &Raw) -> Result<Option<Raw>, Error> {
        let info = property.info();
        let coerced = self.run_coercer(property, meta, asked)?;
        let value = coerced.as_ref().unwrap_or(asked);
        if !info.is_valid(value) {
            return Err(Error::refused(ErrorKind::Invalid, self, property, value));
        }
        if meta.tracks_object {
            self.check_held_child(property, meta, value)?;
        }
        if let Some(check) = info.hook.and_then(|hook| hook.check) {
            check(self, value)?;
        }
        Ok(coerced)
    }

    /// Returns `None` if the coercer leaves the value as it is, or equal.
    #[inline(always)]
    pub(crate) fn run_coercer(&self, property: AnyProperty, meta: &Meta, value: &Raw) -> Result<Option<Raw>, Error> {
        let Some(coercer) = meta.coercer else { return Ok(None) };
        match coercer(self, value) {
            Some(coerced @ Raw::Bits(_)) => Ok(Some(coerced).filter(|coerced| !coerced.is(value))),
            Some(coerced) => Ok(Some(coerced).filter(|coerced| !property.info().equals(coerced, value))),
            None => Err(Error::refused(ErrorKind::Rejected, self, property, value)),
        }
    }
}
