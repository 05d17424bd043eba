//! Values that are known while loading.

use super::{Builder, live, lookup};
use crate::engine::schema::TypeInfo;
use crate::engine::value::Raw;
use crate::framework::binding::{convert, rounded};
use crate::xaml::Converter;
use crate::xaml::error::{ErrorKind, Place, Result};
use crate::xaml::quote::quoted;
use crate::xaml::syntax::{Item, Node};
use crate::xaml::text::{self, FromXaml};
use crate::{DataContext, Items, Value};

/// The elements and extensions that [`Builder::value`] knows itself. They hide classes of the same name.
pub(super) const KEYWORDS: [&str; 16] = [
    "Null",
    "StaticResource",
    "Static",
    "Type",
    "Array",
    "Style",
    "ControlTemplate",
    "DataTemplate",
    "Storyboard",
    "ResourceDictionary",
    "Binding",
    "MultiBinding",
    "PriorityBinding",
    "TemplateBinding",
    "DynamicResource",
    "ThemeResource",
];

/// A value before the type that it must have is known.
#[derive(Clone)]
pub(super) enum Literal {
    Null,
    /// Text is a `String`.
    Value(Value),
}

impl Literal {
    pub fn of<T: Clone + 'static>(value: T) -> Self {
        Self::Value(Value::new(value))
    }

    pub fn get<T: Clone + 'static>(&self) -> Option<T> {
        if let Self::Value(value) = self { value.get() } else { None }
    }

    pub fn into_value(self, at: &Place) -> Result<Value> {
        if let Self::Value(value) = self { Ok(value) } else { Err(at.unsupported("`x:Null` in this place")) }
    }

    pub fn to_type(&self, ty: &'static TypeInfo) -> Result<Raw, String> {
        let not_null = || format!("{} cannot be null", ty.name());
        let Self::Value(value) = self else {
            let none = ty.option.map(|option| (option.wrap)(None));
            let none = none.or_else(|| ty.is::<DataContext>().then(|| Raw::new(DataContext::NONE)));
            return none.or_else(|| ty.is::<Items>().then(|| Raw::new(Items::default()))).ok_or_else(not_null);
        };
        if let Some(raw) = value.cast(ty) {
            return Ok(raw);
        }
        match (value.get::<String>(), ty.core().handle) {
            (Some(text), Some(handle)) if !text::parses(ty) => {
                let (class, property) = lookup::text_holder(handle.class).ok_or_else(|| no_holder(&text, ty))?;
                let object = class.create().map_err(|error| error.to_string())?;
                let content = property.typed_value(text::parse(property.info().ty, &text)?);
                object.set_any(property, &content).map_err(|error| error.to_string())?;
                live::mark_shared(&object);
                Self::of(object).to_type(ty)
            }
            (Some(text), _) => {
                text::parse(ty, &text).inspect(|raw| ty.object_in(raw).iter().for_each(live::mark_shared))
            }
            (None, _) if rounded(value, ty.core()).is_some() => {
                Err(format!("cannot read {value:?} as {}: it is not a whole number", ty.core().name()))
            }
            (None, _) => Ok(convert(value, ty).map_err(|error| error.to_string())?.ok_or_else(not_null)?.raw),
        }
    }
}

fn plain_brush_color(brush: &Node) -> Result<&Item> {
    let color = brush.sole_argument("Color")?;
    if color.as_keyword("DynamicResource").is_some() {
        let cause =
            "a brush is a plain value here, so as a resource it cannot follow a DynamicResource; use StaticResource";
        return Err(color.at().error(ErrorKind::Unsupported, cause));
    }
    Ok(color)
}

fn no_holder(text: &str, ty: &TypeInfo) -> String {
    format!("cannot read {} as {}: the class has no content property that takes text", quoted(text), ty.core().name())
}

