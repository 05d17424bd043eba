//! A binding at work on one property of one object: when a written value goes to the source, and how long it stays.

use std::ptr::addr_eq;
use std::rc::Rc;
use std::time::Duration;

use super::addressee::Addressee;
use super::live::Live;
use super::outbox::Outbox;
use super::route::{End, Known};
use super::send::Sent;
use super::spec::Mode;
use super::typing::{is_keystroke, is_rounding_error, is_text};
use crate::engine::pipeline::Tracker;
use crate::engine::schema::UpdateSource;
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Offer, PropertyCell, peek};
use crate::engine::value::Raw;
use crate::framework::timer::Timer;

impl Live {
    pub fn take_write(self: Rc<Self>, value: Raw) {
        let (Some(outbox), Some((target, cell))) = (&self.outbox, self.target()) else { return };
        // Two properties that are bound two-way to each other would pass a value to and fro for ever.
        if outbox.has_just_sent() && self.is_same(&cell.value(), &value) {
            return;
        }
        outbox.is_typing.set(self.is_typed(outbox, &cell, &value));
        outbox.is_taken.set(false);
        let old = outbox.written.replace(Some(value));
        let _older = outbox.before.replace(old.filter(|_| self.mode == Mode::OneWayToSource));
        let _current = cell.has_modifiers().then(|| cell.edit_modifiers(|modifiers| modifiers.current.take()));
        let delay = self.delay(outbox);
        outbox.timer.set(delay.map(|delay| Box::new(Timer::start(delay, Rc::downgrade(&self) as _))));
        let waits = outbox.moment != UpdateSource::PropertyChanged || delay.is_some();
        // A value that has to wait must not be lost to one that the source only passes through.
        self.stamp.is_late.update(|is_late| is_late || waits);
        target.refresh_cell(&cell);
        if !waits {
            self.make_due(outbox);
        } else if self.mode == Mode::TwoWay {
            settle::guarded(|| outbox.addressee.set(Some(self.addressee(&target))));
        }
    }

    /// Whether `new` is text that someone is typing, and not a finished entry. It always is in an input field, which is
    /// known by the binding or the property saying when to send.
    fn is_typed(&self, outbox: &Outbox, cell: &PropertyCell, new: &Raw) -> bool {
        let is_sent_as_it_is = self.route.known() == Known::Cell && self.spec.options.is_none();
        let typed = |raw| self.property.typed_value(raw);
        !is_sent_as_it_is
            && is_text(self.property.info().ty)
            && (self.spec.update_source.or(cell.meta.update_source).is_some()
                || (outbox.is_typing.get() && (outbox.is_taken.get() || outbox.is_delayed()))
                || is_keystroke(&typed(cell.value()), &typed(new.clone())))
    }

    /// A finished entry has no reason to wait.
    fn delay(&self, outbox: &Outbox) -> Option<Duration> {
        let delay = self.spec.options.as_ref()?.delay;
        let may_go_on = outbox.is_typing.get() || !is_text(self.property.info().ty);
        (!delay.is_zero() && outbox.moment == UpdateSource::PropertyChanged && may_go_on).then_some(delay)
    }

    /// Ends the typing. Sends a waiting value now, if `moment` is the binding's own or is `None`, or only a delay holds it.
    pub fn flush(self: Rc<Self>, moment: Option<UpdateSource>) {
        let Some(outbox) = self.outbox.as_ref().filter(|outbox| outbox.written.borrow().is_some()) else { return };
        outbox.is_typing.set(false);
        if outbox.is_taken.get() {
            settle::resume(Rc::downgrade(&self) as _);
        } else if moment.is_none_or(|moment| moment == outbox.moment) || outbox.is_delayed() {
            self.make_due(outbox);
        }
    }

    fn make_due(self: &Rc<Self>, outbox: &Outbox) {
        outbox.is_due.set(true);
        settle::resume(Rc::downgrade(self) as _);
    }

