//! Storyboards and the animations in them.

use std::rc::Rc;

use super::motion::{Motion, Operand};
use super::target::Hop;
use super::timing::{ONE_SECOND, TIMELINE_MEMBERS};
use crate::Storyboard;
use crate::framework::animation::Tween;
use crate::xaml::construct::{Builder, Role};
use crate::xaml::error::Result;
use crate::xaml::syntax::{Item, Node, parse_path};

/// The target, which a timeline passes on to those inside it.
#[derive(Clone, Default)]
struct Aim {
    name: Option<Rc<str>>,
    path: Option<Rc<[Hop]>>,
}

impl Aim {
    fn narrowed(&self, node: &Node) -> Result<Self> {
        let name = node.item("TargetName")?.map(Item::word).transpose()?.map(Rc::from);
        let path = node.item("TargetProperty")?.map(|item| parse_path(item, node)).transpose()?;
        let path = path.map(|links| links.into_iter().map(Hop::new).collect());
        Ok(Self { name: name.or_else(|| self.name.clone()), path: path.or_else(|| self.path.clone()) })
    }
}

impl Builder<'_> {
    pub(in crate::xaml::construct) fn storyboard(&mut self, node: &Node) -> Result<Storyboard> {
        self.timeline_group(node, &Aim::default())
    }

    fn timeline_group(&mut self, node: &Node, outer: &Aim) -> Result<Storyboard> {
        node.allow(&[&TIMELINE_MEMBERS[..], &["Children"]].concat())?;
        let (aim, duration) = (outer.narrowed(node)?, self.duration(node)?);
        let mut storyboard = Storyboard::new();
        *storyboard.timing_mut() = self.timing(node, duration)?;
        for child in node.content_nodes("Children")? {
            self.library.cost.weight += 1;
            storyboard = match child.keyword() {
                "Storyboard" | "ParallelTimeline" => storyboard.child(self.timeline_group(child, &aim)?),
                _ => storyboard.with_late(self.animation(child, &aim)?),
            };
        }
        Ok(storyboard)
    }

    fn animation(&mut self, node: &Node, outer: &Aim) -> Result<Rc<Motion>> {
        let keyword = node.keyword();
        let framed = keyword.strip_suffix("AnimationUsingKeyFrames");
        let kind = framed.or(keyword.strip_suffix("Animation"));
        let kind = kind.ok_or_else(|| node.misplaced(&["an animation such as DoubleAnimation", "a Storyboard"]))?;
        let own: &[&str] = if framed.is_some() { &["KeyFrames"] } else { &["From", "To", "By", "EasingFunction"] };
        let members = [&TIMELINE_MEMBERS[..], own, &["IsAdditive", "IsCumulative"]].concat();
        if framed.is_some() { node.allow(&members) } else { node.allow_only(&members) }?;

        let duration = self.duration(node)?;
        let (frames, duration) = match framed {
            Some(_) => self.key_frames(node, kind, duration).map(|(frames, duration)| (Some(frames), duration))?,
            None => (None, duration.unwrap_or(ONE_SECOND)),
        };
        let shape = Tween {
            timing: self.timing(node, Some(duration))?,
            easing: self.easing_in(node, "EasingFunction")?,
            is_additive: self.option(node, "IsAdditive")? == Some(true),
            is_cumulative: self.option(node, "IsCumulative")? == Some(true),
            ..Tween::default()
        };
        let [from, to, by] =
            ["From", "To", "By"].map(|name| node.item(name)?.map(|item| self.operand(item)).transpose());
        let Aim { name, path } = outer.narrowed(node)?;
        let motion = Rc::new(Motion {
            at: node.at.clone(),
            name,
            named: (self.context.role == Role::Tree || self.context.target.is_none())
                .then(|| self.document.named.clone()),
            path: path.filter(|path| !path.is_empty()).ok_or_else(|| node.lacks("Storyboard.TargetProperty"))?,
            shape,
            ends: [from?, to?, by?],
            frames,
            typed: Default::default(),
        });
        self.check_motion(&motion, kind, node).map(|()| motion)
    }

    /// Finds now what would otherwise fail only when the storyboard begins, as far as the target is known.
    fn check_motion(&mut self, motion: &Rc<Motion>, kind: &str, node: &Node) -> Result<()> {
        match self.value_types_called(kind)[..] {
            [ty] => motion.check_values(ty)?,
            [] if !matches!(kind, "Object" | "Color") => {
                let cause = format!("`{}`, for which no property has a type called `{kind}`,", node.name);
                return Err(node.at.unsupported(cause));
            }
            _ => {}
        }
        match self.context.stage {
            Some(stage) => self.name_scope.motions.push((motion.clone(), stage)),
            None => motion.check(self.context.target.filter(|_| motion.name.is_none()))?,
        }
        Ok(())
    }

    pub(super) fn operand(&mut self, item: &Item) -> Result<Operand> {
        Ok(Operand { literal: self.literal(item)?, at: item.at().clone() })
    }
}
