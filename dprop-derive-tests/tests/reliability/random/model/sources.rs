//! Resources, styles and templates: which setters an object has, in order.

use dprop::ValueSource;

use super::{Id, Model, Place, Resources};
use crate::random::scenario::{Dictionary, Feed, Kind, Prop, Rule, Setter, StylePlan, style_target};

impl Model {
    /// The dictionary, then those it merges, strongest first.
    pub(super) fn with_merged(&self, place: Place) -> Vec<Place> {
        let merged = self.dictionaries.get(&place).into_iter().flat_map(|resources| resources.merged.iter().rev());
        [place].into_iter().chain(merged.flat_map(|&index| self.with_merged((Dictionary::Shared(index), 0)))).collect()
    }

    fn find<T>(&self, places: impl Iterator<Item = Place>, entry: impl Fn(&Resources) -> Option<T>) -> Option<T> {
        places.flat_map(|place| self.with_merged(place)).find_map(|place| entry(self.dictionaries.get(&place)?))
    }

    fn up_to_application(&self, id: Id) -> impl Iterator<Item = Place> {
        self.lineage(id).map(|id| (Dictionary::Own, id)).chain([(Dictionary::Application, 0)])
    }

    fn theme_and_system(&self) -> impl Iterator<Item = Place> {
        self.theme.map(Dictionary::Shared).into_iter().chain([Dictionary::System]).map(|dictionary| (dictionary, 0))
    }

    pub(super) fn resource(&self, id: Id, prop: Prop, name: usize) -> Option<f64> {
        let places = self.up_to_application(id).chain(self.theme_and_system());
        self.find(places, |resources| resources.numbers.get(&(prop.is_boxed(), name)).copied())
    }

    fn style_under(&self, key: Kind, places: impl Iterator<Item = Place>, id: Id) -> Option<usize> {
        let found = self.find(places, |resources| resources.styles.get(&key).copied());
        found.filter(|&style| self.nodes[id].kind.is_a(style_target(style)))
    }

    fn choose_styles(&self, id: Id) -> [Option<usize>; 2] {
        let node = &self.nodes[id];
        let style = node.style.unwrap_or_else(|| self.style_under(node.kind, self.up_to_application(id), id));
        let key = if node.kind == Kind::Control { Kind::Widget } else { node.kind };
        let theme_style = self.style_under(key, self.theme_and_system(), id).filter(|_| !node.overrides_theme);
        [style, theme_style]
    }

    /// Its style and its theme style, each as a list that starts with the furthest base.
    fn styles(&self, id: Id) -> [Vec<&StylePlan>; 2] {
        self.remembered(id, |resolved| &mut resolved.styles, || self.choose_styles(id)).map(|style| {
            let plan = |index: Option<usize>| index.map(|index| &self.setup.styles[index]);
            let mut plans: Vec<_> = std::iter::successors(plan(style), |derived| plan(derived.base)).collect();
            plans.reverse();
            plans
        })
    }

    fn holds(&self, host: Id, rule: &Rule) -> bool {
        rule.tests.iter().all(|&(path, least)| self.read_path(host, path).is_some_and(|value| value >= least))
    }

    pub(super) fn template(&self, id: Id) -> Option<usize> {
        let set_by = |plans: Vec<&StylePlan>| {
            let rules = plans.iter().flat_map(|plan| &plan.rules);
            let by_rules = rules.filter_map(|rule| rule.template.filter(|_| self.holds(id, rule)));
            plans.iter().filter_map(|plan| plan.template).chain(by_rules).next_back()
        };
        self.nodes[id].template.unwrap_or_else(|| self.styles(id).into_iter().find_map(set_by))
    }

    /// The strongest setter that is not passed over.
    pub(super) fn winning_setter(&self, id: Id, prop: Prop) -> Option<(ValueSource, Feed)> {
        let mut weakest_first = Vec::new();
        let mut add = |source, setters: Vec<Setter>| {
            weakest_first.extend(setters.into_iter().filter(|(set, _)| *set == prop).map(|(_, feed)| (source, feed)));
        };
        let plain = |plans: &[&StylePlan]| plans.iter().flat_map(|plan| plan.setters.clone()).collect();
        let triggered =
            |plans: &[&StylePlan]| plans.iter().flat_map(|plan| self.triggered(&plan.rules, id, None, prop)).collect();
        let [style, theme_style] = self.styles(id);
        add(ValueSource::ThemeStyle, plain(&theme_style));
        add(ValueSource::ThemeStyleTrigger, triggered(&theme_style));
        add(ValueSource::Style, plain(&style));
        if let Some((template, _)) = self.nodes[id].built {
            add(ValueSource::TemplateTrigger, self.triggered(&self.setup.templates[template].rules, id, None, prop));
        }
        add(ValueSource::StyleTrigger, triggered(&style));
        if let Some((control, template, part)) = self.nodes[id].built_by {
            let plan = &self.setup.templates[template];
            add(ValueSource::ParentTemplate, plan.parts[part].clone());
            add(ValueSource::ParentTemplateTrigger, self.triggered(&plan.rules, control, Some(part), prop));
        }
        let is_missing = |feed| matches!(feed, Feed::Resource(name) if self.resource(id, prop, name).is_none());
        weakest_first.into_iter().rfind(|&(_, feed)| !is_missing(feed))
    }

    /// The setters for `prop` on the host or on one of its parts, in the rules that hold.
    fn triggered(&self, rules: &[Rule], host: Id, part: Option<usize>, prop: Prop) -> Vec<Setter> {
        let setters = rules.iter().flat_map(|rule| rule.setters.iter().map(move |setter| (rule, *setter)));
        let wanted =
            setters.filter(|&(rule, (target, (set, _)))| (target, set) == (part, prop) && self.holds(host, rule));
        wanted.map(|(_, (_, setter))| setter).collect()
    }
}
