//! Whether a style fits an element, and making it the element's implicit one.

use std::rc::Rc;

use super::Style;
use crate::engine::schema::{Error, ErrorKind};
use crate::engine::store::{DependencyObject, Feed, Setter, Sheet};
use crate::engine::value::Raw;
use crate::framework::element::Element;

impl Style {
    /// The sheet that sets the style property to this style.
    pub(crate) fn as_implicit(&self) -> Rc<Sheet> {
        let shared = self.0.as_implicit.borrow().upgrade();
        shared.unwrap_or_else(|| {
            let (property, feed) = (Element::STYLE_PROPERTY.erase(), Feed::Constant(Raw::new(Some(self.clone()))));
            let sheet = Sheet::new(
                vec![Setter { property, feed, origin: "the resource for its class".into() }],
                Vec::new(),
                None,
            );
            self.0.as_implicit.replace(Rc::downgrade(&sheet));
            sheet
        })
    }

    pub(crate) fn check_fits(&self, object: &DependencyObject) -> Result<(), Error> {
        let cause = if !object.is_a(self.0.target) {
            format!("{} does not fit {}", self.0.label, object.describe())
        } else if let Some((_, template)) = self.0.templates.iter().find(|(class, _)| !object.is_a(*class)) {
            format!("{} sets a {template}, which does not fit {}", self.0.label, object.describe())
        } else {
            return Ok(());
        };
        Err(Error::on(ErrorKind::WrongClass, object, Element::STYLE_PROPERTY.erase(), cause))
    }
}
