//! Choosing which styles apply to an element, and choosing again when that may have changed.

use std::cell::RefCell;
use std::collections::HashSet;

use super::{Details, Element};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::{DependencyObject, ObjectType, WeakObject};
use crate::engine::schema::{AnyProperty, Class};
use crate::engine::settle::{self, Job, Roster};
use crate::engine::source::{Hook, ValueSource};
use crate::engine::value::{Raw, Value};
use crate::framework::resource::{self, Scope};
use crate::framework::style::{AppliedStyle, Style};

thread_local! {
    /// For a change of theme or of the application's styles.
    static ALL: Roster<WeakObject> = Roster::default();
}

inventory::submit!(Hook {
    check: Some(check_style),
    changing: Some(schedule),
    ..Hook::on(Element::STYLE_PROPERTY.erase())
});
inventory::submit!(Hook { changing: Some(schedule), ..Hook::on(Element::OVERRIDES_DEFAULT_STYLE_PROPERTY.erase()) });
inventory::submit!(Hook { changing: Some(schedule), is_private: true, ..Hook::on(Scope::SCOPE_PROPERTY.erase()) });

fn check_style(object: &DependencyObject, style: &Raw) -> Result<(), Error> {
    style.with(|style: &Option<Style>| style.as_ref().map_or(Ok(()), |style| style.check_fits(object)))
}

fn schedule(object: &DependencyObject) {
    settle::schedule(Job::call(object, Element::STYLE_PROPERTY.erase(), restyle));
}

/// Restyles the elements on this thread that look for a style under one of `keys`.
pub(crate) fn restyle_all(keys: &HashSet<Class>) {
    let _ = ALL.try_with(|all| {
        all.each(|element| element.upgrade().into_iter().for_each(|element| restyle_if(&element, keys)))
    });
}

pub(crate) fn restyle_subtree(root: &DependencyObject, keys: &HashSet<Class>) {
    std::iter::once(root.clone()).chain(root.descendants()).for_each(|object| restyle_if(&object, keys));
}

fn restyle_if(object: &DependencyObject, keys: &HashSet<Class>) {
    if keys.contains(&object.class()) || object.class().default_style_key().is_some_and(|key| keys.contains(&key)) {
        schedule(object);
    }
}

fn restyle(object: &DependencyObject, _: AnyProperty) {
    let Some(element) = object.downcast::<Element>() else { return };
    let implicit = element.usable(resource::implicit_style(object), "implicit");
    element.set_sheet(ValueSource::ImplicitStyle, 0, implicit.map(|style| style.as_implicit()).as_ref());
    element.refresh(Element::STYLE_PROPERTY.erase());

    // Preparing for a sheet runs user code, which may choose other styles.
    let (theme_style, style) = settle::steadily(|| {
        let styles = (element.theme_style(), element.style());
        styles.0.iter().chain(&styles.1).for_each(|style| element.prepare_for(&style.sheet()));
        styles
    });
    element.wear(|details| &details.theme_style, theme_style, ValueSource::ThemeStyle, ValueSource::ThemeStyleTrigger);
    element.wear(|details| &details.style, style, ValueSource::Style, ValueSource::StyleTrigger);
}

impl Element {
    /// The class's `init`. The job runs once the derived classes' have too.
    pub(super) fn enrol(&self) {
        let _ = ALL.try_with(|all| self.element_state().among_all.set(all.join(self.weak())));
        if resource::may_have_global_style(self.class()) {
            schedule(self);
        }
    }

    fn theme_style(&self) -> Option<Style> {
        let key = self.class().default_style_key().filter(|_| !self.overrides_default_style())?;
        let style = self.usable(resource::theme_style(key), "theme")?;
        let opt_out = Self::OVERRIDES_DEFAULT_STYLE_PROPERTY.erase();
        if style.sets(opt_out) {
            let cause = format!("the theme's {style:?} is left out: by setting this, it would remove itself in a loop");
            settle::report(Error::on(ErrorKind::Loop, self, opt_out, cause));
            return None;
        }
        Some(style)
    }

    /// The style in a resource, unless it is not one or does not fit.
    fn usable(&self, resource: Option<Value>, role: &str) -> Option<Style> {
        let style = self.accept(Self::STYLE_PROPERTY.erase(), &resource?);
        let style = style.and_then(|style| check_style(self, &style).map(|()| style.get()));
        style.map_err(|error| settle::report(error.within(format_args!("the {role} style is left out")))).ok()?
    }

    fn wear(
        &self,
        slot: fn(&Details) -> &RefCell<Option<AppliedStyle>>,
        style: Option<Style>,
        setters: ValueSource,
        triggers: ValueSource,
    ) {
        let worn = self.details().and_then(|details| Some(slot(details).borrow().as_ref()?.style.clone()));
        if worn == style {
            return;
        }
        let sheet = style.as_ref().map(Style::sheet);
        let old = slot(self.details_or_new()).replace(style.map(|style| AppliedStyle::start(style, self, triggers)));
        old.into_iter().for_each(AppliedStyle::stop);
        self.set_sheet(setters, 0, sheet.as_ref());
    }
}
