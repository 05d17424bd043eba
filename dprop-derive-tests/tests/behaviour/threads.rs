//! Posting to objects from other threads.

use std::pin::pin;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::task::{Context, Poll, Wake, Waker};
use std::thread;

use dprop::Dispatcher;

use crate::support::*;

#[derive(Default)]
struct WakeCount(AtomicUsize);

impl Wake for WakeCount {
    fn wake(self: Arc<Self>) {
        self.0.fetch_add(1, Ordering::Relaxed);
    }
}

#[test]
fn posted_closures_run_in_order_on_the_owners_thread_when_it_drains() {
    let (model, dispatcher) = (Model::new(), Dispatcher::current());
    let (remote, changes) = (model.remote(), watch(&model, X));
    let post_both =
        move || [1.0, 2.0].map(|x| remote.clone().post(move |model| (model.set_x(x), thread::current().id())));
    let [reply, _] = thread::spawn(post_both).join().unwrap();
    assert!(changes.take().is_empty() && !dispatcher.is_empty());
    assert_eq!((dispatcher.drain(), dispatcher.is_empty()), (2, true));
    assert_eq!((changes.take(), reply.wait().unwrap().1), (vec![(0.0, 1.0), (1.0, 2.0)], thread::current().id()));
}

#[test]
fn a_worker_can_wait_for_a_reply_while_the_waker_rouses_the_host() {
    let (model, dispatcher, (rouse, roused)) = (Model::at(4.0), Dispatcher::current(), mpsc::channel());
    dispatcher.set_waker(move || rouse.send(()).unwrap());
    let remote = model.remote();
    let worker = thread::spawn(move || remote.post(Model::x).wait());
    roused.recv().unwrap();
    assert_eq!((dispatcher.drain(), worker.join().unwrap()), (1, Ok(4.0)));
}

#[test]
fn a_waker_set_late_is_called_for_what_is_waiting() {
    let (model, (rouse, roused)) = (Model::new(), mpsc::channel());
    model.remote().post(|_| ());
    Dispatcher::current().set_waker(move || rouse.send(()).unwrap());
    assert_eq!(roused.try_iter().count(), 1);
}

#[test]
fn a_reply_can_be_awaited_without_a_runtime() {
    let (model, wakes) = (Model::at(4.0), Arc::new(WakeCount::default()));
    let waker = Waker::from(wakes.clone());
    let mut doubled = pin!(async { model.remote().post(Model::x).await.map(|x| x * 2.0) });
    assert_eq!(doubled.as_mut().poll(&mut Context::from_waker(&waker)), Poll::Pending);
    Dispatcher::current().drain();
    assert_eq!(wakes.0.load(Ordering::Relaxed), 1);
    assert_eq!(doubled.poll(&mut Context::from_waker(&waker)), Poll::Ready(Ok(8.0)));
}

#[test]
fn a_closure_posted_during_a_drain_waits_for_the_next() {
    let (model, dispatcher) = (Model::new(), Dispatcher::current());
    model.remote().post(|model| model.remote().post(|model| model.set_x(1.0)));
    assert_eq!((dispatcher.drain(), model.x()), (1, 0.0));
    assert_eq!((dispatcher.drain(), model.x()), (1, 1.0));
}

#[test]
fn each_of_many_remotes_reaches_its_own_object() {
    let models: Vec<_> = (0..50).map(|x| Model::at(f64::from(x))).collect();
    let remotes: Vec<_> = models.iter().map(Model::remote).collect();
    let replies: Vec<_> = remotes.iter().map(|remote| remote.post(Model::x)).collect();
    Dispatcher::current().drain();
    assert!(replies.into_iter().map(|reply| reply.wait().unwrap()).eq(models.iter().map(Model::x)));
}

#[test]
fn a_remote_does_not_keep_its_object() {
    let remote = Model::new().remote();
    let reply = remote.post(Model::x);
    Dispatcher::current().drain();
    assert_error(reply.wait(), ErrorKind::Gone, &["dropped"]);
}

#[test]
fn a_reply_is_an_error_once_the_owners_thread_has_ended() {
    let owner = thread::spawn(|| {
        let remote = Model::new().remote();
        (remote.post(Model::x), remote)
    });
    let (undelivered, remote) = owner.join().unwrap();
    assert_error(undelivered.wait(), ErrorKind::Gone, &["thread has ended"]);
    assert_error(remote.post(Model::x).wait(), ErrorKind::Gone, &["thread has ended"]);
}

#[test]
fn the_owners_thread_cannot_wait_for_itself() {
    let model = Model::new();
    assert_error(model.remote().post(Model::x).wait(), ErrorKind::Loop, &["own thread"]);
}

#[test]
fn a_closure_that_panics_fails_its_reply_and_leaves_the_rest_waiting() {
    let (model, dispatcher) = (Model::new(), Dispatcher::current());
    let failed = model.remote().post(|model| model.set_percent(200.0));
    model.remote().post(|model| model.set_x(1.0));
    assert_mentions(panic_message(|| dispatcher.drain()), &["Model.percent"]);
    assert_error(failed.wait(), ErrorKind::Gone, &["panicked"]);
    assert_eq!((dispatcher.drain(), model.x()), (1, 1.0));
}

#[test]
fn each_thread_has_its_own_theme_and_clock() {
    set_theme_style::<Widget>(Style::builder().set(WIDTH, 5.0));
    let widget = Widget::new();
    widget.animate(HEIGHT, glide(0.0, 1.0, 1.0)).unwrap();
    let elsewhere = thread::spawn(|| (advance(1.0), Widget::new().width()).1).join().unwrap();
    assert_eq!((elsewhere, widget.width(), widget.height()), (0.0, 5.0, 0.0));
}
