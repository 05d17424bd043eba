//! `Binding` and `TemplateBinding`, and the options that every kind of binding has.

use std::collections::HashMap;
use std::rc::Rc;

use super::bound_text::TextInto;
use super::literal::Literal;
use super::multi_binding::{allow_gaps, warn_if_no_input_writes};
use super::style::{Host, find_name, property_in};
use super::{Builder, Role, lookup, validation};
use crate::engine::schema::TypeInfo;
use crate::engine::store::WeakObject;
use crate::framework::binding::{Mode, Rule, Spec, Start, Step};
use crate::xaml::Converter;
use crate::xaml::error::{Place, Result};
use crate::xaml::presentation::Presentation;
use crate::xaml::syntax::{Item, Node, PathStep, parse_binding_path};
use crate::xaml::text::{self, derived::xaml_variant};
use crate::{AnyProperty, Culture, Element, Format, ObjectType, Origin, UpdateSource, Value};

const SOURCES: [&str; 3] = ["Source", "RelativeSource", "ElementName"];
pub(super) const OPTIONS: [&str; 8] = [
    "Mode",
    "UpdateSourceTrigger",
    "Converter",
    "ConverterParameter",
    "ConverterCulture",
    "StringFormat",
    "FallbackValue",
    "TargetNullValue",
];

pub(super) struct Bound {
    pub spec: Spec,
    /// The `ElementName`s, each with the index of its binding in a `MultiBinding`.
    pub elements: Vec<(usize, String)>,
}

impl Bound {
    /// Ties each `ElementName` to the object of that name in the file, whatever names the tree around it has.
    pub fn pin(&mut self, named: &HashMap<String, WeakObject>, at: &Place) -> Result<()> {
        for (index, name) in &self.elements {
            let has_stand_in = self.spec.fallback.is_some() || matches!(self.spec.rule(), Some(Rule::First));
            let input = input(&mut self.spec, *index);
            // With something to show instead, the name may be meant to come from the tree that the file is put into.
            if !named.contains_key(name) && (has_stand_in || input.fallback.is_some()) {
                continue;
            }
            if let Some(object) = find_name(named, name, at)?.upgrade() {
                input.start = Start::Origin(Origin::object(&object));
            }
        }
        Ok(())
    }
}

/// One of the bindings that `spec` combines, or else `spec` itself.
fn input(spec: &mut Spec, index: usize) -> &mut Spec {
    match spec.start {
        Start::Combination(ref mut inputs, _) => &mut inputs[index],
        Start::Origin(_) => spec,
    }
}

fn one_way(forward: impl Fn(&Value) -> Result<Value, String> + 'static) -> Step {
    Step::Convert { forward: Rc::new(forward), back: None }
}

/// The step from a control to one of its own parts.
pub(super) fn part_of_host(name: &str) -> Step {
    let name = name.to_owned();
    one_way(move |host| {
        let host = host.object().and_then(|host| host.downcast::<Element>());
        Ok(Value::new(host.and_then(|host| host.template_part::<crate::DependencyObject>(&name))))
    })
}

/// The index of the choice that the member called `name` makes.
pub(super) fn choice(node: &Node, name: &str, choices: &[&str]) -> Result<Option<usize>> {
    node.item(name)?.map(|item| choose(item, name, choices)).transpose()
}

fn choose(item: &Item, name: &str, choices: &[&str]) -> Result<usize> {
    let text = item.word()?;
    xaml_variant(text, choices)
        .map_err(|cause| item.at().invalid(format_args!("cannot read {text:?} as {name}: {cause}")))
}

