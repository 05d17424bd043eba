//! What a path can reach inside a plain value or a list: a field, an item, a length.

use std::collections::{BTreeMap, HashMap};
use std::hash::BuildHasher;
use std::rc::Rc;

use super::items::{add_as_items, item_from};
use super::step::{Broken, Step};
use super::{DataContext, Items, ObservableList};
use crate::engine::pipeline::Tracker;
use crate::engine::registry::{is_same_name, position_of, suggestion};
use crate::engine::schema::{Error, ErrorKind, Field, TypeInfo, Value};
use crate::engine::value::Raw;
use crate::framework::format::time_member;

const CURRENT_ITEM: &str = "current_item";

/// A part of `whole`, with the value that it had when the path was walked.
pub(super) struct Part {
    pub whole: Value,
    pub value: Value,
    place: Place,
}

enum Place {
    Field(&'static Field),
    Entry(&'static Entries, Rc<str>),
    Item(Items, usize),
    Current(Items),
    Length,
    /// Of a date or a duration.
    Time,
}

impl Part {
    /// The tracker gets all that the part depends on, other than the whole itself.
    pub fn find(step: &Step, whole: Value, tracker: &mut Tracker<'_>) -> Result<Self, Broken> {
        let entries = whole.ty.ability::<Entries>();
        // Seeing a `Vec` as items copies it, which only its current item needs.
        let items = || Items::in_value(&whole);
        let (value, place) = match (step, entries) {
            (Step::Index(key), Some(entries)) => ((entries.get)(&whole.raw, key)?, Place::Entry(entries, key.clone())),
            (Step::Index(key), None) => {
                let (items, index) = (items().ok_or_else(|| no_list(&whole, step))?, index(key)?);
                (items.value_at(index, tracker).ok_or(None)?, Place::Item(items, index))
            }
            (Step::Current, _) => {
                let items = items().ok_or_else(|| no_list(&whole, step))?;
                (Value::new(items.current(tracker)), Place::Current(items))
            }
            _ => named(step.name(), &whole, tracker)?,
        };
        Ok(Self { whole, value, place })
    }

    /// Takes a value of the part's type. If that makes a new whole, the caller stores it where the old one came from.
    pub fn write(&self, value: &Value) -> Result<Option<Value>, Error> {
        let new_whole = |raw| Ok(Some(Value { raw, ty: self.whole.ty }));
        match &self.place {
            Place::Field(field) => new_whole((field.replaced)(&self.whole.raw, &value.raw)),
            Place::Entry(entries, key) => new_whole((entries.replaced)(&self.whole.raw, key, value)?),
            Place::Item(items, index) => items.replace(*index, value).map(|()| None),
            Place::Current(items) => items.choose(&DataContext::new(value.clone())).map(|()| None),
            Place::Length => Err(Error::new(ErrorKind::ReadOnly, "a count or length is read-only")),
            Place::Time => Err(Error::new(ErrorKind::ReadOnly, "a part of a date or duration is read-only")),
        }
    }
}

/// A name that a view does not have itself is read from its current item.
pub(super) fn current_item_for(step: &Step, whole: &Value, tracker: &mut Tracker<'_>) -> Option<Value> {
    let is_foreign = matches!(step, Step::Name(name, _) if !is_length(name) && !is_same_name(name, CURRENT_ITEM));
    let view = is_foreign.then(|| view_in(whole))??;
    Some(Value::new(view.current(tracker)))
}

fn view_in(whole: &Value) -> Option<Items> {
    Items::in_value(whole).filter(|items| items.cursor().is_some())
}

fn named(name: &str, whole: &Value, tracker: &mut Tracker<'_>) -> Result<(Value, Place), Error> {
    let fields = whole.ty.fields();
    let names = fields.iter().map(|field| field.name);
    if let Some(field) = position_of(name, names.clone()).map(|index| &fields[index]) {
        return Ok(((field.get)(&whole.raw), Place::Field(field)));
    }
    if let Some(length) = is_length(name).then(|| length(whole, tracker)).flatten() {
        return Ok((Value::new(length), Place::Length));
    }
    if let Some(items) = is_same_name(name, CURRENT_ITEM).then(|| Items::in_value(whole)).flatten() {
        return Ok((Value::new(items.current(tracker)), Place::Current(items)));
    }
    if let Some(value) = time_member(whole, name) {
        return Ok((value, Place::Time));
    }
    let ty = whole.type_name();
    let hint = if ty.contains("Rc<") {
        "; a path goes on from a `DataContext`, or from an `Rc` of a type that derives `BindingSource`".to_owned()
    } else {
        suggestion(name, names)
    };
    Err(Error::new(ErrorKind::WrongType, format!("{ty} has no property `{name}`{hint}")))
}

fn is_length(name: &str) -> bool {
    is_same_name(name, "count") || is_same_name(name, "length")
}

fn length(whole: &Value, tracker: &mut Tracker<'_>) -> Option<usize> {
    match whole.ty.ability::<Entries>() {
        Some(entries) => Some((entries.len)(&whole.raw)),
        None if whole.is::<String>() => Some(whole.raw.with(|text: &String| text.chars().count())),
        None => Some(Items::in_value(whole)?.count(tracker)),
    }
}

fn index(key: &str) -> Result<usize, Error> {
    key.parse()
        .map_err(|_| Error::new(ErrorKind::Argument, format!("`[{key}]` is no index of a list, which counts from 0")))
}

fn no_list(whole: &Value, step: &Step) -> Error {
    let hint = "a list whose type no property or member has needs `bindable!`";
    Error::new(ErrorKind::WrongType, format!("{} is no list, so it has no `{step}`; {hint}", whole.kind()))
}

/// The ability of a plain value that holds others under indices or keys.
struct Entries {
    len: fn(&Raw) -> usize,
    get: fn(&Raw, &str) -> Result<Value, Broken>,
    /// A copy with another value under a key that it has.
    replaced: fn(&Raw, &str, &Value) -> Result<Raw, Error>,
}

trait Keyed: Clone + 'static {
    type Item: Clone + 'static;

    fn count(&self) -> usize;
    fn item(&self, key: &str) -> Result<Option<&Self::Item>, Error>;
    fn put(&mut self, key: &str, item: Self::Item) -> Result<(), Error>;
}

fn add_entries<K: Keyed>(ty: &mut TypeInfo) {
    ty.add_ability(
        const {
            &Entries {
                len: |whole| whole.with(K::count),
                get: |whole, key| whole.with(|all: &K| all.item(key)?.cloned().map(Value::new).ok_or(None)),
                replaced: |whole, key, item| {
                    let mut all = whole.get::<K>();
                    all.put(key, item_from(item)?)?;
                    Ok(Raw::new(all))
                },
            }
        },
    );
}

/// What the macros probe a value type for.
pub trait AnyList {
    fn describe(ty: &mut TypeInfo);
}

impl<T: Clone + 'static> AnyList for ObservableList<T> {
    fn describe(ty: &mut TypeInfo) {
        add_as_items::<Self>(ty);
    }
}

