//! What a control shows: text, any value, or an element.

use super::DataContext;
use super::text::opened;
use crate::engine::handle::{Handles, ObjectType};
use crate::engine::schema::{HoldsChild, HoldsChildren, TypeInfo, Value};
use crate::engine::store::DependencyObject;
use crate::framework::element::Element;

/// What WPF declares as `object`: text, any other value, a view model, an element, or by default nothing.
///
/// It is the same type as [`DataContext`], since what a presenter shows is the context of its template's bindings.
///
/// A property of this type, or of a `Vec` of it, can be `child`. The elements in it are then children of the holder,
/// and a template builds them anew for each control.
///
/// ```
/// use dprop::{Content, prelude::*};
///
/// #[dependency_object(extends = Element)]
/// pub struct Expander {
///     #[property(child, into)]
///     pub header: Content,
/// }
///
/// let (expander, icon) = (Expander::new(), Element::new());
/// expander.set_header("Details");
/// assert_eq!(expander.header().to_text().unwrap(), "Details");
///
/// expander.set_header(&icon);
/// assert!(icon.parent().unwrap().ptr_eq(&expander));
/// ```
#[doc(alias = "object")]
pub type Content = DataContext;

impl DataContext {
    /// The text that it holds, or its value or view model as `Display` writes it, if the type is known to have that.
    pub fn to_text(&self) -> Option<String> {
        self.to_value()?.to_text()
    }

    /// What it holds, as a value of the type that a list or a member has for it.
    pub(crate) fn to_value(&self) -> Option<Value> {
        match &self.0 {
            super::context::Content::Source(source) => Some(source.clone().__value()),
            _ => opened(&Value::new(self.clone())),
        }
    }

    /// Only an element becomes a child. Any other object is data.
    fn child(&self) -> Option<DependencyObject> {
        self.object::<Element>().map(|element| element.as_object().clone())
    }
}

impl From<String> for DataContext {
    fn from(text: String) -> Self {
        Self::new(text)
    }
}

impl From<&str> for DataContext {
    fn from(text: &str) -> Self {
        Self::new(text.to_owned())
    }
}

impl Handles for Content {
    fn describe(ty: &mut TypeInfo) {
        ty.add_ability(const { &HoldsChild(|raw| raw.with(Self::child)) });
    }
}

impl Handles for Vec<Content> {
    fn describe(ty: &mut TypeInfo) {
        ty.add_ability(
            const { &HoldsChildren(|raw| raw.with(|all: &Self| all.iter().filter_map(Content::child).collect())) },
        );
    }
}
