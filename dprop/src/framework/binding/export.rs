//! A binding that only watches its property, and sends each value on. So the property may be read-only.

use std::cell::RefCell;
use std::rc::Rc;

use super::converted::is_do_nothing;
use super::route::{End, Route};
use super::spec::{Mode, Spec};
use super::{Binding, Reversible};
use crate::engine::pipeline::{Tracker, propagate_or_undo};
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Property, Subscription, UpdateSource};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Expression, Ledger, Offer, Stamp, Task, WeakObject};
use crate::engine::value::Raw;

impl DependencyObject {
    /// Sends the property's effective value along `binding`: now, on each change, and to each new source. That lasts
    /// until the subscription or this object is dropped.
    ///
    /// Unlike [`bind`](Self::bind) with [`one_way_to_source`](Binding::one_way_to_source), it leaves the property's own
    /// sources alone, so the property may be read-only. A value that does not arrive raises a diagnostic.
    ///
    /// ```
    /// use dprop::prelude::*;
    ///
    /// #[dependency_object]
    /// pub struct Panel {
    ///     #[property(read_only, default = 80.0)]
    ///     pub actual_width: f64,
    ///     #[property]
    ///     pub width: f64,
    /// }
    ///
    /// let (panel, twin) = (Panel::new(), Panel::new());
    /// panel.bind_to_source(Panel::ACTUAL_WIDTH_PROPERTY, Binding::to(&twin, Panel::WIDTH_PROPERTY))?.detach();
    /// assert_eq!(twin.width(), 80.0);
    /// # Ok::<(), dprop::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the binding has another mode, waits to send or validates, or closes a loop that does not settle.
    pub fn bind_to_source<T, A, W: Reversible>(
        &self,
        property: Property<T, A>,
        binding: Binding<T, W>,
    ) -> Result<Subscription, Error> {
        let mut spec = binding.into_spec();
        spec.make_export(property.erase())?;
        spec.check_target(self.class(), property.erase())?;
        self.export(property.erase(), Rc::new(spec))
    }

    pub(super) fn export(&self, property: AnyProperty, spec: Rc<Spec>) -> Result<Subscription, Error> {
        let export = Export::new(spec, self, property);
        settle::run(|| {
            settle::resume(Rc::downgrade(&export) as _);
            propagate_or_undo()
        })?;
        let (serial, object) = (self.extension_or_default::<Exports>().borrow_mut().append(export), self.weak());
        let remove = move |object: DependencyObject| object.extension::<Exports>()?.borrow_mut().remove(serial);
        Ok(Subscription::new(move || drop(object.upgrade().and_then(remove))))
    }
}

impl Spec {
    pub fn make_export(&mut self, property: AnyProperty) -> Result<(), Error> {
        let waits = self.update_source.is_some_and(|moment| moment != UpdateSource::PropertyChanged);
        let has_options = self.asks_for(|options| options.validates || !options.delay.is_zero());
        if waits || has_options || self.mode.is_some_and(|mode| mode != Mode::OneWayToSource) {
            let cause = "a binding that only watches its property is one-way-to-source, and cannot wait or validate";
            return Err(Error::about(ErrorKind::Argument, property, cause));
        }
        self.mode = Some(Mode::OneWayToSource);
        self.options_mut().is_export = true;
        Ok(())
    }

    #[inline]
    pub fn is_export(&self) -> bool {
        self.options.as_ref().is_some_and(|options| options.is_export)
    }
}

/// Those that are not among an object's setters.
type Exports = RefCell<Ledger<Rc<Export>>>;

pub(super) struct Export {
    spec: Rc<Spec>,
    object: WeakObject,
    property: AnyProperty,
    route: Route,
    sent: RefCell<Option<Raw>>,
    stamp: Stamp,
}

impl Export {
    pub fn new(spec: Rc<Spec>, target: &DependencyObject, property: AnyProperty) -> Rc<Self> {
        let (spec, route, sent) = (spec.for_target(property), Route::default(), RefCell::default());
        Rc::new(Self { spec, object: target.weak(), property, route, sent, stamp: Stamp::late() })
    }

    fn send(&self, target: &DependencyObject, value: Raw) -> Result<(), Error> {
        let Self { spec, property, .. } = self;
        let Ok(leaf) = spec.leaf(target, *property, &mut Tracker::none()) else { return Ok(()) };
        let converted = spec.reverse(property.typed_value(value), &leaf, target);
        match converted.and_then(|value| spec.split(value, target, *property)) {
            Ok(value) => spec.write(&leaf, value, target, *property).map_err(|it| Error::new(ErrorKind::Source, it)),
            Err(error) if is_do_nothing(&error) => Ok(()),
            Err(error) => Err(error),
        }
    }
}

impl Task for Export {
    fn run(self: Rc<Self>) {
        let Some(target) = self.object.upgrade() else { return };
        let ((value, found), has_moved) = self.route.renew(Rc::downgrade(&self) as _, |tracker, ends| {
            let value = tracker.read(&target, self.property);
            (value, self.spec.find_holders(&target, self.property, tracker, &mut |holder| ends.push(End::at(holder))))
        });
        let last = self.sent.replace(Some(value.clone()));
        if !has_moved && last.is_some_and(|last| self.property.info().equals(&last, &value)) {
            return;
        }
        let failure = match found {
            Ok(()) => self.send(&target, value).err(),
            Err(broken) => broken,
        };
        if let Some(error) = failure {
            settle::report(Error::on(error.kind(), &target, self.property, format_args!("{}: {error}", self.spec)));
        }
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        self.object.upgrade().iter().map(|target| target.label(self.property)).collect()
    }
}

/// As a setter, it lets the next source give the value.
impl Expression for Export {
    fn offer(&self) -> Offer {
        Offer::Nothing
    }

    fn passes(&self) -> bool {
        true
    }

    fn describe(&self) -> String {
        format!("one-way-to-source {}", self.spec)
    }
}
