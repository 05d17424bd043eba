//! Taking one step along a path, in either direction.

use std::rc::Rc;

use super::Items;
use super::convert::convert_bound;
use super::node::Node;
use super::source::{BindingSource, find_member, introduce};
use super::step::{Broken, Conversion, Step};
use super::text::Language;
use crate::engine::pipeline::{Tracker, Write};
use crate::engine::registry::{Registry, is_same_name};
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Value};
use crate::engine::settle;
use crate::engine::store::DependencyObject;
use crate::engine::value::quote::{one_line, quoted};

/// The place that a link reads from.
pub(super) enum Member {
    Property(DependencyObject, AnyProperty),
    Of(Rc<dyn BindingSource>, usize),
    Count(Items),
    /// The origin itself, for a path with no links.
    Whole(Value),
}

impl Step {
    pub(super) fn follow(
        &self,
        node: Node,
        language: Language<'_>,
        tracker: &mut Tracker<'_>,
    ) -> Result<Value, Broken> {
        if self.is_link() {
            Ok(self.member(node)?.read(tracker))
        } else {
            self.apply(node.into_value(), language, tracker)
        }
    }

    /// Like [`follow`](Self::follow), from a value.
    #[inline(always)]
    pub(super) fn apply(
        &self,
        value: Value,
        language: Language<'_>,
        tracker: &mut Tracker<'_>,
    ) -> Result<Value, Broken> {
        match self {
            Self::Into(ty) if ty.id == value.ty.id => Ok(value),
            Self::Into(ty) => convert_bound(&value, ty, None, &mut || language.culture(tracker))?.ok_or(None),
            Self::Text(step) => Ok(step.forward(&value, &mut || language.culture(tracker))?),
            Self::Convert { forward, .. } => Ok(run_converter(forward, &value)?),
            _ => self.follow(Node::Value(value), language, tracker),
        }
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
                introduce(&source);
                let index = find_member(&*source, name)?;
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
}

#[inline]
fn run_converter(convert: &Conversion, value: &Value) -> Result<Value, Error> {
    convert(value).map_err(|cause| {
        Error::new(ErrorKind::Conversion, format!("the converter failed on {}: {}", quoted(value), one_line(&cause)))
    })
}

impl Member {
    pub fn read(&self, tracker: &mut Tracker<'_>) -> Value {
        match self {
            Self::Property(object, property) => property.typed_value(tracker.read(object, *property)),
            Self::Of(source, index) => {
                let name = source.members()[*index];
                source.notifier().track_all(tracker);
                tracker.watch(|| source.notifier().signal(name));
                source.get(name)
            }
            Self::Count(items) => Value::new(items.count(tracker)),
            Self::Whole(value) => value.clone(),
        }
    }

    pub fn holder(&self) -> Node {
        match self {
            Self::Property(object, _) => Node::Object(object.clone()),
            Self::Of(source, _) => Node::Source(source.clone()),
            Self::Count(items) => Node::Value(Value::new(items.clone())),
            Self::Whole(value) => Node::Value(value.clone()),
        }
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
            Self::Whole(_) => Err(Error::new(ErrorKind::ReadOnly, "an empty path has nothing to write to")),
        }
    }
}
