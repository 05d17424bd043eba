//! A binding at work on one property of one object: writing to the source.

use std::ptr::addr_eq;
use std::rc::Rc;

use super::converted::is_do_nothing;
use super::live::Live;
use super::outbox::Outbox;
use super::route::End;
use super::spec::Mode;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Error, ErrorKind, UpdateSource};
use crate::engine::settle;
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;

impl Live {
    pub fn take_write(self: Rc<Self>, value: Raw) {
        let (Some(outbox), Some((target, cell))) = (&self.outbox, self.target()) else { return };
        // Two properties that are bound two-way to each other would pass a value to and fro for ever.
        if outbox.has_just_sent() && self.is_same(&cell.value(), &value) {
            return;
        }
        let old = outbox.written.replace(Some(value));
        // A value that has to wait must not be lost to one that the source only passes through.
        self.stamp.is_late.update(|is_late| is_late || outbox.moment != UpdateSource::PropertyChanged);
        let _older = outbox.before.replace(old.filter(|_| self.mode == Mode::OneWayToSource));
        let _current = cell.has_modifiers().then(|| cell.edit_modifiers(|modifiers| modifiers.current.take()));
        target.refresh_cell(&cell);
        self.clone().flush(Some(UpdateSource::PropertyChanged));
    }

    /// Sends a waiting value now, if `moment` is the binding's own or is `None`.
    pub fn flush(self: Rc<Self>, moment: Option<UpdateSource>) {
        let Some(outbox) = &self.outbox else { return };
        if moment.is_none_or(|moment| moment == outbox.moment) && outbox.written.borrow().is_some() {
            outbox.is_due.set(true);
            settle::resume(Rc::downgrade(&self) as _);
        }
    }

    pub fn run_two_way(self: &Rc<Self>, target: &DependencyObject, outbox: &Outbox) {
        // Some inputs have their new values and others not yet. All are read when the last has been written.
        if outbox.is_splitting.get() && !outbox.is_due.get() {
            return;
        }
        if outbox.is_due.take() && self.send(target, outbox, settle::fail) {
            outbox.written.take();
        }
        let (offer, has_moved) = self.follow_source(target);
        let is_news = self.take_reading(offer);
        // What the source says now outdates a value that is waiting to be sent.
        if (has_moved || is_news) && !outbox.is_due.get() {
            outbox.written.take();
            if has_moved || !outbox.has_just_sent() {
                outbox.problem.take();
            }
        }
        self.stamp.is_late.set(outbox.written.borrow().is_some());
    }

    pub fn run_to_source(self: &Rc<Self>, target: &DependencyObject, outbox: &Outbox) {
        if let Some(written) = outbox.written().filter(|_| outbox.is_uncoerced.take())
            && let Ok(Some(coerced)) = target.run_coercer(self.property, target.meta(self.property), &written)
        {
            outbox.written.replace(Some(coerced));
        }
        let (found, has_moved) = self.route.renew(Rc::downgrade(self) as _, |tracker, ends| {
            self.spec.find_holders(target, self.property, tracker, &mut |holder| ends.push(End::at(holder)))
        });
        self.set_status(target, found);
        if outbox.is_due.take() {
            let before = outbox.before.take();
            if self.send(target, outbox, settle::fail) && outbox.problem().is_some() && before.is_some() {
                outbox.written.replace(before);
            }
        } else if has_moved && target.expression(self.property).is_some_and(|winner| addr_eq(&*winner, &**self)) {
            // Whoever moved it has written nothing here, so a refusal is not theirs.
            self.send(target, outbox, settle::report);
        }
    }

    /// Passes the written value on. False if it did not get as far as the source, and so stays on the target.
    fn send(&self, target: &DependencyObject, outbox: &Outbox, on_refusal: fn(Error)) -> bool {
        let (Some(written), Ok(leaf)) = (outbox.written(), self.spec.leaf(target, self.property, &mut Tracker::none()))
        else {
            return false;
        };
        let converted = self.spec.reverse(self.property.typed_value(written), &leaf, target);
        let converted = converted.and_then(|value| self.spec.split(value, target, self.property));
        if converted.as_ref().is_err_and(is_do_nothing) {
            outbox.problem.take();
            return false;
        }
        let has_arrived = converted.is_ok();
        outbox.sent_in.set(settle::change_id());
        let was_splitting = outbox.is_splitting.replace(self.spec.ends_at_inputs());
        let problem = match converted {
            Ok(value) => {
                self.spec.write(&leaf, value, target, self.property).err().map(|refusal| (ErrorKind::Source, refusal))
            }
            Err(failure) => Some((failure.kind(), failure)),
        };
        outbox.is_splitting.set(was_splitting);
        let problem = problem.map(|(kind, cause)| self.in_context(target, kind, &cause));
        problem.iter().cloned().for_each(if has_arrived { on_refusal } else { settle::report });
        outbox.problem.replace(problem);
        has_arrived
    }
}
