//! Taking one step along a path, in either direction.

use std::rc::Rc;

use super::context::source_in;
use super::convert::{convert, convert_bound};
use super::converted::{back_answer, forward_answer};
use super::node::Node;
use super::part::{Part, current_item_for};
use super::part_write::PartWrite;
use super::source::{BindingSource, find_member, introduce, write_member};
use super::step::{Broken, Conversion, Step};
use super::text::Language;
use crate::engine::pipeline::{Tracker, Write};
use crate::engine::registry::Registry;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Value};
use crate::engine::store::DependencyObject;
use crate::engine::value::quote::{one_line, quoted};

/// The place that a link reads from.
pub(super) enum Member {
    Property(DependencyObject, AnyProperty),
    Of(Rc<dyn BindingSource>, usize),
    /// With the places that a changed copy of its whole goes back through, outermost first.
    Part(Box<Part>, Vec<Member>),
    /// The origin itself, for a path with no links.
    Whole(Value),
}

impl Step {
    /// Takes the step from a value.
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
            Self::Filter { forward, .. } => forward_answer(run_converter(forward, &value)?),
            _ => Ok(self.member(Node::Value(value), tracker)?.read(tracker)),
        }
    }

    /// Undoes a step that is not a link.
    pub(super) fn reverse(&self, value: Value) -> Result<Value, Error> {
        match self {
            Self::Convert { back: Some(back), .. } => run_converter(back, &value),
            Self::Filter { back: Some(back), .. } => back_answer(run_converter(back, &value)?, &value),
            _ => Ok(value),
        }
    }

    /// The place that this link reads from, after the steps `before` it.
    #[inline]
    pub(super) fn reach(
        &self,
        before: &[Self],
        mut node: Node,
        language: Language<'_>,
        tracker: &mut Tracker<'_>,
    ) -> Result<Member, Broken> {
        // The latest place is kept out of the list, so that a path with no parts allocates nothing.
        let (mut holders, mut latest) = (Vec::new(), None);
        for step in before {
            if step.is_link() {
                let member = step.member(node, tracker)?;
                node = Node::Value(member.read(tracker));
                if matches!(member, Member::Part(..)) {
                    holders.extend(latest)
                } else {
                    holders.clear()
                }
                latest = Some(member);
            } else {
                node = Node::Value(step.apply(node.into_value(), language, tracker)?);
                (holders, latest) = (Vec::new(), None);
            }
        }
        let mut member = self.member(node, tracker)?;
        if let Member::Part(_, way_back) = &mut member {
            holders.extend(latest);
            *way_back = holders;
        }
        Ok(member)
    }

    #[inline]
    fn member(&self, node: Node, tracker: &mut Tracker<'_>) -> Result<Member, Broken> {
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
            (Self::Name(name, _) | Self::Index(name), Node::Source(source)) => {
                introduce(&source);
                let index = find_member(&*source, name)?;
                Ok(Member::Of(source, index))
            }
            (_, node) => self.member_of_value(node.into_value(), tracker),
        }
    }

    #[inline(never)]
    fn member_of_value(&self, value: Value, tracker: &mut Tracker<'_>) -> Result<Member, Broken> {
        if let Some(source) = source_in(&value).filter(|_| matches!(self, Self::Name(..) | Self::Index(_))) {
            return self.member(Node::Source(source), tracker);
        }
        if let Some(current) = current_item_for(self, &value, tracker) {
            return self.member(Node::Value(current), tracker);
        }
        Ok(Member::Part(Box::new(Part::find(self, value, tracker)?), Vec::new()))
    }
}

#[inline(always)]
fn run_converter(convert: &Conversion, value: &Value) -> Result<Value, Error> {
    convert(value).map_err(|cause| {
        Error::new(ErrorKind::Conversion, one_line(&cause))
            .within(format_args!("the converter failed on {}", quoted(value)))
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
            Self::Part(part, _) => part.value.clone(),
            Self::Whole(value) => value.clone(),
        }
    }

    /// Values of a type without `PartialEq` are compared by their text.
    pub fn holds(&self, value: &Value) -> bool {
        let held = self.read(&mut Tracker::none());
        held.equals(value) || (held.ty.equal.is_none() && held.to_text().is_some_and(|it| Some(it) == value.to_text()))
    }

    pub fn holder(&self) -> Node {
        match self {
            Self::Property(object, _) => Node::Object(object.clone()),
            Self::Of(source, _) => Node::Source(source.clone()),
            Self::Part(part, holders) => holders.first().map_or_else(|| Node::Value(part.whole.clone()), Self::holder),
            Self::Whole(value) => Node::Value(value.clone()),
        }
    }

    /// `has_key` says that the binding was made with an identifier that may write. Must be called within a change.
    pub fn write(&self, value: Value, has_key: bool, target: &DependencyObject) -> Result<(), Error> {
        match self {
            Self::Property(object, property) => {
                if !has_key {
                    object.require_open(*property)?;
                }
                // What lies inside a control acts for that control's user, and so leaves the control's binding alone.
                let is_input = object.expression(*property).is_some() && object.is_ancestor_of(target);
                object.assign(*property, value.raw, if is_input { Write::Current } else { Write::Local })
            }
            Self::Of(source, index) => write_member(&**source, *index, value),
            Self::Part(part, holders) => write_part(part, holders, value, target),
            Self::Whole(_) => Err(Error::new(ErrorKind::ReadOnly, "an empty path has nothing to write to")),
        }
    }
}

/// Writes to a part, and stores each copy that this makes in the place that its original came from.
fn write_part(part: &Part, holders: &[Member], value: Value, target: &DependencyObject) -> Result<(), Error> {
    let _under_way = PartWrite::begin();
    let mut whole = part.write(&value)?;
    for holder in holders.iter().rev() {
        let Some(copy) = whole else { return Ok(()) };
        let copy = convert(&copy, holder.read(&mut Tracker::none()).ty)?.unwrap_or(copy);
        let Member::Part(part, _) = holder else { return holder.write(copy, false, target) };
        whole = part.write(&copy)?;
    }
    let lost = |copy: Value| format!("the {} is a copy, which the path has no place to store", copy.type_name());
    whole.map_or(Ok(()), |copy| Err(Error::new(ErrorKind::ReadOnly, lost(copy))))
}
