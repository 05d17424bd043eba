use std::fmt;
use std::rc::Rc;

use super::convert::convert;
use super::origin::{Identity, Kind, Node};
use super::step::{Broken, Member, Step};
use super::{DataContext, Origin};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::DependencyObject;
use crate::engine::schema::{AnyProperty, Class, Flags, UpdateSource};
use crate::engine::settle::Tracker;
use crate::engine::value::Value;
use crate::framework::element::Element;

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
        Self { start, steps, fallback, steps_after_fallback, none, mode, update_source, is_reversible }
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

    /// The value for `target`, on which `bound` is the property that takes it.
    pub fn read(
        &self,
        target: &DependencyObject,
        bound: Option<AnyProperty>,
        tracker: &mut Tracker<'_>,
    ) -> Result<Value, Broken> {
        let start = self.start(target, bound, tracker);
        if let Ok(origin @ Node::Object(object)) = &start
            && self.lends_origin(bound)
        {
            origin.track_life(tracker);
            return Ok(Value::new(DataContext::weak(object)));
        }
        self.follow(start, tracker)
    }

    /// Whether its value is an origin that it must not keep alive, such as an ancestor. `data_context` sees to that
    /// itself, for any value.
    #[inline]
    fn lends_origin(&self, bound: Option<AnyProperty>) -> bool {
        matches!(self.steps[..], [Step::Into(ty)] if ty.is::<DataContext>())
            && !self.starts_at_context()
            && bound != Some(Element::DATA_CONTEXT_PROPERTY.erase())
    }

    /// Whether it starts from something that only an object in a tree has.
    #[cfg(feature = "xaml")]
    pub fn depends_on_place(&self) -> bool {
        match &self.start {
            Start::Origin(Origin(kind)) => matches!(kind, Kind::Context | Kind::Ancestor(..) | Kind::TemplatedParent),
            Start::Combination(inputs, _) => inputs.iter().any(Self::depends_on_place),
        }
    }

    pub fn starts_at_context(&self) -> bool {
        matches!(self.start, Start::Origin(Origin(Kind::Context)))
    }

    #[inline]
    pub(super) fn start(
        &self,
        target: &DependencyObject,
        bound: Option<AnyProperty>,
        tracker: &mut Tracker<'_>,
    ) -> Result<Node, Broken> {
        match &self.start {
            Start::Origin(origin) => origin.find(target, bound, tracker).ok_or_else(|| self.malformed()),
            Start::Combination(inputs, combine) => {
                let read = |input: &Spec| {
                    input.read(target, bound, tracker).or_else(|broken| input.fall_back(tracker).ok_or(broken))
                };
                // All are read before any is judged, so that each is watched.
                let values: Vec<_> = inputs.iter().map(read).collect();
                Ok(Node::Value(combine(&values.into_iter().collect::<Result<Vec<_>, _>>()?)))
            }
        }
    }

    #[inline]
    pub(super) fn follow(&self, start: Result<Node, Broken>, tracker: &mut Tracker<'_>) -> Result<Value, Broken> {
        self.steps.iter().try_fold(start?, |node, step| step.follow(node, tracker)).map(Node::into_value)
    }

    /// The value while the path is broken.
    pub fn fall_back(&self, tracker: &mut Tracker<'_>) -> Option<Value> {
        let mut later = self.steps[self.steps.len() - self.steps_after_fallback..].iter();
        later
            .try_fold(Node::Value(self.fallback.clone()?), |node, step| step.follow(node, tracker))
            .ok()
            .map(Node::into_value)
    }

    /// Where it starts from now: one place, or one for each input. The task is woken if any is dropped.
    pub(super) fn origins(
        &self,
        target: &DependencyObject,
        bound: AnyProperty,
        tracker: &mut Tracker<'_>,
    ) -> Vec<Identity> {
        match &self.start {
            Start::Origin(origin) => {
                let node = origin.find(target, Some(bound), tracker).inspect(|node| node.track_life(tracker));
                vec![Node::identity(node.as_ref())]
            }
            Start::Combination(inputs, _) => {
                inputs.iter().flat_map(|input| input.origins(target, bound, tracker)).collect()
            }
        }
    }

    pub(super) fn is_combination(&self) -> bool {
        matches!(self.start, Start::Combination(..))
    }

    /// Whether its value is that of a typed property at the end of a path of such.
    pub(super) fn only_follows_properties(&self) -> bool {
        let is_property = |step: &Step| matches!(step, Step::Property(_) | Step::ContextProperty(_));
        !self.is_combination() && !self.steps.is_empty() && self.steps.iter().all(is_property)
    }

    /// The member at the end of the path.
    pub(super) fn leaf(&self, start: Node, tracker: &mut Tracker<'_>) -> Result<Member, Broken> {
        let (last, before) = self.steps[..self.links()].split_last().ok_or(None)?;
        last.member(before.iter().try_fold(start, |node, step| step.follow(node, tracker))?)
    }

    /// Takes a value back through the converters, to the type that `leaf` has.
    pub(super) fn reverse(&self, value: Value, leaf: &Member) -> Result<Value, Error> {
        let ty = leaf.value_type();
        if let Some(option) = ty.option.filter(|_| self.none.as_ref().is_some_and(|none| none.equals(&value))) {
            return Ok(Value { raw: (option.wrap)(None), ty });
        }
        let value = self.steps[self.links()..].iter().try_rfold(value, |value, step| step.reverse(value))?;
        convert(&value, ty)?
            .ok_or_else(|| Error::new(ErrorKind::Conversion, format!("needs {}, but has no value", ty.name())))
    }

    /// Whether the last link was given as a typed identifier.
    pub(super) fn has_key(&self) -> bool {
        self.steps[..self.links()].last().is_some_and(|step| !matches!(step, Step::Name(..)))
    }

    /// Whether its value may be made afresh on each read.
    pub(super) fn converts(&self) -> bool {
        !matches!(self.steps.last(), Some(Step::Property(_) | Step::ContextProperty(_)))
    }

    /// Whether it always reads the same property of the same object.
    pub(super) fn is_fixed(&self) -> bool {
        let is_fixed_origin = matches!(&self.start, Start::Origin(Origin(Kind::Object(_) | Kind::Itself)));
        is_fixed_origin && self.links() == 1 && matches!(self.steps[0], Step::Property(_))
    }

    /// The property that it reads on the target itself, if it starts with one.
    pub fn own_property(&self) -> Option<AnyProperty> {
        match (&self.start, self.steps.first()) {
            (Start::Origin(Origin(Kind::Itself)), Some(Step::Property(property))) => Some(*property),
            _ => None,
        }
    }

    /// How many steps there are up to and including the last link.
    fn links(&self) -> usize {
        self.steps.iter().rposition(Step::is_link).map_or(0, |last| last + 1)
    }

    fn malformed(&self) -> Broken {
        if let Some(Step::Malformed(error)) = self.steps.first() { Some(error.clone()) } else { None }
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path: Vec<_> = self.steps.iter().filter(|step| step.is_link()).map(Step::name).collect();
        match &self.start {
            Start::Origin(origin) if path.is_empty() => write!(f, "binding to {origin}"),
            Start::Origin(origin) => write!(f, "binding to `{}` of {origin}", path.join(".")),
            Start::Combination(inputs, _) => {
                let inputs: Vec<_> = inputs.iter().map(Spec::to_string).collect();
                write!(f, "combination of {}", inputs.join(" and "))
            }
        }
    }
}
