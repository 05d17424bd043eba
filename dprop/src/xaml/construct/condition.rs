//! The conditions of the four kinds of trigger.

use std::any::TypeId;
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::Builder;
use super::binding::part_of_host;
use super::literal::Literal;
use super::style::{Host, property_in};
use crate::engine::schema::TypeInfo;
use crate::framework::binding::{Spec, Step};
use crate::xaml::error::Result;
use crate::xaml::quote::quoted;
use crate::xaml::syntax::Node;
use crate::xaml::text_budget::TextBudget;
use crate::xaml::wrapped::opened;
use crate::{AnyProperty, Condition, DataContext, Element, Origin, Value, registry};

const TRIGGERS: [&str; 4] = ["Trigger", "MultiTrigger", "DataTrigger", "MultiDataTrigger"];

impl Builder<'_> {
    pub(super) fn conditions(&mut self, trigger: &Node, host: Host<'_>) -> Result<Vec<Condition>> {
        let own: &[&str] = match trigger.keyword() {
            "Trigger" => &["Property", "SourceName", "Value"],
            "DataTrigger" => &["Binding", "Value"],
            "MultiTrigger" | "MultiDataTrigger" => &["Conditions"],
            _ => return Err(trigger.misplaced(&TRIGGERS)),
        };
        trigger.allow(&[own, &["Setters", "EnterActions", "ExitActions"]].concat())?;
        if !own.contains(&"Conditions") {
            return Ok(vec![self.condition(trigger, own.contains(&"Binding"), host)?]);
        }
        let condition = |node: &Node| {
            let is_bound = node.expect("Condition")?.member("Binding").is_some();
            node.allow_only(if is_bound { &["Binding", "Value"] } else { &["Property", "SourceName", "Value"] })?;
            self.condition(node, is_bound, host)
        };
        trigger.nodes("Conditions")?.into_iter().map(condition).collect()
    }

    fn condition(&mut self, node: &Node, is_bound: bool, host: Host<'_>) -> Result<Condition> {
        self.library.cost.weight += 1;
        let value = node.required("Value")?;
        let expected = self.literal(value)?;
        if is_bound {
            let spec = self.condition_binding(node.required("Binding")?.node()?, host)?;
            return Ok(bound_condition(spec, expected, &self.text_budget));
        }
        let (part, class) = host.subject(node, "SourceName")?;
        let property = property_in(node.required("Property")?, node, class)?;
        let expected = expected.to_type(property.info().ty);
        let expected = expected.map_err(|cause| value.at().invalid(format_args!("{property}: {cause}")))?;
        let Some(part) = part else { return Ok(Condition::equals_raw(property, expected)) };
        let wording = format!("= {} on `{part}`", quoted(&property.typed_value(expected.clone())));
        let spec = Spec::new(Origin::itself(), vec![part_of_host(part), Step::Property(property)]);
        Ok(Condition::on_spec(spec, wording, move |value| property.info().equals(&value.raw, &expected)))
    }
}

/// The comparison is the binding's last step, so that a value that cannot be compared raises a diagnostic.
fn bound_condition(mut spec: Spec, expected: Literal, budget: &Rc<TextBudget>) -> Condition {
    let wording =
        if let Literal::Value(value) = &expected { format!("= {}", quoted(value)) } else { "is null".to_owned() };
    // This is how markup asks whether there is a context, which takes no binding.
    if spec.starts_at_context() && spec.steps.is_empty() && !spec.needs_memory() && matches!(expected, Literal::Null) {
        return Condition::matches(Element::DATA_CONTEXT_PROPERTY, DataContext::is_none);
    }
    let expectation = Expectation { literal: expected, typed: RefCell::default() };
    // As in WPF, a path that is broken and has no fallback gives null.
    let when_broken = spec.fallback.as_ref().map(|fallback| expectation.is_met_by_fallback(fallback));
    spec.fallback = when_broken.or(matches!(expectation.literal, Literal::Null).then_some(true)).map(Value::new);
    let forward = budget.metered(move |value| expectation.is_met(value).map(Value::new));
    spec.steps.push(Step::Convert { forward, back: None });
    Condition::on_spec(spec, wording, |is_met| is_met.get() == Some(true))
}

/// A `DataTrigger`'s value. It takes its type from what the binding gives.
struct Expectation {
    literal: Literal,
    /// As each type that has been seen. The value may be long, so it is read once for each, even if that fails.
    typed: RefCell<HashMap<TypeId, Result<Typed, String>>>,
}

/// A value, with a property that can compare values of its type.
type Typed = (Value, Option<AnyProperty>);

impl Expectation {
    fn is_met(&self, value: &Value) -> Result<bool, String> {
        let (value, expected) = match (opened(value), &self.literal) {
            (Some(value), Literal::Value(expected)) => (value, expected),
            (value, expected) => return Ok(value.is_none() && matches!(expected, Literal::Null)),
        };
        if let Some(object) = value.object() {
            return Ok(expected.object() == Some(object));
        }
        let (expected, judge) = self.as_type(value.ty)?;
        if value.is::<String>() {
            return Ok(value.raw.with(|text: &String| expected.raw.with(|expected: &String| text == expected)));
        }
        match (judge, value.to_text()) {
            (Some(judge), _) => {
                let [value, expected] = [value, expected].map(|core| judge.info().ty.wrap_core(core.raw));
                Ok(judge.info().equals(&value, &expected))
            }
            (None, Some(text)) => Ok(expected.to_text() == Some(text)),
            (None, None) => {
                Err(format!("values of {} cannot be compared, since no property has that type", value.type_name()))
            }
        }
    }

    /// A fallback has no type either, so text is compared with text.
    fn is_met_by_fallback(&self, fallback: &Value) -> bool {
        match (fallback.get::<String>(), self.literal.get::<String>()) {
            (Some(fallback), Some(expected)) => fallback.eq_ignore_ascii_case(&expected),
            _ => self.is_met(fallback) == Ok(true),
        }
    }

    fn as_type(&self, ty: &'static TypeInfo) -> Result<Typed, String> {
        if let Some(known) = self.typed.borrow().get(&ty.id) {
            return known.clone();
        }
        // A primitive's text is exact, while a property's `eq` may not be.
        let has_type = |property: &AnyProperty| property.info().ty.core().id == ty.id;
        let judge = (!crate::xaml::text::is_primitive(ty)).then(|| registry::properties().into_iter().find(has_type));
        let typed = self.literal.to_type(ty).map(|raw| (Value { raw, ty }, judge.flatten()));
        self.typed.borrow_mut().insert(ty.id, typed.clone());
        typed
    }
}
