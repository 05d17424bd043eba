use std::cell::RefCell;
use std::rc::Rc;

use crate::engine::schema::AnyProperty;
use crate::engine::value::Raw;

/// The values that a parent passes to its children. A property that is not listed has its common default.
///
/// It is immutable once shared, and an object that changes nothing passes on the very one it got. So a read costs the
/// same at any depth, and each object has a consistent view while a change travels down the tree.
#[derive(Default)]
pub(crate) struct Heritage(Vec<Inherited>);

#[derive(Clone)]
pub(crate) struct Inherited {
    pub property: AnyProperty,
    pub value: Raw,
    /// The parent's source is `Default`, and nothing animates it there.
    pub is_default: bool,
    /// The property inherits on objects of every class, so a read need not ask.
    pub is_for_all: bool,
}

impl Inherited {
    fn is(&self, other: &Self) -> bool {
        self.property == other.property && self.value.is(&other.value) && self.is_default == other.is_default
    }
}

const SPARE_TABLES: usize = 32;

thread_local! {
    static EMPTY: Rc<Heritage> = Rc::default();
    /// Emptied tables, so that animating an inheriting property does not allocate.
    static SPARE: RefCell<Vec<Rc<Heritage>>> = const { RefCell::new(Vec::new()) };
}

impl Heritage {
    pub fn empty() -> Rc<Self> {
        EMPTY.try_with(Rc::clone).unwrap_or_default()
    }

    pub fn collect(values: impl Iterator<Item = Inherited>) -> Rc<Self> {
        let mut table = SPARE.try_with(|spare| spare.borrow_mut().pop()).ok().flatten().unwrap_or_default();
        Rc::get_mut(&mut table).expect("a spare table is not shared").0.extend(values);
        if table.0.is_empty() {
            Self::recycle(table);
            return Self::empty();
        }
        table
    }

    /// Drops a reference. That may drop values.
    pub fn recycle(mut table: Rc<Self>) {
        let Some(unshared) = Rc::get_mut(&mut table) else { return };
        unshared.0.clear();
        let _ = SPARE.try_with(|spare| {
            let mut spare = spare.borrow_mut();
            if spare.len() < SPARE_TABLES {
                spare.push(table);
            }
        });
    }

    #[inline(always)]
    pub fn get(&self, property: AnyProperty) -> Option<&Inherited> {
        self.0.iter().find(|inherited| inherited.property == property)
    }

    pub fn is(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().zip(&other.0).all(|(a, b)| a.is(b))
    }

    /// Whether `property` comes out differently under two parents. `None` is no parent at all.
    pub fn differs(property: AnyProperty, a: Option<&Self>, b: Option<&Self>) -> bool {
        match (a.and_then(|a| a.get(property)), b.and_then(|b| b.get(property))) {
            (Some(a), Some(b)) => !a.is(b),
            (None, None) => a.is_some() != b.is_some() && property.info().default_varies,
            _ => true,
        }
    }
}
