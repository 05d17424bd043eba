//! Every value type that has been seen, described once.

use std::any::TypeId;
use std::cell::Cell;
use std::collections::HashMap;
use std::sync::{LazyLock, PoisonError, RwLock};

use super::{Above, Engine, TypeInfo};
use crate::engine::value::hash_of;

const RECENT_TYPES: usize = 32;

static ALL: LazyLock<RwLock<KnownTypes>> = LazyLock::new(RwLock::default);

thread_local! {
    /// Spares `Value::new` the lock.
    static RECENT: [Cell<Option<&'static TypeInfo>>; RECENT_TYPES] = const { [const { Cell::new(None) }; RECENT_TYPES] };
}

#[derive(Default)]
pub(crate) struct KnownTypes(HashMap<TypeId, &'static TypeInfo>);

impl KnownTypes {
    pub fn intern(&mut self, id: TypeId, describe: impl FnOnce() -> TypeInfo) -> &'static TypeInfo {
        self.0.entry(id).or_insert_with(|| Box::leak(Box::new(describe())))
    }

    /// Makes these the program's types.
    pub fn install(self) {
        *ALL.write().unwrap_or_else(PoisonError::into_inner) = self;
    }

    /// Those that were declared `Bindable`, ordered by their full names.
    #[cfg(feature = "xaml")]
    pub fn bindable() -> Vec<&'static TypeInfo> {
        Self::matching(|ty| ty.shape().is_some())
    }

    /// Ordered by their full names.
    #[cfg(feature = "xaml")]
    pub fn matching(is_wanted: fn(&TypeInfo) -> bool) -> Vec<&'static TypeInfo> {
        Engine::register_all();
        let all = ALL.read().unwrap_or_else(PoisonError::into_inner);
        let mut types: Vec<_> = all.0.values().copied().filter(|ty| is_wanted(ty)).collect();
        types.sort_by_key(|ty| ty.full_name);
        types
    }

    pub fn find(id: TypeId) -> Option<&'static TypeInfo> {
        Engine::register_all();
        ALL.read().unwrap_or_else(PoisonError::into_inner).0.get(&id).copied()
    }
}

impl TypeInfo {
    /// All that is known of `T`. That is only its name, unless it is a primitive, a class, `Bindable`, or the type of a
    /// property or of a view model's member.
    #[inline]
    pub(crate) fn known<T: 'static>() -> &'static Self {
        Self::known_as(TypeId::of::<T>(), hash_of(TypeId::of::<T>()), Self::of::<T>)
    }

    fn known_as(id: TypeId, hash: usize, describe: fn() -> Self) -> &'static Self {
        let intern = || ALL.write().unwrap_or_else(PoisonError::into_inner).intern(id, describe);
        RECENT.with(|recent| {
            let recent = &recent[hash % RECENT_TYPES];
            let ty = recent.get().filter(|ty| ty.id == id).or_else(|| KnownTypes::find(id)).unwrap_or_else(intern);
            recent.set(Some(ty));
            ty
        })
    }
}