impl Builder<'_> {
    pub(super) fn binding_for(&mut self, node: &Node, target: AnyProperty) -> Result<Box<Bound>> {
        let ty = target.info().ty;
        let mut bound = self.binding(node, Some(ty))?;
        warn_if_no_input_writes(&bound.spec, target, node);
        self.convert_into(&mut bound.spec, ty);
        if target.is_read_only() && bound.spec.mode == Some(Mode::OneWayToSource) {
            bound.spec.make_export(target).map_err(|error| node.at.refused(error))?;
        }
        Ok(Box::new(bound))
    }

    pub(super) fn convert_into(&self, spec: &mut Spec, ty: &'static TypeInfo) {
        // The runtime would read a string through `FromStr`, which knows nothing of `True`, `Auto` or brushes.
        let parses = (text::parses(ty) || ty.core().handle.is_some()) && !ty.core().is::<String>();
        spec.steps.extend(self.text_into(ty, parses));
        spec.steps.push(Step::Into(ty));
    }

    fn text_into(&self, ty: &'static TypeInfo, parses: bool) -> Option<Step> {
        let step = || Step::Text(Rc::new(TextInto { ty, parses, budget: self.text_budget.clone() }));
        (!ty.is::<crate::DataContext>()).then(step)
    }

    pub(super) fn condition_binding(&mut self, node: &Node, host: Host<'_>) -> Result<Spec> {
        let Bound { mut spec, elements } = self.binding(node, None)?;
        for (index, name) in
            elements.iter().filter(|(_, name)| host.parts.is_some_and(|parts| parts.contains_key(name)))
        {
            let input = input(&mut spec, *index);
            input.start = Start::Origin(Origin::itself());
            input.steps.insert(0, part_of_host(name));
        }
        Ok(spec)
    }

    pub(super) fn template_binding(&mut self, node: &Node, target: AnyProperty) -> Result<Box<Bound>> {
        let class = self.context.target.filter(|_| self.context.role == Role::Part);
        let class = class.ok_or_else(|| node.at.invalid("a TemplateBinding works only on a part of a template"))?;
        node.allow(&["Property", "Converter", "ConverterParameter"])?;
        let source = property_in(node.argument("Property")?.ok_or_else(|| node.lacks("Property"))?, node, class)?;
        let mut spec = Spec::new(Origin::templated_parent(), vec![Step::Property(source)]);
        spec.mode = Some(Mode::OneWay);
        self.add_converter(&mut spec, node)?;
        if spec.steps.len() > 1 || source.value_type_id() != target.value_type_id() {
            spec.steps.extend(self.text_into(target.info().ty, false));
            spec.steps.push(Step::Into(target.info().ty));
        }
        Ok(Box::new(Bound { spec, elements: Vec::new() }))
    }

    /// `ty` is that of the target property, if there is one.
    pub(super) fn binding(&mut self, node: &Node, ty: Option<&'static TypeInfo>) -> Result<Bound> {
        let mut bound = match node.keyword() {
            "Binding" => self.path_binding(node)?,
            "MultiBinding" => self.multi_binding(node)?,
            "PriorityBinding" => self.priority_binding(node, ty)?,
            _ => return Err(node.misplaced(&["Binding", "MultiBinding", "PriorityBinding"])),
        };
        let spec = &mut bound.spec;
        let modes = [None, Some(Mode::OneWay), Some(Mode::TwoWay), Some(Mode::OneTime), Some(Mode::OneWayToSource)];
        let mode = choice(node, "Mode", &["Default", "OneWay", "TwoWay", "OneTime", "OneWayToSource"])?;
        spec.mode = mode.and_then(|index| modes[index]);
        let moments = [UpdateSource::PropertyChanged, UpdateSource::LostFocus, UpdateSource::Explicit];
        let moment = choice(node, "UpdateSourceTrigger", &["PropertyChanged", "LostFocus", "Explicit", "Default"])?;
        spec.update_source = moment.and_then(|index| moments.get(index).copied()).or(spec.update_source);
        spec.fallback = self.substitute(node, "FallbackValue", ty)?;
        self.add_culture(spec, node)?;
        self.add_converter(spec, node)?;
        self.add_presentation(spec, node, ty)?;
        self.add_validation(spec, node, ty)?;
        Ok(bound)
    }

    fn path_binding(&mut self, node: &Node) -> Result<Bound> {
        node.allow(&[&["Path"][..], &SOURCES, &OPTIONS, &validation::MEMBERS].concat())?;
        if let Some(second) = SOURCES.iter().filter_map(|name| node.member(name)).nth(1) {
            return Err(second.at.invalid("a Binding takes only one of Source, RelativeSource and ElementName"));
        }
        let (mut steps, mut elements) = (Vec::new(), Vec::new());
        let origin = if let Some(name) = node.item("ElementName")? {
            elements.push((0, name.word()?.to_owned()));
            Origin::element(name.word()?)
        } else if let Some(source) = node.item("Source")? {
            // An origin is weak, so a step keeps the source alive.
            let source = self.literal(source)?.into_value(source.at())?;
            let origin = source.object().map_or_else(Origin::itself, |object| Origin::object(&object));
            steps.push(one_way(move |_| Ok(source.clone())));
            origin
        } else {
            node.item("RelativeSource")?.map_or(Ok(Origin::context()), |item| self.relative_source(item.node()?))?
        };
        if let Some(path) = node.argument("Path")? {
            steps.extend(path_steps(path, node)?);
        }
        let mut spec = Spec::new(origin, steps);
        spec.takes_empty_context = spec.starts_at_context() && spec.steps.is_empty();
        Ok(Bound { spec, elements })
    }

    fn relative_source(&mut self, node: &Node) -> Result<Origin> {
        if node.keyword() == "Static" {
            match &*node.name_in(node.sole_argument("Member")?)?.local {
                "RelativeSource.Self" => return Ok(Origin::itself()),
                "RelativeSource.PreviousData" => return Ok(Origin::previous_item()),
                "RelativeSource.TemplatedParent" => return Ok(Origin::templated_parent()),
                _ => {}
            }
        }
        node.expect("RelativeSource")?.allow(&["Mode", "AncestorType", "AncestorLevel"])?;
        let modes = ["FindAncestor", "Self", "TemplatedParent", "PreviousData"];
        let mode = node.argument("Mode")?.map_or(Ok(0), |item| choose(item, "Mode", &modes))?;
        if mode > 0 {
            node.allow(&["Mode"])?;
        }
        match modes[mode] {
            "Self" => Ok(Origin::itself()),
            "TemplatedParent" => Ok(Origin::templated_parent()),
            "PreviousData" => Ok(Origin::previous_item()),
            _ => {
                let class = self.class_in(node.required("AncestorType")?, node)?;
                let skipped = self.option::<usize>(node, "AncestorLevel")?.unwrap_or(1).checked_sub(1);
                Ok(Origin::nth_ancestor(class, skipped.ok_or_else(|| node.at.invalid("AncestorLevel counts from 1"))?))
            }
        }
    }

    fn add_converter(&mut self, spec: &mut Spec, node: &Node) -> Result<()> {
        let Some(item) = node.item("Converter")? else {
            return node
                .member("ConverterParameter")
                .map_or(Ok(()), |_| Err(node.lacks("Converter for its parameter")));
        };
        let converter: Converter = self.typed(item, "a `dprop::xaml::Converter`")?;
        let parameter: String = self.option(node, "ConverterParameter")?.unwrap_or_default();
        spec.is_reversible &= converter.is_reversible();
        if converter.takes_gaps() {
            allow_gaps(spec);
        }
        spec.steps.push(converter.into_step(&parameter, spec.takes_empty_context, &self.text_budget));
        Ok(())
    }

    /// The inputs of a `MultiBinding` take its culture, unless they have their own.
    fn add_culture(&mut self, spec: &mut Spec, node: &Node) -> Result<()> {
        let Some(item) = node.item("ConverterCulture")? else { return Ok(()) };
        let culture = match item.as_text() {
            Some(_) => Culture::named(item.word()?).map_err(|error| item.at().refused(error))?,
            None if is_invariant_culture(item) => Culture::invariant(),
            None => self.typed(item, "a `dprop::Culture`")?,
        };
        if let Start::Combination(inputs, _) = &mut spec.start {
            inputs.iter_mut().for_each(|input| _ = input.culture.get_or_insert_with(|| culture.clone()));
        }
        spec.culture = Some(culture);
        Ok(())
    }

    /// `TargetNullValue` and `StringFormat`, and the culture's say in text that goes back to a converter.
    fn add_presentation(&mut self, spec: &mut Spec, node: &Node, ty: Option<&'static TypeInfo>) -> Result<()> {
        let for_null = self.substitute(node, "TargetNullValue", ty)?;
        let follows_converter = node.member("Converter").is_some();
        let formats_inputs = matches!(spec.rule(), Some(Rule::List)) && !follows_converter;
        let count = if formats_inputs { spec.inputs().len() } else { 1 };
        let holds_text = ty.is_none_or(|ty| ty.core().is::<String>() || ty.is::<crate::DataContext>());
        let mut format = self.format(node, count)?;
        if !holds_text && format.is_some() {
            const CAUSE: &str = "StringFormat is only for a property that holds text";
            if formats_inputs {
                return Err(node.at.invalid(CAUSE));
            }
            // WPF loads it, and passes the value on as it is.
            node.at.warn(CAUSE);
            format = None;
        }
        spec.none.clone_from(&for_null);
        if for_null.is_some() || format.is_some() || (follows_converter && holds_text && spec.is_reversible) {
            let budget = self.text_budget.clone();
            spec.steps.push(Step::Text(Rc::new(Presentation { for_null, format, follows_converter, budget })));
        }
        Ok(())
    }

    /// `count` is how many values there will be.
    fn format(&mut self, node: &Node, count: usize) -> Result<Option<Format>> {
        let Some(text) = self.option::<String>(node, "StringFormat")? else { return Ok(None) };
        let format = Format::new(&text).map_err(|error| node.at.invalid(format_args!("StringFormat {error}")))?;
        format.check_count(count).map_err(|cause| node.at.invalid(format_args!("StringFormat {text:?}: {cause}")))?;
        Ok(Some(format))
    }

    /// A value that stands in for the binding's own.
    fn substitute(&mut self, node: &Node, name: &str, ty: Option<&'static TypeInfo>) -> Result<Option<Value>> {
        let Some(item) = node.item(name)? else { return Ok(None) };
        Ok(match (self.literal(item)?, ty) {
            (Literal::Null, Some(ty)) if ty.is::<String>() => Some(Value::new(String::new())),
            // WPF loads one that does not suit the target, and does without it.
            (literal, Some(ty)) => {
                let raw = literal.to_type(ty).inspect_err(|cause| item.at().warn(format_args!("{name}: {cause}")));
                raw.ok().map(|raw| Value { raw, ty })
            }
            (Literal::Value(value), None) => Some(value),
            (Literal::Null, None) => Some(Value::new(crate::DataContext::NONE)),
        })
    }
}

fn is_invariant_culture(item: &Item) -> bool {
    let member = item.as_keyword("Static").and_then(|node| node.name_in(node.sole_argument("Member").ok()?).ok());
    member.is_some_and(|member| member.local == "CultureInfo.InvariantCulture")
}

fn path_steps(path: &Item, holder: &Node) -> Result<Vec<Step>> {
    let mut steps = Vec::new();
    for step in parse_binding_path(path, holder)? {
        let name = match step {
            PathStep::Name(name) => name,
            PathStep::Other(step) => {
                steps.push(step);
                continue;
            }
        };
        let name = match name.owner() {
            Some(owner) if lookup::ELEMENT_ALIASES.contains(&owner) => name.short().to_owned(),
            Some(_) => {
                let property = lookup::qualified_property(&name).map_err(|error| path.at().refused(error))?;
                format!("{}.{}", property.info().owner.path, property.name())
            }
            None => name.local,
        };
        steps.push(Step::Name(name.into(), Default::default()));
    }
    Ok(steps)
}
