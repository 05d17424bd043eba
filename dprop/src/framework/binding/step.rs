//! The links of a path.

use std::cell::Cell;
use std::rc::Rc;

use super::Items;
use super::convert::convert;
use super::origin::Node;
use super::source::{BindingSource, short_name};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::DependencyObject;
use crate::engine::pipeline::Write;
use crate::engine::registry::{Registry, is_same_name, suggestion};
use crate::engine::schema::{AnyProperty, Class};
use crate::engine::settle::{self, Tracker};
use crate::engine::value::{TypeInfo, Value};

/// Why a path gives no value: an error, or else just that something on the way is not there yet.
pub(crate) type Broken = Option<Error>;

pub(crate) type Conversion = Rc<dyn Fn(&Value) -> Result<Value, String>>;

#[derive(Clone)]
pub(crate) enum Step {
    Property(AnyProperty),
    /// A property of the data context, whose class the compiler has not seen.
    ContextProperty(AnyProperty),
    /// With the property it meant last time, and on which class.
    Name(Rc<str>, Cell<Option<(Class, AnyProperty)>>),
    /// Converts to this type, if need be.
    Into(&'static TypeInfo),
    Convert {
        forward: Conversion,
        back: Option<Conversion>,
    },
    /// Stands for a path that could not be parsed.
    Malformed(Error),
}

/// The place that a link reads from.
pub(super) enum Member {
    Property(DependencyObject, AnyProperty),
    Of(Rc<dyn BindingSource>, usize),
    Count(Items),
}

impl Step {
    /// Parses `Team.TeamName` or `(Grid.Row)`. An empty path, or `.`, is the origin itself.
    pub fn parse_path(path: &str) -> Vec<Self> {
        let malformed =
            |cause: &str| vec![Self::Malformed(Error::new(ErrorKind::Argument, format!("the path {path:?} {cause}")))];
        let (mut steps, mut rest) = (Vec::new(), path.trim());
        if rest.is_empty() || rest == "." {
            return steps;
        }
        loop {
            let (name, after) = match rest.strip_prefix('(').map(|inside| inside.split_once(')')) {
                Some(Some(split)) => split,
                Some(None) => return malformed("lacks a `)`"),
                None => rest.split_at(rest.find('.').unwrap_or(rest.len())),
            };
            let name = name.trim();
            if let Some(bad) = name.chars().find(|&c| !(c.is_alphanumeric() || "_.:".contains(c))) {
                return malformed(&format!(
                    "has `{bad}`; a path is names with dots between, and `(Owner.Name)` for attached properties"
                ));
            }
            if name.is_empty() {
                return malformed("has an empty name");
            }
            steps.push(Self::Name(name.into(), Cell::default()));
            match after.trim_start() {
                "" => return steps,
                after if after.starts_with('.') => rest = after[1..].trim_start(),
                _ => return malformed("lacks a `.` after `)`"),
            }
        }
    }

    pub fn is_link(&self) -> bool {
        !matches!(self, Self::Into(_) | Self::Convert { .. })
    }

    #[inline]
    pub(super) fn follow(&self, node: Node, tracker: &mut Tracker<'_>) -> Result<Node, Broken> {
        let value = match self {
            Self::Into(ty) => convert(&node.into_value(), ty)?.ok_or(None)?,
            Self::Convert { forward, .. } => run_converter(forward, &node.into_value())?,
            _ => self.member(node)?.read(tracker),
        };
        Ok(Node::Value(value))
    }

    /// Undoes a step that is not a link.
    pub(super) fn reverse(&self, value: Value) -> Result<Value, Error> {
        match self {
            Self::Convert { back: Some(back), .. } => run_converter(back, &value),
            _ => Ok(value),
        }
    }

    #[inline]
    pub(super) fn member(&self, node: Node) -> Result<Member, Broken> {
        match (self, node.opened().ok_or(None)?) {
            (Self::Malformed(error), _) => Err(Some(error.clone())),
            (Self::Property(property), Node::Object(object)) => Ok(Member::Property(object, *property)),
            (Self::ContextProperty(property), Node::Object(object)) => {
                if object.class().name_of(*property).is_none() {
                    Registry::global().names().require_member(object.class(), *property)?;
                }
                Ok(Member::Property(object, *property))
            }
            (Self::Name(name, cache), Node::Object(object)) => {
                let cached = cache.get().filter(|(class, _)| *class == object.class());
                let property =
                    cached.map_or_else(|| object.class().find_property(name), |(_, property)| Ok(property))?;
                cache.set(Some((object.class(), property)));
                Ok(Member::Property(object, property))
            }
            (Self::Name(name, _), Node::Source(source)) => {
                let index = source.members().iter().position(|member| is_same_name(member, name)).ok_or_else(|| {
                    let hint = suggestion(name, source.members());
                    Error::new(ErrorKind::NotFound, format!("{} has no member `{name}`{hint}", short_name(&*source)))
                })?;
                Ok(Member::Of(source, index))
            }
            (_, node) => Ok(self.member_of_value(&node.into_value())?),
        }
    }

    #[cold]
    fn member_of_value(&self, value: &Value) -> Result<Member, Error> {
        let count =
            Items::in_value(value).filter(|_| matches!(self, Self::Name(name, _) if is_same_name(name, "count")));
        count.map(Member::Count).ok_or_else(|| {
            let (ty, name) = (value.type_name(), self.name());
            let hint =
                if ty.contains("Rc<") { "; a path goes on from a `DataContext`, not from a bare `Rc`" } else { "" };
            Error::new(ErrorKind::WrongType, format!("{ty} has no property `{name}`{hint}"))
        })
    }

    pub(super) fn name(&self) -> &str {
        match self {
            Self::Property(property) | Self::ContextProperty(property) => property.name(),
            Self::Name(name, _) => name,
            _ => "?",
        }
    }
}

fn run_converter(convert: &Conversion, value: &Value) -> Result<Value, Error> {
    convert(value)
        .map_err(|cause| Error::new(ErrorKind::Conversion, format!("the converter failed on {value:?}: {cause}")))
}

impl Member {
    #[inline]
    fn read(&self, tracker: &mut Tracker<'_>) -> Value {
        match self {
            Self::Property(object, property) => property.typed_value(tracker.read(object, *property)),
            Self::Of(source, index) => {
                let name = source.members()[*index];
                source.notifier().track(Some(name), tracker);
                source.get(name)
            }
            Self::Count(items) => Value::new(items.count(tracker)),
        }
    }

    pub fn holder(&self) -> Node {
        match self {
            Self::Property(object, _) => Node::Object(object.clone()),
            Self::Of(source, _) => Node::Source(source.clone()),
            Self::Count(items) => Node::Value(Value::new(items.clone())),
        }
    }

    pub fn value_type(&self) -> &'static TypeInfo {
        self.read(&mut Tracker::none()).ty
    }

    /// `has_key` says that the binding was made with an identifier that may write. Must be called within a change.
    pub fn write(&self, value: Value, has_key: bool) -> Result<(), Error> {
        match self {
            Self::Property(object, property) => {
                if !has_key {
                    object.require_open(*property)?;
                }
                let displaced = object.assign(*property, value.raw, Write::Local)?;
                displaced.into_iter().for_each(|displaced| settle::undo_on_failure(object, *property, displaced));
                Ok(())
            }
            Self::Of(source, index) => {
                source.set(source.members()[*index], value).map_err(|cause| Error::new(ErrorKind::Source, cause))
            }
            Self::Count(_) => Err(Error::new(ErrorKind::ReadOnly, "the count of a list is read-only")),
        }
    }
}
