//! The task of an element that shows one content.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::ContentPresenter;
use super::choose::template_for;
use super::nested::NestedList;
use crate::engine::handle::ObjectType;
use crate::engine::pipeline::{Tracker, Watches, Write};
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Hook};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Stamp, State, Task, WeakObject};
use crate::engine::value::Raw;
use crate::framework::binding::{Content, Panics};
use crate::framework::element::Element;
use crate::framework::template::{DataTemplate, apply_template, is_abandoned};

const CONTENT: AnyProperty = ContentPresenter::CONTENT_PROPERTY.erase();
const CONTEXT: AnyProperty = Element::DATA_CONTEXT_PROPERTY.erase();
const TEMPLATE: AnyProperty = Element::TEMPLATE_PROPERTY.erase();

/// How many presenters may lie one inside the other.
const MAX_NESTING: usize = 256;

const fn hook(property: AnyProperty) -> Hook {
    Hook { changing: Some(|object| Presentation::of(object).schedule()), ..Hook::on(property) }
}

inventory::submit!(hook(CONTENT));
inventory::submit!(hook(ContentPresenter::CONTENT_TEMPLATE_PROPERTY.erase()));
inventory::submit!(hook(ContentPresenter::CONTENT_TEMPLATE_SELECTOR_PROPERTY.erase()));

#[derive(Default)]
pub(super) struct Presentation {
    presenter: WeakObject,
    /// Whether it is a row that may have a list of its own.
    pub may_nest: Cell<bool>,
    nested: NestedList,
    /// The content, while that is an element which the presenter has made its child.
    adopted: RefCell<WeakObject>,
    /// It has set the presenter's data context and template, and so may clear them.
    has_written: Cell<bool>,
    watches: Watches,
    stamp: Stamp,
}

impl Presentation {
    pub fn of(presenter: &DependencyObject) -> &Rc<Self> {
        // Late, so that no parts are built for a content that bindings and styles only pass through.
        presenter.extension_or_init(|| {
            Rc::new(Self { presenter: presenter.weak(), stamp: Stamp::late(), ..Self::default() })
        })
    }

    pub fn schedule(self: &Rc<Self>) {
        settle::schedule(Job::Task(Rc::downgrade(self) as _));
    }

    /// Gives the presenter its data context and its parts.
    fn show_data(&self, presenter: &Element, content: Option<&Content>, template: Option<&DataTemplate>) {
        if content.is_none() && !self.has_written.get() {
            return;
        }
        self.has_written.set(true);
        put(presenter, CONTEXT, content.cloned().map(Raw::new));
        let template = template.map(DataTemplate::for_presenter);
        if presenter.template() != template {
            put(presenter, TEMPLATE, template.is_some().then(|| Raw::new(template)));
            // At once, so that the old parts never read the new content.
            apply_template(presenter);
        }
    }

    /// Makes `element` the presenter's child, unless it has a parent.
    fn show_element(&self, presenter: &Element, element: Option<&DependencyObject>) {
        let old = self.adopted.borrow().upgrade();
        if old.as_ref() == element {
            return;
        }
        if let Some(old) = old {
            self.adopted.take();
            old.set_state(State::HELD_AS_CHILD, false);
            old.reparent(None, None);
        }
        let Some(element) = element else { return };
        if presenter.check_adoption(element).is_err() {
            // Its parent may yet let go of it in this change.
            return settle::afterwards(Job::call(presenter, CONTENT, report_stray_element));
        }
        self.adopted.replace(element.weak());
        element.set_state(State::HELD_AS_CHILD, true);
        element.reparent(Some(presenter), None);
    }
}

