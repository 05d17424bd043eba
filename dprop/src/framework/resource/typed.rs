//! Giving the result of a static look-up the type that the caller asked for, or saying why there is none.

use std::rc::Rc;

use super::key::ResourceKey;
use crate::engine::registry::suggestion;
use crate::engine::schema::{Error, ErrorKind, TypeInfo, Value};

/// `names_like` gives the names among which to look for the one that a missing name was meant to be.
pub(super) fn typed<T: Clone + 'static>(
    key: &ResourceKey,
    found: Option<Value>,
    names_like: impl FnOnce(&Rc<str>) -> Vec<Rc<str>>,
) -> Result<T, Error> {
    let Some(value) = found else {
        let hint = match key {
            ResourceKey::Name(wanted) => suggestion(wanted, names_like(wanted)),
            ResourceKey::Class(_) | ResourceKey::DataType(_) => String::new(),
        };
        return Err(Error::new(ErrorKind::NotFound, format!("there is no resource {key}{hint}")));
    };
    if let Some(erased) = (&value as &dyn std::any::Any).downcast_ref::<T>() {
        return Ok(erased.clone());
    }
    let ty = TypeInfo::known::<T>();
    value.cast(ty).map(|raw| raw.get()).ok_or_else(|| {
        Error::new(ErrorKind::WrongType, format!("resource {key} is {}, not {}", value.type_name(), ty.name()))
    })
}
