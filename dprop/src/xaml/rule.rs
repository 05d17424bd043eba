use std::any::Any;
use std::fmt;
use std::rc::Rc;

use crate::Value;
use crate::engine::schema::TypeInfo;
use crate::framework::binding::{Check, convert_bound, for_conversion};

/// What an element among the `ValidationRules` of a binding in markup refers to. Give it to the loader as a
/// [constant](super::Loader::constant) or among its [resources](super::Loader::resources).
///
/// A rule that takes a `String`, a [`Value`] or the target's type sees the value as it was written. Any other sees it
/// converted for the source, and is passed over if that gives `None`. `ValidationStep` in markup overrules this.
///
/// ```
/// use dprop::xaml::{Loader, ValidationRule};
///
/// let adult = ValidationRule::new(|age: &u8| if *age >= 18 { Ok(()) } else { Err("Too young") });
/// let loader = Loader::new().constant("AdultRule", adult);
/// ```
#[derive(Clone)]
#[must_use]
pub struct ValidationRule {
    pub(super) check: Check,
    ty: &'static TypeInfo,
}

impl ValidationRule {
    /// A rule whose error is a message for the person who typed the value.
    pub fn new<T: Clone + 'static, E: fmt::Display>(check: impl Fn(&T) -> Result<(), E> + 'static) -> Self {
        let (ty, check) = (TypeInfo::known::<T>(), move |value: &T| check(value).map_err(|error| error.to_string()));
        let check: Check = Rc::new(move |value, culture| {
            if let Some(erased) = (value as &dyn Any).downcast_ref() {
                return check(erased);
            }
            let converted = convert_bound(value, ty, None, &mut || culture.clone());
            let converted = converted.map_err(|failure| for_conversion(value, ty, &failure))?;
            converted.map_or(Ok(()), |value| check(&value.raw.get()))
        });
        Self { check, ty }
    }

    /// Whether it can take a value as it is on a target of this type.
    pub(super) fn fits(&self, target: &'static TypeInfo) -> bool {
        self.ty.is::<String>() || self.ty.is::<Value>() || self.ty.core().id == target.core().id
    }
}

impl fmt::Debug for ValidationRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ValidationRule").finish_non_exhaustive()
    }
}
