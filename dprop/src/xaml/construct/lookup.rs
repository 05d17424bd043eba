//! From names in markup to classes, properties and value types.

use std::collections::{BTreeMap, HashMap};

use super::Builder;
use super::literal::KEYWORDS;
use crate::engine::registry::suggestion;
use crate::engine::schema::{KnownTypes, TypeInfo};
use crate::xaml::error::{Error, ErrorKind, Place, Result};
use crate::xaml::syntax::{Item, Name, Node, Space};
use crate::xaml::text;
use crate::{AnyProperty, Class, Element, registry};

/// WPF's names for what `Element` is, unless the program has classes of its own by them.
pub(super) const ELEMENT_ALIASES: [&str; 2] = ["FrameworkElement", "UIElement"];

/// A search that fails is slow, since it works out a suggestion. So what may fail without ending the load is kept.
#[derive(Default)]
pub(super) struct Lookup {
    classes: HashMap<(Space, String), Option<Class>>,
    value_types: Option<BTreeMap<String, Vec<&'static TypeInfo>>>,
    pub item_types: Option<Vec<(String, &'static TypeInfo)>>,
}

/// The namespace decides only between things of the same name.
fn find<T>(name: &Name, find: impl Fn(&str) -> Result<T, crate::Error>) -> Result<T, crate::Error> {
    find(&name.local).or_else(|error| match &name.space {
        Space::Code(module) if error.kind() == crate::ErrorKind::Ambiguous => {
            find(&format!("{module}::{}", name.local)).map_err(|_| error)
        }
        _ => Err(error),
    })
}

/// The property that `name` means on an object of `class`.
pub(super) fn own_property(class: Class, name: &Name) -> Result<AnyProperty, crate::Error> {
    find(name, |name| class.find_property(name)).or_else(|error| match name.owner() {
        Some(owner) if ELEMENT_ALIASES.contains(&owner) => class.find_property(name.short()).map_err(|_| error),
        _ => Err(error),
    })
}

/// As for a setter or a condition: with its owner in front, it may be any class's property.
pub(super) fn any_property(class: Class, name: &Name) -> Result<AnyProperty, crate::Error> {
    own_property(class, name).or_else(|error| match name.owner() {
        Some(_) => qualified_property(name).map_err(|_| error),
        None => Err(error),
    })
}

pub(super) fn qualified_property(name: &Name) -> Result<AnyProperty, crate::Error> {
    find(name, registry::find_property)
}

/// The class and property that text stands for where a `base` is needed, as `Red` does for a brush.
pub(super) fn text_holder(base: Class) -> Option<(Class, AnyProperty)> {
    let holder = |class: Class| {
        class.require_constructible().ok()?;
        let property = match class.name() {
            "SolidColorBrush" => class.find_property("Color").ok(),
            "TextBlock" => class.find_property("Text").ok(),
            _ => class.content_property(),
        };
        Some((class, property.filter(|property| text::parses(property.info().ty) && !property.is_read_only())?))
    };
    holder(base).or_else(|| {
        let is_candidate = |class: &Class| class.is_a(base) && !class.info().owner.gives_way();
        let derived: Vec<_> = registry::classes().into_iter().filter(is_candidate).filter_map(holder).collect();
        let usual = derived.iter().find(|(class, _)| matches!(class.name(), "SolidColorBrush" | "TextBlock"));
        usual.or(derived.first().filter(|_| derived.len() == 1)).copied()
    })
}

impl Builder<'_> {
    pub(super) fn class(&mut self, name: &Name) -> Option<Class> {
        *self.lookup.classes.entry((name.space.clone(), name.local.clone())).or_insert_with(|| {
            let class = find(name, registry::find_class).ok().filter(|_| name.space != Space::Language);
            class.or_else(|| ELEMENT_ALIASES.contains(&&*name.local).then(Class::of::<Element>))
        })
    }

    /// The class that `item` names, as `Button` or `{x:Type Button}`.
    pub(super) fn class_in(&mut self, item: &Item, holder: &Node) -> Result<Class> {
        let name = match item.as_keyword("Type") {
            Some(node) => node.name_in(node.sole_argument("TypeName")?)?,
            None => holder.name_in(item)?,
        };
        match self.class(&name) {
            Some(class) => Ok(class),
            None => find(&name, registry::find_class).map_err(|error| item.at().refused(error)),
        }
    }

    /// The types called `name`, among the primitives and those that markup can give and that are `Bindable` or a
    /// property's.
    pub(super) fn value_types_called(&mut self, name: &str) -> Vec<&'static TypeInfo> {
        let primitive =
            || text::primitive_named(if name == "FontFamily" { "String" } else { name }).into_iter().collect();
        self.value_types().get(name).cloned().unwrap_or_else(primitive)
    }

    pub(super) fn value_type(&mut self, name: &str, at: &Place) -> Result<Option<&'static TypeInfo>> {
        let mut types = self.value_types_called(name);
        if types.len() > 1 {
            return Err(at.error(ErrorKind::Name, format_args!("`{name}` is ambiguous: it could be any of {types:?}")));
        }
        Ok(types.pop())
    }

    fn value_types(&mut self) -> &BTreeMap<String, Vec<&'static TypeInfo>> {
        self.lookup.value_types.get_or_insert_with(|| {
            let mut types = BTreeMap::<_, Vec<&TypeInfo>>::new();
            let of_properties = registry::properties().into_iter().map(|property| property.info().ty.core());
            for ty in of_properties.chain(KnownTypes::bindable()) {
                // The program may have types of its own by these names.
                let is_built_in = ty.is::<crate::Culture>() || ty.is::<crate::ValidationError>();
                if (text::parses(ty) || !ty.fields().is_empty()) && ty.handle.is_none() && !is_built_in {
                    let namesakes = types.entry(ty.name()).or_default();
                    namesakes.retain(|other| other.id != ty.id);
                    namesakes.push(ty);
                }
            }
            types
        })
    }

    pub(super) fn unknown(&mut self, node: &Node) -> Error {
        if node.name.space == Space::Language {
            return node.at.unsupported(format_args!("`{}`", node.name));
        }
        match find(&node.name, registry::find_class) {
            Err(error) if error.kind() == crate::ErrorKind::Ambiguous => node.at.refused(error),
            _ => {
                let (constants, classes) = (self.loader.constants.keys(), registry::classes());
                let known = self.value_types().keys().chain(constants).map(String::as_str);
                let hint =
                    suggestion(&node.name.local, known.chain(classes.iter().map(|class| class.name())).chain(KEYWORDS));
                let cause =
                    format!("`{}` is not a registered class or type, nor XAML that is supported here{hint}", node.name);
                node.at.error(ErrorKind::Name, cause)
            }
        }
    }
}
