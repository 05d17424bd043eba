use std::cell::RefCell;
use std::collections::HashSet;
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
    bases: Vec<Style>,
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
        StyleBuilder { target: class, name: None, bases: Vec::new(), settings: Vec::new(), triggers: Vec::new() }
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

    /// Puts the setters and triggers of `base` before this style's own, and after those of any earlier base.
    #[doc(alias = "BasedOn")]
    pub fn based_on(mut self, base: &Style) -> Self {
        self.bases.push(base.clone());
        self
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
    /// triggers feed their own conditions, or a base style is for a class that the target does not derive from.
    pub fn build(self) -> Result<Style, Error> {
        let Self { mut target, name, bases, settings, triggers } = self;
        if target == Class::of::<Element>() {
            let narrower = |class: Class, other: Class| if other.is_a(class) { other } else { class };
            target = bases.iter().map(Style::target_class).fold(target, narrower);
        }
        let label: Rc<str> =
            name.map_or_else(|| format!("style for {target}"), |name| format!("style {name:?} for {target}")).into();
        check_class(target, &bases).map_err(|error| error.within(&label))?;

        let targets = Targets { host: target, selector: Element::STYLE_PROPERTY.erase(), parts: None, origin: &label };
        let mut setters = setters_of(&bases);
        let mut compiled = CompiledTriggers::of_bases(bases.iter().map(|base| &**base.sheet()));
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

fn check_class(target: Class, bases: &[Style]) -> Result<(), Error> {
    let (reason, needed) = match bases.iter().find(|base| !target.is_a(base.target_class())) {
        Some(base) => (format!("it is based on a {}", base.0.label), base.target_class()),
        None if target.is_a(Class::of::<Element>()) => return Ok(()),
        None => ("only elements take styles".to_owned(), Class::of::<Element>()),
    };
    Err(Error::new(ErrorKind::WrongClass, format!("{reason}, and {target} does not derive from {needed}")))
}

/// Those of a style that several of the bases are based on count once, in their last place.
fn setters_of(bases: &[Style]) -> Vec<Setter> {
    let (mut setters, style_of) = (Vec::new(), |setter: &Setter| Rc::as_ptr(&setter.origin).addr());
    for base in bases {
        let later = &base.sheet().blocks()[Sheet::ALWAYS].setters;
        if !setters.is_empty() {
            let repeated: HashSet<_> = later.iter().map(style_of).collect();
            setters.retain(|setter| !repeated.contains(&style_of(setter)));
        }
        setters.extend_from_slice(later);
    }
    setters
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
