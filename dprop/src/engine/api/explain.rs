//! Why a property has the value it has.

use std::cmp::Reverse;
use std::fmt;
use std::rc::Rc;

use crate::engine::registry;
use crate::engine::schema::{AnyProperty, ErrorKind, Value, ValueSource};
use crate::engine::store::{DependencyObject, Expression, Feed, Local, Offer};
use crate::engine::value::Raw;

/// Every source that competes for a property, the winner, and each later stage. It displays as a table.
///
/// ```text
/// Slider.value = 10.0 (Local, coerced)
///   Local    100.0  wins
///   Style    5.0    hidden by Local  style for Slider
///   Default  0.0    hidden by Local
///   coerced  10.0
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The property.
    pub property: AnyProperty,
    /// The effective value.
    pub value: Value,
    /// The source of the base value.
    pub source: ValueSource,
    /// The sources that have something to say, strongest first.
    pub contenders: Vec<Contender>,
    /// What became of the winner's value, in order. Stages that left it alone are not listed.
    pub stages: Vec<Stage>,
    label: String,
}

/// One source in an [`Explanation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contender {
    /// Its rank.
    pub source: ValueSource,
    /// Its value. A setter whose resource is missing has none, and is passed over.
    pub value: Option<Value>,
    /// The style, trigger, template, binding or resource key behind it. It may be empty.
    pub origin: String,
    /// Whether it gives the base value.
    pub wins: bool,
}

/// One step from the base value to the effective value.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stage {
    /// What happened.
    pub kind: StageKind,
    /// The value after it.
    pub value: Value,
    /// More about it. It may be empty.
    pub note: String,
}

/// What a [`Stage`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StageKind {
    /// A current value stands in for the base value.
    Current,
    /// An animation is running or holding.
    Animated,
    /// The coercer changed the value.
    Coerced,
    /// The coercer or the validator refused the value, so the previous one stays.
    Refused,
}

/// A contender as it is copied out of the store, before any user code runs to describe it.
struct Entrant {
    source: ValueSource,
    offer: Offer,
    origin: String,
    expression: Option<Rc<dyn Expression>>,
}

impl DependencyObject {
    /// Says why the property has the value it has. It changes nothing, but does call the coercer.
    #[must_use]
    pub fn explain(&self, property: impl Into<AnyProperty>) -> Explanation {
        let property = property.into();
        let (value, source) = (self.get_any(property), self.source(property));
        let (contenders, stages) = (self.contenders(property), self.stages(property, source));
        Explanation { property, value, source, contenders, stages, label: self.label(property) }
    }

    /// The properties that have more to [explain](Self::explain) than their default, ordered by owner and name: those
    /// with another source, and those whose default is animated, coerced or stood in for.
    pub fn non_default_properties(&self) -> Vec<AnyProperty> {
        let has_cell = |property| self.existing_cell(property).is_some();
        let mut properties = registry::properties();
        properties.retain(|&property| match self.source(property) {
            ValueSource::Default => has_cell(property) && !self.stages(property, ValueSource::Default).is_empty(),
            _ => true,
        });
        properties
    }

    fn contenders(&self, property: AnyProperty) -> Vec<Contender> {
        let mut is_decided = false;
        let contender = |Entrant { source, offer, origin, expression }| {
            let value = match offer {
                Offer::Value(value) => Some(value),
                Offer::Nothing if source != ValueSource::Local => None,
                Offer::Nothing | Offer::Default => Some(self.class_default(property, self.meta(property))),
                Offer::Pending => Some(self.read(property)),
            };
            let wins = value.is_some() && !std::mem::replace(&mut is_decided, true);
            let parts = [origin].into_iter().chain(expression.map(|expression| expression.describe()));
            let origin = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ");
            Contender { source, value: value.map(|value| property.typed_value(value)), origin, wins }
        };
        self.entrants(property).into_iter().map(contender).collect()
    }

    fn entrants(&self, property: AnyProperty) -> Vec<Entrant> {
        let plain = |source, offer, origin| Entrant { source, offer, origin, expression: None };
        let entrant = |source, fed_by, origin| match fed_by {
            Local::Value(value) => plain(source, Offer::Value(value), origin),
            Local::Expression(live) => Entrant { source, offer: live.offer(), origin, expression: Some(live) },
        };
        let local = self.local_slot(property).map(|local| (ValueSource::Local, local, String::new()));
        let all = local.into_iter().chain(self.setters_of(property));
        let mut entrants: Vec<_> = all.map(|(source, fed_by, origin)| entrant(source, fed_by, origin)).collect();
        if let Some(value) = self.inherited(property) {
            let giver = self.ancestors().find(|ancestor| ancestor.source(property) != ValueSource::Inherited);
            let origin = giver
                .map(|giver| format!("from {} above ({})", giver.describe(), giver.source(property)))
                .unwrap_or_default();
            entrants.push(plain(ValueSource::Inherited, Offer::Value(value), origin));
        }
        entrants.push(plain(ValueSource::Default, Offer::Default, String::new()));
        entrants
    }

