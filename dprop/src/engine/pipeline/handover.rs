//! A child passes from one holder to another, whichever of the two hears of the change first.
//!
//! A `child` property whose binding or setter offers an object that still has a parent keeps its value, and *claims*
//! the object. Claims are tried once the other jobs have run, and again at the very end, in case a callback has freed
//! the object. Only then is the refusal reported.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::mem::take;

use crate::engine::schema::{AnyProperty, Error, ErrorKind, Flags};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, WeakObject};
use crate::engine::value::Raw;

type Claims = Vec<(WeakObject, AnyProperty)>;

#[derive(Default)]
struct Waiting {
    for_first_try: Claims,
    for_last_try: Claims,
}

thread_local! {
    static WAITING: RefCell<Waiting> = RefCell::default();
}

/// `None` while the thread ends.
fn with_waiting<R>(action: impl FnOnce(&mut Waiting) -> R) -> Option<R> {
    WAITING.try_with(|waiting| action(&mut waiting.borrow_mut())).ok()
}

impl DependencyObject {
    /// Deals with a resolved value that the property has refused.
    #[cold]
    pub(super) fn claim_or_report(&self, property: AnyProperty, refusal: Error) {
        if refusal.kind() == ErrorKind::Tree
            && self.meta(property).flags.contains(Flags::CHILD)
            && with_waiting(|waiting| waiting.for_first_try.push((self.weak(), property))).is_some()
        {
            settle::schedule_late(self, property, first_try);
        } else {
            settle::report(refusal);
        }
    }
}

/// The first of these jobs sees to all the claims.
fn first_try(_: &DependencyObject, _: AnyProperty) {
    let claims = with_waiting(|waiting| take(&mut waiting.for_first_try)).unwrap_or_default();
    for (holder, property, refusal) in grant(claims) {
        if settle::finally(Job::call(&holder, property, last_try)) {
            with_waiting(|waiting| waiting.for_last_try.push((holder.weak(), property)));
        } else {
            settle::report(refusal);
        }
    }
}

fn last_try(_: &DependencyObject, _: AnyProperty) {
    let claims = with_waiting(|waiting| take(&mut waiting.for_last_try)).unwrap_or_default();
    grant(claims).into_iter().for_each(|(.., refusal)| settle::report(refusal));
}

struct Claim {
    holder: DependencyObject,
    property: AnyProperty,
    wanted: Vec<DependencyObject>,
}

impl Claim {
    fn new(holder: DependencyObject, property: AnyProperty) -> Self {
        let cell = holder.cell(property);
        let coerced = |value: Raw| Some(holder.run_coercer(property, cell.meta, &value).ok()?.unwrap_or(value));
        let value = settle::guarded(|| holder.unchecked(&cell).and_then(coerced)).flatten();
        let value = value.filter(|value| property.info().is_valid(value)).unwrap_or_else(|| cell.value());
        Self { wanted: property.info().ty.all_children_in(&value), holder, property }
    }

    fn held(&self) -> Vec<DependencyObject> {
        let mut objects = self.property.info().ty.all_children_in(&self.holder.read(self.property));
        objects.retain(|object| object.parent().as_ref() == Some(&self.holder));
        objects
    }
}

/// Returns the claims that are still refused. All who will get what they want let go first, so that they can swap.
fn grant(mut claims: Claims) -> Vec<(DependencyObject, AnyProperty, Error)> {
    let mut seen = HashSet::new();
    claims.retain(|(holder, property)| seen.insert((holder.address(), *property)));
    let claims: Vec<_> =
        claims.iter().filter_map(|(holder, property)| Some(Claim::new(holder.upgrade()?, *property))).collect();
    for (claim, _) in claims.iter().zip(can_be_met(&claims)).filter(|(_, can_be_met)| *can_be_met) {
        claim.holder.make_way_for(claim.property, &claim.wanted);
    }
    let refused = |Claim { holder, property, .. }| {
        let refreshed = settle::guarded(|| holder.try_refresh(property));
        // If it has let go in vain, it takes its child back.
        holder.track_object(property, holder.meta(property));
        Some((holder, property, refreshed?.err()?))
    };
    claims.into_iter().filter_map(refused).collect()
}

/// A claim can be met if it is the first to want its objects, and each is free or held by a claim that can be met.
fn can_be_met(claims: &[Claim]) -> Vec<bool> {
    let indexed = || claims.iter().enumerate();
    let held_by: HashMap<_, _> =
        indexed().flat_map(|(index, claim)| claim.held().into_iter().map(move |held| (held, index))).collect();
    let (mut wanted_by, mut failing) = (HashMap::new(), Vec::new());
    for (index, claim) in indexed() {
        for wanted in &claim.wanted {
            let is_in_reach = wanted.parent().is_none() || held_by.contains_key(wanted);
            if *wanted_by.entry(wanted).or_insert(index) != index || !is_in_reach {
                failing.push(index);
            }
        }
    }
    let mut verdicts = vec![true; claims.len()];
    while let Some(index) = failing.pop() {
        if take(&mut verdicts[index]) {
            failing.extend(claims[index].held().iter().filter_map(|kept| wanted_by.get(kept)));
        }
    }
    verdicts
}
