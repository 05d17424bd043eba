//! Looking into a value that an `Option` or a data context may wrap.

use crate::Value;

/// What is inside an `Option` or a data context, unless that is empty.
pub(super) fn opened(value: &Value) -> Option<Value> {
    crate::framework::binding::Node::Value(value.clone()).opened().map(|node| node.into_value())
}
