//! What the program's event loop drains: invalidation marks, and closures posted from other threads.

mod dispatcher;
mod invalidation;
mod reply;

pub use dispatcher::{Dispatcher, Remote};
pub use invalidation::{Invalidation, InvalidationQueue};
pub(crate) use invalidation::{is_listening, mark, mark_change};
pub use reply::Reply;
