use std::fmt;
use std::pin::Pin;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Waker};
use std::thread::{self, ThreadId};

use crate::engine::schema::{Error, ErrorKind};

/// The result of a closure that was [posted](crate::Remote::post) to another thread. Await it on any executor, or
/// [`wait`](Self::wait) for it.
///
/// It is an error if the object was dropped, its thread ended, or the closure panicked.
#[doc(alias = "DispatcherOperation")]
pub struct Reply<R> {
    shared: Arc<Shared<R>>,
    owner: ThreadId,
}

/// The sending end. Dropping it unfulfilled sends an error.
pub(super) struct Promise<R>(Option<Arc<Shared<R>>>);

struct Shared<R> {
    state: Mutex<State<R>>,
    is_ready: Condvar,
}

struct State<R> {
    result: Option<Result<R, Error>>,
    waker: Option<Waker>,
}

impl<R> Shared<R> {
    fn lock(&self) -> MutexGuard<'_, State<R>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<R> Promise<R> {
    /// `None` if the object is gone.
    pub fn fulfil(mut self, result: Option<R>) {
        self.send(|| {
            result.ok_or_else(|| Error::new(ErrorKind::Gone, "the object was dropped before the closure ran"))
        });
    }

    fn send(&mut self, result: impl FnOnce() -> Result<R, Error>) {
        let Some(shared) = self.0.take() else { return };
        let mut state = shared.lock();
        state.result = Some(result());
        let waker = state.waker.take();
        drop(state);
        shared.is_ready.notify_all();
        waker.into_iter().for_each(Waker::wake);
    }
}

impl<R> Drop for Promise<R> {
    fn drop(&mut self) {
        let cause = if thread::panicking() { "the closure panicked" } else { "the object's thread has ended" };
        self.send(|| Err(Error::new(ErrorKind::Gone, cause)));
    }
}

impl<R> Reply<R> {
    pub(super) fn new(owner: ThreadId) -> (Promise<R>, Self) {
        let shared =
            Arc::new(Shared { state: Mutex::new(State { result: None, waker: None }), is_ready: Condvar::new() });
        (Promise(Some(shared.clone())), Self { shared, owner })
    }

    /// Blocks until the closure has run.
    ///
    /// # Errors
    /// If it cannot run, or if this is the object's own thread, which would wait for ever.
    #[doc(alias = "Invoke")]
    pub fn wait(self) -> Result<R, Error> {
        let mut state = self.shared.lock();
        loop {
            if let Some(result) = state.result.take() {
                return result;
            }
            if thread::current().id() == self.owner {
                let message = "the object's own thread cannot wait for a posted closure; drain its dispatcher first";
                return Err(Error::new(ErrorKind::Loop, message));
            }
            state = self.shared.is_ready.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
    }
}

impl<R> Future for Reply<R> {
    type Output = Result<R, Error>;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        let mut state = self.shared.lock();
        state.result.take().map(Poll::Ready).unwrap_or_else(|| {
            state.waker = Some(context.waker().clone());
            Poll::Pending
        })
    }
}

impl<R> fmt::Debug for Reply<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reply").field("is_ready", &self.shared.lock().result.is_some()).finish_non_exhaustive()
    }
}