impl Builder<'_> {
    /// An object that it builds counts as shared.
    pub(super) fn literal(&mut self, item: &Item) -> Result<Literal> {
        match item {
            Item::Text(text, _) => Ok(Literal::of(text.clone())),
            Item::Node(node) => self.shared(|this| this.value(node)),
        }
    }

    /// A value of one of the loader's own types, such as a style, whose content the caller takes over.
    pub(super) fn typed<T: Clone + 'static>(&mut self, item: &Item, what: &str) -> Result<T> {
        let value = self.literal(item)?.into_value(item.at())?;
        self.library.copy(&value, item.at())?;
        let typed = value.core().and_then(|core| core.get());
        typed.ok_or_else(|| {
            item.at().invalid(format_args!("expected {what}, but {} is {}", quoted(&value), value.type_name()))
        })
    }

    /// The member called `name`, as text or from a resource.
    pub(super) fn option<T: FromXaml + Clone + 'static>(&mut self, node: &Node, name: &str) -> Result<Option<T>> {
        let Some(item) = node.item(name)? else { return Ok(None) };
        let value = self.literal(item)?.into_value(item.at())?;
        let text = value.to_text().ok_or_else(|| format!("it is {}", value.type_name()));
        let read = value.get().map_or_else(|| T::from_xaml(&text?), Ok);
        read.map(Some)
            .map_err(|cause| item.at().invalid(format_args!("cannot read {} as {name}: {cause}", quoted(&value))))
    }

    pub(super) fn value(&mut self, node: &Node) -> Result<Literal> {
        match node.keyword() {
            "Null" => node.allow_only(&[]).map(|()| Literal::Null),
            "StaticResource" => self.static_resource(node).map(Literal::Value),
            "Static" => self.static_member(node),
            "Type" => self.type_value(node),
            "Array" => self.array(node),
            "Style" => self.style(node).map(Literal::of),
            "ControlTemplate" => self.control_template(node).map(Literal::of),
            "DataTemplate" => self.data_template(node).map(Literal::of),
            "Storyboard" => self.storyboard(node).map(Literal::of),
            "ResourceDictionary" => self.dictionary(node).map(Literal::of),
            "Binding" | "MultiBinding" | "PriorityBinding" | "TemplateBinding" | "DynamicResource"
            | "ThemeResource" => {
                Err(node.at.unsupported(format_args!("`{}` in a place that needs a fixed value", node.name)))
            }
            _ => self.registered(node),
        }
    }

    fn registered(&mut self, node: &Node) -> Result<Literal> {
        if let Some(constant) = self.loader.constants.get(&node.name.local) {
            return node.allow_only(&[]).map(|()| Literal::Value(constant.clone()));
        }
        match self.class(&node.name) {
            Some(class) => self.object(node, class).map(Literal::of),
            None if node.keyword() == "HierarchicalDataTemplate" => self.tree_template(node).map(Literal::of),
            None if node.keyword() == "BooleanToVisibilityConverter" => {
                node.allow_only(&[]).map(|()| Literal::of(Converter::bool_to_visibility()))
            }
            None => self.plain_value(node),
        }
    }

    fn plain_value(&mut self, node: &Node) -> Result<Literal> {
        if let Some(easing) = self.easing_function(node)? {
            return Ok(Literal::of(easing));
        }
        let (ty, item) = if node.keyword() == "SolidColorBrush" {
            (self.brush_type(&node.at)?, Some(plain_brush_color(node)?))
        } else {
            let ty = self.value_type(&node.name.local, &node.at)?.ok_or_else(|| self.unknown(node))?;
            let is_color = node.name.local == "Color" && text::parses(ty);
            if !ty.fields().is_empty() && !is_color && (!node.members.is_empty() || node.content.is_empty()) {
                return self.value_of_fields(node, ty).map(Literal::Value);
            }
            if node.name.local == "Color" && !node.members.is_empty() {
                let raw = text::parse(ty, &self.color_of_channels(node)?).map_err(|cause| node.at.invalid(cause))?;
                return Ok(Literal::Value(Value { raw, ty }));
            }
            node.allow(&[])?;
            (ty, node.argument("value")?)
        };
        let literal = item.map_or_else(|| Ok(Literal::of("")), |item| self.literal(item))?;
        let raw = literal.to_type(ty).map_err(|cause| item.map_or(&node.at, Item::at).invalid(cause))?;
        Ok(Literal::Value(Value { raw, ty }))
    }

    /// Where brushes are not objects, a solid one is a plain value.
    fn brush_type(&mut self, at: &Place) -> Result<&'static TypeInfo> {
        let found = ["SolidColorBrush", "Brush", "Color"].iter().find_map(|name| self.value_type(name, at).transpose());
        let cause = "there is no class `SolidColorBrush`, and no property has a type called `Brush` or `Color`";
        found.unwrap_or_else(|| Err(at.error(ErrorKind::Name, cause)))
    }

    fn type_value(&mut self, node: &Node) -> Result<Literal> {
        self.class_in(node.sole_argument("TypeName")?, node).map(Literal::of)
    }

    /// A constant of the host's, or else a value that its type can read by name, such as `Visibility.Hidden`.
    fn static_member(&mut self, node: &Node) -> Result<Literal> {
        let name = node.name_in(node.sole_argument("Member")?)?;
        if let Some(constant) = self.loader.constants.get(&name.local) {
            return Ok(Literal::Value(constant.clone()));
        }
        let ty = match name.owner() {
            Some("Colors" | "Brushes" | "FontWeights" | "FontStyles" | "Cursors") => {
                return Ok(Literal::of(name.short().to_owned()));
            }
            Some("String") if name.short() == "Empty" => return Ok(Literal::of("")),
            Some(owner) if owner != "String" => self.value_type(owner, &node.at)?,
            _ => None,
        };
        let Some(ty) = ty else {
            let hint = crate::engine::registry::suggestion(&name.local, self.loader.constants.keys());
            return Err(node.at.error(ErrorKind::Name, format_args!("the loader has no constant `{name}`{hint}")));
        };
        let raw = text::parse(ty, name.short()).map_err(|cause| node.at.invalid(cause))?;
        Ok(Literal::Value(Value { raw, ty }))
    }

    fn array(&mut self, node: &Node) -> Result<Literal> {
        node.allow(&["Type", "Items"])?;
        let mut items = Vec::new();
        for item in node.content_of("Items")? {
            let value = self.literal(item)?.into_value(item.at())?;
            self.library.count_item(&value, item.at())?;
            items.push(DataContext::new(value));
        }
        Ok(Literal::of(Items::from_markup(items)))
    }
}
