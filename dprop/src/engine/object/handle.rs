use std::cell::{Cell, OnceCell, Ref, RefCell, RefMut};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::rc::{Rc, Weak};

use super::fields::Fields;
use super::listeners::Listeners;
use super::tree::Tree;
use super::{ObjectType, Unchecked};
use crate::engine::schema::{AnyProperty, Class, ClassInfo};
use crate::engine::settle;
use crate::engine::source::Hook;
use crate::engine::store::{Slots, Values};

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
pub struct DependencyObject(pub(super) Rc<Inner>);

pub(super) struct Inner {
    slots: Slots,
    class: &'static ClassInfo,
    state: Cell<u8>,
    /// The marks it has in the host's queue.
    marks: Cell<u8>,
    last_notice: Cell<u32>,
    pub fields: Fields,
    pub extra: OnceCell<Box<Extra>>,
}

/// What an object needs only once it has more than a few primitives of its own.
#[derive(Default)]
pub(crate) struct Extra {
    values: RefCell<Values>,
    pub tree: Tree,
    pub listeners: OnceCell<Box<Listeners>>,
}

#[derive(Clone, Copy)]
pub(crate) struct State(u8);

impl State {
    pub const COERCING_DEFAULTS: Self = Self(1);
    pub const DEFAULTS_COERCED: Self = Self(2);
    /// It is its parent's child because a `child` property holds it, or a template.
    pub const HELD_AS_CHILD: Self = Self(4);
}

impl DependencyObject {
    pub(crate) fn construct(class: Class) -> Self {
        let object = Self::allocate(class);
        if !object.0.class.inits.is_empty() || !object.0.class.coerced.is_empty() {
            settle::force(|| object.initialize());
        }
        object
    }

    /// An object that must be [initialized](Self::initialize) before user code sees it.
    #[inline]
    pub(crate) fn allocate(class: Class) -> Self {
        let class = class.info();
        let fields = Fields::new(&class.fields);
        Self(Rc::new(Inner {
            slots: Slots::new(),
            class,
            state: Cell::new(0),
            marks: Cell::new(0),
            last_notice: Cell::new(0),
            fields,
            extra: OnceCell::new(),
        }))
    }

    /// Must be called within [`settle::run`].
    pub(crate) fn initialize(&self) {
        self.0.class.inits.iter().for_each(|init| init(self));
        self.set_state(State::COERCING_DEFAULTS, true);
        self.0.class.coerced.iter().for_each(|&property| drop(self.read(property)));
        self.set_state(State::DEFAULTS_COERCED, true);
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

    /// A handle of a class that the object is known to be of.
    #[inline]
    pub(crate) fn assume<C: ObjectType>(&self) -> C {
        C::__wrap(Unchecked(self.clone()))
    }

    #[inline]
    pub(crate) fn fields<F: 'static>(&self) -> &F {
        self.0.fields.get().expect("an object has the fields of its classes")
    }

    /// How messages name this object: "the Button `ok`", or else "a Button".
    pub(crate) fn describe(&self) -> String {
        let name =
            inventory::iter::<Hook>.into_iter().find(|hook| hook.is_name).map(|hook| self.read(hook.property).get());
        match name.filter(|name: &String| !name.is_empty()) {
            Some(name) => format!("the {} `{name}`", self.class()),
            None => self.class().with_article(),
        }
    }

    /// How messages name a property of this object.
    pub(crate) fn label(&self, property: AnyProperty) -> String {
        match self.class().name_of(property) {
            Some(name) => format!("{}.{name}", self.class()),
            None => format!("{property} on {}", self.class()),
        }
    }

    #[inline]
    pub(crate) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    #[inline]
    pub(crate) fn weak(&self) -> WeakObject {
        WeakRef(Rc::downgrade(&self.0), PhantomData)
    }

    #[inline]
    pub(crate) fn class_info(&self) -> &'static ClassInfo {
        self.0.class
    }

    #[inline]
    pub(crate) fn slots(&self) -> &Slots {
        &self.0.slots
    }

    #[inline]
    pub(crate) fn extra(&self) -> &Extra {
        self.0.extra.get_or_init(Box::default)
    }

    #[inline(always)]
    pub(crate) fn values(&self) -> Option<Ref<'_, Values>> {
        Some(self.0.extra.get()?.values.borrow())
    }

    #[inline]
    pub(crate) fn values_mut(&self) -> RefMut<'_, Values> {
        self.extra().values.borrow_mut()
    }

    /// Unlike [`values_mut`](Self::values_mut), this makes none.
    #[inline(always)]
    pub(crate) fn existing_values_mut(&self) -> Option<RefMut<'_, Values>> {
        Some(self.0.extra.get()?.values.borrow_mut())
    }

    #[inline]
    pub(crate) fn last_notice(&self) -> &Cell<u32> {
        &self.0.last_notice
    }

    pub(crate) fn marks(&self) -> &Cell<u8> {
        &self.0.marks
    }

    #[inline]
    pub(crate) fn is(&self, state: State) -> bool {
        self.0.state.get() & state.0 != 0
    }

    pub(crate) fn set_state(&self, state: State, on: bool) {
        self.0.state.set(if on { self.0.state.get() | state.0 } else { self.0.state.get() & !state.0 });
    }
}

impl Default for DependencyObject {
    fn default() -> Self {
        Self::construct(Class::of::<Self>())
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

/// Shows the class and the local values. An object inside a value shows only its class, so rings and chains end.
impl fmt::Debug for DependencyObject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        thread_local! {
            static IS_NESTED: Cell<bool> = const { Cell::new(false) };
        }
        struct Outermost;
        impl Drop for Outermost {
            fn drop(&mut self) {
                IS_NESTED.set(false);
            }
        }

        let mut shown = f.debug_struct(self.class().name());
        if IS_NESTED.replace(true) {
            return shown.finish_non_exhaustive();
        }
        let _outermost = Outermost;
        for (property, value) in self.local_values() {
            shown.field(property.name(), &value);
        }
        shown.finish()
    }
}

/// A handle that does not keep its object alive. [`ObjectType::downgrade`] makes one.
pub struct WeakRef<C>(Weak<Inner>, PhantomData<fn() -> C>);

pub(crate) type WeakObject = WeakRef<DependencyObject>;

impl<C: ObjectType> WeakRef<C> {
    /// The object, unless it has been dropped.
    #[inline]
    pub fn upgrade(&self) -> Option<C> {
        Some(C::__wrap(Unchecked(DependencyObject(self.0.upgrade()?))))
    }
}

impl<C> WeakRef<C> {
    /// A reference to no object.
    pub const fn new() -> Self {
        Self(Weak::new(), PhantomData)
    }

    pub(crate) fn is_alive(&self) -> bool {
        self.0.strong_count() > 0
    }

    pub(crate) fn address(&self) -> usize {
        self.0.as_ptr().addr()
    }

    /// A reference of a class that the object is known to be of.
    pub(crate) fn assume<D>(self) -> WeakRef<D> {
        WeakRef(self.0, PhantomData)
    }
}

impl<C> Default for WeakRef<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C> Clone for WeakRef<C> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<C> PartialEq for WeakRef<C> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

impl<C> Eq for WeakRef<C> {}

impl<C> Hash for WeakRef<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address().hash(state);
    }
}

impl<C> fmt::Debug for WeakRef<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "WeakRef({})", self.0.upgrade().map_or("dropped", |inner| inner.class.owner.name))
    }
}
