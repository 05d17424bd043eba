use std::cell::{Cell, OnceCell, RefCell, RefMut};
use std::hash::{Hash, Hasher};
use std::rc::{Rc, Weak};

use super::extensions::Extensions;
use super::{Fields, InheritedValues, Layers, Observer, Observers, Own, OwnValues, Task};
use crate::engine::schema::{AnyProperty, Class, ClassInfo, Concerns, Meta};

/// The base of every class: a counted handle to an object that has dependency properties.
///
/// Every handle dereferences to this one, so its methods work on all objects. Clones refer to the same object, and
/// handles are equal if they do. An object stays on the thread that made it.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object]
/// pub struct Lamp {
///     #[property(default = 0.5, validate = |level| (0.0..=1.0).contains(level))]
///     pub level: f64,
/// }
///
/// let lamp = Lamp::new();
/// lamp.set(Lamp::LEVEL_PROPERTY, 0.8);
/// assert_eq!(lamp.value_source(Lamp::LEVEL_PROPERTY), ValueSource::Local);
/// assert!(lamp.try_set(Lamp::LEVEL_PROPERTY, 7.0).is_err());
///
/// lamp.clear(Lamp::LEVEL_PROPERTY);
/// assert_eq!(lamp.level(), 0.5);
/// ```
#[derive(Clone)]
pub struct DependencyObject(Rc<ObjectData>);

pub(crate) struct ObjectData {
    class: &'static ClassInfo,
    /// The mask of the properties that have been in `own`.
    own_mask: Cell<u64>,
    pub own: RefCell<OwnValues>,
    /// Those that it has ever had.
    concerns: Cell<Concerns>,
    state: Cell<u8>,
    /// The marks it has in the host's queue.
    pub marks: Cell<u8>,
    /// One more than the index of its newest notice that is being delivered, or zero.
    pub last_notice: Cell<u32>,
    /// One more than its index in the census, or zero.
    pub census_number: Cell<u32>,
    pub fields: Fields,
    pub extra: OnceCell<Box<Extra>>,
}

/// What an object needs only once it has a style, a parent, a child or a listener.
#[derive(Default)]
pub(crate) struct Extra {
    pub shared: RefCell<Shared>,
    /// What the children inherit. It is worked out for the first child, and kept up to date while there are any.
    pub for_children: RefCell<Option<InheritedValues>>,
    pub(super) observers: OnceCell<Box<Observers>>,
    /// What tests the conditions of its sheets' triggers again, once one has changed.
    pub trigger_task: OnceCell<Rc<dyn Task>>,
    /// The mask of the tested properties that may have changed since that last ran.
    pub changed_tests: Cell<u64>,
    pub(super) parent: Cell<WeakObject>,
    pub(super) previous: Cell<WeakObject>,
    pub(super) next: Cell<Option<DependencyObject>>,
    pub(super) first_child: Cell<Option<DependencyObject>>,
    pub(super) last_child: Cell<WeakObject>,
    pub(super) extensions: Extensions,
}

/// The sources that an object shares with others.
#[derive(Default)]
pub(crate) struct Shared {
    pub layers: Option<Layers>,
    /// `None` on a root.
    pub inherited: Option<InheritedValues>,
}

#[derive(Clone, Copy)]
pub(crate) struct State(u8);

impl State {
    pub const COERCING_DEFAULTS: Self = Self(1);
    pub const DEFAULTS_COERCED: Self = Self(2);
    /// It is its parent's child because a `child` property holds it, or a template.
    pub const HELD_AS_CHILD: Self = Self(4);
    /// It has been the value of a property whose object is marked for changes inside it.
    pub const HELD: Self = Self(8);
}

thread_local! {
    /// The concerns that hold for every object on the thread.
    pub(crate) static THREAD_CONCERNS: Cell<Concerns> = const { Cell::new(Concerns::NONE) };
}

impl DependencyObject {
    /// An object that must be initialized before user code sees it.
    #[inline]
    pub(crate) fn allocate(class: Class) -> Self {
        let class = class.info();
        let fields = Fields::new(&class.fields);
        let (own_mask, own, state, marks, last_notice, census_number, extra) = Default::default();
        let concerns = Cell::new(Concerns::CHECKS | Concerns::CALLBACKS);
        Self(Rc::new(ObjectData {
            class,
            own_mask,
            own,
            concerns,
            state,
            marks,
            last_notice,
            census_number,
            fields,
            extra,
        }))
    }

    /// The class that the object was constructed as, whatever the type of this handle.
    pub fn class(&self) -> Class {
        self.0.class.class
    }

    /// Whether the object is of `class` or of one derived from it.
    pub fn is_a(&self, class: Class) -> bool {
        self.0.class.is_a(class)
    }

    /// Whether both handles refer to one object. Unlike `==`, this works across classes.
    pub fn ptr_eq(&self, other: &DependencyObject) -> bool {
        self == other
    }

    #[inline(always)]
    pub(crate) fn data(&self) -> &ObjectData {
        &self.0
    }