impl<T: Clone + 'static> AnyList for Vec<T> {
    fn describe(ty: &mut TypeInfo) {
        add_as_items::<Self>(ty);
        add_entries::<Self>(ty);
    }
}

impl<T: Clone + 'static> Keyed for Vec<T> {
    type Item = T;

    fn count(&self) -> usize {
        self.len()
    }

    fn item(&self, key: &str) -> Result<Option<&T>, Error> {
        Ok(self.get(index(key)?))
    }

    fn put(&mut self, key: &str, item: T) -> Result<(), Error> {
        index(key).map(|index| self[index] = item)
    }
}

macro_rules! maps {
    ($([$($parameters:tt)*] $map:ty;)*) => {$(
        impl<T: Clone + 'static, $($parameters)*> AnyList for $map {
            fn describe(ty: &mut TypeInfo) {
                add_entries::<Self>(ty);
            }
        }

        impl<T: Clone + 'static, $($parameters)*> Keyed for $map {
            type Item = T;

            fn count(&self) -> usize {
                self.len()
            }

            fn item(&self, key: &str) -> Result<Option<&T>, Error> {
                Ok(self.get(key))
            }

            fn put(&mut self, key: &str, item: T) -> Result<(), Error> {
                self.insert(key.to_owned(), item);
                Ok(())
            }
        }
    )*};
}

maps! {
    [] BTreeMap<String, T>;
    [S: BuildHasher + Clone + 'static] HashMap<String, T, S>;
}
