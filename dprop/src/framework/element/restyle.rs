//! Choosing which styles apply to an element, and choosing again when that may have changed.

use super::Element;
use crate::engine::handle::ObjectType;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Hook, Value, ValueSource};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Sheet};
use crate::engine::value::Raw;
use crate::framework::resource::{self, Scope};
use crate::framework::style::{Style, apply_sheet};
use crate::framework::template::is_abandoned;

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

fn restyle(object: &DependencyObject, _: AnyProperty) {
    let Some(element) = object.downcast::<Element>().filter(|_| !is_abandoned(object)) else { return };
    let implicit = element.usable(resource::implicit_style(object), "implicit");
    if element.set_sheet(ValueSource::ImplicitStyle, 0, implicit.map(|style| style.as_implicit()).as_ref()) {
        element.refresh(Element::STYLE_PROPERTY.erase());
    }

    // Preparing for a sheet runs user code, which may choose other styles.
    let (theme_style, style) = settle::steadily(|| {
        let styles = (element.theme_style(), element.style());
        styles.0.iter().chain(&styles.1).for_each(|style| element.prepare_for(style.sheet(), Sheet::ALWAYS));
        styles
    });
    let theme_style = element.afford(ValueSource::ThemeStyle, theme_style);
    let style = element.afford(ValueSource::Style, style);
    apply_sheet(&element, ValueSource::ThemeStyle, theme_style.as_ref().map(Style::sheet));
    apply_sheet(&element, ValueSource::Style, style.as_ref().map(Style::sheet));
}

impl Element {
    /// The class's `init`. The job runs once the derived classes' have too.
    pub(super) fn enrol(&self) {
        self.join_census();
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
}
