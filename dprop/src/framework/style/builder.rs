use std::cell::RefCell;
use std::rc::Rc;

use super::definition::StyleData;
use super::{CompiledTriggers, Setting, Style, Targets, Trigger, setter_methods};
use crate::engine::handle::IsA;
use crate::engine::schema::{Class, Error, ErrorKind};
use crate::engine::store::{Feed, Setter, Sheet};
use crate::framework::element::Element;
use crate::framework::template::ControlTemplate;

/// A [`Style`] in the making.
#[derive(Clone, Debug)]
#[must_use]
pub struct StyleBuilder {
    target: Class,
    name: Option<String>,
    base: Option<Style>,
    settings: Vec<Setting>,
    triggers: Vec<Trigger>,
}

impl Style {
    /// Starts a style for class `C` and those derived from it.
    #[doc(alias = "TargetType")]
    pub fn for_class<C: IsA<Element>>() -> StyleBuilder {
        Self::for_target(Class::of::<C>())
    }

    /// Starts a style for a class that is known only at run time.
    pub fn for_target(class: Class) -> StyleBuilder {
        StyleBuilder { target: class, name: None, base: None, settings: Vec::new(), triggers: Vec::new() }
    }

    /// Starts a style that fits any element.
    pub fn builder() -> StyleBuilder {
        Self::for_class::<Element>()
    }
}

impl StyleBuilder {
    /// A name for errors and `explain` to show.
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Puts the setters and triggers of `base` before this style's own.
    #[doc(alias = "BasedOn")]
    pub fn based_on(self, base: &Style) -> Self {
        Self { base: Some(base.clone()), ..self }
    }

    setter_methods!();

    /// Adds a trigger.
    pub fn trigger(mut self, trigger: Trigger) -> Self {
        self.triggers.push(trigger);
        self
    }

    pub(crate) fn with_setting(mut self, setting: Setting) -> Self {
        self.settings.push(setting);
        self
    }

    /// Checks the style and seals it.
    ///
    /// # Errors
    /// If a constant fails its validator, a setter is for the style property or binds one that is not bindable,
    /// triggers feed their own conditions, or the base style is for a class that the target does not derive from.
    pub fn build(self) -> Result<Style, Error> {
        let Self { mut target, name, base, settings, triggers } = self;
        if let Some(base) = base.as_ref().filter(|_| target == Class::of::<Element>()) {
            target = base.0.target;
        }
        let label: Rc<str> =
            name.map_or_else(|| format!("style for {target}"), |name| format!("style {name:?} for {target}")).into();
        let needed = base.as_ref().map_or(Class::of::<Element>(), Style::target_class);
        if !target.is_a(needed) {
            let reason = base
                .map_or("only elements take styles".to_owned(), |base| format!("it is based on a {}", base.0.label));
            return Err(Error::new(
                ErrorKind::WrongClass,
                format!("{label}: {reason}, and {target} does not derive from {needed}"),
            ));
        }

        let targets = Targets { host: target, selector: Element::STYLE_PROPERTY.erase(), parts: None, origin: &label };
        let (mut setters, mut compiled) = (Vec::new(), CompiledTriggers::default());
        if let Some(base) = base {
            setters.extend_from_slice(&base.sheet().blocks()[Sheet::ALWAYS].setters);
            compiled.add_those_of(base.sheet());
        }
        for setting in &settings {
            targets.refuse_selector(setting.property)?;
            setters.push(setting.compile(target, &label)?);
        }
        compiled.add(triggers, &targets)?;
        let sheet = compiled.into_sheet(setters);
        let templates = sheet.blocks().iter().flat_map(|block| &block.setters).filter_map(template_in).collect();
        Ok(Style(Rc::new(StyleData {
            target,
            label,
            sheet,
            templates,
            markup_weight: 0.into(),
            as_implicit: RefCell::default(),
        })))
    }
}

fn template_in(setter: &Setter) -> Option<(Class, String)> {
    let template = match &setter.feed {
        Feed::Constant(value) if setter.property == Element::TEMPLATE_PROPERTY => {
            value.get::<Option<ControlTemplate>>()?
        }
        _ => return None,
    };
    Some((template.target_class(), format!("{template:?}")))
}
