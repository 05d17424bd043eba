use std::sync::{LazyLock, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::build;
use super::names::Names;
use crate::engine::schema::Error;

pub(crate) struct Registry {
    names: RwLock<Names>,
    /// What was wrong with the declarations.
    pub(super) problems: Vec<Error>,
}

impl Registry {
    /// Building it runs no user code, so nothing can ask for it meanwhile on the same thread.
    pub fn global() -> &'static Self {
        static GLOBAL: LazyLock<Registry> = LazyLock::new(|| {
            let (names, problems) = build::collect();
            Registry { names: RwLock::new(names), problems }
        });
        &GLOBAL
    }

    pub fn names(&self) -> RwLockReadGuard<'_, Names> {
        self.names.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn names_mut(&self) -> RwLockWriteGuard<'_, Names> {
        self.names.write().unwrap_or_else(PoisonError::into_inner)
    }
}
