//! Bindings that stand in for each other.

use super::spec::{Rule, Start};
use super::{Binding, Spec};
use crate::framework::format::Culture;

impl<T, W> Binding<T, W> {
    /// Takes the value of `other` while this binding has none: its path is broken or its converter fails, and it has
    /// no fallback. Calls can be chained.
    ///
    /// A written value goes back along the binding that gives the value, if that one is two-way.
    ///
    /// ```
    /// # use dprop::prelude::*;
    /// # #[dependency_object(extends = Element)]
    /// # pub struct Tab { #[property(into)] pub title: String, #[property] pub caption: String }
    /// let (tab, page) = (Tab::new(), Tab::new());
    /// tab.set_title("Untitled");
    /// page.set_title("Home");
    /// tab.bind(Tab::CAPTION_PROPERTY, Binding::context(Tab::TITLE_PROPERTY).or(Binding::itself(Tab::TITLE_PROPERTY)))?;
    /// assert_eq!(tab.caption(), "Untitled");
    /// tab.set_data_context(&page);
    /// assert_eq!(tab.caption(), "Home");
    /// # Ok::<(), dprop::Error>(())
    /// ```
    #[doc(alias = "PriorityBinding")]
    pub fn or<V>(self, other: Binding<T, V>) -> Self {
        let (mut spec, other) = (self.into_spec(), other.into_spec());
        let is_chain = matches!(spec.rule(), Some(Rule::First))
            && spec.steps.is_empty()
            && spec.fallback.is_none()
            && spec.mode.is_none();
        if !is_chain {
            spec = Spec::first_of(vec![spec]);
        }
        spec.add_choice(other);
        Self::from_spec(spec)
    }
}

impl Spec {
    pub fn first_of(choices: Vec<Self>) -> Self {
        let mut spec = Self::gathering(Vec::new(), Rule::First);
        choices.into_iter().for_each(|choice| spec.add_choice(choice));
        spec
    }

    /// The text of a priority binding is made by its choices, so they take its culture unless they have their own.
    pub(super) fn lend_culture_to_choices(&mut self, culture: &Culture) {
        if let (true, Start::Combination(choices, _)) = (matches!(self.rule(), Some(Rule::First)), &mut self.start) {
            for choice in choices.iter_mut().filter(|choice| choice.culture.is_none()) {
                choice.lend_culture_to_choices(culture);
                choice.culture = Some(culture.clone());
            }
        }
    }

    fn add_choice(&mut self, choice: Self) {
        self.is_reversible |= choice.is_reversible;
        self.update_source = self.update_source.or(choice.update_source);
        if let Some(delay) = choice.options.as_ref().map(|options| options.delay) {
            self.options_mut().delay = self.options_mut().delay.max(delay);
        }
        if let Start::Combination(choices, _) = &mut self.start {
            choices.push(choice);
        }
    }
}
