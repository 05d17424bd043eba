//! Generated code means the same wherever it lands.

use dprop::prelude::*;

#[no_implicit_prelude]
mod without_prelude {
    #[::dprop::dependency_object]
    pub struct Bare {
        #[property(default = "bare", into, inherits, update_source = Explicit)]
        pub text: ::std::string::String,
        #[property(read_only, default_with = |_| 2)]
        pub count: u8,
        pub field: u8,
    }

    #[::dprop::dependency_object(extends = Bare)]
    #[override_metadata(property = Bare::TEXT_PROPERTY, default = "barer")]
    pub struct Barer;

    ::dprop::dependency_property! {
        impl Barer {
            #[property(attached)]
            pub row: u8,
        }
    }
}

#[allow(dead_code, non_camel_case_types, unused_macros)]
mod shadowed {
    macro_rules! units {
        ($($name:ident)*) => { $(struct $name;)* };
    }
    units!(Result Option Some None Ok Err Default Clone From Into String Box Vec Property Error Change Flags);
    struct bool {}
    struct str {}
    mod core {}
    mod std {}
    mod dprop {}
    mod inventory {}

    macro_rules! concat {
        () => {};
    }

    fn registrar() -> u8 {
        3
    }

    #[::dprop::dependency_object]
    pub struct T {
        #[doc = ::core::stringify!(Computed.)]
        #[property(default = registrar(), into, journal)]
        pub level: u8,
        #[property(default = "text", read_only)]
        pub text: ::std::string::String,
        field: u8,
    }

    #[::dprop::dependency_object(extends = T)]
    pub struct Fields {
        field: u8,
    }
}

macro_rules! control {
    ($vis:vis $class:ident: $base:path { $name:ident: $ty:ty = $default:expr, $option:meta }) => {
        #[dependency_object(extends = $base)]
        $vis struct $class {
            #[property(default = $default, $option)]
            $vis $name: $ty,
        }
    };
}

macro_rules! attach {
    ($owner:ty, $name:ident, $default:literal) => {
        dependency_property! {
            impl $owner {
                #[property(attached, default = $default)]
                $name: String,
            }
        }
    };
}

control!(pub(crate) Caption: DependencyObject { text: String = "caption", into });
control!(Heading: Caption { level: u8 = 1 + 2, coerce = |_, level| level.min(6) });
attach!(Caption, tip, "tip");

#[test]
fn declarations_need_no_prelude() {
    let barer = without_prelude::Barer::new();
    without_prelude::Barer::set_row(&barer, 1);
    assert_eq!((barer.text().as_str(), barer.count(), *barer.field()), ("barer", 2, 0));
    assert_eq!(without_prelude::Barer::get_row(&barer), 1);
}

#[test]
fn the_names_that_generated_code_uses_may_be_shadowed() {
    let object = shadowed::Fields::new();
    assert_eq!((object.level(), object.text().as_str()), (3, "text"));
    object.try_set_level(true).unwrap();
    assert_eq!(object.level(), 1);
}

#[test]
fn a_class_may_be_declared_inside_a_function() {
    const START: u8 = 4;

    #[dependency_object]
    struct Local {
        #[property(default = START)]
        first: u8,
        field: u8,
    }

    dependency_property! {
        impl Local {
            #[property(default = START + 1)]
            second: u8,
        }
    }

    let local = Local::new();
    assert_eq!((local.first(), local.second(), *local.field()), (4, 5, 0));
}

#[test]
fn declarations_may_come_from_macro_rules() {
    let heading = Heading::new();
    assert_eq!([heading.text(), Caption::get_tip(&heading)], ["caption", "tip"]);
    assert_eq!(heading.level(), 3);
    heading.set_level(9);
    heading.set_text("title");
    assert_eq!((heading.level(), heading.text().as_str()), (6, "title"));
}
