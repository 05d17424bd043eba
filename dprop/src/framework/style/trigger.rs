use super::{Condition, Setting, setter_methods};
use crate::engine::schema::Property;
use crate::framework::animation::StoryboardAction;

/// Setters that apply while all its conditions hold, and storyboards to start or stop when that changes.
///
/// Of two triggers that set one property, the later wins.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element)]
/// pub struct Gauge {
///     #[property]
///     pub level: f64,
///     #[property(default = true)]
///     pub is_enabled: bool,
///     #[property]
///     pub is_alarming: bool,
/// }
///
/// let alarm = Trigger::when(Gauge::IS_ENABLED_PROPERTY, true)
///     .and(Condition::matches(Gauge::LEVEL_PROPERTY, |level| *level > 0.9))
///     .set(Gauge::IS_ALARMING_PROPERTY, true);
///
/// let gauge = Gauge::new();
/// gauge.set_style(Some(Style::for_class::<Gauge>().trigger(alarm).build()?));
/// gauge.set_level(1.0);
/// assert!(gauge.is_alarming());
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias = "MultiTrigger", alias = "MultiDataTrigger")]
#[must_use]
pub struct Trigger {
    pub(super) conditions: Vec<Condition>,
    /// Each with the name of the part that it is for.
    pub(super) settings: Vec<(Option<String>, Setting)>,
    pub(super) on_enter: Vec<StoryboardAction>,
    pub(super) on_exit: Vec<StoryboardAction>,
}

impl Trigger {
    /// A trigger that applies while `condition` holds.
    pub fn new(condition: Condition) -> Self {
        Self { conditions: vec![condition], settings: Vec::new(), on_enter: Vec::new(), on_exit: Vec::new() }
    }

    /// A trigger that applies while the property equals `value`.
    pub fn when<T: 'static, A>(property: Property<T, A>, value: T) -> Self {
        Self::new(Condition::equals(property, value))
    }

    /// Adds a condition.
    pub fn and(mut self, condition: Condition) -> Self {
        self.conditions.push(condition);
        self
    }

    /// Adds the condition that the property equals `value`.
    pub fn and_when<T: 'static, A>(self, property: Property<T, A>, value: T) -> Self {
        self.and(Condition::equals(property, value))
    }

    setter_methods!();

    /// In a template: the setters that `add` adds are for the part called `name`, not for the control.
    ///
    /// ```
    /// # use dprop::prelude::*;
    /// # #[dependency_object(extends = Element)]
    /// # pub struct Widget { #[property] pub is_pressed: bool, #[property] pub depth: f64 }
    /// let pressed = Trigger::when(Widget::IS_PRESSED_PROPERTY, true)
    ///     .on_part("face", |face| face.set(Widget::DEPTH_PROPERTY, 2.0));
    /// ```
    #[doc(alias = "TargetName")]
    pub fn on_part(self, name: &str, add: impl FnOnce(Self) -> Self) -> Self {
        let before = self.settings.len();
        let mut trigger = add(self);
        for (part, _) in trigger.settings.iter_mut().skip(before) {
            part.get_or_insert_with(|| name.to_owned());
        }
        trigger
    }

    /// Adds something to do when the conditions come to hold.
    #[doc(alias = "EnterActions")]
    pub fn on_enter(mut self, action: StoryboardAction) -> Self {
        self.on_enter.push(action);
        self
    }

    /// Adds something to do when they no longer hold.
    #[doc(alias = "ExitActions")]
    pub fn on_exit(mut self, action: StoryboardAction) -> Self {
        self.on_exit.push(action);
        self
    }

    pub(crate) fn with_setting(mut self, setting: Setting) -> Self {
        self.settings.push((None, setting));
        self
    }
}
