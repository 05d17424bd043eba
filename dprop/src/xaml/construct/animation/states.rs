//! `VisualStateManager.VisualStateGroups`.

use super::actions::name_of;
use crate::xaml::construct::{Builder, Context, Role};
use crate::xaml::error::Result;
use crate::xaml::limits;
use crate::xaml::syntax::{Member, Node};
use crate::{Class, Storyboard, VisualStateGroup, VisualTransition};

impl Builder<'_> {
    /// `class` is that of the element that has the member.
    pub(in crate::xaml::construct) fn state_groups(
        &mut self,
        member: &Member,
        class: Class,
    ) -> Result<Vec<VisualStateGroup>> {
        let stage = if self.context.role == Role::Tree { Some(class) } else { self.context.stage };
        limits::STATE_GROUPS.check(member.items.len(), &member.at)?;
        self.within(Context { stage, ..self.context }, |this| {
            member.items.iter().map(|item| this.state_group(item.node()?)).collect()
        })
    }

    fn state_group(&mut self, node: &Node) -> Result<VisualStateGroup> {
        node.expect("VisualStateGroup")?.allow(&["Name", "States", "Transitions"])?;
        let before = self.library.cost;
        let mut group = VisualStateGroup::new(name_of(node)?.unwrap_or_default());
        let states = node.content_nodes("States")?;
        limits::STATES.check(states.len(), &node.at)?;
        for state in states {
            state.expect("VisualState")?.allow(&["Name", "Storyboard"])?;
            group = group.state(name_of(state)?.ok_or_else(|| state.lacks("Name"))?, self.own_storyboard(state)?);
        }
        for transition in node.nodes("Transitions")? {
            group = group.transition(self.transition(transition)?);
        }
        VisualStateGroup::check_all(std::slice::from_ref(&group)).map_err(|error| node.at.refused(error))?;
        if self.context.role != Role::Part {
            self.budget.spend(self.library.weigh(node, before)).map_err(|cause| node.at.overspent(cause))?;
        }
        Ok(group)
    }

    fn transition(&mut self, node: &Node) -> Result<VisualTransition> {
        let members = ["From", "To", "GeneratedDuration", "GeneratedEasingFunction", "Storyboard"];
        node.expect("VisualTransition")?.allow(&members)?;
        let mut transition = VisualTransition::new(self.option(node, "GeneratedDuration")?.unwrap_or_default())
            .easing(self.easing_in(node, "GeneratedEasingFunction")?)
            .storyboard(self.own_storyboard(node)?);
        if let Some(state) = node.text("From")? {
            transition = transition.from(state);
        }
        if let Some(state) = node.text("To")? {
            transition = transition.to(state);
        }
        Ok(transition)
    }

    fn own_storyboard(&mut self, node: &Node) -> Result<Storyboard> {
        node.argument("Storyboard")?.map_or_else(|| Ok(Storyboard::new()), |item| self.storyboard_in(item))
    }
}
