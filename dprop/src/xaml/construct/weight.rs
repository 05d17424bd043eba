//! What each use of a style, template or storyboard costs a budget, judged by its markup.

use std::collections::HashMap;

use crate::framework::budget::OBJECT;
use crate::xaml::syntax::{Item, Node};

/// The weight of what keeps running on each element: a binding, a dynamic reference or an animation.
const LIVE: usize = OBJECT;
/// That of each further link of a binding's path.
const LINK: usize = LIVE / 2;

/// Leaves out a template's parts themselves. `borrowed` is the weight of what its static references bring in.
pub(super) fn of_use(node: &Node, borrowed: usize) -> usize {
    let weight = of_content(node).saturating_add(borrowed);
    // Each storyboard that composes evaluates all the animations beneath it again.
    let composes = |action: &&Node| action.member("HandoffBehavior").is_some();
    let triggers = node.members.iter().filter(|member| member.name.short() == "Triggers");
    let composing = triggers.flat_map(|member| nodes(&member.items)).flat_map(inner_nodes).filter(composes).count();
    weight.saturating_add((weight / LIVE).saturating_mul(composing.saturating_sub(1)))
}

fn of(node: &Node) -> usize {
    match node.keyword() {
        // These are paid for where they are used.
        "Style" | "ControlTemplate" | "DataTemplate" | "HierarchicalDataTemplate" | "Array" | "StaticResource" => 1,
        "Binding" if searches_upwards(node) => LIVE + node.depth + of_content(node),
        "Binding" | "MultiBinding" | "PriorityBinding" | "TemplateBinding" | "DynamicResource" => {
            LIVE + of_content(node)
        }
        _ if is_animation(node) => LIVE + of_content(node),
        _ => 1 + of_content(node),
    }
}

fn of_content(node: &Node) -> usize {
    let of_item = |item: &Item| match item {
        Item::Node(inner) => of(inner),
        Item::Text(text, _) if node.keyword() == "Binding" => text.matches('.').take(1024).count() * LINK,
        Item::Text(..) => usize::from(node.keyword() != "Setter"),
    };
    let weights = items(node).map(of_item);
    match node.keyword() {
        // A group is in one state at a time, and may be on its way to it.
        "VisualStateGroup" => weights.max().unwrap_or(0).saturating_mul(2),
        "Storyboard" => weights.fold(overlaps(node), usize::saturating_add),
        _ => weights.fold(0, usize::saturating_add),
    }
}

/// How many pairs of a storyboard's animations may be of the same property, since each evaluates the other.
fn overlaps(storyboard: &Node) -> usize {
    let (mut counts, mut pending) = (HashMap::<_, usize>::new(), vec![storyboard]);
    while let Some(node) = pending.pop() {
        if is_animation(node) {
            let text = |name| node.text(name).ok().flatten().unwrap_or_default().trim();
            let property = text("Storyboard.TargetProperty").rsplit('.').next().unwrap_or_default();
            let letters = property.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase);
            *counts.entry((text("Storyboard.TargetName"), letters.collect::<String>())).or_default() += 1;
        } else {
            pending.extend(inner_nodes(node));
        }
    }
    counts.values().map(|count| count.saturating_mul(count - 1)).fold(0, usize::saturating_add)
}

fn searches_upwards(binding: &Node) -> bool {
    binding.member("ElementName").is_some()
        || inner_nodes(binding).any(|source| source.member("AncestorType").is_some())
}

fn is_animation(node: &Node) -> bool {
    node.keyword().contains("Animation")
}

/// Resources are built once, however often their holder is used.
fn items(node: &Node) -> impl Iterator<Item = &Item> {
    let members = node.members.iter().filter(|member| member.name.short() != "Resources");
    members.flat_map(|member| &member.items).chain(&node.content)
}

fn inner_nodes(node: &Node) -> impl Iterator<Item = &Node> {
    nodes(items(node))
}

fn nodes<'a>(items: impl IntoIterator<Item = &'a Item>) -> impl Iterator<Item = &'a Node> {
    items.into_iter().filter_map(|item| if let Item::Node(node) = item { Some(&**node) } else { None })
}
