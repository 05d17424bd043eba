//! Following a `TargetProperty` to the object and property at its end.

use std::cell::Cell;
use std::rc::Rc;

use crate::engine::pipeline::Write;
use crate::engine::schema::TypeInfo;
use crate::engine::value::Raw;
use crate::framework::binding::{Mode, Spec, Step};
use crate::xaml::collection::ListType;
use crate::xaml::construct::{live, lookup};
use crate::xaml::syntax::{Link, Name};
use crate::{AnyProperty, Class, DependencyObject, Element, Error, ErrorKind, Origin, Value};

/// A link of the path.
pub(super) struct Hop {
    name: Name,
    index: Option<usize>,
    /// The property that it meant last time, and on which class.
    seen: Cell<Option<(Class, AnyProperty)>>,
}

impl Hop {
    pub fn new(Link { name, index }: Link) -> Self {
        Self { name, index, seen: Cell::default() }
    }

    /// Blend names the class that declares a property in WPF, as in `(Panel.Background)` for a border. Here that class
    /// may have another property of the name, or not exist.
    fn property_on(&self, class: Class) -> Result<AnyProperty, Error> {
        if let Some((_, property)) = self.seen.get().filter(|(seen, _)| *seen == class) {
            return Ok(property);
        }
        let by_short_name = |error| class.find_property(self.name.short()).map_err(|_| error);
        lookup::own_property(class, &self.name).or_else(by_short_name).inspect(|&it| self.seen.set(Some((class, it))))
    }
}

/// Whether `rest` only says "its colour" of a brush that is a plain value.
fn is_plain_brush(property: AnyProperty, rest: &[Hop]) -> bool {
    let is_color = matches!(rest, [Hop { name, index: None, .. }] if name.short() == "Color");
    is_color && property.info().ty.core().handle.is_none() && ListType::of(property.info().ty).is_none()
}

/// The property at the end of `path`, as far as that can be told before there is an object.
pub(super) fn foresee(class: Option<Class>, path: &[Hop]) -> Result<Option<AnyProperty>, Error> {
    let declared = |hop: &Hop| hop.name.owner().and_then(|_| lookup::qualified_property(&hop.name).ok());
    let [first, rest @ ..] = path else { return Ok(None) };
    if path.last().is_some_and(|last| last.index.is_some()) {
        return Err(Error::new(ErrorKind::Argument, "the path must end at a property, not at an index"));
    }
    let property = match class.map(|class| first.property_on(class)) {
        Some(Ok(property)) => Some(property),
        Some(Err(error)) if first.name.owner().is_none() => return Err(error),
        Some(Err(error)) => Some(declared(first).ok_or(error)?),
        None => declared(first),
    };
    Ok(match property {
        Some(property) if rest.is_empty() || is_plain_brush(property, rest) => Some(property),
        Some(property) if first.index.is_none() && property.info().ty.core().handle.is_none() => {
            return Err(Error::about(ErrorKind::WrongType, property, "it holds no object for the path to go on from"));
        }
        _ => rest.last().and_then(declared),
    })
}

pub(super) fn follow(mut object: DependencyObject, mut path: &[Hop]) -> Result<(DependencyObject, AnyProperty), Error> {
    while let [hop, rest @ ..] = path {
        let property = hop.property_on(object.class())?;
        if rest.is_empty() || is_plain_brush(property, rest) {
            return Ok((object, property));
        }
        (object, path) = (enter(&object, property, hop.index)?, rest);
    }
    Err(Error::new(ErrorKind::Argument, "the path is empty"))
}

/// The object in the property, or in its list. One that is shared is first replaced by a stand-in, as the current
/// value, so that the animation shows on this holder alone.
fn enter(holder: &DependencyObject, property: AnyProperty, index: Option<usize>) -> Result<DependencyObject, Error> {
    let missing = |what: &str| Error::on(ErrorKind::NotFound, holder, property, format!("it has no {what} to animate"));
    let (ty, value) = (property.info().ty, holder.read(property));
    let (object, replacement) = match index {
        None => own(ty, &value)?.ok_or_else(|| missing("object"))?,
        Some(index) => {
            let (list, value) = ListType::of(ty).zip(ty.unwrap_core(&value)).ok_or_else(|| missing("list"))?;
            let mut items = (list.to_items)(&value);
            let item = items.get(index).map(|item| own((list.item_type)(), item)).transpose()?.flatten();
            let (object, replacement) = item.ok_or_else(|| missing(&format!("object at index {index}")))?;
            let replace = |item| {
                items[index] = item;
                ty.wrap_core((list.from_items)(&items))
            };
            (object, replacement.map(replace))
        }
    };
    replacement.map_or(Ok(()), |value| holder.write(property, value, Write::Current))?;
    Ok(object)
}

/// The object in `value`, or else its stand-in and the value that holds that.
fn own(ty: &TypeInfo, value: &Raw) -> Result<Option<(DependencyObject, Option<Raw>)>, Error> {
    let Some(object) = ty.object_in(value) else { return Ok(None) };
    if !live::is_shared(&object) || object.is_a(Class::of::<Element>()) {
        return Ok(Some((object, None)));
    }
    let stand_in = object.class().create()?;
    for property in object.class().properties() {
        // The step keeps the original alive, also where nothing else holds it any more.
        let original = Value::new(object.clone());
        let steps = vec![
            Step::Convert { forward: Rc::new(move |_| Ok(original.clone())), back: None },
            Step::Property(property),
        ];
        let spec = Spec { mode: Some(Mode::OneWay), ..Spec::new(Origin::object(&object), steps) };
        stand_in.write_expression(property, Some(Rc::new(spec)))?;
    }
    Ok(Some((stand_in.clone(), Value::new(stand_in).cast(ty))))
}
