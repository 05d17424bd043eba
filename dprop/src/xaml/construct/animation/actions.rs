//! `EnterActions` and `ExitActions`.

use std::collections::HashMap;

use crate::xaml::construct::Builder;
use crate::xaml::construct::binding::choice;
use crate::xaml::construct::style::find_name;
use crate::xaml::error::{ErrorKind, Result};
use crate::xaml::syntax::{Item, Node};
use crate::{Handoff, Storyboard, StoryboardAction};

/// The storyboards of the named `BeginStoryboard`s among one set of triggers.
pub(in crate::xaml::construct) type Begins = HashMap<String, Storyboard>;

/// `x:Name`, or else `Name`.
pub(super) fn name_of(node: &Node) -> Result<Option<&str>> {
    node.directive("Name").or(node.member("Name")).map(|name| name.single()?.word()).transpose()
}

impl Builder<'_> {
    /// They are built first, since a trigger may stop what a later one begins.
    pub(in crate::xaml::construct) fn begins(&mut self, triggers: &[&Node]) -> Result<Begins> {
        let lists = triggers.iter().flat_map(|node| ["EnterActions", "ExitActions"].map(|name| node.member(name)));
        let mut begins = Begins::new();
        for begin in lists.flatten().flat_map(|list| &list.items).filter_map(|item| item.as_keyword("BeginStoryboard"))
        {
            // A stop is for this action alone, even if others begin the same resource.
            if let Some(name) = name_of(begin)?
                && begins.insert(name.to_owned(), self.begun(begin)?.distinct()).is_some()
            {
                return Err(begin.at.error(ErrorKind::Name, format_args!("two BeginStoryboards are called `{name}`")));
            }
        }
        Ok(begins)
    }

    pub(in crate::xaml::construct) fn action(&mut self, node: &Node, begins: &Begins) -> Result<StoryboardAction> {
        let control = match node.keyword() {
            "BeginStoryboard" => return self.begin(node, begins),
            "StopStoryboard" | "RemoveStoryboard" => StoryboardAction::stop,
            "PauseStoryboard" => StoryboardAction::pause,
            "ResumeStoryboard" => StoryboardAction::resume,
            _ => {
                return Err(node.misplaced(&[
                    "BeginStoryboard",
                    "StopStoryboard",
                    "PauseStoryboard",
                    "ResumeStoryboard",
                ]));
            }
        };
        node.allow_only(&["BeginStoryboardName"])?;
        let name = node.required("BeginStoryboardName")?;
        let storyboard = find_name(begins, name.word()?, name.at())?;
        self.library.charge(storyboard.target_names().len(), &node.at)?;
        Ok(control(&storyboard))
    }

    fn begin(&mut self, node: &Node, begins: &Begins) -> Result<StoryboardAction> {
        node.allow(&["Storyboard", "Name", "HandoffBehavior"])?;
        let composes = choice(node, "HandoffBehavior", &["SnapshotAndReplace", "Compose"])? == Some(1);
        let storyboard = name_of(node)?.map_or_else(|| self.begun(node), |name| find_name(begins, name, &node.at))?;
        Ok(StoryboardAction::begin_with(&storyboard, if composes { Handoff::Compose } else { Handoff::Replace }))
    }

    fn begun(&mut self, begin: &Node) -> Result<Storyboard> {
        self.storyboard_in(begin.argument("Storyboard")?.ok_or_else(|| begin.lacks("Storyboard"))?)
    }

    /// One that is written in place is checked against the names around it.
    pub(super) fn storyboard_in(&mut self, item: &Item) -> Result<Storyboard> {
        match item.as_keyword("Storyboard") {
            Some(node) => self.storyboard(node),
            None => self.typed(item, "a Storyboard"),
        }
    }
}
