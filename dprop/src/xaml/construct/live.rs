//! Carrying a plan out on its object.
//!
//! An object gets its own values, then its parent, then its children. So it takes its style and template once, and
//! nothing is passed down a subtree twice.

use std::mem::take;
use std::rc::Rc;

use super::binding::Bound;
use super::given::{Assignment, Given};
use super::literal::Literal;
use super::plan::Plan;
use super::{Builder, Role};
use crate::engine::pipeline::Write;
use crate::engine::schema::{Hook, TypeInfo};
use crate::engine::value::Raw;
use crate::framework::binding::{Mode, Spec, Step};
use crate::framework::budget::OBJECT;
use crate::framework::resource::Scope;
use crate::xaml::error::{Place, Result};
use crate::xaml::syntax::Node;
use crate::{
    AnyProperty, Class, Content, DependencyObject, Element, Flags, ObjectType, Origin, Value, dependency_property,
};

const CONTEXT: AnyProperty = Element::DATA_CONTEXT_PROPERTY.erase();

/// A binding that waits until the file's objects all have their values, since it may read one just once.
pub(super) struct Deferred {
    object: DependencyObject,
    property: AnyProperty,
    bound: Box<Bound>,
    at: Place,
}

struct Sharing;

dependency_property! {
    impl Sharing {
        #[property(attached)]
        is_shared: bool,
    }
}

inventory::submit!(Hook { is_private: true, ..Hook::on(Sharing::IS_SHARED_PROPERTY.erase()) });

/// Many may hold the object, so an animation must not reach into it. WPF calls that frozen.
pub(super) fn mark_shared(object: &DependencyObject) {
    Sharing::set_is_shared(object, true);
}

pub(super) fn is_shared(object: &DependencyObject) -> bool {
    Sharing::get_is_shared(object)
}

/// The bindings that give an object outside the tree, such as a brush, the resources and context of `origin`.
pub(super) fn surroundings(plan: &Plan, origin: &Origin) -> Vec<(AnyProperty, Rc<Spec>)> {
    let scope = plan.resources.is_none().then_some(Scope::SCOPE_PROPERTY.erase());
    let context = plan.assignments.iter().all(|assignment| assignment.property != CONTEXT).then_some(CONTEXT);
    let follow = |property| (property, Rc::new(Spec::new(origin.clone(), vec![Step::Property(property)])));
    scope.into_iter().chain(context).filter(|_| plan.looks_around()).map(follow).collect()
}

