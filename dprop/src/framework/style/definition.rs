use std::cell::RefCell;
use std::fmt;
use std::rc::{Rc, Weak};

use super::{Rule, Runner, Setting, Targets, Trigger, compile_rules, setter_methods};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::{DependencyObject, IsA};
use crate::engine::schema::{AnyProperty, Class};
use crate::engine::source::ValueSource;
use crate::engine::store::{Feed, Setter, Sheet};
use crate::engine::value::Raw;
use crate::framework::element::Element;
use crate::framework::template::ControlTemplate;

/// Setters and triggers that any number of elements share. It cannot change once built, and clones are the same style.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element)]
/// pub struct Button {
///     #[property]
///     pub is_mouse_over: bool,
///     #[property]
///     pub glow: f64,
/// }
///
/// let style = Style::for_class::<Button>()
///     .set(Button::GLOW_PROPERTY, 0.2)
///     .trigger(Trigger::when(Button::IS_MOUSE_OVER_PROPERTY, true).set(Button::GLOW_PROPERTY, 1.0))
///     .build()?;
///
/// let button = Button::new();
/// button.set_style(Some(style));
/// assert_eq!(button.glow(), 0.2);
/// button.set_is_mouse_over(true);
/// assert_eq!(button.glow(), 1.0);
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone)]
pub struct Style(Rc<Inner>);

struct Inner {
    target: Class,
    label: Rc<str>,
    /// Those of the base style come first, in both.
    sheet: Rc<Sheet>,
    rules: Rc<[Rule]>,
    /// The templates that it or its triggers set.
    templates: Vec<Raw>,
    as_implicit: RefCell<Weak<Sheet>>,
}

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

    /// The class that it is for.
    pub fn target_class(&self) -> Class {
        self.0.target
    }

    pub(crate) fn sheet(&self) -> Rc<Sheet> {
        self.0.sheet.clone()
    }

    /// The sheet that sets the style property to this style.
    pub(crate) fn as_implicit(&self) -> Rc<Sheet> {
        let shared = self.0.as_implicit.borrow().upgrade();
        shared.unwrap_or_else(|| {
            let (property, feed) = (Element::STYLE_PROPERTY.erase(), Feed::Constant(Raw::new(Some(self.clone()))));
            let sheet = Sheet::new(vec![Setter { property, feed, origin: "the resource for its class".into() }]);
            self.0.as_implicit.replace(Rc::downgrade(&sheet));
            sheet
        })
    }

    /// Whether it or one of its triggers has a setter for `property`.
    pub(crate) fn sets(&self, property: AnyProperty) -> bool {
        all_setters(&self.0.sheet, &self.0.rules).any(|setter| setter.property == property)
    }

    pub(crate) fn check_fits(&self, object: &DependencyObject) -> Result<(), Error> {
        let misfit =
            |template: &Raw| template.get::<Option<ControlTemplate>>().filter(|it| !object.is_a(it.target_class()));
        let cause = if !object.is_a(self.0.target) {
            format!("{} does not fit {}", self.0.label, object.describe())
        } else if let Some(template) = self.0.templates.iter().find_map(misfit) {
            format!("{} sets a {template:?}, which does not fit {}", self.0.label, object.describe())
        } else {
            return Ok(());
        };
        Err(Error::on(ErrorKind::WrongClass, object, Element::STYLE_PROPERTY.erase(), cause))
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
        let (mut setters, rules) =
            base.map(|base| (base.0.sheet.setters().to_vec(), base.0.rules.to_vec())).unwrap_or_default();
        for setting in &settings {
            targets.refuse_selector(setting.property)?;
            setters.push(setting.compile(target, &label)?);
        }
        let rules = compile_rules(rules, triggers, &targets)?;
        let sheet = Sheet::new(setters);
        let template = |setter: &Setter| match &setter.feed {
            Feed::Constant(value) if setter.property == Element::TEMPLATE_PROPERTY => Some(value.clone()),
            _ => None,
        };
        let templates = all_setters(&sheet, &rules).filter_map(template).collect();
        Ok(Style(Rc::new(Inner { target, label, sheet, rules, templates, as_implicit: RefCell::default() })))
    }
}

fn all_setters<'a>(sheet: &'a Sheet, rules: &'a [Rule]) -> impl Iterator<Item = &'a Setter> {
    sheet.setters().iter().chain(rules.iter().flat_map(|rule| &rule.sheets).flat_map(|(_, sheet)| sheet.setters()))
}

impl PartialEq for Style {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Style {}

impl fmt::Debug for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.label)
    }
}

/// A style on one element.
pub(crate) struct AppliedStyle {
    pub style: Style,
    triggers: Option<Rc<Runner>>,
}

impl AppliedStyle {
    pub fn start(style: Style, element: &Element, source: ValueSource) -> Self {
        Self { triggers: Runner::start(&style.0.rules, element, source, None), style }
    }

    pub fn stop(self) {
        self.triggers.into_iter().for_each(|triggers| triggers.stop());
    }
}
