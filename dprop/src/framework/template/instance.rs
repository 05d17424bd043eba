//! The parts that a template has built for one control.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::{Rc, Weak};

use super::blueprint::Blueprint;
use crate::dependency_property;
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::{DependencyObject, ObjectType, State, Unchecked, WeakObject};
use crate::engine::pipeline::Write;
use crate::engine::schema::AnyProperty;
use crate::engine::settle::{self, Tracker};
use crate::engine::source::{Hook, ValueSource};
use crate::engine::store::{Feed, Setter, Sheet};
use crate::engine::value::{Raw, Value};
use crate::framework::element::Element;
use crate::framework::style::Runner;

/// How deep parts may have templates of their own.
const MAX_NESTING: usize = 64;
/// How many parts one control may have, counting the parts of its parts.
const MAX_PARTS: usize = 100_000;

pub(crate) struct Instance {
    pub blueprint: Rc<Blueprint>,
    control: WeakObject,
    root: OnceCell<DependencyObject>,
    /// In the blueprint's order.
    parts: OnceCell<Rc<[WeakObject]>>,
    triggers: RefCell<Option<Rc<Runner>>>,
    /// Shared with the instances around and inside this one.
    parts_in_all: Rc<Cell<usize>>,
}

/// What a part knows of the template that built it.
#[derive(Clone, Default)]
struct BuiltBy(Weak<Instance>);

dependency_property! {
    impl BuiltBy {
        #[property(attached, eq = |a, b| a.0.ptr_eq(&b.0))]
        instance: BuiltBy,
    }
}

const BUILT_BY: AnyProperty = BuiltBy::INSTANCE_PROPERTY.erase();

inventory::submit!(Hook { is_private: true, ..Hook::on(BUILT_BY) });

impl Instance {
    pub fn of_part(part: &DependencyObject) -> Option<Rc<Self>> {
        BuiltBy::get_instance(part).0.upgrade()
    }

    /// The instance that built `part`, the one that built its control, and so on.
    pub fn around(part: &DependencyObject) -> impl Iterator<Item = Rc<Self>> + use<> {
        std::iter::successors(Self::of_part(part), |instance| Self::of_part(&instance.control.upgrade()?))
    }

    pub fn templated_parent(part: &DependencyObject, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
        tracker.read(part, BUILT_BY).with(|built_by: &BuiltBy| built_by.0.upgrade())?.control.upgrade()
    }

    pub fn part(&self, name: &str) -> Option<DependencyObject> {
        self.parts.get()?[self.blueprint.names.get(name)?.0].upgrade()
    }

    /// Builds the parts, without attaching them to the control. Must be called within [`settle::run`].
    pub fn build(blueprint: &Rc<Blueprint>, control: &Element) -> Result<Rc<Self>, Error> {
        let parts_in_all = Self::admit(blueprint, control)?;
        parts_in_all.set(parts_in_all.get() + blueprint.parts.len());
        let (root, parts, triggers) = Default::default();
        let instance = Rc::new(Self {
            blueprint: blueprint.clone(),
            control: control.weak(),
            root,
            parts,
            triggers,
            parts_in_all,
        });

        let built_by = Raw::new(BuiltBy(Rc::downgrade(&instance)));
        let mut parts = Vec::with_capacity(blueprint.parts.len());
        for plan in &blueprint.parts {
            // The part knows its template before it can take one of its own, which is how recursion is seen.
            let part = DependencyObject::allocate(plan.class);
            part.assign(BUILT_BY, built_by.clone(), Write::Local)?;
            part.initialize();
            parts.push(part);
        }
        instance.parts.get_or_init(|| parts.iter().map(DependencyObject::weak).collect());
        instance.root.get_or_init(|| parts[0].clone());
        instance.assemble(&parts)?;
        Ok(instance)
    }

    fn admit(blueprint: &Rc<Blueprint>, control: &Element) -> Result<Rc<Cell<usize>>, Error> {
        let around: Vec<_> = Self::around(control).collect();
        let parts_in_all = around.first().map(|outer| outer.parts_in_all.clone()).unwrap_or_default();
        let cause = if let Some(index) = around.iter().position(|outer| Rc::ptr_eq(&outer.blueprint, blueprint)) {
            let ring: Vec<_> = around[..=index].iter().rev().map(|outer| &*outer.blueprint.label).collect();
            format!("a template contains itself: {} -> {}", ring.join(" -> "), blueprint.label)
        } else if around.len() >= MAX_NESTING {
            format!("templates are nested more than {MAX_NESTING} deep")
        } else if parts_in_all.get() + blueprint.parts.len() > MAX_PARTS {
            format!("templates expand to more than {MAX_PARTS} parts for one control")
        } else {
            return Ok(parts_in_all);
        };
        Err(Error::on(ErrorKind::Loop, control, Element::TEMPLATE_PROPERTY.erase(), cause))
    }

