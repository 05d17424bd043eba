use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use super::memory::Memory;
use super::options::Options;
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
    pub options: Option<Rc<Options>>,
    /// Whether a value can go back along it.
    pub is_reversible: bool,
    /// Whether the lack of a data context is a value to it, as in markup with an empty path.
    pub takes_empty_context: bool,
}

#[derive(Clone)]
pub(crate) enum Start {
    Origin(Origin),
    Combination(Vec<Spec>, Combiner),
}

#[derive(Clone)]
pub(crate) enum Combiner {
    Function(Function),
    Rule(Box<Rule>),
}

/// Of the values of all the inputs.
type Function = Rc<dyn Fn(&[Value]) -> Value>;

/// A spec with a rule that has state is copied for each target.
#[derive(Clone)]
#[cfg_attr(not(feature = "xaml"), allow(dead_code))]
pub(crate) enum Rule {
    /// The inputs of a `MultiBinding`, as a `Vec<Value>`.
    List,
    /// The same, where one that is broken is unset. It has the last error of each.
    ListWithGaps(RefCell<Vec<Option<Error>>>),
    /// The first input that has a value.
    First,
    /// The only input, which is read once for each source, or has a converter that may do nothing.
    Remember(Rc<Memory>),
}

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
        let (fallback, steps_after_fallback, none, mode, update_source, takes_empty_context) = Default::default();
        Self {
            start,
            steps,
            fallback,
            steps_after_fallback,
            none,
            culture: None,
            mode,
            update_source,
            options: None,
            is_reversible,
            takes_empty_context,
        }
    }

    pub fn options_mut(&mut self) -> &mut Options {
        Rc::make_mut(self.options.get_or_insert_default())
    }

    /// Whether it, or any of its inputs, has such options.
    pub(super) fn asks_for(&self, what: fn(&Options) -> bool) -> bool {
        self.options.as_deref().is_some_and(what) || self.inputs().iter().any(|input| input.asks_for(what))
    }

    pub fn gathering(inputs: Vec<Self>, rule: Rule) -> Self {
        Self::starting(Start::Combination(inputs, Combiner::Rule(Box::new(rule))), Vec::new())
    }

    /// None unless it is a combination.
    pub fn inputs(&self) -> &[Self] {
        if let Start::Combination(inputs, _) = &self.start { inputs } else { &[] }
    }

    pub fn rule(&self) -> Option<&Rule> {
        if let Start::Combination(_, Combiner::Rule(rule)) = &self.start { Some(rule) } else { None }
    }

    /// The binding that it stands for, if it only adds a memory to one.
    pub(super) fn remembered(&self) -> Option<&Self> {
        matches!(self.rule(), Some(Rule::Remember(_))).then(|| &self.inputs()[0])
    }

    /// Whether a value goes back to its inputs, and not to a link of its own.
    pub(super) fn ends_at_inputs(&self) -> bool {
        self.is_combination() && self.links() == 0
    }

    /// Whether it is a priority binding that is two-way because one of its own bindings is.
    pub(super) fn has_choice_that_writes(&self) -> bool {
        let writes = |choice: &Self| choice.mode.map_or_else(|| choice.has_choice_that_writes(), Mode::writes);
        matches!(self.rule(), Some(Rule::First | Rule::Remember(_)))
            && self.links() == 0
            && self.inputs().iter().any(writes)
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
            Start::Origin(Origin(kind)) => {
                matches!(kind, Kind::Context | Kind::Ancestor(..) | Kind::TemplatedParent | Kind::PreviousItem)
            }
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
        if let Some(input) = self.remembered() {
            return input.fmt(f);
        }
        let path = path_text(&self.steps);
        match &self.start {
            Start::Origin(origin) if path.is_empty() => write!(f, "binding to {origin}"),
            Start::Origin(origin) => write!(f, "binding to `{path}` of {origin}"),
            Start::Combination(inputs, _) => {
                let inputs: Vec<_> = inputs.iter().map(Spec::to_string).collect();
                match self.rule() {
                    Some(Rule::First) => f.write_str(&inputs.join(", or else ")),
                    _ => write!(f, "combination of {}", inputs.join(" and ")),
                }
            }
        }
    }
}
