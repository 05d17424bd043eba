//! From XML to nodes: namespaces, ignorable markup, directives, property elements and text.

use std::collections::HashMap;
use std::rc::Rc;

use roxmltree::{Attribute, Document, NS_XML_URI};

use super::node::{Item, Member, Name, Node, Prefixes, Space};
use super::{decode, extension, screen, whitespace};
use crate::xaml::error::{Error, ErrorKind, File, Place, Result};
use crate::xaml::limits::{self, Meter};

type Element<'a> = roxmltree::Node<'a, 'a>;

const COMPATIBILITY: &str = "http://schemas.openxmlformats.org/markup-compatibility/2006";
/// Directives for .NET's compiler and localizer, which say nothing of the objects.
const FOR_TOOLS: [&str; 5] = ["Class", "ClassModifier", "Subclass", "FieldModifier", "Uid"];

/// Parses the files of one load, which share its limits.
pub(in crate::xaml) struct Parser {
    bytes: Meter,
    pub elements: Meter,
    /// By URI, so that the elements of a namespace share its name.
    spaces: HashMap<String, Space>,
}

/// What an element takes over from those around it.
#[derive(Clone)]
struct Ambient<'a> {
    file: &'a Rc<File>,
    depth: usize,
    prefixes: Rc<Prefixes>,
    ignorable: Rc<Vec<&'a str>>,
    preserves_space: bool,
}

impl Parser {
    pub fn new() -> Self {
        Self { bytes: Meter::new(limits::BYTES), elements: Meter::new(limits::ELEMENTS), spaces: HashMap::new() }
    }

    /// `depth` is how deep the file's root lies in the files that merge it.
    pub fn parse(&mut self, path: Option<&str>, bytes: &[u8], depth: usize) -> Result<Node> {
        self.bytes.add(bytes.len(), &Place::after(path, String::new()))?;
        let file = Rc::new(File { path: path.map(str::to_owned), text: decode::decode(path, bytes)? });
        screen::screen(&file, depth, &mut self.elements)?;
        let document = Document::parse(&file.text).map_err(|error| malformed(&file, &error))?;
        let (prefixes, ignorable) = Default::default();
        let outside = Ambient { file: &file, depth, prefixes, ignorable, preserves_space: false };
        let root = document.root_element();
        self.node(root, &outside.enter(root)?)
    }

    fn node<'a>(&mut self, element: Element<'a>, ambient: &Ambient<'a>) -> Result<Node> {
        let at = ambient.place(element.range().start);
        let name = self.name_of(element, &at)?;
        if name.owner().is_some() {
            return Err(at.invalid(format_args!("the property element `{name}` must lie directly in an object")));
        }
        let mut node = Node::new(name, at, ambient.depth, ambient.prefixes.clone());
        for attribute in element.attributes().filter(|attribute| ambient.heeds(attribute)) {
            self.attribute(&mut node, &attribute, ambient)?;
        }
        if let Some(language) = element.attribute_node((NS_XML_URI, "lang")) {
            let (name, at) =
                (Name { space: Space::Language, local: "lang".to_owned() }, ambient.place(language.range().start));
            node.directives.push(Member { name, items: vec![Item::Text(language.value().to_owned(), at.clone())], at });
        }
        let takes_keys = |outer: Element<'_>| {
            ["Resources", "ResourceDictionary"].iter().any(|it| outer.tag_name().name().ends_with(it))
        };
        if let Some(key) = node.directive("Key").filter(|_| !element.parent_element().is_none_or(takes_keys)) {
            return Err(key.at.invalid("`x:Key` is only for the entries of a resource dictionary"));
        }
        node.content = self.items(element, ambient, Some(&mut node.members))?;
        limits::ATTRIBUTES.check(node.members.len(), &node.at)?;
        Ok(node)
    }

    fn attribute(&mut self, node: &mut Node, attribute: &Attribute<'_, '_>, ambient: &Ambient<'_>) -> Result<()> {
        let at = ambient.place(attribute.range().start);
        limits::NAME_LENGTH.check(attribute.name().len(), &at)?;
        let name = Name { space: self.space(attribute.namespace()), local: attribute.name().to_owned() };
        let written = ambient.file.text[at.offset..].split(['=', ' ']).next().unwrap_or_default();
        let is_directive = match (&name.space, attribute.name()) {
            (Space::Language, name) if FOR_TOOLS.contains(&name) => return Ok(()),
            (Space::Language, "Name" | "Key" | "Shared") => true,
            (Space::Language, _) => return Err(at.unsupported(format_args!("`{written}`"))),
            (Space::Foreign, _) if name.owner().is_none() => {
                let cause =
                    format!("`{written}` is not supported; if it is for a designer, list its prefix in `mc:Ignorable`");
                return Err(at.error(ErrorKind::Unsupported, cause));
            }
            _ => false,
        };
        let items = vec![extension::parse(attribute.value(), &at, node, &mut self.elements)?];
        if is_directive { &mut node.directives } else { &mut node.members }.push(Member { name, at, items });
        Ok(())
    }

    /// The content. Property elements go to `members`, where they are allowed.
    fn items<'a>(
        &mut self,
        element: Element<'a>,
        ambient: &Ambient<'a>,
        mut members: Option<&mut Vec<Member>>,
    ) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        for child in element.children() {
            if child.is_text() {
                append_text(&mut items, child, ambient);
            } else if child.is_element() {
                let inner = ambient.enter(child)?;
                match members.as_deref_mut() {
                    _ if inner.ignores(child.tag_name().namespace()) => {}
                    Some(members) if child.tag_name().name().contains('.') => members.push(self.member(child, &inner)?),
                    _ => items.push(Item::Node(Box::new(self.node(child, &inner)?))),
                }
            }
        }
        let keeps_blanks = ambient.preserves_space && !element.children().any(|child| child.is_element());
        items.retain_mut(|item| {
            let Item::Text(text, _) = item else { return true };
            if !ambient.preserves_space {
                *text = whitespace::collapse(text);
            }
            keeps_blanks || !text.chars().all(whitespace::is_space)
        });
        Ok(items)
    }

    fn member<'a>(&mut self, element: Element<'a>, ambient: &Ambient<'a>) -> Result<Member> {
        let at = ambient.place(element.range().start);
        let name = self.name_of(element, &at)?;
        if let Some(attribute) =
            element.attributes().find(|attribute| ambient.heeds(attribute) && attribute.name() != "Uid")
        {
            let cause =
                format!("the property element `{name}` cannot have an attribute such as `{}`", attribute.name());
            return Err(ambient.place(attribute.range().start).invalid(cause));
        }
        Ok(Member { name, at, items: self.items(element, ambient, None)? })
    }

    fn name_of(&mut self, element: Element<'_>, at: &Place) -> Result<Name> {
        let tag = element.tag_name();
        limits::NAME_LENGTH.check(tag.name().len(), at)?;
        if tag.namespace() == Some(COMPATIBILITY) {
            return Err(at.unsupported(format_args!("`mc:{}`", tag.name())));
        }
        Ok(Name { space: self.space(tag.namespace()), local: tag.name().to_owned() })
    }

    fn space(&mut self, uri: Option<&str>) -> Space {
        let Some(uri) = uri else { return Space::Presentation };
        let known = self.spaces.get(uri).cloned();
        known.unwrap_or_else(|| self.spaces.entry(uri.to_owned()).or_insert(Space::of(Some(uri))).clone())
    }
}

