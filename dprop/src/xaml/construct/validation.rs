//! The members of a binding that concern its way back: validation, `Delay`, and WPF's notifications.

use std::time::Duration;

use super::Builder;
use crate::engine::schema::TypeInfo;
use crate::framework::binding::{Criterion, Spec};
use crate::xaml::ValidationRule;
use crate::xaml::error::Result;
use crate::xaml::syntax::{Item, Node};
use crate::xaml::text::derived::xaml_variant;

pub(super) const MEMBERS: [&str; 8] = [
    "ValidatesOnDataErrors",
    "ValidatesOnNotifyDataErrors",
    "ValidatesOnExceptions",
    "ValidationRules",
    "Delay",
    "NotifyOnValidationError",
    "NotifyOnSourceUpdated",
    "NotifyOnTargetUpdated",
];

const STEPS: [&str; 4] = ["RawProposedValue", "ConvertedProposedValue", "UpdatedValue", "CommittedValue"];

impl Builder<'_> {
    /// `ty` is that of the target property, if there is one.
    pub(super) fn add_validation(&mut self, spec: &mut Spec, node: &Node, ty: Option<&'static TypeInfo>) -> Result<()> {
        let mut is_on = |name| self.option(node, name).map(|flag| flag == Some(true));
        if is_on("ValidatesOnDataErrors")? | is_on("ValidatesOnNotifyDataErrors")? {
            spec.options_mut().shows_source_errors = true;
            spec.options_mut().validates = true;
        }
        if is_on("ValidatesOnExceptions")? {
            spec.options_mut().validates = true;
        }
        for name in MEMBERS.into_iter().filter(|name| name.starts_with("NotifyOn")) {
            if is_on(name)? {
                node.at.warn(format_args!("{name} has no effect, since a binding raises no events; observe instead"));
            }
        }
        if let Some(milliseconds) = self.option::<u32>(node, "Delay")? {
            spec.options_mut().delay = Duration::from_millis(milliseconds.into());
        }
        for item in node.member("ValidationRules").iter().flat_map(|member| &member.items) {
            self.add_rule(spec, item, ty)?;
        }
        Ok(())
    }

    fn add_rule(&mut self, spec: &mut Spec, item: &Item, ty: Option<&'static TypeInfo>) -> Result<()> {
        let (node, options) = (item.node()?, spec.options_mut());
        options.validates = true;
        let constant = self.loader.constants.get(&node.name.local).and_then(|it| it.get::<ValidationRule>());
        let rule = match (constant, node.keyword()) {
            (Some(rule), _) => Some(rule),
            (None, "ExceptionValidationRule") => None,
            (None, "DataErrorValidationRule" | "NotifyDataErrorValidationRule") => {
                options.shows_source_errors = true;
                None
            }
            (None, _) => {
                let rule = self.typed(item, "a `dprop::xaml::ValidationRule`")?;
                options.rules.push(placed(rule, None, false, ty));
                return Ok(());
            }
        };
        node.allow_only(&["ValidationStep", "ValidatesOnTargetUpdated"])?;
        let (step, checks_source) = (step(node)?, self.option(node, "ValidatesOnTargetUpdated")? == Some(true));
        options.rules.extend(rule.map(|rule| placed(rule, step, checks_source, ty)));
        Ok(())
    }
}

fn step(node: &Node) -> Result<Option<&'static str>> {
    let Some(item) = node.item("ValidationStep")? else { return Ok(None) };
    let index = xaml_variant(item.word()?, &STEPS);
    Ok(Some(STEPS[index.map_err(|cause| item.at().invalid(format_args!("ValidationStep: {cause}")))?]))
}

fn placed(
    rule: ValidationRule,
    step: Option<&str>,
    checks_source: bool,
    target: Option<&'static TypeInfo>,
) -> Criterion {
    let takes_written = step.map_or(target.is_some_and(|ty| rule.fits(ty)), |step| step == "RawProposedValue");
    let checks_edits = !matches!(step, Some("UpdatedValue" | "CommittedValue"));
    let checks_source = checks_source || !checks_edits;
    Criterion { check: rule.check, takes_converted: !takes_written, checks_edits, checks_source }
}
