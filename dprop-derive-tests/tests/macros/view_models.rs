//! The derives for values and view models mean the same wherever they land.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use dprop::{Bindable, BindingSource, Notifier, Value};

#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types)]
mod shadowed {
    macro_rules! units {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    units!(Result Option Some None Ok Err Default Clone String Box Vec Rc Value Probe);
    struct str {}
    mod core {}
    mod std {}
    mod dprop {}

    #[derive(::core::clone::Clone, ::dprop::Bindable)]
    pub struct Point {
        shape: u8,
        whole: u8,
    }

    #[derive(::core::clone::Clone, ::dprop::Bindable)]
    pub enum Side {
        Left,
        Right {},
    }

    ::dprop::bindable!(struct ::core::ops::Range<i8> { start, end });

    #[derive(::core::default::Default, ::dprop::BindingSource)]
    pub struct Model {
        #[member(check = |_, _| ::core::result::Result::Ok::<(), u8>(()), also = double, errors = |_| [1])]
        pub level: ::core::cell::Cell<u8>,
        notifier: ::dprop::Notifier,
    }

    impl Model {
        fn double(&self) -> u8 {
            self.level() * 2
        }
    }
}

#[test]
fn they_need_no_prelude_and_ignore_shadowed_names() {
    let model = shadowed::Model::default();
    model.set_level(2);
    assert_eq!((model.get("double").get(), model.errors_of("level")), (Some(4_u8), vec!["1".to_owned()]));
    assert_eq!(Value::new(shadowed::Side::Right {}).to_text().unwrap(), "Right");
}

#[test]
fn members_may_have_any_name_and_be_conditional() {
    #[derive(Default, BindingSource)]
    struct Awkward {
        r#type: Cell<u8>,
        value: Cell<u8>,
        member: Cell<u8>,
        parent: RefCell<Option<Rc<Self>>>,
        get: Cell<u8>,
        set: Cell<u8>,
        new: Cell<u8>,
        clone: Cell<u8>,
        notifier: Cell<u8>,
        #[cfg(any())]
        absent: Missing,
        events: Notifier,
    }

    let awkward = Awkward::default();
    assert_eq!(awkward.members(), ["type", "value", "member", "parent", "get", "set", "new", "clone", "notifier"]);
    BindingSource::set(&awkward, "type", Value::new(3_u8)).unwrap();
    awkward.set_get(4);
    assert_eq!((awkward.r#type(), BindingSource::get(&awkward, "get").get()), (3, Some(4_u8)));
}

#[test]
fn they_work_inside_macro_rules() {
    macro_rules! declare {
        ($model:ident, $value:ident, $field:ident: $ty:ty, $also:ident, $check:expr) => {
            #[derive(Clone, Bindable)]
            struct $value {
                $field: u8,
            }

            #[derive(Default, BindingSource)]
            struct $model {
                #[member(also = $also, check = $check)]
                $field: $ty,
                notifier: Notifier,
            }

            impl $model {
                fn $also(&self) -> $value {
                    $value { $field: self.$field() }
                }
            }
        };
    }
    declare!(Model, Reading, level: Cell<u8>, reading, |_, level| if *level < 9 { Ok(()) } else { Err("high") });

    let model = Model::default();
    model.set_level(5);
    assert_eq!(model.try_set_level(9), Err("high".to_owned()));
    assert_eq!(model.get("reading").get::<Reading>().unwrap().level, 5);
}
