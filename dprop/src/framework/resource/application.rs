use super::dictionary::ResourceDictionary;
use super::key::ResourceKey;
use crate::engine::diagnostics;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Class, Value};
use crate::framework::element::restyle_all;

/// The resources that lie beyond the root of every tree on this thread: the application's, the theme's and the
/// system's, searched in that order.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element, default_style_key)]
/// pub struct Card {
///     #[property]
///     pub shade: f64,
/// }
///
/// let (card, dark) = (Card::new(), ResourceDictionary::new());
/// dark.insert_style(Style::for_class::<Card>().set(Card::SHADE_PROPERTY, 0.9).build()?);
/// Application::current().set_theme(&dark);
/// assert_eq!((card.shade(), card.value_source(Card::SHADE_PROPERTY)), (0.9, ValueSource::ThemeStyle));
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Application {
    resources: ResourceDictionary,
    /// Merges the theme, so that switching is an edit like any other.
    theme_slot: ResourceDictionary,
    system: ResourceDictionary,
}

thread_local! {
    static CURRENT: Application = Application::new();
}

impl Application {
    fn new() -> Self {
        let global = || ResourceDictionary::for_styling(restyle_all);
        Self { resources: global(), theme_slot: global(), system: global() }
    }

    /// This thread's.
    pub fn current() -> Self {
        CURRENT.try_with(Self::clone).unwrap_or_else(|_| Self::new())
    }

    /// The application's resources. A style filed here under a class is an implicit style.
    pub fn resources(&self) -> ResourceDictionary {
        self.resources.clone()
    }

    /// The theme, if one has been set.
    pub fn theme(&self) -> Option<ResourceDictionary> {
        self.theme_slot.merged().pop()
    }

    /// Switches the theme, in one step. A style filed in it under a class is the theme style for that
    /// `default_style_key`.
    pub fn set_theme(&self, theme: &ResourceDictionary) {
        diagnostics::report_failure(self.theme_slot.set_merged(std::slice::from_ref(theme)));
    }

    /// The resources of last resort, for the platform's colours and metrics. A style filed here under a class is its
    /// theme style in every theme that has none.
    pub fn system_resources(&self) -> ResourceDictionary {
        self.system.clone()
    }

    pub(super) fn dictionaries(&self) -> [&ResourceDictionary; 3] {
        [&self.resources, &self.theme_slot, &self.system]
    }
}

pub(super) fn find(key: &ResourceKey, tracker: &mut Tracker<'_>) -> Option<Value> {
    CURRENT
        .try_with(|app| app.dictionaries().iter().find_map(|dictionary| dictionary.find_tracked(key, tracker)))
        .ok()?
}

pub(super) fn implicit_style(class: Class) -> Option<Value> {
    CURRENT.try_with(|app| app.resources.find(&class.into())).ok()?
}

pub(crate) fn theme_style(key: Class) -> Option<Value> {
    CURRENT.try_with(|app| app.theme_slot.find(&key.into()).or_else(|| app.system.find(&key.into()))).ok()?
}

/// Whether a new object of `class` may find a style.
pub(crate) fn may_have_global_style(class: Class) -> bool {
    class.default_style_key().is_some() || implicit_style(class).is_some()
}
