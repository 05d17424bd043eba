//! Threads that start together, and threads that end.

use std::cell::RefCell;
use std::process::Command;
use std::sync::{Arc, Barrier, mpsc};
use std::{env, thread};

use dprop::prelude::*;
use dprop::{Dispatcher, InvalidationQueue};

use crate::support::{Node, log_of, on_small_stack, seconds, style_setting};

/// Uses every thread-local of dprop, and checks what does not depend on one.
fn exercise() {
    let (parent, child, _queue) = (Node::new(), Node::new(), InvalidationQueue::current());
    let heard = log_of(&child, Node::A_PROPERTY);
    parent.add_child(&child).unwrap();
    parent.set_name("parent");
    parent.resources().insert("gap", 4.0);
    parent.set_style(style_setting(Node::SIZE_PROPERTY, 20.0));
    child.bind(Node::A_PROPERTY, Binding::path_from(dprop::Origin::itself(), "Size")).unwrap();
    child.set_resource(Node::COERCED_PROPERTY, "gap").unwrap();
    child.set_template(Some(ControlTemplate::for_class::<Node>(Part::of::<Node>()).build().unwrap()));
    child.animate(Node::B_PROPERTY, Animation::new(seconds(1)).from(7.0)).unwrap();
    child.set_text("set".to_owned());
    child.clear(Node::TEXT_PROPERTY);
    child.remote().post(|_| {});
    Dispatcher::current().drain();
    assert_eq!((child.b(), child.coerced(), child.made(), child.text()), (7.0, 4.0, 1.0, String::new()));
    drop(parent);
    assert_eq!(heard.take(), [(0.0, 20.0), (20.0, 12.0)]);
}

/// Only the first use in a process builds the registry, so this runs again in processes of its own.
#[test]
fn many_threads_use_the_same_classes_for_the_first_time_at_once() {
    const IS_ALONE: &str = "DPROP_TEST_IS_ALONE";
    const THREADS: usize = 32;
    if env::var_os(IS_ALONE).is_some() {
        let start = Barrier::new(THREADS);
        let race = || {
            start.wait();
            exercise();
        };
        return thread::scope(|scope| (0..THREADS).for_each(|_| drop(scope.spawn(race))));
    }
    for _ in 0..10 {
        let mut alone = Command::new(env::current_exe().unwrap());
        let output = alone.arg("for_the_first_time_at_once").env(IS_ALONE, "1").output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && report.contains("1 passed"), "{report}");
    }
}

/// Does something when it is dropped.
struct LastWill(Option<Box<dyn FnOnce()>>);

impl Drop for LastWill {
    fn drop(&mut self) {
        self.0.take().into_iter().for_each(|will| will());
    }
}

thread_local! {
    static BEFORE_DPROP: RefCell<Option<LastWill>> = const { RefCell::new(None) };
    static AFTER_DPROP: RefCell<Option<LastWill>> = const { RefCell::new(None) };
}

/// Runs what `prepare` returns while a thread ends, twice. Whichever order the platform drops thread-locals in, dprop's
/// own are gone for one of the two.
fn at_shutdown(prepare: fn() -> Box<dyn FnOnce()>) {
    let (sender, outcomes) = mpsc::channel();
    on_small_stack(move || {
        for local in [&BEFORE_DPROP, &AFTER_DPROP] {
            local.set(None);
            exercise();
            let (sender, work) = (sender.clone(), std::panic::AssertUnwindSafe(prepare()));
            let will = move || sender.send(std::panic::catch_unwind(work).is_ok()).unwrap();
            local.set(Some(LastWill(Some(Box::new(will)))));
        }
    });
    assert_eq!(Vec::from_iter(outcomes), [true; 2]);
}

#[test]
fn objects_are_made_and_used_while_their_thread_ends() {
    at_shutdown(|| Box::new(exercise));
}

#[test]
fn objects_that_are_dropped_while_their_thread_ends_are_freed_and_tell_the_survivors() {
    at_shutdown(|| {
        let (parent, child, target) = (Node::new(), Node::new(), Node::new());
        parent.set_name("parent");
        parent.animate(Node::SIZE_PROPERTY, Animation::new(seconds(1)).from(20.0)).unwrap();
        parent.add_child(&child).unwrap();
        child.set_resource(Node::A_PROPERTY, "missing").unwrap();
        target.bind(Node::A_PROPERTY, Binding::to(&child, Node::SIZE_PROPERTY)).unwrap();
        Box::new(move || {
            let (weak, heard) = (parent.downgrade(), log_of(&target, Node::A_PROPERTY));
            drop(parent);
            drop(child);
            assert_eq!((weak.upgrade(), heard.take()), (None, vec![(20.0, 12.0), (12.0, 0.0)]));
        })
    });
}

#[test]
fn what_only_the_application_the_clock_or_the_dispatcher_holds_is_freed_with_the_thread() {
    let token = Arc::new(());
    let held = token.clone();
    on_small_stack(move || {
        let node = Node::new();
        let [observed, completed, posted] = [(); 3].map(|()| held.clone());
        node.observe(Node::A_PROPERTY, move |_| drop(observed.clone())).detach();
        node.animate(Node::A_PROPERTY, Animation::new(seconds(1))).unwrap().on_completed(|| drop(completed));
        node.remote().post(|_| drop(posted));
        Application::current().resources().insert("node", node);
    });
    assert_eq!(Arc::strong_count(&token), 1);
}
