//! Dictionaries, the files that they merge, and references to what is in them.

use std::collections::HashSet;
use std::mem::take;

use super::Builder;
use super::given::Given;
use super::literal::Literal;
use crate::engine::registry::suggestion;
use crate::xaml::error::{ErrorKind, Place, Result};
use crate::xaml::syntax::{Item, Member, Node};
use crate::xaml::{limits, source};
use crate::{AnyProperty, Application, ResourceDictionary, ResourceKey, Style, Value};

impl Builder<'_> {
    pub(super) fn dictionary(&mut self, node: &Node) -> Result<ResourceDictionary> {
        if let ([member], []) = (&node.members[..], &node.content[..])
            && member.name.local == "Source"
        {
            return self.source(member.single()?, node.depth);
        }
        let dictionary = ResourceDictionary::new();
        self.library.enter(&dictionary, None);
        self.fill(&dictionary, node)?;
        self.library.leave();
        Ok(dictionary)
    }

    /// `member` is `<X.Resources>`, which holds entries or one dictionary.
    pub(super) fn fill_resources(&mut self, dictionary: &ResourceDictionary, member: &Member) -> Result<()> {
        match &member.items[..] {
            [Item::Node(node)] if node.keyword() == "ResourceDictionary" && node.directive("Key").is_none() => {
                self.fill(dictionary, node)
            }
            items => self.entries(dictionary, items),
        }
    }

    fn fill(&mut self, dictionary: &ResourceDictionary, node: &Node) -> Result<()> {
        node.allow(&["Source", "MergedDictionaries"])?;
        if let Some(source) = node.item("Source")? {
            let file = self.source(source, node.depth)?;
            self.merge(dictionary, &file, source.at())?;
        }
        for item in node.member("MergedDictionaries").into_iter().flat_map(|member| &member.items) {
            let merged = self.typed(item, "a ResourceDictionary")?;
            self.merge(dictionary, &merged, item.at())?;
        }
        self.entries(dictionary, &node.content)
    }

    fn merge(&mut self, dictionary: &ResourceDictionary, other: &ResourceDictionary, at: &Place) -> Result<()> {
        self.library.count_merge(other, at)?;
        dictionary.merge(other).map_err(|error| at.refused(error))
    }

    fn entries(&mut self, dictionary: &ResourceDictionary, items: &[Item]) -> Result<()> {
        let mut keys = HashSet::new();
        for item in items {
            let (node, outer) = (item.node()?, take(&mut self.library.cost));
            let value = self.literal(item)?.into_value(&node.at)?;
            self.library.record(&value, node, outer);
            let key = self.entry_key(node, &value)?;
            if !keys.insert(key.clone()) {
                return Err(node
                    .at
                    .error(ErrorKind::Name, format_args!("the dictionary already has a resource {key}")));
            }
            dictionary.insert(key, value);
        }
        Ok(())
    }

    fn entry_key(&mut self, node: &Node, value: &Value) -> Result<ResourceKey> {
        // Whether anything but an object is shared, nobody can tell.
        if let Some(shared) = node.directive("Shared").filter(|_| value.object().is_some())
            && !shared.single()?.word()?.eq_ignore_ascii_case("true")
        {
            return Err(shared.at.unsupported("`x:Shared=\"False\"` on an object"));
        }
        match (node.directive("Key"), value.get::<Style>()) {
            (Some(key), _) => self.key(key.single()?),
            (None, Some(style)) if node.member("TargetType").is_some() => Ok(style.target_class().into()),
            (None, _) if node.member("DataType").is_some() => {
                Ok(self.data_type(node.required("DataType")?, node)?.into())
            }
            (None, _) => Err(node.at.invalid(format_args!("the resource {} needs an `x:Key`", node.name))),
        }
    }

    fn key(&mut self, item: &Item) -> Result<ResourceKey> {
        let Item::Node(node) = item else { return Ok(item.word()?.into()) };
        match node.keyword() {
            "Type" => Ok(self.class_in(item, node)?.into()),
            "DataTemplateKey" => Ok(self.data_type(node.sole_argument("DataType")?, node)?.into()),
            "Static" => {
                let name = node.name_in(node.sole_argument("Member")?)?.local;
                let constant = self.loader.constants.get(&name);
                let given = constant.and_then(|key| key.get().or_else(|| Some(key.get::<String>()?.into())));
                Ok(given.unwrap_or_else(|| name.into()))
            }
            _ => Err(node.misplaced(&["a name", "x:Type", "x:Static"])),
        }
    }

    pub(super) fn resource_key(&mut self, reference: &Node) -> Result<ResourceKey> {
        self.key(reference.sole_argument("ResourceKey")?)
    }

    /// Nearest first.
    fn dictionaries(&self) -> impl Iterator<Item = ResourceDictionary> {
        let application = Application::current();
        let around = self.library.dictionaries();
        let beyond = [Some(application.resources()), application.theme(), Some(application.system_resources())];
        around.chain(self.loader.resources.iter().rev()).cloned().chain(beyond.into_iter().flatten())
    }

    pub(super) fn find_resource(&self, key: &ResourceKey) -> Option<Value> {
        self.dictionaries().find_map(|dictionary| dictionary.find(key))
    }

    pub(super) fn static_resource(&mut self, node: &Node) -> Result<Value> {
        let key = self.resource_key(node)?;
        let Some(value) = self.find_resource(&key) else {
            let name = |key| if let ResourceKey::Name(name) = key { Some(name) } else { None };
            let known = self.dictionaries().flat_map(|dictionary| dictionary.keys()).filter_map(name);
            let hint = name(key.clone()).map(|wanted| suggestion(&wanted, known)).unwrap_or_default();
            return Err(node.at.error(ErrorKind::Name, format_args!("no resource {key} is defined before this{hint}")));
        };
        self.library.count_reference(&value, node).map(|()| value)
    }

    pub(super) fn dynamic_resource(&mut self, node: &Node, property: AnyProperty) -> Result<Given> {
        let key = self.resource_key(node)?;
        if !self.library.is_in_style(&key) {
            return Ok(Given::Resource(key));
        }
        let value = Literal::Value(self.static_resource(node)?).to_type(property.info().ty);
        value.map(Given::Constant).map_err(|cause| node.at.invalid(format_args!("{property}: {cause}")))
    }

    /// A file is read once, however often it is merged.
    fn source(&mut self, item: &Item, depth: usize) -> Result<ResourceDictionary> {
        let at = item.at();
        let path =
            source::resolve(at.file.path.as_deref(), item.word()?).map_err(|cause| at.error(ErrorKind::Io, cause))?;
        if let Some(dictionary) = self.library.files.get(&path) {
            return Ok(dictionary.clone());
        }
        let open = &mut self.library.open_files;
        if let Some(first) = open.iter().position(|other| *other == path) {
            let cause = format!("files merge each other in a loop: {} -> {path}", open[first..].join(" -> "));
            return Err(at.error(ErrorKind::Limit, cause));
        }
        open.push(path.clone());
        limits::FILE_NESTING.check(open.len(), at)?;
        limits::FILES.check(self.library.files.len() + 1, at)?;
        let root = self.parser.parse(Some(&path), &self.loader.read(&path, at)?, depth)?;
        let wrong_root =
            || root.at.invalid(format_args!("the root of a merged file is `{}`, not a ResourceDictionary", root.name));
        let dictionary: ResourceDictionary = self.file(&root, |value| value.get().ok_or_else(wrong_root))?;
        self.library.open_files.pop();
        self.library.files.insert(path, dictionary.clone());
        Ok(dictionary)
    }
}
