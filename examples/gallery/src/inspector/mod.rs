//! Shows why each property of one element has its value, and edits the local ones.
//!
//! It knows no widget: all that it shows comes from the registry and from `explain`.

mod card;
mod ladder;

use std::cmp::Reverse;

use dprop::prelude::*;
use dprop::{AnyProperty, Explanation, registry};
use eframe::egui::{RichText, ScrollArea, TextEdit, Ui, WidgetInfo, WidgetType};

use card::Card;

#[derive(Default)]
pub struct Inspector {
    /// Weak, so that an item which leaves its list is freed.
    selection: WeakRef<Element>,
    /// In an order that is fixed on selection, so that no card moves while it is being edited.
    cards: Vec<Card>,
    filter: String,
    shows_defaults: bool,
}

impl Inspector {
    pub fn selection(&self) -> Option<Element> {
        self.selection.upgrade()
    }

    pub fn select(&mut self, element: Element) {
        if self.selection().as_ref() == Some(&element) {
            return;
        }
        let mut explanations: Vec<_> = properties(&element).into_iter().map(|each| element.explain(each)).collect();
        explanations.sort_by_key(|explanation| (Reverse(interest(explanation)), explanation.property.name()));
        let cards = explanations.iter().enumerate().map(|(place, each)| Card::new(&element, each.property, place == 0));
        self.cards = cards.collect();
        self.selection = element.downgrade();
    }

    /// Selects the element of the same name in a tree that has been loaded anew.
    pub fn carry_over(&mut self, root: &Element) {
        let old = std::mem::take(&mut self.selection).upgrade();
        if let Some(new) = old.and_then(|old| root.find_name(&old.name())) {
            self.select(new);
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        ui.take_available_space();
        let Some(element) = self.selection() else { return welcome(ui) };
        if let Some(relative) = family(ui, &element) {
            self.select(relative);
            return ui.ctx().request_repaint();
        }
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            ui.checkbox(&mut self.shows_defaults, "Show defaults");
            let filter = TextEdit::singleline(&mut self.filter).hint_text("Find a property").margin(4);
            let filter = ui.add(filter.desired_width(f32::INFINITY));
            filter.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, "Find a property"));
        });
        ui.add_space(6.0);
        ScrollArea::vertical().id_salt(&element).auto_shrink(false).show(ui, |ui| self.show_cards(ui, &element));
    }

    fn show_cards(&mut self, ui: &mut Ui, element: &Element) {
        let filter = self.filter.trim().to_lowercase().replace('_', "");
        let non_default = element.non_default_properties();
        for card in &mut self.cards {
            card.has_mattered |= non_default.contains(&card.property);
            let is_found = card.title.to_lowercase().replace('_', "").contains(&filter);
            if is_found && (card.has_mattered || self.shows_defaults || !filter.is_empty()) {
                ui.push_id(card.property, |ui| card.show(ui, element, &element.explain(card.property)));
            }
        }
    }
}

/// Those of its class, and every attached one.
fn properties(element: &Element) -> Vec<AnyProperty> {
    let own = element.class().properties();
    let attached = registry::properties().into_iter().filter(|each| each.is_attached() && !own.contains(each));
    attached.chain(own.iter().copied()).collect()
}

fn is_set(explanation: &Explanation) -> bool {
    explanation.contenders.len() > 1 || !explanation.stages.is_empty()
}

/// Local bindings and references come first, then the most contested properties.
fn interest(explanation: &Explanation) -> impl Ord + use<> {
    let is_chosen = !explanation.property.is_read_only() && explanation.property != Element::NAME_PROPERTY;
    let is_computed =
        explanation.contenders.iter().any(|each| each.source == ValueSource::Local && !each.origin.is_empty());
    let rungs = explanation.contenders.len() + explanation.stages.len();
    (is_chosen && is_set(explanation), is_computed, rungs, explanation.source)
}

fn welcome(ui: &mut Ui) {
    ui.label(RichText::new("Inspector").size(20.0).strong());
    ui.label("Click any element to see where its values come from.");
    ui.weak("A right click picks a control without operating it.");
    ui.add_space(12.0);
    ui.label("Eleven sources compete for each value. The highest that has one wins:");
    ui.add_space(4.0);
    ladder::legend(ui);
}

/// The element's name, between links to its ancestors and to its children. Returns the one that was followed.
fn family(ui: &mut Ui, element: &Element) -> Option<Element> {
    let mut ancestors: Vec<_> = element.ancestors().take(4).collect();
    ancestors.reverse();
    let above = links(ui, "In", &ancestors, "›");
    ui.label(RichText::new(label(element)).size(20.0).strong());
    above.or(links(ui, "Holds", &element.children(), "·"))
}

fn links(ui: &mut Ui, caption: &str, relatives: &[DependencyObject], separator: &str) -> Option<Element> {
    const MOST: usize = 12;
    let mut followed = None;
    ui.horizontal_wrapped(|ui| {
        for (place, relative) in relatives.iter().filter_map(ObjectType::downcast::<Element>).take(MOST).enumerate() {
            ui.weak(if place == 0 { caption } else { separator });
            if ui.link(label(&relative)).clicked() {
                followed = Some(relative);
            }
        }
        if relatives.len() > MOST {
            ui.weak(format!("and {} more", relatives.len() - MOST));
        }
    });
    followed
}

fn label(element: &Element) -> String {
    format!("{} {}", element.class(), element.name()).trim_end().to_owned()
}