    /// Every setter in force for the property, strongest first, with its origin.
    fn setters_of(&self, property: AnyProperty) -> Vec<(ValueSource, Local, String)> {
        let Some(layers) = self.layers() else { return Vec::new() };
        let in_force = layers.iter().flat_map(|layer| layers.blocks_on(layer).flat_map(|block| layer.setters(block)));
        let mut setters: Vec<_> = in_force.filter(|(_, setter)| setter.property == property).collect();
        setters.sort_by_key(|(rank, _)| Reverse(*rank));
        let expression = |rank| {
            let cell = self.existing_cell(property)?;
            let sources = cell.sources();
            Some(Local::Expression(sources.setters.iter().find(|live| live.rank == rank)?.expression.clone()))
        };
        let fed = setters.into_iter().filter_map(|(rank, setter)| match &setter.feed {
            Feed::Constant(value) => Some((rank, Local::Value(value.clone()), setter)),
            Feed::Live(_) => Some((rank, expression(rank)?, setter)),
        });
        fed.map(|(rank, fed_by, setter)| (rank.source, fed_by, setter.origin.to_string())).collect()
    }

    fn stages(&self, property: AnyProperty, source: ValueSource) -> Vec<Stage> {
        let stage = |kind, value: &Raw, note| Stage { kind, value: property.typed_value(value.clone()), note };
        let (mut stages, mut value) = (Vec::new(), self.unanimated(property));
        if self.existing_cell(property).is_some_and(|cell| cell.current_value().is_some()) {
            stages.push(stage(
                StageKind::Current,
                &value,
                format!("stands in for the {source} value until that changes"),
            ));
        }
        if let Some(animator) = self.animator(property)
            && let Some(animated) = animator.apply(&value)
        {
            let hidden = property.typed_value(std::mem::replace(&mut value, animated));
            stages.push(stage(
                StageKind::Animated,
                &value,
                format!("{}; it hides the {source} value, {hidden:?}", animator.describe()),
            ));
        }
        let effective = self.read(property);
        if !property.info().equals(&value, &effective) {
            stages.push(match self.check(property, self.meta(property), &value) {
                Ok(_) => stage(StageKind::Coerced, &effective, String::new()),
                Err(error) if error.kind() == ErrorKind::Rejected => stage(
                    StageKind::Refused,
                    &effective,
                    "the coercer rejects the value, so the previous one stays".to_owned(),
                ),
                Err(error) => stage(StageKind::Refused, &effective, format!("{error}, so the previous value stays")),
            });
        }
        stages
    }
}

impl fmt::Display for StageKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let contenders = self.contenders.iter().map(|contender| {
            let (value, outcome) = match &contender.value {
                Some(value) if contender.wins => (format!("{value:?}"), "wins".to_owned()),
                Some(value) if contender.source == self.source => {
                    (format!("{value:?}"), "hidden by a later one".to_owned())
                }
                Some(value) => (format!("{value:?}"), format!("hidden by {}", self.source)),
                None => ("-".to_owned(), "passed over".to_owned()),
            };
            [contender.source.to_string(), value, outcome, contender.origin.clone()]
        });
        let mut rows: Vec<_> = contenders.collect();
        let outcome_width = rows.iter().map(|row| row[2].len()).max().unwrap_or(0);
        let stage_row =
            |stage: &Stage| [stage.kind.to_string(), format!("{:?}", stage.value), stage.note.clone(), String::new()];
        rows.extend(self.stages.iter().map(stage_row));
        let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(40);
        let (source_width, value_width) = (width(0), width(1));

        write!(f, "{} = {:?} ({}", self.label, self.value, self.source)?;
        self.stages.iter().try_for_each(|stage| write!(f, ", {}", stage.kind))?;
        f.write_str(")")?;
        for [source, value, outcome, origin] in &rows {
            let line = format!("{source:source_width$}  {value:value_width$}  {outcome:outcome_width$}  {origin}");
            write!(f, "\n  {}", line.trim_end())?;
        }
        Ok(())
    }
}
