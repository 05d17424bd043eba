//! What users call on a binding's target.

use std::any::Any;
use std::rc::Rc;

use super::live::{BindingStatus, Live};
use super::{Binding, Spec};
use crate::engine::pipeline::propagate_or_undo;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Property, Subscription, UpdateSource, Writable};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Expression, Offer};

impl DependencyObject {
    /// Puts a binding in the local slot. [`clear`](Self::clear) removes it, and so does [`set`](Self::set) unless it
    /// writes to its source. Neither end keeps the other alive.
    ///
    /// # Errors
    /// If the property is `not_data_bindable`, or the binding closes a loop that does not settle. Nothing has changed
    /// then. A broken path is not an error here, since it may mend; see [`binding_status`](Self::binding_status).
    #[doc(alias = "SetBinding")]
    pub fn bind<T, A: Writable, W>(&self, property: Property<T, A>, binding: Binding<T, W>) -> Result<(), Error> {
        self.bind_spec(property.erase(), Rc::new(binding.into_spec()))
    }

    pub(crate) fn bind_spec(&self, property: AnyProperty, spec: Rc<Spec>) -> Result<(), Error> {
        spec.check_target(self.class(), property)?;
        if spec.is_export() {
            return self.export(property, spec).map(Subscription::detach);
        }
        self.write_expression(property, Some(spec))
    }

    /// The status of the binding that gives the property its base value, if one does.
    #[doc(alias = "GetBindingExpression")]
    pub fn binding_status(&self, property: impl Into<AnyProperty>) -> Option<BindingStatus> {
        let property = property.into();
        let live = live(self.expression(property)?)?;
        Some(match (live.status(), live.offer()) {
            (BindingStatus::Active, Offer::Value(value)) => match self.check(property, self.meta(property), &value) {
                Ok(_) => BindingStatus::Active,
                Err(refusal) => BindingStatus::Failed(refusal),
            },
            (status, _) => status,
        })
    }

    /// Sends a value that was written to the property on to its binding's source, if one is waiting.
    ///
    /// # Errors
    /// If the property has no binding that writes to its source, or the value does not get there.
    #[doc(alias = "UpdateSource")]
    pub fn update_source(&self, property: impl Into<AnyProperty>) -> Result<(), Error> {
        let property = property.into();
        let Some(live) = self.expression(property).filter(|expression| expression.takes_writes()).and_then(live) else {
            return Err(Error::on(ErrorKind::NotFound, self, property, "it has no binding that writes to its source"));
        };
        settle::run(|| {
            live.clone().flush(None);
            propagate_or_undo()
        })?;
        match live.status() {
            BindingStatus::Active => Ok(()),
            BindingStatus::Waiting => {
                Err(live.in_context(self, ErrorKind::NotFound, &"something on the path is not there"))
            }
            BindingStatus::Failed(error) => Err(error),
        }
    }

    /// Sends the waiting values of the bindings that update their source on [`UpdateSource::LostFocus`] or have a
    /// delay, and formats typed text again. The host calls this when the object loses the focus.
    pub fn notify_focus_lost(&self) {
        settle::run_or_report(|| {
            let bindings = self.own_properties().into_iter().filter_map(|property| live(self.expression(property)?));
            bindings.for_each(|live| live.flush(Some(UpdateSource::LostFocus)));
        });
    }
}

fn live(expression: Rc<dyn Expression>) -> Option<Rc<Live>> {
    (expression as Rc<dyn Any>).downcast().ok()
}
