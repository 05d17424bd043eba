use std::fmt;

use crate::engine::schema::{AnyProperty, Hook};
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;
use crate::{bindable, dependency_property};

/// The owner of the read-only attached properties that say what is wrong with an object's bound values.
///
/// Text that does not convert shows here for any binding. [`Binding::validate`](crate::Binding::validate) adds the
/// source's refusals and its own errors.
///
/// ```
/// use dprop::Validation;
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element)]
/// pub struct Field {
///     #[property(into, binds_two_way_by_default)]
///     pub text: String,
///     #[property]
///     pub age: u8,
/// }
///
/// let (form, field) = (Element::new(), Field::new());
/// form.add_child(&field)?;
/// field.bind(Field::TEXT_PROPERTY, Binding::itself(Field::AGE_PROPERTY).format("D").validate())?;
///
/// field.set_text("old");
/// assert_eq!(Validation::get_errors(&field)[0].message(), "Enter a whole number");
/// assert!(Validation::get_has_error(&field) && !Validation::get_is_valid(&form));
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Validation;

dependency_property! {
    impl Validation {
        /// Whether one of the object's own bindings has an error.
        #[property(attached, read_only, animation_prohibited)]
        pub has_error: bool,

        /// The errors of the object's own bindings.
        #[property(attached, read_only, animation_prohibited)]
        pub errors: Vec<ValidationError>,

        /// Whether neither the object nor anything below it has an error.
        #[property(attached, read_only, animation_prohibited, default = true)]
        pub is_valid: bool,
    }
}

inventory::submit!(Hook { is_derived: true, ..Hook::on(Validation::HAS_ERROR_PROPERTY.erase()) });
inventory::submit!(Hook { is_derived: true, ..Hook::on(Validation::ERRORS_PROPERTY.erase()) });
inventory::submit!(Hook { is_derived: true, ..Hook::on(Validation::IS_VALID_PROPERTY.erase()) });

impl Validation {
    /// Must be called within a change.
    pub(super) fn publish(object: &DependencyObject, errors: Vec<ValidationError>, is_valid: bool) {
        if Self::get_errors(object) != errors {
            let has_error = !errors.is_empty();
            object.assign_for_good(Self::ERRORS_PROPERTY.erase(), has_error.then(|| Raw::new(errors)));
            object.assign_for_good(Self::HAS_ERROR_PROPERTY.erase(), has_error.then(|| Raw::new(true)));
        }
        if Self::get_is_valid(object) != is_valid {
            object.assign_for_good(Self::IS_VALID_PROPERTY.erase(), (!is_valid).then(|| Raw::new(false)));
        }
    }
}

/// One of an object's [`Validation`] errors. A path reaches its message as `ErrorContent`, and `Display` writes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValidationError {
    pub(super) error_content: String,
    pub(super) property: AnyProperty,
}

bindable!(struct ValidationError { error_content });

impl ValidationError {
    /// What is wrong, in words for the person who typed the value.
    #[doc(alias = "ErrorContent")]
    pub fn message(&self) -> &str {
        &self.error_content
    }

    /// The property whose binding has the error.
    pub fn property(&self) -> AnyProperty {
        self.property
    }
}

impl fmt::Display for ValidationError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.message())
    }
}
