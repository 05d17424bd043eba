//! Where errors go when there is no caller to return them to.
//!
//! A misspelt binding path, a resource of the wrong type and a refusal that `set` does not panic on all end up here.
//! They are logged as warnings through the `log` crate, under the target `dprop`, unless the thread has a hook.
//! A debug build with neither a hook nor a logger prints them to standard error.
//!
//! ```
//! let _hook = dprop::diagnostics::hook(|error| eprintln!("{error}"));
//! ```

use std::cell::RefCell;
use std::rc::Rc;

use super::schema::{Error, Subscription};

/// The cell is borrowed while the hook runs, so an error that the hook itself causes does not come back to it.
type Hook = Rc<RefCell<dyn FnMut(&Error)>>;

thread_local! {
    static HOOKS: RefCell<Vec<Hook>> = const { RefCell::new(Vec::new()) };
}

/// Sends this thread's diagnostics to `hook` instead of the log, until the subscription is dropped.
///
/// Of several hooks, the newest gets them. It is called once the change that raised the error has settled.
pub fn hook(hook: impl FnMut(&Error) + 'static) -> Subscription {
    let hook: Hook = Rc::new(RefCell::new(hook));
    let _ = HOOKS.try_with(|hooks| hooks.borrow_mut().push(hook.clone()));
    Subscription::new(move || {
        let _ = HOOKS.try_with(|hooks| hooks.borrow_mut().retain(|other| !Rc::ptr_eq(other, &hook)));
    })
}

/// Raises a diagnostic. A control calls this where it has an error and nobody to return it to, as in a callback.
pub fn report(error: &Error) {
    let newest = HOOKS.try_with(|hooks| hooks.borrow().last().cloned()).ok().flatten();
    match newest.as_ref().and_then(|hook| hook.try_borrow_mut().ok()) {
        Some(mut hook) => hook(error),
        None if cfg!(debug_assertions) && log::max_level() == log::LevelFilter::Off => eprintln!("dprop: {error}"),
        None => log::warn!(target: "dprop", "{error}"),
    }
}

/// For the calls that return nothing.
pub(crate) fn report_failure(result: Result<(), Error>) {
    if let Err(error) = result {
        report(&error);
    }
}
