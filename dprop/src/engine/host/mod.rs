//! What the program's event loop drains: invalidation marks, and closures posted from other threads. This floor
//! imports from `settle` and those below it.

mod dispatcher;
mod invalidation;
mod reply;

pub use dispatcher::{Dispatcher, Remote};
pub use invalidation::{Invalidation, InvalidationQueue};
pub use reply::Reply;