impl Builder<'_> {
    pub(super) fn object(&mut self, node: &Node, class: Class) -> Result<DependencyObject> {
        let plan = self.plan(node, class)?;
        self.complete(*plan, &|_| Ok(()))
    }

    pub(super) fn create(&mut self, class: Class, at: &Place) -> Result<DependencyObject> {
        let object = class.create().map_err(|error| at.refused(error))?;
        self.budget.spend(OBJECT).map_err(|cause| at.overspent(cause))?;
        self.budget.adopt(&object);
        Ok(object)
    }

    /// `place` puts the object where it belongs.
    fn complete(
        &mut self,
        mut plan: Plan,
        place: &dyn Fn(&DependencyObject) -> Result<(), crate::Error>,
    ) -> Result<DependencyObject> {
        let object = plan.object.take().ok_or_else(|| plan.at.unsupported("an object in this part of a template"))?;
        let nested = self.within_limits(&plan.at.clone(), |this| {
            let nested = this.set_own_values(&object, &mut plan)?;
            place(&object).map_err(|error| plan.at.refused(error))?;
            Ok(nested)
        })?;
        nested.into_iter().try_for_each(|assignment| self.assign_nested(&object, assignment))?;
        for child in plan.children {
            self.complete(child, &|child| object.add_child(child))?;
        }
        Ok(object)
    }

    /// Fails if `change` has set off anything that goes over a limit.
    fn within_limits<R>(&mut self, at: &Place, change: impl FnOnce(&mut Self) -> Result<R>) -> Result<R> {
        let changed = change(self);
        // Text and lists are empty once there is too much, so an error may be only a result of that.
        let changed = self.check_budgets(at).and(changed)?;
        self.heed_diagnostics(at).map(|()| changed)
    }

    /// Returns the assignments that have objects of their own to build.
    fn set_own_values(&mut self, object: &DependencyObject, plan: &mut Plan) -> Result<Vec<Assignment>> {
        if plan.role == Role::Shared {
            mark_shared(object);
        }
        if let Some(element) = object.downcast::<Element>() {
            let named = plan.name.take().map_or(Ok(()), |name| element.try_set_name(name));
            let mut groups = take(&mut plan.states).into_iter();
            named
                .and_then(|()| groups.try_for_each(|group| element.add_visual_states(group)))
                .map_err(|error| plan.at.refused(error))?;
        }
        // A fixed order, so that the order of attributes cannot matter. The context comes before what may read it.
        plan.assignments.sort_by_key(|assignment| (assignment.property != CONTEXT, assignment.property.info().id));
        let (mut constants, mut nested) = (Vec::new(), Vec::new());
        for Assignment { property, at, given } in take(&mut plan.assignments) {
            match given {
                Given::Constant(value) if property == CONTEXT => set_constants(object, vec![(property, value, at)])?,
                Given::Constant(value) => constants.push((property, value, at)),
                Given::Resource(key) => object
                    .write_expression(property, Some(self.library.reference(object, key)))
                    .map_err(|error| at.refused(error))?,
                Given::Binding(bound) => self.bind(Deferred { object: object.clone(), property, bound, at })?,
                given if property == CONTEXT => self.assign_nested(object, Assignment { property, at, given })?,
                given => nested.push(Assignment { property, at, given }),
            }
        }
        set_constants(object, constants).map(|()| nested)
    }

    fn assign_nested(
        &mut self,
        holder: &DependencyObject,
        Assignment { property, at, given }: Assignment,
    ) -> Result<()> {
        let (ty, meta) = (property.info().ty, holder.meta(property));
        let value = match given {
            Given::Object(plan) if plan.becomes_child(property, meta.flags) || plan.is_presented(property) => {
                let wrap = |child| if ty.is::<Content>() { Value::new(Content::new(child)) } else { Value::new(child) };
                return self.complete(*plan, &|child| holder.set_any(property, &wrap(child.clone()))).map(drop);
            }
            Given::Items(list, items) if meta.flags.contains(Flags::CHILD) => {
                let each = |item: Given| {
                    let is_child = matches!(&item, Given::Object(plan) if plan.becomes_child(property, meta.flags));
                    self.fixed(item, (list.item_type)(), Some(holder).filter(|_| !is_child), &at)
                };
                (list.from_items)(&items.into_iter().map(each).collect::<Result<Vec<_>>>()?)
            }
            Given::Items(list, items) if meta.factory.is_some() => {
                let items = self.fixed_items(items, (list.item_type)(), Some(holder), &at)?;
                // The class may be observing its own list, so that is filled if it can be. It then counts as set.
                match ty.unwrap_core(&holder.read(property)).filter(|own| (list.extend_shared)(own, &items)) {
                    Some(_) if property.is_read_only() => return Ok(()),
                    own => ty.wrap_core(own.unwrap_or_else(|| (list.from_items)(&items))),
                }
            }
            // What a context reads from cannot be that context.
            given => self.fixed(given, ty, Some(holder).filter(|_| property != CONTEXT), &at)?,
        };
        holder.set_any(property, &property.typed_value(value)).map_err(|error| at.refused(error))
    }

    /// The value of a constant, an object or a list.
    pub(super) fn fixed(
        &mut self,
        given: Given,
        ty: &'static TypeInfo,
        holder: Option<&DependencyObject>,
        at: &Place,
    ) -> Result<Raw> {
        match given {
            Given::Constant(value) => Ok(value),
            Given::Items(list, items) => {
                Ok(ty.wrap_core((list.from_items)(&self.fixed_items(items, (list.item_type)(), holder, at)?)))
            }
            Given::Object(plan) => {
                let around = holder.map(|holder| surroundings(&plan, &Origin::object(holder))).unwrap_or_default();
                let surround = |object: &DependencyObject| {
                    around.iter().try_for_each(|(property, spec)| object.bind_spec(*property, spec.clone()))
                };
                Literal::of(self.complete(*plan, &surround)?).to_type(ty).map_err(|cause| at.invalid(cause))
            }
            Given::Resource(_) | Given::Binding(_) => {
                Err(at.unsupported("a binding or dynamic resource in this place"))
            }
        }
    }

    fn fixed_items(
        &mut self,
        items: Vec<Given>,
        ty: &'static TypeInfo,
        holder: Option<&DependencyObject>,
        at: &Place,
    ) -> Result<Vec<Raw>> {
        items.into_iter().map(|item| self.fixed(item, ty, holder, at)).collect()
    }

    /// A context is bound at once if it can be, lest the styles below read from the wrong one meanwhile.
    fn bind(&mut self, binding: Deferred) -> Result<()> {
        let Deferred { object, property, bound, at } = &binding;
        bound.spec.check_target(object.class(), *property).map_err(|error| at.refused(error))?;
        if *property == CONTEXT && bound.elements.is_empty() && matches!(bound.spec.mode, None | Some(Mode::OneWay)) {
            return object.bind_spec(CONTEXT, Rc::new(bound.spec.clone())).map_err(|error| at.refused(error));
        }
        self.document.bindings.push(binding);
        Ok(())
    }

    pub(super) fn bind_deferred(&mut self) -> Result<()> {
        let mut bindings = take(&mut self.document.bindings);
        bindings.iter_mut().try_for_each(|binding| binding.bound.pin(&self.document.named.borrow(), &binding.at))?;
        // Those that write at once come last, when nothing else can fail.
        bindings.sort_by_key(|binding| {
            (binding.bound.spec.mode == Some(Mode::OneWayToSource), binding.property != CONTEXT)
        });
        for Deferred { object, property, bound, at } in bindings {
            let bind =
                |_: &mut Self| object.bind_spec(property, Rc::new(bound.spec)).map_err(|error| at.refused(error));
            self.within_limits(&at, bind)?;
        }
        Ok(())
    }
}

/// A value that is refused gets another try once the others are in, since they may be what its coercer goes by.
fn set_constants(object: &DependencyObject, mut constants: Vec<(AnyProperty, Raw, Place)>) -> Result<()> {
    loop {
        let (count, mut refusal) = (constants.len(), None);
        constants.retain(|(property, value, at)| {
            let Err(error) = object.write(*property, value.clone(), Write::Local) else { return false };
            refusal.get_or_insert((error, at.clone()));
            true
        });
        match refusal {
            None => return Ok(()),
            Some((error, at)) if constants.len() == count || error.kind() == crate::ErrorKind::Loop => {
                return Err(at.refused(error));
            }
            Some(_) => {}
        }
    }
}
