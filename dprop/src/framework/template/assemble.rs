//! Building an instance's parts, attaching them to the control, and taking them away again.

use std::rc::Rc;

use super::blueprint::{Blueprint, PartPlan};
use super::instance::{BuiltBy, Instance};
use crate::engine::schema::{Error, ErrorKind, ValueSource};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Sheet, SmallList, State};
use crate::framework::element::Element;
use crate::framework::style::apply_sheet;

/// How deep parts may have templates of their own.
const MAX_NESTING: usize = 64;
/// How many parts one control may have, counting the parts of its parts.
const MAX_PARTS: usize = 100_000;

impl Instance {
    /// Builds the parts, without attaching them to the control. Must be called within a change.
    pub(super) fn build(blueprint: &Rc<Blueprint>, control: &Element) -> Result<Rc<Self>, Error> {
        let outermost = Self::admit(blueprint, control)?;
        let charge = blueprint.charge_for(control)?;
        outermost.iter().for_each(|outer| outer.inner_parts.set(outer.inner_parts.get() + blueprint.parts.len()));
        let (root, parts, inner_parts, has_left, moved) = Default::default();
        let (control, outermost) = (control.weak(), outermost.as_ref().map(Rc::downgrade).unwrap_or_default());
        let instance = Rc::new(Self {
            blueprint: blueprint.clone(),
            control,
            root,
            parts,
            outermost,
            inner_parts,
            charge,
            has_left,
            moved,
        });

        let mut parts = SmallList::default();
        for plan in &blueprint.parts {
            // The part knows its template before it can take one of its own, which is how recursion is seen.
            let part = DependencyObject::allocate(plan.class);
            part.extension_or_init(|| BuiltBy(Rc::downgrade(&instance)));
            part.initialize();
            parts.push(part);
        }
        instance.parts.get_or_init(|| parts.iter().map(DependencyObject::weak).collect());
        instance.root.get_or_init(|| parts[0].clone());
        instance.assemble(&parts)?;
        Ok(instance)
    }

    /// Returns the outermost instance around the control.
    fn admit(blueprint: &Rc<Blueprint>, control: &Element) -> Result<Option<Rc<Self>>, Error> {
        let mut around: Vec<_> = Self::around_in_item(blueprint, control).collect();
        let parts_so_far =
            around.last().map_or(0, |outermost| outermost.blueprint.parts.len() + outermost.inner_parts.get());
        let cause = if let Some(index) = around.iter().position(|outer| Rc::ptr_eq(&outer.blueprint, blueprint)) {
            let ring: Vec<_> = around[..=index].iter().rev().map(|outer| &*outer.blueprint.label).collect();
            format!("a template contains itself: {} -> {}", ring.join(" -> "), blueprint.label)
        } else if around.len() >= MAX_NESTING {
            format!("templates are nested more than {MAX_NESTING} deep")
        } else if parts_so_far + blueprint.parts.len() > MAX_PARTS {
            format!("templates expand to more than {MAX_PARTS} parts for one control")
        } else {
            return Ok(around.pop());
        };
        Err(Error::on(ErrorKind::Loop, control, Element::TEMPLATE_PROPERTY.erase(), cause))
    }

    /// The instances around the control, up to that of the nearest data template. Data decides how often those
    /// nest, and presenters see to it that this ends.
    fn around_in_item(blueprint: &Blueprint, control: &Element) -> impl Iterator<Item = Rc<Self>> + use<> {
        let mut is_past_item = blueprint.is_for_data;
        Self::around(control)
            .take_while(move |outer| !std::mem::replace(&mut is_past_item, outer.blueprint.is_for_data))
    }

    fn assemble(&self, parts: &[DependencyObject]) -> Result<(), Error> {
        for (part, plan) in parts.iter().zip(&self.blueprint.parts) {
            for resources in &plan.resources {
                part.assume::<Element>().resources().merge(resources)?;
            }
            part.prepare_for(&plan.sheet, Sheet::ALWAYS);
            part.set_sheet(ValueSource::ParentTemplate, 0, Some(&plan.sheet));
            if let Some((outer, None)) = plan.place {
                parts[outer].check_adoption(part)?;
                part.reparent(Some(&parts[outer]), None);
            }
        }
        Ok(())
    }

    /// Makes the parts the control's, before its child `next`, and starts the triggers.
    pub(super) fn enter(&self, control: &Element, next: Option<DependencyObject>) {
        self.set_has_left(false);
        if let Some(root) = self.root.get() {
            match control.check_adoption(root) {
                Ok(()) => root.reparent(Some(control), next.filter(|next| is_child(next, control)).as_ref()),
                Err(error) => settle::report(error),
            }
            root.set_state(State::HELD_AS_CHILD, is_child(root, control));
        }
        apply_sheet(control, ValueSource::TemplateTrigger, Some(&self.blueprint.triggers));
        // The parts' bindings are about to run. With the data context in place, they need not run twice.
        (0..self.blueprint.parts.len())
            .filter_map(|index| self.part_at(index))
            .for_each(|part| part.inherit_from_parent());
    }

    /// Undoes [`enter`](Self::enter). Returns the child that came after the parts.
    pub(super) fn leave(&self, control: &Element) -> Option<DependencyObject> {
        self.set_has_left(true);
        apply_sheet(control, ValueSource::TemplateTrigger, None);
        let switched = |(part, plan): (usize, &PartPlan)| {
            (Sheet::ALWAYS + 1..plan.sheet.blocks().len()).map(move |block| (part, block, false))
        };
        self.switch_parts(self.blueprint.parts.iter().enumerate().flat_map(switched));
        let root = self.root.get().filter(|root| is_child(root, control))?;
        let next = root.next_sibling();
        root.leave_holder();
        next
    }

    /// Drops the parts. Those that are held elsewhere lose what the template gave them.
    pub(super) fn dismantle(self: Rc<Self>) {
        let parts = self.parts.get().map(|parts| parts.to_vec()).unwrap_or_default();
        drop(self);
        for part in parts.iter().filter_map(|part| part.upgrade()) {
            part.set_sheet(ValueSource::ParentTemplate, 0, None);
        }
    }

    /// Parts that have left let go of what they showed for the control, so that the next ones can have it.
    fn set_has_left(&self, has_left: bool) {
        if self.has_left.replace(has_left) != has_left {
            self.moved.get().into_iter().for_each(|moved| moved.wake());
        }
    }
}

fn is_child(object: &DependencyObject, parent: &DependencyObject) -> bool {
    object.parent().as_ref() == Some(parent)
}
