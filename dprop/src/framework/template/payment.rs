//! Which [`Budget`] pays for the parts of a template.

use std::rc::Rc;

use super::blueprint::Blueprint;
use super::instance::Instance;
use crate::engine::schema::{Error, ErrorKind};
use crate::engine::store::DependencyObject;
use crate::framework::budget::{Budget, Charge, OBJECT, Open, weight_at};
use crate::framework::element::Element;

/// The budget that pays for the object's template and styles. One that the program has made has none.
pub(crate) fn payer_of(object: &DependencyObject) -> Option<Rc<Budget>> {
    let of_part = || Some(Instance::of_part(object)?.charge.as_ref()?.budget().clone());
    Budget::loading().or_else(|| Budget::of(object)).or_else(of_part)
}

/// The budget that has paid for the parts of the control's template.
pub(crate) fn payer_of_parts(control: &DependencyObject) -> Option<Rc<Budget>> {
    Some(Instance::applied_to(control)?.charge.as_ref()?.budget().clone())
}

/// Whether the object is a part that a failing load has built, so that any more work on it would be wasted.
#[inline]
pub(crate) fn is_abandoned(object: &DependencyObject) -> bool {
    let Some(failing) = Budget::loading().filter(|budget| budget.check().is_err()) else { return false };
    let is_its = |charge: &Charge| Rc::ptr_eq(charge.budget(), &failing);
    Instance::of_part(object).is_some_and(|instance| instance.charge.as_ref().is_some_and(is_its))
}

impl Blueprint {
    /// A template from markup is always paid for. One from code is only where markup has caused it to be used.
    pub(super) fn charge_for(&self, control: &Element) -> Result<Option<Charge>, Error> {
        let Some(budget) = self.or_own_budget(payer_of(control)) else { return Ok(None) };
        let markup_weight = self.markup_weight.get().map_or(0, |weight| weight_at(control, weight));
        let charge = budget.charge(markup_weight.saturating_add(self.parts.len() * OBJECT));
        charge.map(Some).map_err(|cause| Error::on(ErrorKind::Loop, control, Element::TEMPLATE_PROPERTY.erase(), cause))
    }

    /// For as long as the presenter's parts are being built.
    pub(super) fn open_row(&self, presenter: &Element) -> Option<Open> {
        let budget = self.or_own_budget(Budget::for_next_row())?;
        budget.adopt(presenter);
        Some(Open::new(budget))
    }

    fn or_own_budget(&self, payer: Option<Rc<Budget>>) -> Option<Rc<Budget>> {
        payer.or_else(|| self.markup_weight.get().map(|_| Rc::default()))
    }
}
