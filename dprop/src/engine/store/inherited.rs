use std::cell::RefCell;
use std::rc::Rc;

use crate::engine::value::Raw;

/// The values that a parent passes to its children, by the property's flow index. A property that is not listed has
/// its common default.
///
/// It is immutable once shared, and an object that changes nothing passes on the very one it got. So a read costs the
/// same at any depth, and each object has a consistent view while a change travels down the tree.
#[derive(Clone, Default)]
pub(crate) struct InheritedValues(Option<Rc<[Option<Inherited>]>>);

#[derive(Clone)]
pub(crate) struct Inherited {
    pub value: Raw,
    /// The parent's source is `Default`, and nothing animates it there.
    pub is_default: bool,
}

impl Inherited {
    #[inline]
    pub fn is_same(a: Option<&Self>, b: Option<&Self>) -> bool {
        match (a, b) {
            (Some(a), Some(b)) => a.value.is(&b.value) && a.is_default == b.is_default,
            _ => a.is_none() && b.is_none(),
        }
    }
}

const SPARE_TABLES: usize = 32;

thread_local! {
    /// Emptied tables, so that animating an inheriting property does not allocate.
    static SPARE: RefCell<Vec<Rc<[Option<Inherited>]>>> = const { RefCell::new(Vec::new()) };
}

impl InheritedValues {
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<&Inherited> {
        self.0.as_ref()?.get(index)?.as_ref()
    }

    /// Changes one value, in a copy if the table is shared. `len` is the number of properties that flow.
    pub fn set(&mut self, index: usize, len: usize, inherited: Option<Inherited>) {
        if self.0.as_ref().is_none_or(|table| Rc::strong_count(table) > 1 || table.len() < len) {
            let spare = SPARE.try_with(|spare| spare.borrow_mut().pop()).ok().flatten();
            let mut copy = spare.filter(|spare| spare.len() == len).unwrap_or_else(|| (0..len).map(|_| None).collect());
            for (index, place) in Rc::make_mut(&mut copy).iter_mut().enumerate() {
                *place = self.get(index).cloned();
            }
            self.0 = Some(copy);
        }
        self.0.iter_mut().for_each(|table| Rc::make_mut(table)[index].clone_from(&inherited));
    }

    /// Whether both are the very same table.
    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        self.0.as_ref().map(|table| table.as_ptr()) == other.0.as_ref().map(|table| table.as_ptr())
    }

    pub fn has_same_values(&self, other: &Self) -> bool {
        let len = self.0.iter().chain(&other.0).map(|table| table.len()).max().unwrap_or(0);
        (0..len).all(|index| Inherited::is_same(self.get(index), other.get(index)))
    }

    /// Drops a reference. That may drop values.
    pub fn recycle(self) {
        let Some(mut table) = self.0 else { return };
        let Some(unshared) = Rc::get_mut(&mut table) else { return };
        unshared.iter_mut().for_each(|place| drop(place.take()));
        let _ = SPARE.try_with(|spare| {
            let mut spare = spare.borrow_mut();
            if spare.len() < SPARE_TABLES {
                spare.push(table);
            }
        });
    }
}
