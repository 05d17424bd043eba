//! Markup as a tree. An element and a markup extension are both a [`Node`], and an attribute and a property element
//! both a [`Member`], so that what follows need not care which way a thing was written.

use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

use super::whitespace::is_space;
use crate::engine::registry::suggestion;
use crate::xaml::error::{Error, ErrorKind, Place, Result};
use crate::xaml::limits;

/// Types whose name may stand in front of a member of a built-in element that is not called so itself.
const BASE_TYPES: [&str; 5] = ["Storyboard", "Timeline", "TriggerBase", "FrameworkTemplate", "BindingBase"];

/// What an XML namespace means.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::xaml) enum Space {
    /// WPF's own, or none.
    Presentation,
    /// The one that is usually `x:`.
    Language,
    /// `clr-namespace:` or `using:`, as a module path.
    Code(Rc<str>),
    Foreign,
}

impl Space {
    pub(super) fn of(uri: Option<&str>) -> Self {
        let Some(uri) = uri else { return Self::Presentation };
        if let Some(namespace) = uri.strip_prefix("clr-namespace:").or_else(|| uri.strip_prefix("using:")) {
            return Self::Code(namespace.split(';').next().unwrap_or_default().trim().replace('.', "::").into());
        }
        match uri.strip_prefix("http://schemas.microsoft.com/") {
            Some("winfx/2006/xaml") => Self::Language,
            Some(rest) if rest.ends_with("/xaml/presentation") || rest == "client/2007" => Self::Presentation,
            _ if uri.is_empty() => Self::Presentation,
            _ => Self::Foreign,
        }
    }
}

#[derive(Clone)]
pub(in crate::xaml) struct Name {
    pub space: Space,
    /// `Button`, `Width` or `Grid.Row`.
    pub local: String,
}

impl Name {
    pub fn owner(&self) -> Option<&str> {
        self.local.rsplit_once('.').map(|(owner, _)| owner)
    }

    /// Without the owner.
    pub fn short(&self) -> &str {
        self.local.rsplit('.').next().unwrap_or_default()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.space == Space::Language { "x:" } else { "" }, self.local)
    }
}

/// The namespace prefixes in force, for the names that stand inside values.
#[derive(Default)]
pub(in crate::xaml) struct Prefixes {
    pub(super) own: HashMap<String, Space>,
    pub(super) outer: Option<Rc<Prefixes>>,
}

impl Prefixes {
    pub fn resolve(&self, text: &str) -> Result<Name, String> {
        if text.len() > limits::NAME_LENGTH.most {
            return Err(limits::NAME_LENGTH.complaint());
        }
        let (prefix, local) = text.trim().split_once(':').unwrap_or(("", text.trim()));
        let mut scopes = std::iter::successors(Some(self), |scope| scope.outer.as_deref());
        let space = match scopes.find_map(|scope| scope.own.get(prefix)) {
            Some(space) => space.clone(),
            None if prefix.is_empty() => Space::Presentation,
            None => return Err(format!("the prefix `{prefix}` is not declared")),
        };
        Ok(Name { space, local: local.to_owned() })
    }
}

pub(in crate::xaml) struct Node {
    pub name: Name,
    pub at: Place,
    /// How many elements lie around it, in its own file and those that merge it.
    pub depth: usize,
    pub prefixes: Rc<Prefixes>,
    /// `x:Name`, `x:Key`, `x:Shared` and `xml:lang`.
    pub directives: Vec<Member>,
    pub members: Vec<Member>,
    /// Of a markup extension, the arguments that have no name.
    pub content: Vec<Item>,
}

pub(in crate::xaml) struct Member {
    pub name: Name,
    pub at: Place,
    pub items: Vec<Item>,
}

pub(in crate::xaml) enum Item {
    Text(String, Place),
    Node(Box<Node>),
}

impl Node {
    pub(super) fn new(name: Name, at: Place, depth: usize, prefixes: Rc<Prefixes>) -> Self {
        Self { name, at, depth, prefixes, directives: Vec::new(), members: Vec::new(), content: Vec::new() }
    }

    /// The name by which it may be one of XAML's own elements or extensions, which need no prefix here.
    pub fn keyword(&self) -> &str {
        match self.name.space {
            Space::Presentation | Space::Language => {
                self.name.local.strip_suffix("Extension").unwrap_or(&self.name.local)
            }
            Space::Code(_) | Space::Foreign => "",
        }
    }

    pub fn directive(&self, name: &str) -> Option<&Member> {
        self.directives.iter().find(|directive| directive.name.local == name)
    }

