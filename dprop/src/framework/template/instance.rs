//! The parts that a template has built for one control.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use super::blueprint::Blueprint;
use crate::engine::handle::ObjectType;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::ValueSource;
use crate::engine::store::{DependencyObject, Signal, SmallList, WeakObject};
use crate::framework::budget::Charge;
use crate::framework::element::Element;

pub(crate) struct Instance {
    pub blueprint: Rc<Blueprint>,
    pub(super) control: WeakObject,
    pub(super) root: OnceCell<DependencyObject>,
    /// In the blueprint's order.
    pub(super) parts: OnceCell<SmallList<WeakObject>>,
    /// The outermost of the instances around it, which counts its parts.
    pub(super) outermost: Weak<Instance>,
    /// How many parts the instances inside it have.
    pub(super) inner_parts: Cell<usize>,
    pub(super) charge: Option<Charge>,
    /// The control has taken another template.
    pub(super) has_left: Cell<bool>,
    /// Wakes when the parts leave the control, or come back.
    pub(super) moved: OnceCell<Signal>,
}

/// What a part knows of the template that built it.
pub(super) struct BuiltBy(pub Weak<Instance>);

/// What a control knows of its template.
#[derive(Default)]
pub(super) struct Instances {
    pub applied: RefCell<Option<Rc<Instance>>>,
    /// The one from before this change. If the change is taken back, the very same parts return.
    pub retired: RefCell<Option<Rc<Instance>>>,
}

impl Instance {
    #[inline]
    pub fn applied_to(control: &DependencyObject) -> Option<Rc<Self>> {
        control.extension::<Instances>()?.applied.borrow().clone()
    }

    #[inline]
    pub fn of_part(part: &DependencyObject) -> Option<Rc<Self>> {
        part.extension::<BuiltBy>()?.0.upgrade()
    }

    /// The instance that built `part`, the one that built its control, and so on.
    pub fn around(part: &DependencyObject) -> impl Iterator<Item = Rc<Self>> + use<> {
        std::iter::successors(Self::of_part(part), |instance| Self::of_part(&instance.control.upgrade()?))
    }

    pub fn templated_parent(part: &DependencyObject, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
        let instance = Self::of_part(part)?;
        tracker.watch(|| instance.moved.get_or_init(Signal::default).clone());
        instance.control.upgrade().filter(|_| !instance.has_left.get())
    }

    pub fn part(&self, name: &str) -> Option<DependencyObject> {
        self.part_at(self.blueprint.names.get(name)?.0)
    }

    pub(super) fn part_at(&self, index: usize) -> Option<DependencyObject> {
        self.parts.get()?[index].upgrade()
    }

    /// Turns blocks of the parts' sheets on or off. Each is given as the part's index, the block, and whether it is on.
    pub fn switch_parts(&self, blocks: impl Iterator<Item = (usize, usize, bool)>) {
        let mut all = SmallList::from_iter(blocks);
        all.sort_by_key(|(part, ..)| *part);
        for of_one in all.chunk_by(|a, b| a.0 == b.0) {
            let (index, wanted) = (of_one[0].0, SmallList::from_iter(of_one.iter().map(|&(_, block, on)| (block, on))));
            if let Some(part) = self.part_at(index) {
                part.switch_blocks(ValueSource::ParentTemplate, 0, &self.blueprint.parts[index].sheet, &wanted);
            }
        }
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        if let Some(outermost) = self.outermost.upgrade() {
            outermost.inner_parts.set(outermost.inner_parts.get() - self.blueprint.parts.len());
        }
    }
}

impl Element {
    /// The part called `name` that this element's template has built, if it is a `C`.
    #[doc(alias = "GetTemplateChild")]
    pub fn template_part<C: ObjectType>(&self, name: &str) -> Option<C> {
        Instance::applied_to(self)?.part(name)?.downcast()
    }

    /// The outermost part that this element's template has built.
    pub fn template_root(&self) -> Option<DependencyObject> {
        Instance::applied_to(self)?.root.get().cloned()
    }

    /// The element whose template built this one.
    #[doc(alias = "TemplatedParent")]
    pub fn templated_parent(&self) -> Option<Element> {
        Instance::templated_parent(self, &mut Tracker::none())?.downcast()
    }
}
