//! The small runtime that resolves value precedence. It imports nothing from the rest of the crate.
//!
//! Its folders are floors, and each imports only from those before it in this list:
//!
//! | Floor | Job |
//! |---|---|
//! | [`value`] | A value with its type erased |
//! | [`schema`] | What is known of classes, properties and value types |
//! | [`diagnostics`] | Where errors go that have no caller |
//! | [`store`] | An object's data |
//! | [`settle`] | The queues that carry a change through, and telling listeners |
//! | [`pipeline`] | From sources to effective values |
//! | [`host`] | What an event loop drains |
//! | [`handle`] | Typed handles, their metadata and their observers |
//! | [`registry`] | Turning declarations into the schema, and finding names in it |
//! | [`api`] | What users call on an object |
//!
//! The engine knows ranked sources, and nothing of styles, bindings or clocks. Those reach it as a [`store::Sheet`], a
//! [`store::Expression`], a [`store::Animator`] or a [`schema::Hook`].

// Those four have no caller in a build without the framework.
#![cfg_attr(not(feature = "framework"), allow(dead_code, unused_imports))]

pub(crate) mod api;
pub mod diagnostics;
pub(crate) mod handle;
pub(crate) mod host;
pub(crate) mod pipeline;
pub mod registry;
pub(crate) mod schema;
pub(crate) mod settle;
pub(crate) mod store;
pub(crate) mod value;

impl schema::Above for schema::Engine {
    type Object = store::DependencyObject;
    type Info = schema::Info;

    fn register_all() {
        registry::Registry::global();
    }
}
