//! Following an element's template property.

use std::rc::Rc;

use super::ControlTemplate;
use super::instance::{Instance, Instances};
use crate::engine::handle::ObjectType;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Hook};
use crate::engine::settle::{self, Job};
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;
use crate::framework::element::Element;

const TEMPLATE: AnyProperty = Element::TEMPLATE_PROPERTY.erase();

inventory::submit!(Hook { check: Some(check_fits), changing: Some(schedule), ..Hook::on(TEMPLATE) });

fn check_fits(object: &DependencyObject, template: &Raw) -> Result<(), Error> {
    match template.get::<Option<ControlTemplate>>() {
        Some(template) if !object.is_a(template.target_class()) => Err(Error::on(
            ErrorKind::WrongClass,
            object,
            TEMPLATE,
            format!("{template:?} does not fit {}", object.describe()),
        )),
        _ => Ok(()),
    }
}

/// Late, so that no parts are built for a template that styles and triggers only pass through.
fn schedule(object: &DependencyObject) {
    settle::schedule_late(object, TEMPLATE, apply);
}

fn apply(object: &DependencyObject, _: AnyProperty) {
    object.downcast().iter().for_each(apply_template);
}

/// Gives the element the parts of its template, unless it has them. Must be called within a change.
pub(crate) fn apply_template(element: &Element) {
    let template = element.template();
    let is_wanted = |instance: &Rc<Instance>| {
        template.as_ref().is_some_and(|template| Rc::ptr_eq(&template.0, &instance.blueprint))
    };
    if Instance::applied_to(element).map_or(template.is_none(), |applied| is_wanted(&applied)) {
        return;
    }
    let Instances { applied, retired } = element.extension_or_default();
    let returning = retired.borrow_mut().take_if(|retired| is_wanted(retired));
    let is_returning = returning.is_some();
    let new = returning.or_else(|| Instance::build(&template.as_ref()?.0, element).map_err(settle::fail).ok());
    // Constructing parts runs user code, which may have applied another template meanwhile.
    if element.template() != template || Instance::applied_to(element).is_some_and(|applied| is_wanted(&applied)) {
        return;
    }

    let mut next_child = None;
    if let Some(old) = applied.replace(new.clone()) {
        next_child = old.leave(element);
        if retired.borrow().is_none() && !is_returning {
            retired.replace(Some(old));
        } else {
            old.dismantle();
        }
        settle::afterwards(Job::call(element, TEMPLATE, finish));
    }
    if let Some(new) = new {
        new.enter(element, next_child);
    }
}

fn finish(object: &DependencyObject, _: AnyProperty) {
    let element = object.assume::<Element>();
    element.extension_or_default::<Instances>().retired.take().into_iter().for_each(Instance::dismantle);
    element.resume_visual_states();
}
