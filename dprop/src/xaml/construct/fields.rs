//! A plain value that is written field by field, as in `<Thickness Left="1"/>`.

use super::Builder;
use crate::Value;
use crate::engine::registry::{position_of, suggestion};
use crate::engine::schema::{HasDefault, TypeInfo};
use crate::engine::value::Raw;
use crate::xaml::error::{ErrorKind, Result};
use crate::xaml::syntax::{Member, Node};

impl Builder<'_> {
    /// The fields that are left out are those of the type's default.
    pub(super) fn value_of_fields(&mut self, node: &Node, ty: &'static TypeInfo) -> Result<Value> {
        if let Some(item) = node.content.first() {
            return Err(item.at().invalid(format_args!("`{}` takes its fields or text, but not both", node.name)));
        }
        let fields = ty.fields();
        let mut given: Vec<Option<Raw>> = vec![None; fields.len()];
        for member in &node.members {
            let (index, item) = (field_index(node, member, ty)?, member.single()?);
            let value = self.literal(item)?.to_type((fields[index].ty)());
            let value = value.map_err(|cause| item.at().invalid(format_args!("{}: {cause}", member.name)))?;
            if given[index].replace(value).is_some() {
                return Err(member.given_twice());
            }
        }
        let constructor = ty.shape().and_then(|shape| shape.constructor.as_ref());
        let raw = match (ty.ability::<HasDefault>(), constructor) {
            (Some(default), _) => fields.iter().zip(given).fold(default.0(), |whole, (field, value)| match value {
                Some(value) => (field.replaced)(&whole, &value),
                None => whole,
            }),
            (None, Some(construct)) => {
                let all = fields.iter().zip(given).map(|(field, value)| value.ok_or_else(|| node.lacks(field.name)));
                construct(&all.collect::<Result<Vec<_>>>()?)
            }
            (None, None) => {
                return Err(node
                    .at
                    .invalid(format_args!("{} needs `Default` to be written field by field", ty.name())));
            }
        };
        Ok(Value { raw, ty })
    }
}

fn field_index(node: &Node, member: &Member, ty: &TypeInfo) -> Result<usize> {
    let (name, names) = (&member.name, ty.fields().iter().map(|field| field.name));
    let is_own = name.owner().is_none_or(|owner| owner == node.name.local);
    position_of(name.short(), names.clone()).filter(|_| is_own).ok_or_else(|| {
        let hint = suggestion(&name.local, names);
        member.at.error(ErrorKind::Name, format_args!("{} has no field `{name}`{hint}", ty.name()))
    })
}