    #[inline(always)]
    pub(crate) fn class_info(&self) -> &'static ClassInfo {
        self.0.class
    }

    #[inline(always)]
    pub(crate) fn meta(&self, property: AnyProperty) -> &'static Meta {
        property.info().meta(self.0.class)
    }

    #[inline]
    pub(crate) fn fields<F: 'static>(&self) -> &F {
        self.0.fields.get().expect("an object has the fields of its classes")
    }

    #[inline]
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    #[inline]
    pub(crate) fn weak(&self) -> WeakObject {
        WeakObject(Rc::downgrade(&self.0))
    }

    pub(crate) fn has_other_handles(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    /// Quicker than a look-up that finds nothing.
    #[inline(always)]
    pub(crate) fn may_own(&self, property: AnyProperty) -> bool {
        self.0.own_mask.get() & property.bit() != 0
    }

    /// `visit` must not run user code, nor look at the object's own values again.
    #[inline(always)]
    pub(crate) fn own<R>(&self, property: AnyProperty, visit: impl FnOnce(&mut Own) -> R) -> Option<R> {
        if self.may_own(property) { self.0.own.borrow_mut().get_mut(property).map(visit) } else { None }
    }

    /// The object must have nothing for the property yet.
    #[inline]
    pub(crate) fn insert_own(&self, property: AnyProperty, own: Own) {
        self.0.own_mask.set(self.0.own_mask.get() | property.bit());
        self.0.own.borrow_mut().insert(property, own);
    }

    pub(crate) fn remove_own(&self, property: AnyProperty) -> Option<Own> {
        self.0.own.borrow_mut().remove(property)
    }

    /// Whether any of these concerns holds for this object.
    #[inline(always)]
    pub(crate) fn cares_about(&self, concerns: Concerns) -> bool {
        concerns.intersects(self.0.concerns.get() | THREAD_CONCERNS.get())
    }

    /// Those of the concerns that hold for this object.
    #[inline(always)]
    pub(crate) fn concerns_among(&self, concerns: Concerns) -> Concerns {
        concerns & (self.0.concerns.get() | THREAD_CONCERNS.get())
    }

    /// Whether the object may have something of its own for one of the properties in this mask.
    #[inline(always)]
    pub(crate) fn may_own_any(&self, mask: u64) -> bool {
        self.0.own_mask.get() & mask != 0
    }

    #[inline]
    pub(crate) fn add_concerns(&self, concerns: Concerns) {
        self.0.concerns.set(self.0.concerns.get() | concerns);
    }

    #[inline]
    pub(crate) fn extra(&self) -> &Extra {
        self.0.extra.get_or_init(Box::default)
    }

    /// An exclusive borrow is the cheaper one.
    #[inline(always)]
    pub(crate) fn shared(&self) -> Option<RefMut<'_, Shared>> {
        Some(self.0.extra.get()?.shared.borrow_mut())
    }

    /// The sheets as they are now.
    #[inline]
    pub(crate) fn layers(&self) -> Option<Layers> {
        self.shared()?.layers.clone()
    }

    /// The object's state of type `T`, if it has any.
    #[inline]
    pub(crate) fn extension<T: 'static>(&self) -> Option<&T> {
        self.0.extra.get()?.extension()
    }

    #[inline]
    pub(crate) fn extension_or_default<T: Default + 'static>(&self) -> &T {
        self.extension_or_init(T::default)
    }

    /// `make` must not use the object's extensions.
    #[inline]
    pub(crate) fn extension_or_init<T: 'static>(&self, make: impl Fn() -> T) -> &T {
        self.extra().extensions.get_or_init(make)
    }

    #[inline]
    pub(crate) fn is(&self, state: State) -> bool {
        self.0.state.get() & state.0 != 0
    }

    pub(crate) fn set_state(&self, state: State, on: bool) {
        self.0.state.set(if on { self.0.state.get() | state.0 } else { self.0.state.get() & !state.0 });
    }

    /// With no property, the observer is for all of them.
    pub(crate) fn add_observer(&self, property: Option<AnyProperty>, serial: u64, observer: Rc<Observer>) {
        self.extra().observers.get_or_init(Box::default).add(property, serial, observer);
        self.add_concerns(property.map_or(Concerns::LISTENERS, |property| property.info().listener()));
    }

    #[inline(always)]
    pub(crate) fn observers(&self) -> Option<&Observers> {
        self.0.extra.get()?.observers.get().map(Box::as_ref)
    }
}

impl Extra {
    #[inline]
    pub fn extension<T: 'static>(&self) -> Option<&T> {
        self.extensions.get()
    }
}

impl PartialEq for DependencyObject {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for DependencyObject {}

impl Hash for DependencyObject {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address().hash(state);
    }
}

/// A reference that does not keep its object alive.
#[derive(Clone, Default)]
pub(crate) struct WeakObject(Weak<ObjectData>);

impl WeakObject {
    pub const fn new() -> Self {
        Self(Weak::new())
    }

    #[inline(always)]
    pub fn upgrade(&self) -> Option<DependencyObject> {
        self.0.upgrade().map(DependencyObject)
    }

    #[inline]
    pub fn is_alive(&self) -> bool {
        self.0.strong_count() > 0
    }

    #[inline]
    pub fn address(&self) -> usize {
        self.0.as_ptr().addr()
    }
}

impl PartialEq for WeakObject {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}
