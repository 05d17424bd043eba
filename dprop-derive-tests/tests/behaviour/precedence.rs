//! Every pair of sources that can meet on one property, each fed by the real thing.

use crate::support::*;

/// Its properties are the conditions of the triggers.
#[dependency_object(extends = Widget, default_style_key)]
struct Rung {
    #[property]
    style_trigger: bool,
    #[property]
    template_trigger: bool,
    #[property]
    theme_trigger: bool,
}

/// A template part on which each source can be switched on and off by itself.
struct Ladder<T> {
    control: Widget,
    rung: Rung,
    property: Property<T>,
    value_of: Box<dyn Fn(ValueSource) -> T>,
}

impl<T: Clone + PartialEq + std::fmt::Debug + 'static> Ladder<T> {
    fn new(property: Property<T>, value_of: impl Fn(ValueSource) -> T + 'static) -> Self {
        // A constant could only go with the whole part, so the template's value is a resource.
        let root = Part::of::<Rung>().name("rung").set_resource(property, "from the template");
        let value = value_of(ValueSource::ParentTemplateTrigger);
        let trigger = Trigger::when(PRESSED, true).on_part("rung", |rung| rung.set(property, value));
        let control = Widget::new();
        control.set_template(Some(ControlTemplate::for_class::<Widget>(root).trigger(trigger).build().unwrap()));
        Self { rung: control.template_part("rung").unwrap(), control, property, value_of: Box::new(value_of) }
    }

    fn trigger(&self, condition: Property<bool>, source: ValueSource) -> Trigger {
        Trigger::when(condition, true).set(self.property, (self.value_of)(source))
    }

    /// A style with the trigger, and with the setter if there is a value for it.
    fn style(&self, trigger: Trigger, value: Option<T>) -> StyleBuilder {
        value.into_iter().fold(Style::builder().trigger(trigger), |style, value| style.set(self.property, value))
    }

    fn switch(&self, source: ValueSource, on: bool) {
        let (rung, value) = (&self.rung, on.then(|| (self.value_of)(source)));
        match source {
            ValueSource::Local => self.set_or_clear(rung, value),
            ValueSource::ParentTemplateTrigger => self.control.set_is_pressed(on),
            ValueSource::ParentTemplate => self.file("from the template".into(), value),
            ValueSource::ImplicitStyle => self.file(rung.class().into(), value),
            ValueSource::StyleTrigger => rung.set_style_trigger(on),
            ValueSource::TemplateTrigger => rung.set_template_trigger(on),
            ValueSource::Style => {
                let trigger = self.trigger(Rung::STYLE_TRIGGER_PROPERTY, ValueSource::StyleTrigger);
                rung.set_style(Some(self.style(trigger, value).build().unwrap()));
            }
            ValueSource::ThemeStyleTrigger => rung.set_theme_trigger(on),
            ValueSource::ThemeStyle => {
                let trigger = self.trigger(Rung::THEME_TRIGGER_PROPERTY, ValueSource::ThemeStyleTrigger);
                set_theme_style::<Rung>(self.style(trigger, value));
            }
            ValueSource::Inherited => self.set_or_clear(&self.control, value),
            ValueSource::Default => {}
        }
    }

    fn set_or_clear(&self, object: &DependencyObject, value: Option<T>) {
        value.map_or_else(|| object.clear(self.property), |value| object.set(self.property, value));
    }

    fn file(&self, key: dprop::ResourceKey, value: Option<T>) {
        match value {
            Some(value) => self.control.resources().insert(key, value),
            None => drop(self.control.resources().remove(key)),
        }
    }

    fn assert_order(&self, higher: ValueSource, lower: ValueSource) {
        let (high, low, _diagnostics) = ((self.value_of)(higher), (self.value_of)(lower), Diagnostics::capture());
        assert!(higher > lower);

        self.switch(higher, true);
        let changes = watch(&self.rung, self.property);
        self.switch(lower, true);
        assert_eq!((sourced(&self.rung, self.property), changes.take()), ((high.clone(), higher), vec![]));

        let mut listed: Vec<_> = self.rung.explain(self.property).contenders;
        listed.retain(|contender| contender.value.is_some());
        let listed: Vec<_> = listed.iter().map(|contender| (contender.source, contender.wins)).collect();
        assert_eq!(listed[..2], [(higher, true), (lower, false)]);

        self.switch(higher, false);
        assert_eq!(sourced(&self.rung, self.property), (low.clone(), lower));
        assert_eq!(changes.take(), [(high.clone(), low.clone())]);

        self.switch(higher, true);
        assert_eq!(changes.take(), [(low, high)]);
    }
}

fn font_size() -> Ladder<f64> {
    let ladder = Ladder::new(FONT_SIZE, |source| 12.0 + f64::from(source as u8));
    let trigger = ladder.trigger(Rung::TEMPLATE_TRIGGER_PROPERTY, ValueSource::TemplateTrigger);
    ladder.rung.set_template(Some(ControlTemplate::for_class::<Rung>(part("face")).trigger(trigger).build().unwrap()));
    ladder.switch(ValueSource::Style, false);
    ladder.switch(ValueSource::ThemeStyle, false);
    ladder
}

/// Only the style property has an implicit value, and no style may set it.
fn style() -> Ladder<Option<Style>> {
    let styles: Vec<_> = (0..=ValueSource::Local as u8).map(|rank| style_setting(WIDTH, f64::from(rank))).collect();
    Ladder::new(Element::STYLE_PROPERTY, move |source| {
        (source != ValueSource::Default).then(|| styles[source as usize].clone())
    })
}

/// One test for each source against each of those after it.
macro_rules! pairs {
    ($ladder:ident:) => {};
    ($ladder:ident: $higher:ident $($lower:ident)*) => {
        paste::paste! {$(
            #[test]
            fn [<$higher:snake _beats_ $lower:snake _for_the_ $ladder>]() {
                $ladder().assert_order(ValueSource::$higher, ValueSource::$lower);
            }
        )*}
        pairs!($ladder: $($lower)*);
    };
}

pairs!(font_size:
    Local ParentTemplateTrigger ParentTemplate StyleTrigger TemplateTrigger Style ThemeStyleTrigger ThemeStyle
    Inherited Default
);
pairs!(style: Local ParentTemplateTrigger ParentTemplate ImplicitStyle Default);

#[test]
fn all_sources_at_once_are_peeled_off_in_order() {
    use ValueSource::*;
    let order = [
        Local,
        ParentTemplateTrigger,
        ParentTemplate,
        StyleTrigger,
        TemplateTrigger,
        Style,
        ThemeStyleTrigger,
        ThemeStyle,
        Inherited,
        Default,
    ];
    let ladder = font_size();
    order.iter().for_each(|&source| ladder.switch(source, true));
    let listed: Vec<_> = ladder.rung.explain(FONT_SIZE).contenders.iter().map(|contender| contender.source).collect();
    assert_eq!(listed, order);
    for source in order {
        assert_eq!(sourced(&ladder.rung, FONT_SIZE), ((ladder.value_of)(source), source));
        ladder.switch(source, false);
    }
}