impl Task for Presentation {
    fn run(self: Rc<Self>) {
        let presenter = self.presenter.upgrade().and_then(|object| object.downcast::<Element>());
        let Some(presenter) = presenter.filter(|presenter| !is_abandoned(presenter)) else { return };
        let (content, mut panics) = (presenter.get(ContentPresenter::CONTENT_PROPERTY), Panics::default());
        let (template, element) = self.watches.renew(Rc::downgrade(&self) as _, |tracker| {
            let template = template_for(&content, &presenter, tracker, &mut panics);
            let element = template.is_none().then(|| element_in(&content, tracker)).flatten();
            (template, element)
        });
        let template =
            template.filter(|template| check_nesting(&presenter, &content, template).map_err(settle::report).is_ok());

        let is_data = template.is_some() || !(content.is_none() || content.object::<Element>().is_some());
        self.show_element(&presenter, element.as_ref());
        panics.catch(|| self.show_data(&presenter, is_data.then_some(&content), template.as_ref()));
        self.nested.follow(&presenter, template.as_ref().filter(|_| self.may_nest.get()));
        panics.resume();
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        self.presenter.upgrade().iter().map(|presenter| presenter.label(CONTENT)).collect()
    }
}

/// The task is woken when the element gets or loses a parent.
fn element_in(content: &Content, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
    let element = content.object::<Element>()?.as_object().clone();
    tracker.parent(&element);
    Some(element)
}

/// Sets or clears a local value, as part of the change that is being settled.
fn put(object: &DependencyObject, property: AnyProperty, value: Option<Raw>) {
    match value {
        Some(value) => object.assign(property, value, Write::Local).unwrap_or_else(settle::report),
        None => object.assign_expression(property, None),
    }
}

/// Data that contains itself would be shown without end.
fn check_nesting(presenter: &Element, content: &Content, template: &DataTemplate) -> Result<(), Error> {
    let parts = Some(template.for_presenter());
    let around = presenter.ancestors().filter(|ancestor| ancestor.extension::<Rc<Presentation>>().is_some());
    for (outer, depth) in around.zip(2..) {
        let is_same =
            outer.get(Element::TEMPLATE_PROPERTY) == parts && outer.get(ContentPresenter::CONTENT_PROPERTY) == *content;
        let cause = match is_same {
            true => format!("{template:?} would show {content:?} inside itself without end"),
            false if depth > MAX_NESTING => format!("presenters are nested more than {MAX_NESTING} deep"),
            false => continue,
        };
        return Err(Error::on(ErrorKind::Loop, presenter, CONTENT, cause));
    }
    Ok(())
}

fn report_stray_element(presenter: &DependencyObject, _: AnyProperty) {
    let element = presenter.get(ContentPresenter::CONTENT_PROPERTY).object::<Element>();
    if let Some(Err(error)) = element.map(|element| check_showable(presenter, &element)) {
        settle::report(Error::on(ErrorKind::Tree, presenter, CONTENT, error));
    }
}

/// An element that a `child` property holds stays that holder's child, and is only shown here.
fn check_showable(presenter: &DependencyObject, element: &DependencyObject) -> Result<(), Error> {
    presenter.check_cycle(element)?;
    let Some(parent) = element.parent().filter(|parent| parent != presenter) else { return Ok(()) };
    let is_shown_there = parent.extension::<Rc<Presentation>>().is_some();
    if element.is(State::HELD_AS_CHILD) && !is_shown_there { Ok(()) } else { presenter.check_adoption(element) }
}

impl ContentPresenter {
    /// What a host lays out and draws here: the root of the template's parts, or else the content if that is an
    /// element. An element that a control's `child` property holds is shown here, but stays that control's child.
    pub fn shown(&self) -> Option<Element> {
        Self::shown_by(self)
    }

    /// The same as [`shown`](Self::shown), for an element of any class that presents.
    pub fn shown_by(presenter: &Element) -> Option<Element> {
        let content = || presenter.get(Self::CONTENT_PROPERTY).object::<Element>();
        match presenter.template_root() {
            Some(root) => root.downcast(),
            None => content().filter(|element| check_showable(presenter, element).is_ok()),
        }
    }
}
