//! Following an element's template property.

use std::cell::RefCell;
use std::rc::Rc;

use super::{ControlTemplate, Instance};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::{DependencyObject, ObjectType};
use crate::engine::schema::AnyProperty;
use crate::engine::settle::{self, Job};
use crate::engine::source::Hook;
use crate::engine::value::Raw;
use crate::framework::element::Element;

const TEMPLATE: AnyProperty = Element::TEMPLATE_PROPERTY.erase();

inventory::submit!(Hook { check: Some(check_fits), changing: Some(schedule), ..Hook::on(TEMPLATE) });

#[derive(Default)]
pub(crate) struct Templating {
    applied: RefCell<Option<Rc<Instance>>>,
    /// The one from before this change. If the change is taken back, the very same parts return.
    retired: RefCell<Option<Rc<Instance>>>,
}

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
    settle::schedule(Job::late_call(object, TEMPLATE, apply));
}

fn apply(object: &DependencyObject, _: AnyProperty) {
    let Some(element) = object.downcast::<Element>() else { return };
    let template = element.template();
    let is_wanted = |instance: &Rc<Instance>| {
        template.as_ref().is_some_and(|template| Rc::ptr_eq(&template.0, &instance.blueprint))
    };
    if element.template_instance().map_or(template.is_none(), |applied| is_wanted(&applied)) {
        return;
    }
    let Templating { applied, retired } = &element.details_or_new().templating;
    let returning = retired.borrow_mut().take_if(|retired| is_wanted(retired));
    let is_returning = returning.is_some();
    let new = returning.or_else(|| Instance::build(&template.as_ref()?.0, &element).map_err(settle::fail).ok());
    // Constructing parts runs user code, which may have applied another template meanwhile.
    if element.template() != template || element.template_instance().is_some_and(|applied| is_wanted(&applied)) {
        return;
    }

    let mut next_child = None;
    if let Some(old) = applied.replace(new.clone()) {
        next_child = old.leave(&element);
        if retired.borrow().is_none() && !is_returning {
            retired.replace(Some(old));
        } else {
            old.dismantle();
        }
    }
    if let Some(new) = new {
        new.enter(&element, next_child);
    }
    settle::afterwards(Job::call(object, TEMPLATE, finish));
}

fn finish(object: &DependencyObject, _: AnyProperty) {
    let element = object.assume::<Element>();
    element.details_or_new().templating.retired.take().into_iter().for_each(Instance::dismantle);
    element.resume_visual_states();
}

impl Element {
    pub(crate) fn template_instance(&self) -> Option<Rc<Instance>> {
        self.details()?.templating.applied.borrow().clone()
    }
}
