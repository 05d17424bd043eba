use dprop::prelude::*;

use super::LONG;
use crate::support::{Node, log_of, on_small_stack, style_setting};

/// Returns the root and the leaf.
fn deep_tree(prepare: impl Fn(&Node)) -> (Node, Node) {
    let root = Node::new();
    let leaf = (1..LONG).fold(root.clone(), |parent, _| {
        let child = Node::new();
        prepare(&child);
        parent.add_child(&child).unwrap();
        child
    });
    (root, leaf)
}

fn inherit_restyle_print_and_drop(root: Node, leaf: Node) {
    let heard = log_of(&leaf, Node::SIZE_PROPERTY);
    root.set_size(20.0);
    root.resources().insert_style(Style::for_class::<Node>().set(Node::A_PROPERTY, 1.0).build().unwrap());
    assert_eq!((leaf.size(), leaf.a()), (20.0, 1.0));
    assert_eq!(format!("{root:?} {leaf:?}"), "Node { size: 20.0 } Node");

    drop(root);
    assert_eq!((leaf.parent(), leaf.a()), (None, 0.0));
    assert_eq!(heard.take(), [(12.0, 20.0), (20.0, 12.0)]);
}

#[test]
fn a_tree_100_000_deep_is_inherited_through_restyled_printed_and_dropped() {
    on_small_stack(|| {
        let (root, leaf) = deep_tree(|_| {});
        assert!(leaf.add_child(&root).is_err());
        inherit_restyle_print_and_drop(root, leaf);
    });
}

#[test]
fn a_tree_1_000_000_wide_is_inherited_through_restyled_printed_and_dropped() {
    on_small_stack(|| {
        let (root, last) = (Node::new(), Node::new());
        // A debug build would spend most of the suite's time on a million elements.
        let share_of_elements = if cfg!(debug_assertions) { 100 } else { 1 };
        for index in 1..1_000_000 {
            let child = if index % share_of_elements == 0 { Node::new().upcast() } else { DependencyObject::new() };
            root.add_child(&child).unwrap();
        }
        root.add_child(&last).unwrap();
        inherit_restyle_print_and_drop(root, last);
    });
}

#[test]
fn a_deep_tree_is_built_from_the_leaf_up_and_searched_from_there() {
    on_small_stack(|| {
        let (root, leaf) = (Node::new(), Node::new());
        let top = (0..LONG).fold(leaf.upcast(), |child: DependencyObject, _| {
            let parent = DependencyObject::new();
            parent.add_child(&child).unwrap();
            parent
        });
        root.add_child(&top).unwrap();
        root.set_name("root");
        leaf.bind(Node::A_PROPERTY, Binding::ancestor::<Node>(Node::SIZE_PROPERTY)).unwrap();
        leaf.bind(Node::B_PROPERTY, Binding::element("root", Node::SIZE_PROPERTY)).unwrap();
        root.set_style(style_setting(Node::SIZE_PROPERTY, 20.0));
        assert_eq!(
            (leaf.a(), leaf.b(), leaf.explain(Node::SIZE_PROPERTY).source),
            (20.0, 20.0, ValueSource::Inherited)
        );
    });
}

#[test]
fn a_deep_tree_whose_every_level_has_a_value_of_its_own_is_dropped() {
    on_small_stack(|| {
        let (root, leaf) = deep_tree(|node| node.set_size(3.0));
        let weak = leaf.downgrade();
        drop((leaf, root));
        assert_eq!(weak.upgrade(), None);
    });
}

#[test]
fn a_long_chain_of_merged_dictionaries_is_searched_and_dropped() {
    on_small_stack(|| {
        // Merging looks at all that lies above and below, so the chain is put together from halves.
        fn chain(length: usize) -> (ResourceDictionary, ResourceDictionary) {
            if length == 1 {
                let only = ResourceDictionary::new();
                return (only.clone(), only);
            }
            let ((top, above), (below, bottom)) = (chain(length / 2), chain(length / 2));
            above.merge(&below).unwrap();
            (top, bottom)
        }
        let (top, bottom) = chain(1 << 14);
        bottom.insert("gap", 4.0);
        assert_eq!(top.get("gap"), Ok(4.0));
    });
}
