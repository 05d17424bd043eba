use std::fmt;
use std::rc::Rc;

use super::remembered::Remembered;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{AnyProperty, Error, Property, Value};
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;
use crate::framework::binding::{Binding, Spec, Step};

/// One test of a [`Trigger`](super::Trigger), on the effective value of a property or on a binding.
#[derive(Clone)]
pub struct Condition {
    test: Test,
    /// What the test is, such as `= true`.
    wording: String,
}

type Predicate = Rc<dyn Fn(&Value) -> bool>;

#[derive(Clone)]
enum Test {
    Equals(AnyProperty, Raw),
    Matches(AnyProperty, Predicate),
    Binding(Rc<Spec>, Predicate),
    /// A binding that gives a `bool`, and of which each host needs a copy of its own.
    Verdict(Rc<Spec>),
}

impl Condition {
    /// Holds while the property equals `value`.
    pub fn equals<T: 'static, A>(property: Property<T, A>, value: T) -> Self {
        Self::equals_raw(property.erase(), Raw::new(value))
    }

    pub(crate) fn equals_raw(property: AnyProperty, expected: Raw) -> Self {
        let wording = format!("= {:?}", property.typed_value(expected.clone()));
        Self { test: Test::Equals(property, expected), wording }
    }

    /// Holds while `predicate` is true of the property's value.
    pub fn matches<T: 'static, A>(property: Property<T, A>, predicate: impl Fn(&T) -> bool + 'static) -> Self {
        let test = Rc::new(move |value: &Value| value.raw.with(&predicate));
        Self { test: Test::Matches(property.erase(), test), wording: "matches".to_owned() }
    }

    /// Holds while the binding gives `value`. A broken path is false, unless its fallback is `value`. A
    /// [one-time](Binding::one_time) binding is read once for each source.
    #[doc(alias = "DataTrigger")]
    pub fn binding_equals<T: Clone + PartialEq + 'static, W>(binding: Binding<T, W>, value: T) -> Self {
        let wording = format!("= {:?}", Value::new(value.clone()));
        Self { wording, ..Self::binding_matches(binding, move |bound| *bound == value) }
    }

    /// Holds while `predicate` is true of what the binding gives.
    pub fn binding_matches<T: 'static, W>(binding: Binding<T, W>, predicate: impl Fn(&T) -> bool + 'static) -> Self {
        Self::on_spec(binding.into_spec(), "matches".to_owned(), move |value| value.raw.with(&predicate))
    }

    pub(crate) fn on_spec(mut spec: Spec, wording: String, test: impl Fn(&Value) -> bool + 'static) -> Self {
        if !spec.needs_memory() {
            return Self { test: Test::Binding(Rc::new(spec), Rc::new(test)), wording };
        }
        // With the test as its last step, the binding remembers the verdict, and keeps no value alive.
        spec.steps.push(Step::Convert { forward: Rc::new(move |value| Ok(Value::new(test(value)))), back: None });
        spec.steps_after_fallback += usize::from(spec.fallback.is_some());
        Self { test: Test::Verdict(Rc::new(spec)), wording }
    }

    pub(super) fn reads_once(&self) -> bool {
        matches!(&self.test, Test::Verdict(spec) if spec.has_one_time_part())
    }

    /// The property that it tests, unless it tests a binding.
    pub(super) fn property(&self) -> Option<AnyProperty> {
        if let Test::Equals(property, _) | Test::Matches(property, _) = self.test { Some(property) } else { None }
    }

    /// The property of the host that it reads, if it reads one.
    pub(super) fn host_property(&self) -> Option<AnyProperty> {
        if let Test::Binding(spec, _) | Test::Verdict(spec) = &self.test {
            spec.own_property()
        } else {
            self.property()
        }
    }

    /// What is wrong with a binding's path goes to `problems`. A property needs no tracking, since the
    /// engine knows which ones a sheet tests.
    #[inline(always)]
    pub(super) fn holds(&self, host: &DependencyObject, tracker: &mut Tracker<'_>, problems: &mut Vec<Error>) -> bool {
        match &self.test {
            Test::Equals(property, expected) => property.info().equals(&host.read(*property), expected),
            Test::Matches(property, predicate) => predicate(&property.typed_value(host.read(*property))),
            Test::Binding(spec, predicate) => {
                bound_value(spec, host, tracker, problems).is_some_and(|it| predicate(&it))
            }
            Test::Verdict(spec) => verdict(spec, host, tracker, problems),
        }
    }
}

#[inline(never)]
fn verdict(spec: &Rc<Spec>, host: &DependencyObject, tracker: &mut Tracker<'_>, problems: &mut Vec<Error>) -> bool {
    bound_value(&Remembered::copy_of(spec, host), host, tracker, problems).is_some_and(|it| it.get() == Some(true))
}

#[inline(never)]
fn bound_value(
    spec: &Spec,
    host: &DependencyObject,
    tracker: &mut Tracker<'_>,
    problems: &mut Vec<Error>,
) -> Option<Value> {
    let read = spec.read(host, None, tracker).map_err(|problem| {
        problems.extend(problem.map(|error| error.within(format_args!("a trigger on {}: {spec}", host.class()))));
    });
    read.ok().or_else(|| spec.fall_back(host, tracker))
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.test {
            Test::Equals(property, _) | Test::Matches(property, _) => write!(f, "{} {}", property.name(), self.wording),
            Test::Binding(spec, _) | Test::Verdict(spec) => write!(f, "{spec} {}", self.wording),
        }
    }
}

impl fmt::Debug for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
