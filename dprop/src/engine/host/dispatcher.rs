use std::cell::RefCell;
use std::collections::{HashMap, VecDeque};
use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::{self, Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

use super::Reply;
use crate::engine::store::{DependencyObject, WeakObject};

type Message = Box<dyn FnOnce(&Exported) + Send>;

/// Runs the closures that other threads post to this thread's objects. A host drains it once a frame.
///
/// ```
/// use dprop::Dispatcher;
/// use dprop::prelude::*;
///
/// #[dependency_object]
/// pub struct Download {
///     #[property]
///     pub progress: f64,
/// }
///
/// let download = Download::new();
/// let remote = download.remote();
/// std::thread::spawn(move || remote.post(|download| download.set_progress(1.0))).join().unwrap();
///
/// Dispatcher::current().drain();
/// assert_eq!(download.progress(), 1.0);
/// ```
#[derive(Clone)]
pub struct Dispatcher(Rc<Exported>);

/// The objects for which a [`Remote`] exists, by the address of its key.
struct Exported {
    mailbox: Arc<Mailbox>,
    objects: RefCell<HashMap<usize, (sync::Weak<Key>, WeakObject)>>,
}

struct Key(Arc<Mailbox>);

struct Mailbox {
    thread: ThreadId,
    state: Mutex<MailboxState>,
}

#[derive(Default)]
struct MailboxState {
    messages: VecDeque<Message>,
    waker: Option<Arc<dyn Fn() + Send + Sync>>,
    is_closed: bool,
}

impl Mailbox {
    fn lock(&self) -> MutexGuard<'_, MailboxState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wake(&self) {
        let waker = self.lock().waker.clone();
        waker.into_iter().for_each(|waker| waker());
    }
}

impl Drop for Exported {
    fn drop(&mut self) {
        let closed = MailboxState { is_closed: true, ..MailboxState::default() };
        let _undelivered = std::mem::replace(&mut *self.mailbox.lock(), closed);
    }
}

thread_local! {
    static CURRENT: Dispatcher = Dispatcher::open();
}

impl Dispatcher {
    /// This thread's dispatcher.
    pub fn current() -> Self {
        CURRENT.try_with(Self::clone).unwrap_or_else(|_| Self::open())
    }

    fn open() -> Self {
        let mailbox = Arc::new(Mailbox { thread: thread::current().id(), state: Mutex::default() });
        Self(Rc::new(Exported { mailbox, objects: RefCell::default() }))
    }

    /// Calls `waker` whenever a closure is posted, on the thread that posts it, and now if one is waiting.
    pub fn set_waker(&self, waker: impl Fn() + Send + Sync + 'static) {
        let _old = self.0.mailbox.lock().waker.replace(Arc::new(waker));
        if !self.is_empty() {
            self.0.mailbox.wake();
        }
    }

    /// Runs the closures posted so far, in order, and returns how many there were. Those posted meanwhile wait for the
    /// next call, as do the rest if one panics.
    pub fn drain(&self) -> usize {
        let waiting = self.0.mailbox.lock().messages.len();
        let next = || self.0.mailbox.lock().messages.pop_front();
        std::iter::from_fn(next).take(waiting).map(|message| message(&self.0)).count()
    }

    /// Whether no closure is waiting.
    pub fn is_empty(&self) -> bool {
        self.0.mailbox.lock().messages.is_empty()
    }
}

impl fmt::Debug for Dispatcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dispatcher").field("thread", &self.0.mailbox.thread).finish_non_exhaustive()
    }
}

/// A weak handle that can be sent to other threads. [`ObjectType::remote`](crate::ObjectType::remote) makes one.
///
/// ```
/// # use dprop::prelude::*;
/// # #[dependency_object]
/// # pub struct Lamp { #[property] pub level: f64 }
/// let lamp = Lamp::new();
/// let remote = lamp.remote();
/// std::thread::spawn(move || drop(remote.post(|lamp| lamp.set_level(0.5)))).join().unwrap();
/// assert_eq!(lamp.level(), 0.0);
///
/// dprop::Dispatcher::current().drain();
/// assert_eq!(lamp.level(), 0.5);
/// ```
pub struct Remote<C> {
    key: Arc<Key>,
    class: PhantomData<fn() -> C>,
}

impl<C> Remote<C> {
    pub(crate) fn new(object: &DependencyObject) -> Self {
        let exported = Dispatcher::current().0;
        let key = Arc::new(Key(exported.mailbox.clone()));
        let mut objects = exported.objects.borrow_mut();
        if objects.len() == objects.capacity() {
            objects.retain(|_, (key, _)| key.strong_count() > 0);
            let room = objects.len();
            objects.reserve(room);
        }
        objects.insert(Arc::as_ptr(&key).addr(), (Arc::downgrade(&key), object.weak()));
        Self { key, class: PhantomData }
    }

    pub(crate) fn post_untyped<R: Send + 'static>(
        &self,
        work: impl FnOnce(DependencyObject) -> R + Send + 'static,
    ) -> Reply<R> {
        let (mailbox, key) = (&self.key.0, self.key.clone());
        let (promise, reply) = Reply::new(mailbox.thread);
        let message = Box::new(move |exported: &Exported| {
            let object =
                exported.objects.borrow().get(&Arc::as_ptr(&key).addr()).and_then(|(_, object)| object.upgrade());
            promise.fulfil(object.map(work));
        });
        let mut state = mailbox.lock();
        if !state.is_closed {
            state.messages.push_back(message);
        }
        drop(state);
        mailbox.wake();
        reply
    }
}

impl<C> Clone for Remote<C> {
    fn clone(&self) -> Self {
        Self { key: self.key.clone(), class: PhantomData }
    }
}

impl<C> fmt::Debug for Remote<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Remote").field("thread", &self.key.0.thread).finish_non_exhaustive()
    }
}
