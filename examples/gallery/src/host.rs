//! All that joins dprop to egui's frame loop.
//!
//! Nothing here polls. Each of dprop's three sources of work has a waker that asks for a frame, and while none does,
//! the program sleeps.

use std::cell::{RefCell, RefMut};
use std::collections::BTreeSet;
use std::rc::Rc;
use std::time::Duration;

use dprop::{Clock, Dispatcher, InvalidationQueue, Subscription, diagnostics};
use eframe::egui::Context;

/// A source that fails on every frame of an animation must not fill the memory.
const MOST_DIAGNOSTICS: usize = 50;

pub struct Host {
    queue: InvalidationQueue,
    clock: Clock,
    dispatcher: Dispatcher,
    /// The time of the last frame, if an animation was running at its end. Time spent asleep is no animation's time.
    animating_since: Option<f64>,
    diagnostics: Rc<RefCell<BTreeSet<String>>>,
    _hook: Subscription,
}

impl Host {
    pub fn new(egui: &Context) -> Self {
        let waker = || {
            let egui = egui.clone();
            move || egui.request_repaint()
        };
        let (queue, clock, dispatcher) = (InvalidationQueue::current(), Clock::current(), Dispatcher::current());
        queue.set_waker(waker());
        clock.set_waker(waker());
        dispatcher.set_waker(waker());

        let diagnostics = Rc::new(RefCell::new(BTreeSet::new()));
        let (heard, wake) = (diagnostics.clone(), waker());
        let _hook = diagnostics::hook(move |error| {
            let mut heard = heard.borrow_mut();
            if heard.len() < MOST_DIAGNOSTICS && heard.insert(error.to_string()) {
                wake();
            }
        });
        Self { queue, clock, dispatcher, animating_since: None, diagnostics, _hook }
    }

    /// The clock goes first, so that an animation which a posted closure begins starts from zero.
    pub fn begin_frame(&mut self, egui: &Context) {
        if let Some(then) = self.animating_since {
            let elapsed = egui.input(|input| input.time) - then;
            self.clock.advance(Duration::try_from_secs_f64(elapsed).unwrap_or_default());
        }
        self.dispatcher.drain();
    }

    /// Drains the invalidation queue, and says whether any mark calls for layout. A mark for rendering has done its
    /// work by waking the loop, since egui paints everything in each frame.
    pub fn take_layout_marks(&self) -> bool {
        self.queue.drain().iter().any(|mark| mark.measure || mark.arrange)
    }

    pub fn end_frame(&mut self, egui: &Context) {
        self.animating_since = self.clock.is_running().then(|| egui.input(|input| input.time));
        if self.animating_since.is_some() {
            egui.request_repaint();
        }
    }

    /// The errors that had no caller to return to, such as a misspelt binding path.
    pub fn diagnostics(&self) -> RefMut<'_, BTreeSet<String>> {
        self.diagnostics.borrow_mut()
    }
}
