//! The bindings inside a `MultiBinding` or a `PriorityBinding`.

use std::cell::RefCell;

use super::Builder;
use super::binding::{Bound, OPTIONS};
use crate::engine::schema::TypeInfo;
use crate::framework::binding::{Mode, Rule, Spec, Start};
use crate::xaml::error::Result;
use crate::xaml::syntax::Node;
use crate::{AnyProperty, Flags};

impl Builder<'_> {
    pub(super) fn multi_binding(&mut self, node: &Node) -> Result<Bound> {
        node.allow(&[&["Bindings"][..], &OPTIONS, &super::validation::MEMBERS].concat())?;
        if node.member("Converter").or(node.member("StringFormat")).is_none() {
            return Err(node.lacks("Converter or a StringFormat"));
        }
        let is_reversible = node.member("Converter").is_some();
        self.inputs(node, None, |inputs| Spec { is_reversible, ..Spec::gathering(inputs, Rule::List) })
    }

    /// A binding whose value does not suit the target is passed over, unless the whole still has to present it.
    pub(super) fn priority_binding(&mut self, node: &Node, ty: Option<&'static TypeInfo>) -> Result<Bound> {
        node.allow(&["Bindings", "FallbackValue", "StringFormat", "TargetNullValue"])?;
        let presents = node.member("StringFormat").or(node.member("TargetNullValue")).is_some();
        self.inputs(node, ty.filter(|_| !presents), Spec::first_of)
    }

    /// Each is converted to `ty`, if there is one.
    fn inputs(
        &mut self,
        node: &Node,
        ty: Option<&'static TypeInfo>,
        join: impl FnOnce(Vec<Spec>) -> Spec,
    ) -> Result<Bound> {
        let (mut inputs, mut elements) = (Vec::new(), Vec::new());
        for (index, input) in node.content_nodes("Bindings")?.into_iter().enumerate() {
            let mut bound = self.binding(input.expect("Binding")?, ty)?;
            ty.into_iter().for_each(|ty| self.convert_into(&mut bound.spec, ty));
            elements.extend(bound.elements.into_iter().map(|(_, name)| (index, name)));
            inputs.push(bound.spec);
        }
        if inputs.is_empty() {
            return Err(node.lacks("Binding"));
        }
        Ok(Bound { spec: join(inputs), elements })
    }
}

/// For a converter that takes a `Vec<Option<Value>>`: a broken input no longer breaks the `MultiBinding`.
pub(super) fn allow_gaps(spec: &mut Spec) {
    if let (Some(Rule::List), Start::Combination(inputs, _)) = (spec.rule(), &spec.start) {
        spec.start = Spec::gathering(inputs.clone(), Rule::ListWithGaps(RefCell::default())).start;
    }
}

/// WPF loads such a `MultiBinding`, and loses what is written to it.
pub(super) fn warn_if_no_input_writes(spec: &Spec, target: AnyProperty, node: &Node) {
    let by_default = || target.info().all_metas().any(|meta| meta.flags.contains(Flags::BINDS_TWO_WAY_BY_DEFAULT));
    let writes = |input: &Spec| input.mode.map_or_else(by_default, Mode::writes);
    if spec.rule().is_some() && spec.mode.is_some_and(Mode::writes) && !spec.inputs().iter().any(writes) {
        node.at
            .warn("none of the bindings inside this MultiBinding writes to its source; give them Mode=\"TwoWay\" too");
    }
}
