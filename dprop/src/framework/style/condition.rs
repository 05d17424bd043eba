use std::fmt;
use std::rc::Rc;

use crate::engine::pipeline::Tracker;
use crate::engine::schema::{AnyProperty, Error, Property, Value};
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;
use crate::framework::binding::{Binding, Spec};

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

    /// Holds while the binding gives `value`. A broken path is false, unless its fallback is `value`.
    #[doc(alias = "DataTrigger")]
    pub fn binding_equals<T: Clone + PartialEq + 'static, W>(binding: Binding<T, W>, value: T) -> Self {
        let wording = format!("= {:?}", Value::new(value.clone()));
        Self { wording, ..Self::binding_matches(binding, move |bound| *bound == value) }
    }

    /// Holds while `predicate` is true of what the binding gives.
    pub fn binding_matches<T: 'static, W>(binding: Binding<T, W>, predicate: impl Fn(&T) -> bool + 'static) -> Self {
        Self::on_spec(binding.into_spec(), "matches".to_owned(), move |value| value.raw.with(&predicate))
    }

    pub(crate) fn on_spec(spec: Spec, wording: String, test: impl Fn(&Value) -> bool + 'static) -> Self {
        Self { test: Test::Binding(Rc::new(spec), Rc::new(test)), wording }
    }

    /// The property that it tests, unless it tests a binding.
    pub(super) fn property(&self) -> Option<AnyProperty> {
        if let Test::Equals(property, _) | Test::Matches(property, _) = self.test { Some(property) } else { None }
    }

    /// The property of the host that it reads, if it reads one.
    pub(super) fn host_property(&self) -> Option<AnyProperty> {
        if let Test::Binding(spec, _) = &self.test { spec.own_property() } else { self.property() }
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
        }
    }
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
            Test::Binding(spec, _) => write!(f, "{spec} {}", self.wording),
        }
    }
}

impl fmt::Debug for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
