//! The way back from a combination to its inputs: to all of them, or to none.

use super::converted::{NoValue, do_nothing, is_do_nothing};
use super::member::Member;
use super::node::Node;
use super::spec::{Mode, Rule, Spec};
use super::step::Broken;
use crate::engine::pipeline::{Tracker, undo_writes_after};
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Flags, Value};
use crate::engine::settle;
use crate::engine::store::DependencyObject;

/// The values for the sources of a combination, each converted already, and with the path that it goes along.
#[derive(Clone, Default)]
struct Shares(Vec<(Spec, Value)>);

/// A binding's target.
#[derive(Clone, Copy)]
struct Site<'a> {
    target: &'a DependencyObject,
    bound: AnyProperty,
}

impl Spec {
    /// Turns what [`reverse`](Self::reverse) gave into what [`write`](Self::write) takes. Nothing is written yet.
    pub(super) fn split(&self, value: Value, target: &DependencyObject, bound: AnyProperty) -> Result<Value, Error> {
        if !self.ends_at_inputs() {
            return Ok(value);
        }
        let (site, mut shares) = (Site { target, bound }, Shares::default());
        self.share_out(value, site, self.mode.is_some() || site.is_two_way(), &mut shares)?;
        Ok(Value::new(shares))
    }

    /// Must be called within a change.
    pub(super) fn write(
        &self,
        leaf: &Member,
        value: Value,
        target: &DependencyObject,
        bound: AnyProperty,
    ) -> Result<(), Error> {
        match value.get::<Shares>() {
            Some(shares) => shares.write(Site { target, bound }),
            None => leaf.write(value, self.has_key(), target),
        }
    }

    /// Whether [`write`](Self::write) would only store what is there already.
    pub(super) fn holds(&self, leaf: &Member, value: &Value, target: &DependencyObject, bound: AnyProperty) -> bool {
        let Some(Shares(shares)) = value.get() else { return leaf.holds(value) };
        shares.iter().all(|(spec, value)| Site { target, bound }.leaf(spec).is_ok_and(|leaf| leaf.holds(value)))
    }

    /// Tells `visit` of each object or source that a value would be written to, or of a path that is broken.
    pub(super) fn find_holders(
        &self,
        target: &DependencyObject,
        bound: AnyProperty,
        tracker: &mut Tracker<'_>,
        visit: &mut dyn FnMut(Option<&Node>),
    ) -> Result<(), Broken> {
        let leaf = self.leaf(target, bound, tracker).inspect_err(|_| visit(None));
        let leaf = leaf.map_err(|broken| broken.filter(|error| !is_do_nothing(error)))?;
        if !self.ends_at_inputs() {
            let holder = leaf.holder();
            holder.track_life(tracker);
            visit(Some(&holder));
            return Ok(());
        }
        let inputs = self.chosen_input(Site { target, bound }).map_or(self.inputs(), std::slice::from_ref);
        for input in inputs.iter().filter(|input| input.is_reversible) {
            // An input that is broken and yet has let the combination be read has a fallback.
            _ = input.find_holders(target, bound, tracker, visit);
        }
        Ok(())
    }

    /// `by_default` says whether an input with no mode of its own is written.
    fn share_out(&self, value: Value, site: Site<'_>, by_default: bool, shares: &mut Shares) -> Result<(), Error> {
        if let Some(input) = self.chosen_input(site) {
            return if input.is_written(by_default) {
                input.take(value, site, by_default, shares)
            } else {
                Err(do_nothing())
            };
        }
        // As in WPF, the inputs of a `MultiBinding` take their default from the property, and not from the whole.
        let by_default = self.rule().is_none() || site.is_two_way();
        let (inputs, values) = (self.inputs(), value.get::<Vec<Value>>().unwrap_or_default());
        if values.len() > inputs.len() {
            let cause = format!("the converter gave {} values for {} inputs", values.len(), inputs.len());
            return Err(Error::new(ErrorKind::Conversion, cause));
        }
        for (input, value) in inputs.iter().zip(values).filter(|(input, _)| input.is_written(by_default)) {
            let taken = match value.get() {
                Some(NoValue::DoNothing) => Ok(()),
                Some(NoValue::Unset) => Err(Error::new(ErrorKind::Conversion, "the converter has no value for it")),
                None => input.take(value, site, true, shares),
            };
            taken.or_else(|error| if is_do_nothing(&error) { Ok(()) } else { Err(error.within(input)) })?;
        }
        Ok(())
    }

    /// Takes an input's value back through that input's own converters.
    fn take(&self, value: Value, site: Site<'_>, by_default: bool, shares: &mut Shares) -> Result<(), Error> {
        let spec = self.remembered().unwrap_or(self);
        let value = spec.reverse_by_rules(value, &site.leaf(spec)?, site.target)?;
        if spec.ends_at_inputs() {
            return spec.share_out(value, site, by_default || spec.mode.is_some(), shares);
        }
        shares.0.push((spec.clone(), value));
        Ok(())
    }

    fn is_written(&self, by_default: bool) -> bool {
        self.is_reversible && self.mode.map_or_else(|| by_default || self.has_choice_that_writes(), Mode::writes)
    }

    /// The input whose value is the whole's, if the rule picks one.
    fn chosen_input(&self, Site { target, bound }: Site<'_>) -> Option<&Self> {
        let has_value = |input: &&Self| {
            let tracker = &mut Tracker::none();
            input.read(target, Some(bound), tracker).is_ok() || input.fall_back(target, tracker).is_some()
        };
        matches!(self.rule(), Some(Rule::First)).then(|| self.inputs().iter().find(has_value))?
    }
}

impl Site<'_> {
    fn is_two_way(self) -> bool {
        self.target.meta(self.bound).flags.contains(Flags::BINDS_TWO_WAY_BY_DEFAULT)
    }

    fn leaf(self, spec: &Spec) -> Result<Member, Error> {
        let missing = || Error::new(ErrorKind::NotFound, "something on the path is not there");
        spec.leaf(self.target, self.bound, &mut Tracker::none()).map_err(|broken| broken.unwrap_or_else(missing))
    }

    /// Returns the value that was there. The path is walked anew, since an earlier write may have replaced a struct on it.
    fn exchange(self, spec: &Spec, value: Value) -> Result<Value, Error> {
        let leaf = self.leaf(spec)?;
        let old = leaf.read(&mut Tracker::none());
        leaf.write(value, spec.has_key(), self.target).map(|()| old)
    }
}

impl Shares {
    /// A source can be asked only by writing to it, so if one refuses, those before it get their old values back.
    fn write(&self, site: Site<'_>) -> Result<(), Error> {
        let (recorded, mut replaced) = (settle::undo_count(), Vec::new());
        let exchange = |spec: &Spec, value: Value| {
            let panicked = || Err(Error::new(ErrorKind::Source, "the source panicked"));
            settle::guarded(|| site.exchange(spec, value)).unwrap_or_else(panicked).map_err(|error| error.within(spec))
        };
        let written = self
            .0
            .iter()
            .try_for_each(|(spec, value)| exchange(spec, value.clone()).map(|old| replaced.push((spec, old))));
        if written.is_err() {
            for (spec, old) in replaced.into_iter().rev() {
                exchange(spec, old)
                    .err()
                    .into_iter()
                    .for_each(|error| settle::report(error.within("putting a value back")));
            }
            // A property also gets back what its local slot held, which may be nothing.
            undo_writes_after(recorded);
        }
        written
    }
}
