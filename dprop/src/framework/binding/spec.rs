use std::fmt;
use std::rc::Rc;

use super::origin::{Kind, Origin};
use super::step::{Step, path_text};
use super::text::Language;
use crate::engine::schema::{AnyProperty, Class, Error, ErrorKind, Flags, UpdateSource, Value};
use crate::engine::store::DependencyObject;
use crate::framework::format::Culture;

/// A binding without its type. It is shared by all the objects that a setter binds.
#[derive(Clone)]
pub(crate) struct Spec {
    pub start: Start,
    pub steps: Vec<Step>,
    pub fallback: Option<Value>,
    /// How many of the last steps the fallback still goes through.
    pub steps_after_fallback: usize,
    /// The target's value that stands for `None` in the source.
    pub none: Option<Value>,
    /// Else it is the target's.
    pub culture: Option<Culture>,
    /// Else the target property decides.
    pub mode: Option<Mode>,
    pub update_source: Option<UpdateSource>,
    /// Whether a value can go back along it.
    pub is_reversible: bool,
}

#[derive(Clone)]
pub(crate) enum Start {
    Origin(Origin),
    Combination(Vec<Spec>, Combiner),
}

pub(super) type Combiner = Rc<dyn Fn(&[Value]) -> Value>;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Mode {
    OneWay,
    TwoWay,
    OneTime,
    OneWayToSource,
}

impl Mode {
    pub fn writes(self) -> bool {
        matches!(self, Self::TwoWay | Self::OneWayToSource)
    }
}

impl Spec {
    pub fn new(origin: Origin, steps: Vec<Step>) -> Self {
        Self::starting(Start::Origin(origin), steps)
    }

    pub fn starting(start: Start, steps: Vec<Step>) -> Self {
        let is_reversible = steps.iter().any(Step::is_link);
        let (fallback, steps_after_fallback, none, mode, update_source) = Default::default();
        Self { start, steps, fallback, steps_after_fallback, none, culture: None, mode, update_source, is_reversible }
    }

    pub fn check_target(&self, class: Class, property: AnyProperty) -> Result<(), Error> {
        if property.flags_for(class).contains(Flags::NOT_DATA_BINDABLE) {
            return Err(Error::about(ErrorKind::Prohibited, property, format!("it is `not_data_bindable` on {class}")));
        }
        if self.mode.is_some_and(Mode::writes) && !self.is_reversible {
            return Err(Error::about(
                ErrorKind::Argument,
                property,
                format!("the {self} has nothing that it could write to"),
            ));
        }
        Ok(())
    }

    /// Whether it starts from something that only an object in a tree has.
    #[cfg(feature = "xaml")]
    pub fn depends_on_place(&self) -> bool {
        match &self.start {
            Start::Origin(Origin(kind)) => matches!(kind, Kind::Context | Kind::Ancestor(..) | Kind::TemplatedParent),
            Start::Combination(inputs, _) => inputs.iter().any(Self::depends_on_place),
        }
    }

    #[inline(always)]
    pub(super) fn language<'a>(&'a self, target: &'a DependencyObject) -> Language<'a> {
        Language { own: &self.culture, target }
    }

    pub fn starts_at_context(&self) -> bool {
        matches!(self.start, Start::Origin(Origin(Kind::Context)))
    }

    pub(super) fn is_combination(&self) -> bool {
        matches!(self.start, Start::Combination(..))
    }

    /// Whether the last link was given as a typed identifier.
    pub(super) fn has_key(&self) -> bool {
        self.steps[..self.links()]
            .last()
            .is_some_and(|step| matches!(step, Step::Property(_) | Step::ContextProperty(_)))
    }

    /// Whether its value may be made afresh on each read.
    pub(super) fn converts(&self) -> bool {
        !matches!(self.steps.last(), Some(Step::Property(_) | Step::ContextProperty(_)))
    }

    /// The property that it reads on the target itself, if it starts with one.
    pub fn own_property(&self) -> Option<AnyProperty> {
        match (&self.start, self.steps.first()) {
            (Start::Origin(Origin(Kind::Itself)), Some(Step::Property(property))) => Some(*property),
            _ => None,
        }
    }

    /// How many steps there are up to and including the last link.
    #[inline]
    pub(super) fn links(&self) -> usize {
        self.steps.iter().rposition(Step::is_link).map_or(0, |last| last + 1)
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = path_text(&self.steps);
        match &self.start {
            Start::Origin(origin) if path.is_empty() => write!(f, "binding to {origin}"),
            Start::Origin(origin) => write!(f, "binding to `{path}` of {origin}"),
            Start::Combination(inputs, _) => {
                let inputs: Vec<_> = inputs.iter().map(Spec::to_string).collect();
                write!(f, "combination of {}", inputs.join(" and "))
            }
        }
    }
}