    /// Refuses every member but those called one of `known`, and any that is given twice.
    pub fn allow(&self, known: &[&str]) -> Result<()> {
        for (index, member) in self.members.iter().enumerate() {
            let is_own =
                member.name.owner().is_none_or(|owner| owner == self.name.local || BASE_TYPES.contains(&owner));
            if !is_own || !known.contains(&member.name.short()) {
                let hint = suggestion(member.name.short(), known);
                let cause = format!("`{}` is not supported on {}{hint}", member.name, self.name);
                return Err(member.at.error(ErrorKind::Unsupported, cause));
            }
            if self.members[..index].iter().any(|earlier| earlier.name.short() == member.name.short()) {
                return Err(member.given_twice());
            }
        }
        Ok(())
    }

    /// Like [`allow`](Self::allow), for a node that takes no content.
    pub fn allow_only(&self, known: &[&str]) -> Result<()> {
        self.allow(known)?;
        self.content
            .first()
            .map_or(Ok(()), |item| Err(item.at().invalid(format_args!("{} takes no content", self.name))))
    }

    pub fn member(&self, name: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.name.short() == name)
    }

    /// The one value of the member called `name`.
    pub fn item(&self, name: &str) -> Result<Option<&Item>> {
        self.member(name).map(Member::single).transpose()
    }

    pub fn required(&self, name: &str) -> Result<&Item> {
        self.item(name)?.ok_or_else(|| self.lacks(name))
    }

    pub fn text(&self, name: &str) -> Result<Option<&str>> {
        self.item(name)?.map(Item::text).transpose()
    }

    /// The elements in the member called `name`.
    pub fn nodes(&self, name: &str) -> Result<Vec<&Node>> {
        self.member(name).into_iter().flat_map(|member| &member.items).map(Item::node).collect()
    }

    /// The items of the member called `name`, which may be written as the content instead.
    pub fn content_of(&self, name: &str) -> Result<&[Item]> {
        match self.member(name) {
            Some(member) if self.content.is_empty() => Ok(&member.items),
            Some(member) => Err(member.given_twice()),
            None => Ok(&self.content),
        }
    }

    pub fn content_nodes(&self, name: &str) -> Result<Vec<&Node>> {
        self.content_of(name)?.iter().map(Item::node).collect()
    }

    /// Like [`content_of`](Self::content_of), for at most one item.
    pub fn argument(&self, name: &str) -> Result<Option<&Item>> {
        match self.content_of(name)? {
            [_, extra, ..] => Err(extra.at().invalid(format_args!("{} takes only one {name}", self.name))),
            items => Ok(items.first()),
        }
    }

    /// For a node that has nothing but this one argument.
    pub fn sole_argument(&self, name: &str) -> Result<&Item> {
        self.allow(&[name])?;
        self.argument(name)?.ok_or_else(|| self.lacks(name))
    }

    /// The name that `item` spells, with this node's prefixes.
    pub fn name_in(&self, item: &Item) -> Result<Name> {
        self.prefixes.resolve(item.text()?).map_err(|cause| item.at().error(ErrorKind::Syntax, cause))
    }

    pub fn expect(&self, keyword: &str) -> Result<&Self> {
        if self.keyword() == keyword { Ok(self) } else { Err(self.misplaced(&[keyword])) }
    }

    pub fn misplaced(&self, expected: &[&str]) -> Error {
        let cause = format!("`{}` is not supported here; expected {}", self.name, expected.join(" or "));
        self.at.error(ErrorKind::Unsupported, cause)
    }

    pub fn lacks(&self, name: &str) -> Error {
        self.at.invalid(format_args!("{} needs a {name}", self.name))
    }
}

impl Member {
    pub fn single(&self) -> Result<&Item> {
        match &self.items[..] {
            [item] => Ok(item),
            [] => Err(self.at.invalid(format_args!("`{}` has no value", self.name))),
            [_, extra, ..] => Err(extra.at().invalid(format_args!("`{}` takes only one value", self.name))),
        }
    }

    pub fn given_twice(&self) -> Error {
        self.at.invalid(format_args!("`{}` is given twice", self.name))
    }
}

impl Item {
    pub fn at(&self) -> &Place {
        match self {
            Self::Text(_, at) => at,
            Self::Node(node) => &node.at,
        }
    }

    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text, _) = self { Some(text) } else { None }
    }

    pub fn text(&self) -> Result<&str> {
        match self {
            Self::Text(text, _) => Ok(text),
            Self::Node(node) => Err(node.misplaced(&["text"])),
        }
    }

    /// Text that is looked up or compared, and so must be short.
    pub fn word(&self) -> Result<&str> {
        let text = self.text()?;
        limits::NAME_LENGTH.check(text.len(), self.at()).map(|()| text.trim_matches(is_space))
    }

    pub fn node(&self) -> Result<&Node> {
        match self {
            Self::Node(node) => Ok(node),
            Self::Text(text, at) => Err(at.invalid(format_args!("expected an element, but found the text {text:?}"))),
        }
    }

    /// The node, if it is one of XAML's own and called `keyword`.
    pub fn as_keyword(&self, keyword: &str) -> Option<&Node> {
        if let Self::Node(node) = self { Some(&**node).filter(|node| node.keyword() == keyword) } else { None }
    }
}
