//! Charging for the styles of an element that markup has caused to be built.

use std::cell::RefCell;

use super::Element;
use crate::engine::schema::{Error, ErrorKind, ValueSource};
use crate::engine::settle;
use crate::framework::budget::{Charge, OBJECT, weight_at};
use crate::framework::style::Style;
use crate::framework::template::{Instance, payer_of};

/// A style of up to this weight is paid for with its element.
const LIGHT: usize = OBJECT;

/// For the theme's style and the element's own.
#[derive(Default)]
struct StyleCharges([RefCell<Option<(Style, Charge)>>; 2]);

impl Element {
    /// The style, unless the budget has no room for it. It takes the place of the last one from that source.
    pub(super) fn afford(&self, source: ValueSource, style: Option<Style>) -> Option<Style> {
        let index = usize::from(source == ValueSource::Style);
        let former = self.extension::<StyleCharges>().and_then(|charges| charges.0[index].take());
        let style = style?;
        let weight = self.weight_of(&style);
        let Some(budget) = (weight > 0).then(|| payer_of(self)).flatten() else { return Some(style) };
        let kept = former.filter(|(former, _)| *former == style).map(|(_, charge)| charge);
        match kept.map_or_else(|| budget.charge(weight_at(self, weight)), Ok) {
            Ok(charge) => {
                self.extension_or_default::<StyleCharges>().0[index].replace(Some((style.clone(), charge)));
                Some(style)
            }
            Err(cause) => {
                let cause = format_args!("{style:?} is left out: {cause}");
                settle::report(Error::on(ErrorKind::Loop, self, Self::STYLE_PROPERTY.erase(), cause));
                None
            }
        }
    }

    /// Parts are what multiplies, and one whose style has triggers takes several times as long to build.
    fn weight_of(&self, style: &Style) -> usize {
        match style.markup_weight().get() {
            0 => 0,
            weight if style.sheet().triggers.is_some() && Instance::of_part(self).is_some() => weight.max(2 * OBJECT),
            weight => weight.saturating_sub(LIGHT),
        }
    }
}