impl<'a> Ambient<'a> {
    fn place(&self, offset: usize) -> Place {
        Place { file: self.file.clone(), offset }
    }

    fn enter(&self, element: Element<'a>) -> Result<Self> {
        let mut inner = Self { depth: self.depth + 1, ..self.clone() };
        let outer = element.parent_element();
        if outer.is_none_or(|outer| !outer.namespaces().eq(element.namespaces())) {
            let longest = element.namespaces().map(|space| space.uri().len()).max().unwrap_or(0);
            limits::NAME_LENGTH.check(longest, &self.place(element.range().start))?;
            let declared = element.namespaces().map(|space| (space.name(), space.uri()));
            let own =
                declared.filter(|&(name, uri)| outer.is_none_or(|outer| outer.lookup_namespace_uri(name) != Some(uri)));
            let own = own.map(|(name, uri)| (name.unwrap_or_default().to_owned(), Space::of(Some(uri)))).collect();
            inner.prefixes = Rc::new(Prefixes { own, outer: Some(self.prefixes.clone()) });
        }
        for attribute in element.attributes() {
            let at = self.place(attribute.range().start);
            match (attribute.namespace(), attribute.name()) {
                (Some(NS_XML_URI), "space") => inner.preserves_space = attribute.value() == "preserve",
                (Some(COMPATIBILITY), "Ignorable") => inner.add_ignorable(element, attribute.value(), &at)?,
                (Some(COMPATIBILITY), name) => return Err(at.unsupported(format_args!("`mc:{name}`"))),
                _ => {}
            }
        }
        Ok(inner)
    }

    fn add_ignorable(&mut self, element: Element<'a>, prefixes: &str, at: &Place) -> Result<()> {
        for prefix in prefixes.split_whitespace() {
            let undeclared = || at.error(ErrorKind::Syntax, format_args!("the prefix `{prefix}` is not declared"));
            let uri = element.lookup_namespace_uri(Some(prefix)).ok_or_else(undeclared)?;
            if !matches!(Space::of(Some(uri)), Space::Presentation | Space::Language) && !self.ignorable.contains(&uri)
            {
                Rc::make_mut(&mut self.ignorable).push(uri);
            }
        }
        Ok(())
    }

    fn ignores(&self, namespace: Option<&str>) -> bool {
        namespace.is_some_and(|uri| self.ignorable.contains(&uri))
    }

    /// Whether the attribute is for the object, not for the parser or a designer.
    fn heeds(&self, attribute: &Attribute<'_, '_>) -> bool {
        !matches!(attribute.namespace(), Some(NS_XML_URI | COMPATIBILITY)) && !self.ignores(attribute.namespace())
    }
}

/// Text that only a comment interrupts is one text.
fn append_text(items: &mut Vec<Item>, child: Element<'_>, ambient: &Ambient<'_>) {
    let text = child.text().unwrap_or_default();
    if let Some(Item::Text(earlier, _)) = items.last_mut() {
        return earlier.push_str(text);
    }
    let written = &ambient.file.text[child.range()];
    let indent = written.len() - written.trim_start_matches(whitespace::is_space).len();
    items.push(Item::Text(text.to_owned(), ambient.place(child.range().start + indent)));
}

fn malformed(file: &Rc<File>, error: &roxmltree::Error) -> Error {
    use roxmltree::Error::{NoRootNode, UnclosedRootNode, UnexpectedEndOfStream};
    let position = error.pos();
    let offset = if matches!(error, NoRootNode | UnclosedRootNode | UnexpectedEndOfStream) {
        file.text.trim_end().len()
    } else {
        let line: usize = file.text.split_inclusive('\n').take(position.row as usize - 1).map(str::len).sum();
        line + file.text[line..].chars().take(position.col as usize - 1).map(char::len_utf8).sum::<usize>()
    };
    let cause = error.to_string().replace(&format!(" at {position}"), "");
    Place { file: file.clone(), offset }.error(ErrorKind::Syntax, format_args!("the XML is malformed: {cause}"))
}