    pub fn run_two_way(self: &Rc<Self>, target: &DependencyObject, outbox: &Outbox) {
        let is_due = outbox.take_due();
        // The source is announcing what it is being sent. It is read back once it has finished.
        if outbox.is_sending.get() && !is_due {
            return;
        }
        if self.is_edit_outdated(target, outbox, is_due) {
            outbox.discard();
            outbox.set_problem(None);
        }
        match is_due.then(|| self.send(target, outbox, settle::fail)) {
            Some(Sent::Taken) => outbox.is_taken.set(true),
            Some(Sent::Refused) => outbox.discard(),
            Some(Sent::Stays) => outbox.addressee.set(Some(self.addressee(target))),
            None => {}
        }
        let (offer, has_moved) = self.follow_source(target);
        let is_news = self.take_reading(offer);
        // What the source says now outdates the written value, unless it is the answer to that.
        if (has_moved || (is_news && !outbox.has_just_sent())) && !outbox.is_due.get() {
            outbox.discard();
            outbox.set_problem(None);
        } else if outbox.is_taken.get() && !self.stays_as_written(target, outbox) {
            outbox.discard();
        }
        self.stamp.is_late.set(outbox.written.borrow().is_some());
    }

    fn addressee(&self, target: &DependencyObject) -> Box<Addressee> {
        Addressee::of(self.spec.leaf(target, self.property, &mut Tracker::none()).ok().as_ref())
    }

    /// Whether the path leads to someone else now, or a view model has announced the member again, even as it was.
    fn is_edit_outdated(&self, target: &DependencyObject, outbox: &Outbox, is_due: bool) -> bool {
        let Some(meant) = outbox.addressee.take().filter(|_| outbox.is_unsent()) else { return false };
        let is_announced =
            meant.is_view_model() && !is_due && !self.stamp.must_look_again.get() && !outbox.has_just_sent();
        let now = self.addressee(target);
        let is_outdated = is_announced || !meant.is_still(&now);
        outbox.addressee.set(Some(now));
        is_outdated
    }

    /// Whether the value that the source has taken only looks different when it is read back, and must not be replaced.
    fn stays_as_written(&self, target: &DependencyObject, outbox: &Outbox) -> bool {
        if self.route.known() == Known::Cell {
            return false;
        }
        let (Some(written), Offer::Value(read)) = (outbox.written(), peek(&self.reading, Offer::clone)) else {
            return false;
        };
        let may_stay = if outbox.is_typing.get() {
            !self.is_same(&written, &read)
        } else {
            is_rounding_error(self.property.info().ty, &written, &read)
        };
        may_stay && settle::guarded(|| self.source_holds(target, written)) == Some(true)
    }

    pub fn run_to_source(self: &Rc<Self>, target: &DependencyObject, outbox: &Outbox) {
        self.prepare_first_value(target, outbox);
        let (found, has_moved) = self.route.renew(Rc::downgrade(self) as _, |tracker, ends| {
            self.spec.find_holders(target, self.property, tracker, &mut |holder| ends.push(End::at(holder)))
        });
        self.set_status(target, found);
        if outbox.take_due() {
            let before = outbox.before.take();
            if self.send(target, outbox, settle::fail) == Sent::Refused && before.is_some() {
                outbox.written.replace(before);
            }
        } else if has_moved && target.expression(self.property).is_some_and(|winner| addr_eq(&*winner, &**self)) {
            // Whoever moved it has written nothing here, so a refusal is not theirs.
            self.send(target, outbox, settle::report);
        }
    }

    /// A target that had no local value begins with the fallback.
    fn prepare_first_value(&self, target: &DependencyObject, outbox: &Outbox) {
        if outbox.is_first.take()
            && outbox.before.borrow().is_none()
            && let Some(fallback) = self.spec.fall_back(target, &mut Tracker::none())
        {
            outbox.written.replace(Some(fallback.raw));
            outbox.is_uncoerced.set(true);
        }
        if let Some(written) = outbox.written().filter(|_| outbox.is_uncoerced.take())
            && let Ok(Some(coerced)) = target.run_coercer(self.property, target.meta(self.property), &written)
        {
            outbox.written.replace(Some(coerced));
        }
    }
}