    fn assemble(&self, parts: &[DependencyObject]) -> Result<(), Error> {
        // A list is given at its last item, so the parts are gone through once beforehand.
        let mut lists = HashMap::<_, Vec<_>>::new();
        for (index, plan) in self.blueprint.parts.iter().enumerate() {
            if let Some((outer, Some(property))) = plan.place
                && property.info().ty.core().handles.is_some()
            {
                lists.entry((outer, property)).or_default().push(index);
            }
        }
        for (index, (part, plan)) in parts.iter().zip(&self.blueprint.parts).enumerate() {
            if let Some(resources) = &plan.resources {
                part.assume::<Element>().resources().merge(resources)?;
            }
            part.prepare_for(&plan.sheet);
            part.set_sheet(ValueSource::ParentTemplate, 0, Some(&plan.sheet));
            match plan.place {
                None => {}
                Some((outer, None)) => {
                    parts[outer].check_adoption(part).map(|()| part.reparent(Some(&parts[outer]), None))?
                }
                Some((outer, Some(property))) => {
                    let ty = property.info().ty;
                    let feed = Feed::Constant(match lists.get(&(outer, property)).zip(ty.core().handles) {
                        None => parts[outer].accept(property, &Value::new(part.clone()))?,
                        Some((items, _)) if items.last() != Some(&index) => continue,
                        Some((items, handles)) => ty.wrap_core((handles.wrap)(
                            items.iter().map(|&item| Unchecked(parts[item].clone())).collect(),
                        )),
                    });
                    let sheet = Sheet::new(vec![Setter { property, feed, origin: self.blueprint.label.clone() }]);
                    parts[outer].set_sheet(ValueSource::ParentTemplate, index as u32, Some(&sheet));
                }
            }
        }
        Ok(())
    }

    /// Makes the parts the control's, before its child `next`, and starts the triggers.
    pub fn enter(&self, control: &Element, next: Option<DependencyObject>) {
        if let Some(root) = self.root.get() {
            match control.check_adoption(root) {
                Ok(()) => root.reparent(Some(control), next.filter(|next| is_child(next, control)).as_ref()),
                Err(error) => settle::report(error),
            }
            root.set_state(State::HELD_AS_CHILD, is_child(root, control));
        }
        let triggers =
            Runner::start(&self.blueprint.rules, control, ValueSource::TemplateTrigger, self.parts.get().cloned());
        self.triggers.replace(triggers);
    }

    /// Undoes [`enter`](Self::enter). Returns the child that came after the parts.
    pub fn leave(&self, control: &Element) -> Option<DependencyObject> {
        self.triggers.take().into_iter().for_each(|triggers| triggers.stop());
        let root = self.root.get().filter(|root| is_child(root, control))?;
        let next = root.next_sibling();
        root.set_state(State::HELD_AS_CHILD, false);
        root.reparent(None, None);
        next
    }

    /// Drops the parts. Those that are held elsewhere lose what the template gave them.
    pub fn dismantle(self: Rc<Self>) {
        let (blueprint, parts) = (self.blueprint.clone(), self.parts.get().cloned().unwrap_or_default());
        drop(self);
        for (index, (part, plan)) in parts.iter().zip(&blueprint.parts).enumerate() {
            if let Some(part) = part.upgrade() {
                part.set_sheet(ValueSource::ParentTemplate, 0, None);
                part.unassign(BUILT_BY);
            }
            if let Some(outer) = plan.place.and_then(|(outer, _)| parts[outer].upgrade()) {
                outer.set_sheet(ValueSource::ParentTemplate, index as u32, None);
            }
        }
    }
}

fn is_child(object: &DependencyObject, parent: &DependencyObject) -> bool {
    object.parent().as_ref() == Some(parent)
}

impl Drop for Instance {
    fn drop(&mut self) {
        self.parts_in_all.set(self.parts_in_all.get() - self.blueprint.parts.len());
    }
}

impl Element {
    /// The part called `name` that this element's template has built, if it is a `C`.
    #[doc(alias = "GetTemplateChild")]
    pub fn template_part<C: ObjectType>(&self, name: &str) -> Option<C> {
        self.template_instance()?.part(name)?.downcast()
    }

    /// The outermost part that this element's template has built.
    pub fn template_root(&self) -> Option<DependencyObject> {
        self.template_instance()?.root.get().cloned()
    }

    /// The element whose template built this one.
    #[doc(alias = "TemplatedParent")]
    pub fn templated_parent(&self) -> Option<Element> {
        Instance::templated_parent(self, &mut Tracker::none())?.downcast()
    }
}
