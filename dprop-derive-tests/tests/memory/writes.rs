//! Reading a small `Copy` value, or setting it again, allocates nothing.

use std::cell::Cell;
use std::hint::black_box;
use std::rc::Rc;

use dprop::InvalidationQueue;
use dprop::prelude::*;

use crate::classes::{Align, Fifty, Rect, numbers_of};
use crate::counting::allocations;

/// The allocations of a hundred writes, each with a read.
fn cycling<T: Copy + PartialEq + 'static>(object: &DependencyObject, property: Property<T>, values: [T; 3]) -> usize {
    allocations(100, |round| {
        object.set(property, values[round as usize % 3]);
        black_box(object.get(property));
    })
}

macro_rules! value_types {
    ($($name:ident: $ty:ty = $values:expr;)*) => {$(paste::paste! {
        mod $name {
            use super::*;

            const VALUES: [$ty; 3] = $values;

            #[dependency_object(extends = Element)]
            pub struct [<$name:camel Holder>] {
                #[property]
                plain: $ty,
                #[property(changed = |holder, _| holder.calls().set(holder.calls().get() + 1))]
                watched: $ty,
                #[property(coerce = |_, value| if value == VALUES[2] { VALUES[1] } else { value })]
                coerced: $ty,
                #[property(validate = |value| VALUES.contains(value))]
                validated: $ty,
                #[property(inherits, affects_render)]
                inherited: $ty,
                calls: Cell<u32>,
            }
            use [<$name:camel Holder>] as Holder;

            #[test]
            fn reading_allocates_nothing_from_any_source() {
                let (parent, child) = (Holder::new(), Holder::new());
                parent.add_child(&child).unwrap();
                parent.set_inherited(VALUES[1]);
                child.set_plain(VALUES[2]);
                child.set_style(Some(Style::builder().set(Holder::WATCHED_PROPERTY, VALUES[1]).build().unwrap()));
                let read = || [child.plain(), child.watched(), child.inherited(), child.coerced()];
                assert_eq!(allocations(100, |_| assert_eq!(read(), [2, 1, 1, 0].map(|index| VALUES[index]))), 0);
            }

            #[test]
            fn a_plain_set_allocates_nothing() {
                assert_eq!(cycling(&Holder::new(), Holder::PLAIN_PROPERTY, VALUES), 0);
            }

            #[test]
            fn a_set_with_a_callback_allocates_nothing() {
                let holder = Holder::new();
                assert_eq!(cycling(&holder, Holder::WATCHED_PROPERTY, VALUES), 0);
                assert!(holder.calls().get() >= 100);
            }

            #[test]
            fn a_set_with_an_observer_allocates_nothing() {
                let (holder, calls) = (Holder::new(), Rc::new(Cell::new(0)));
                let counted = calls.clone();
                holder.observe(Holder::PLAIN_PROPERTY, move |_| counted.set(counted.get() + 1)).detach();
                assert_eq!(cycling(&holder, Holder::PLAIN_PROPERTY, VALUES), 0);
                assert!(calls.get() >= 100);
            }

            #[test]
            fn a_set_that_is_sometimes_coerced_allocates_nothing() {
                assert_eq!(cycling(&Holder::new(), Holder::COERCED_PROPERTY, VALUES), 0);
            }

            #[test]
            fn a_set_with_a_validator_allocates_nothing() {
                assert_eq!(cycling(&Holder::new(), Holder::VALIDATED_PROPERTY, VALUES), 0);
            }

            #[test]
            fn setting_the_value_it_has_allocates_nothing() {
                assert_eq!(cycling(&Holder::new(), Holder::WATCHED_PROPERTY, [VALUES[1]; 3]), 0);
            }

            #[test]
            fn a_set_that_is_inherited_and_marks_objects_allocates_nothing() {
                let (queue, parent, child) = (InvalidationQueue::current(), Holder::new(), Holder::new());
                parent.add_child(&child).unwrap();
                assert_eq!(cycling(&parent, Holder::INHERITED_PROPERTY, VALUES), 0);
                assert_eq!((child.inherited(), queue.drain().len()), (parent.inherited(), 2));
            }

            #[test]
            fn a_set_that_a_binding_follows_allocates_nothing() {
                let (source, target) = (Holder::new(), Holder::new());
                target.bind(Holder::PLAIN_PROPERTY, Binding::to(&source, Holder::PLAIN_PROPERTY)).unwrap();
                assert_eq!(cycling(&source, Holder::PLAIN_PROPERTY, VALUES), 0);
                assert_eq!(target.plain(), source.plain());
            }
        }
    })*};
}

value_types! {
    number: f64 = [0.0, 1.0, 2.0];
    user_enum: Align = [Align::Start, Align::Middle, Align::End];
    struct_of_32_bytes: Rect = [Rect::square(0.0), Rect::square(1.0), Rect::square(2.0)];
}

#[test]
fn setting_each_of_fifty_properties_again_allocates_nothing() {
    let (object, properties) = (Fifty::new(), numbers_of::<Fifty>());
    let set_all = |round| properties.iter().for_each(|&property| object.set(property, f64::from(round)));
    assert_eq!(allocations(100, set_all), 0);
}

#[test]
fn notifying_a_member_allocates_nothing_whoever_listens() {
    #[derive(Default, dprop::BindingSource)]
    struct Model {
        max_width: Cell<f64>,
        unbound: Cell<u32>,
        notifier: dprop::Notifier,
    }

    let (model, widget) = (Rc::new(Model::default()), crate::classes::Widget::new());
    widget.set_data_context(model.clone());
    widget.bind(crate::classes::Widget::WIDTH_PROPERTY, Binding::path("MaxWidth")).unwrap();
    let round = |round: u32| {
        model.set_max_width(round.into());
        model.set_unbound(round);
        model.notifier.notify("MaxWidth");
    };
    assert_eq!(allocations(100, round), 0);
    let _watching = model.notifier.observe(|member| _ = black_box(member));
    assert_eq!((allocations(100, round), widget.width()), (0, 103.0));
}
