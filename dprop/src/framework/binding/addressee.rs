//! Whom an edit is meant for, so that one which has to wait never goes to another.

use super::member::Member;
use super::node::{Identity, Node};
use super::part_write::PartWrite;
use crate::engine::schema::Value;

pub(super) struct Addressee {
    holder: Identity,
    /// The value or list that the path ends inside of.
    whole: Option<Value>,
}

impl Addressee {
    /// `leaf` is `None` while the path is broken.
    pub fn of(leaf: Option<&Member>) -> Box<Self> {
        let holder = leaf.map(Member::holder).filter(|holder| !matches!(holder, Node::Value(_)));
        let whole = if let Some(Member::Part(part, _)) = leaf { Some(part.whole.clone()) } else { None };
        Box::new(Self { holder: Node::identity(holder.as_ref()), whole })
    }

    /// Whether the source announces each of its members by itself.
    pub fn is_view_model(&self) -> bool {
        matches!(self.holder, Identity::Source(_))
    }

    /// A plain value has no identity, so one that differs in any part is another one. But it is still the same if a
    /// binding has just made the difference, as the field beside this one in a form does.
    pub fn is_still(&self, now: &Self) -> bool {
        self.holder == now.holder
            && match (&self.whole, &now.whole) {
                (Some(old), Some(new)) => PartWrite::is_in_this_change() || looks_the_same(old, new),
                (old, new) => old.is_none() && new.is_none(),
            }
    }
}

/// Without `PartialEq`, only the fields that paths can reach tell two values apart.
fn looks_the_same(a: &Value, b: &Value) -> bool {
    if a.ty.id != b.ty.id || a.equals(b) {
        return a.ty.id == b.ty.id;
    }
    let equals_itself = |value: &Value| value.ty.equal.is_some_and(|equal| equal(&value.raw, &value.raw));
    let mut fields = a.ty.fields().iter();
    !equals_itself(a)
        && !equals_itself(b)
        && fields.all(|field| looks_the_same(&(field.get)(&a.raw), &(field.get)(&b.raw)))
}
