//! The classes and the value type. Every piece of user code in them passes a trap.

use std::cell::{OnceCell, RefCell};
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use dprop::prelude::*;
use dprop::{AnyProperty, Class, Interpolate};

use super::ears::Ear;
use super::scenario::{Kind, Prop};
use super::traps::{Site, pass};

thread_local! {
    static CENSUS: OnceCell<Arc<()>> = const { OnceCell::new() };
}

/// Shows in the thread's census for as long as it lives.
#[derive(Debug)]
pub struct Counted {
    _entry: Option<Arc<()>>,
}

impl Counted {
    pub fn count_in(census: Arc<()>) {
        CENSUS.with(|current| current.set(census)).unwrap();
    }
}

impl Default for Counted {
    fn default() -> Self {
        Self { _entry: CENSUS.try_with(|census| census.get().cloned()).ok().flatten() }
    }
}

/// What the two value types have in common.
pub trait Number: Interpolate + PartialEq + From<f64> {
    fn number(&self) -> f64;
}

impl Number for f64 {
    fn number(&self) -> f64 {
        *self
    }
}

#[derive(Default)]
pub struct Boxed(f64, #[expect(dead_code, reason = "it counts by being there")] Counted);

impl Number for Boxed {
    fn number(&self) -> f64 {
        self.0
    }
}

impl From<f64> for Boxed {
    fn from(number: f64) -> Self {
        Self(number, Counted::default())
    }
}

impl fmt::Debug for Boxed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Clone for Boxed {
    fn clone(&self) -> Self {
        pass(Site::Clone, self.0).into()
    }
}

impl Drop for Boxed {
    fn drop(&mut self) {
        pass(Site::Drop, ());
    }
}

impl PartialEq for Boxed {
    fn eq(&self, other: &Self) -> bool {
        pass(Site::Eq, self.0 == other.0)
    }
}

impl Interpolate for Boxed {
    fn interpolate(&self, to: &Self, progress: f64) -> Self {
        pass(Site::Interpolate, self.0.interpolate(&to.0, progress)).into()
    }

    fn offset(&self, by: &Self) -> Self {
        pass(Site::Interpolate, self.0 + by.0).into()
    }
}

#[dependency_object(extends = Element, default_style_key, init = |_| pass(Site::Init, ()))]
pub struct Widget {
    #[property]
    pub mode: f64,
    #[property]
    pub gap: f64,
    #[property(default = 5.0, changed = Self::limit_changed)]
    pub limit: f64,
    #[property(inherits, default = 2.0, validate = |size| pass(Site::Validate, Prop::Size.is_valid(*size)))]
    pub size: f64,
    #[property(inherits, affects_render, changed = Self::tone_changed)]
    pub tone: Boxed,
    #[property(try_coerce = |_, weight| pass(Site::Coerce, (weight.0 != 3.0).then(|| weight.0.min(6.0).into())))]
    pub weight: Boxed,
    #[property(default_with = |_| pass(Site::DefaultWith, 1.0).into())]
    pub bulk: Boxed,
    #[property(default = 6.0, coerce = Self::within_limit, validate = |level| Prop::Level.is_valid(*level))]
    pub level: f64,
    #[property]
    pub next: Option<Widget>,
    #[property(child)]
    pub content: Option<DependencyObject>,
    pub tone_ear: RefCell<Option<Rc<Ear>>>,
    _counted: Counted,
}

impl Widget {
    fn within_limit(&self, level: f64) -> f64 {
        pass(Site::Coerce, level).min(self.limit()).min(6.0)
    }

    fn limit_changed(&self, _: &Change<f64>) {
        self.coerce(Self::LEVEL_PROPERTY);
        pass(Site::Changed, ());
    }

    fn tone_changed(&self, change: &Change<Boxed>) {
        self.tone_ear().borrow().iter().for_each(|ear| ear.hear(self, change.old.0, change.new.0));
        pass(Site::Changed, ());
    }
}

#[dependency_object(extends = Widget, default_style_key)]
#[override_metadata(property = Widget::SIZE_PROPERTY, default = 4.0, coerce = |_, size| pass(Site::Coerce, size.min(6.0)))]
pub struct Gauge;

#[dependency_object(extends = Widget)]
#[override_metadata(property = Widget::TONE_PROPERTY, default = Boxed::from(1.0))]
pub struct Control;

#[dependency_object]
pub struct Bare {
    _counted: Counted,
}

pub struct Table;

dependency_property! {
    impl Table {
        #[property(attached, inherits, coerce = |_, span| pass(Site::Coerce, span.max(1.0)))]
        pub span: f64,
    }
}

impl Kind {
    pub fn of(object: &DependencyObject) -> Self {
        let all = [Self::Widget, Self::Gauge, Self::Control, Self::Bare];
        all.into_iter().find(|kind| kind.class() == object.class()).unwrap()
    }

    pub fn class(self) -> Class {
        match self {
            Self::Widget => Class::of::<Widget>(),
            Self::Gauge => Class::of::<Gauge>(),
            Self::Control => Class::of::<Control>(),
            Self::Bare => Class::of::<Bare>(),
        }
    }
}

/// Evaluates `$body` with the typed identifier of a [`Prop`].
macro_rules! typed {
    ($prop:expr, |$property:ident| $body:expr) => {
        match $prop.erased() {
            any if $prop.is_boxed() => {
                let $property = any.typed::<$crate::random::classes::Boxed>().unwrap();
                $body
            }
            any => {
                let $property = any.typed::<f64>().unwrap();
                $body
            }
        }
    };
}

pub(super) use typed;

impl Prop {
    pub fn erased(self) -> AnyProperty {
        match self {
            Self::Mode => Widget::MODE_PROPERTY.erase(),
            Self::Gap => Widget::GAP_PROPERTY.erase(),
            Self::Limit => Widget::LIMIT_PROPERTY.erase(),
            Self::Size => Widget::SIZE_PROPERTY.erase(),
            Self::Tone => Widget::TONE_PROPERTY.erase(),
            Self::Weight => Widget::WEIGHT_PROPERTY.erase(),
            Self::Span => Table::SPAN_PROPERTY.erase(),
            Self::Bulk => Widget::BULK_PROPERTY.erase(),
            Self::Level => Widget::LEVEL_PROPERTY.erase(),
        }
    }

    /// The effective value. This clones nothing.
    pub fn of(self, object: &DependencyObject) -> f64 {
        typed!(self, |property| object.with(property, Number::number))
    }
}

/// `number` as a value of the property's type.
pub fn for_property<T: Number>(_: Property<T>, number: f64) -> T {
    number.into()
}
