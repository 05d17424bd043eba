//! Properties whose names or types could trip generated code.

use std::collections::HashSet;

use dprop::prelude::*;

#[dependency_object]
struct Awkward {
    #[property(default = 1)]
    r#type: u8,
    #[property(default = 2)]
    value: u8,
    #[property(default = 3)]
    parent: u8,
    #[property(default = 4)]
    get: u8,
    #[property(default = 5)]
    new: u8,
    #[property(default = 6)]
    clone: u8,
    #[property]
    set: u8,
    #[property]
    base: u8,
    #[property]
    construct: u8,
    #[property]
    default: u8,
    #[property]
    eq: u8,
    #[property]
    hash: u8,
    #[property]
    as_object: u8,
    #[property(attached)]
    object: u8,
    #[field(init = 7)]
    r#ref: u8,
}

#[dependency_object(extends = Awkward)]
struct Heir {
    #[property]
    extra: u8,
}

#[dependency_object]
struct Node {
    #[property]
    next: Option<Node>,
    #[property]
    others: Vec<Self>,
    #[property(default_with = |_| Self::new())]
    twin: Self,
}

#[test]
fn a_property_may_have_any_name() {
    let object = <Awkward as New>::new();
    let values = [object.r#type(), object.value(), object.parent(), object.get(), object.new(), object.clone()];
    assert_eq!((values, *object.r#ref()), ([1, 2, 3, 4, 5, 6], 7));
    object.set_type(8);
    object.set_set(9);
    assert_eq!((DependencyObject::get(&object, Awkward::TYPE_PROPERTY), object.set()), (8, 9));
}

#[test]
fn a_hidden_method_stays_reachable_by_its_full_path() {
    let (parent, child) = (<Awkward as New>::new(), <Awkward as New>::new());
    parent.add_child(&child).unwrap();
    assert!(DependencyObject::parent(&child).unwrap().ptr_eq(&parent));
    assert_eq!(Clone::clone(&child), child);
}

#[test]
#[allow(clippy::mutable_key_type, reason = "a handle hashes by identity")]
fn hidden_methods_do_not_disturb_a_derived_class() {
    let heir = Heir::new();
    heir.set_extra(1);
    assert_eq!(heir.clone().extra(), 1);
    assert_eq!(HashSet::from([heir.clone(), heir, Heir::new()]).len(), 2);
}

#[test]
fn a_property_may_hold_its_own_class() {
    let (first, second) = (Node::new(), Node::new());
    first.set_next(Some(second.clone()));
    first.set_others(vec![second.clone()]);
    assert_eq!((first.next(), first.others()), (Some(second.clone()), vec![second]));
    assert_ne!(first.twin(), first.twin().twin());
}
