//! The step by which a binding in markup reads its source's text as its target's type.

use std::rc::Rc;

use super::literal::Literal;
use crate::engine::schema::{Error, ErrorKind, TypeInfo, Value};
use crate::framework::binding::{AskCulture, TextStep, convert_bound};
use crate::framework::format::{Culture, Kind};
use crate::xaml::text;
use crate::xaml::text_budget::TextBudget;
use crate::xaml::wrapped::{opened, text_length};

/// It converts within the budget, unless the target shares the text as it is.
pub(super) struct TextInto {
    pub ty: &'static TypeInfo,
    /// Whether the text is read as an attribute's is.
    pub parses: bool,
    pub budget: Rc<TextBudget>,
}

impl TextStep for TextInto {
    fn forward(&self, value: &Value, culture: AskCulture<'_>) -> Result<Value, Error> {
        if value.ty.id == self.ty.id || (!self.parses && text_length(value) == 0) {
            return Ok(value.clone());
        }
        let converted = match opened(value) {
            Some(text) if text.is::<String>() => {
                let culture = Kind::of(self.ty.core()).is_cultural().then(culture).flatten();
                self.budget.run(value, &|_| self.read(&text, culture.as_ref()))
            }
            // One number can be a thickness. If it is not, the next step says that the types differ.
            Some(number)
                if self.parses && text::is_compound(self.ty) && matches!(Kind::of(number.ty), Kind::Number(_)) =>
            {
                let raw = number.to_text().and_then(|text| text::parse(self.ty, &text).ok());
                Ok(raw.map_or(number, |raw| Value { raw, ty: self.ty }))
            }
            _ => Ok(value.clone()),
        };
        converted.map_err(|cause| Error::new(ErrorKind::Conversion, cause))
    }
}

impl TextInto {
    fn read(&self, text: &Value, culture: Option<&Culture>) -> Result<Value, String> {
        let plainly = || convert_bound(text, self.ty, None, &mut || culture.cloned()).ok().flatten();
        if !self.parses {
            // The next step meets the same error, and gives it its proper kind.
            return Ok(plainly().unwrap_or_else(|| text.clone()));
        }
        let as_markup = || Ok(Value { raw: Literal::Value(text.clone()).to_type(self.ty)?, ty: self.ty });
        culture.and_then(|_| plainly()).map_or_else(as_markup, Ok)
    }
}
