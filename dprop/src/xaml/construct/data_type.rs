//! The types that data templates are filed under.

use super::Builder;
use crate::engine::registry::suggestion;
use crate::engine::schema::{KnownTypes, TypeInfo};
use crate::framework::binding::is_source;
use crate::xaml::error::{ErrorKind, Result};
use crate::xaml::syntax::{Item, Name, Node, Space};
use crate::{Content, DataType, registry};

impl Builder<'_> {
    /// The type that `item` names, as `local:Person` or `{x:Type local:Person}`.
    pub(super) fn data_type(&mut self, item: &Item, holder: &Node) -> Result<DataType> {
        let name = match item.as_keyword("Type") {
            Some(node) => node.name_in(node.sole_argument("TypeName")?)?,
            None => holder.name_in(item)?,
        };
        let namesakes = || registry::classes().into_iter().filter(|class| class.name() == name.local).collect();
        let classes = self.class(&name).map_or_else(namesakes, |class| vec![class]);
        let classes = classes.into_iter().map(|class| (class.path(), DataType::from(class)));
        let mut types = self.value_types_called(&name.local);
        types.extend(self.item_types().iter().filter(|(short, _)| *short == name.local).map(|(_, ty)| *ty));
        let mut found: Vec<_> = classes.chain(types.iter().map(|ty| (path_of(ty), DataType::of_type(ty)))).collect();
        found.sort_by_key(|(path, _)| *path);
        found.dedup_by_key(|(_, ty)| *ty);
        if found.len() > 1 && found.iter().any(|(path, _)| lies_in(path, &name)) {
            found.retain(|(path, _)| lies_in(path, &name));
        }
        let cause = match found[..] {
            [(_, ty)] => return Ok(ty),
            [] if name.local == "Object" => return Ok(DataType::of::<Content>()),
            [] => self.no_such_type(&name),
            _ => format!("`{name}` is ambiguous: it could be any of {:?}", Vec::from_iter(found.iter().map(|it| it.0))),
        };
        Err(item.at().error(ErrorKind::Name, cause))
    }

    /// The view models and `Bindable` types, by their short names.
    fn item_types(&mut self) -> &[(String, &'static TypeInfo)] {
        self.lookup.item_types.get_or_insert_with(|| {
            let short = |ty| path_of(ty).rsplit("::").next().unwrap_or_default().to_owned();
            KnownTypes::matching(|ty| is_source(ty) || ty.shape().is_some())
                .into_iter()
                .map(|ty| (short(ty), ty))
                .collect()
        })
    }

    fn no_such_type(&mut self, name: &Name) -> String {
        let classes = registry::classes();
        let hint = suggestion(
            &name.local,
            self.item_types().iter().map(|(short, _)| &**short).chain(classes.iter().map(|class| class.name() as &str)),
        );
        format!("`{name}` is not a class, nor a type that derives `BindingSource` or `Bindable`{hint}")
    }
}

/// A view model goes by its own name, although it is held in an `Rc`.
fn path_of(ty: &TypeInfo) -> &'static str {
    let inner = ty.full_name.split_once('<').and_then(|(_, inner)| inner.strip_suffix('>'));
    inner.filter(|_| is_source(ty)).unwrap_or(ty.full_name)
}

fn lies_in(path: &str, name: &Name) -> bool {
    matches!(&name.space, Space::Code(module) if format!("::{path}").ends_with(&format!("::{module}::{}", name.local)))
}
