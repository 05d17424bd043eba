//! The options that are flags, and `update_source`.

use dprop::prelude::*;
use dprop::{Class, Flags, UpdateSource};

macro_rules! each_flag_sets_its_constant_alone {
    ($($flag:ident)*) => {
        paste::paste! {
            #[dependency_object]
            struct Flagged {
                $(#[property($flag)] $flag: Option<DependencyObject>,)*
            }

            $(#[test]
            fn [<$flag _sets_its_constant_alone>]() {
                assert_eq!(Flagged::[<$flag:upper _PROPERTY>].flags_for(Class::of::<Flagged>()), Flags::[<$flag:upper>]);
            })*
        }
    };
}

each_flag_sets_its_constant_alone! {
    inherits child journal affects_measure affects_arrange affects_render affects_parent_measure affects_parent_arrange
    sub_properties_do_not_affect_render binds_two_way_by_default not_data_bindable animation_prohibited
}

#[dependency_object]
struct Editor {
    #[property]
    plain: u8,
    #[property(affects_measure, journal)]
    #[property(affects_render)]
    several: u8,
    #[property(update_source = LostFocus)]
    variant: u8,
    #[property(update_source = lost_focus)]
    snake_case: u8,
    #[property(update_source = "explicit")]
    quoted: u8,
    #[property(update_source = UpdateSource::Explicit)]
    path: u8,
}

#[dependency_object(extends = Editor)]
#[override_metadata(property = Editor::VARIANT_PROPERTY, update_source = PropertyChanged)]
struct LiveEditor;

#[test]
fn flags_add_up_within_and_across_attributes() {
    let flags = [Editor::PLAIN_PROPERTY, Editor::SEVERAL_PROPERTY].map(|p| p.flags_for(Class::of::<Editor>()));
    assert_eq!(flags, [Flags::NONE, Flags::AFFECTS_MEASURE | Flags::JOURNAL | Flags::AFFECTS_RENDER]);
}

#[test]
fn update_source_takes_every_spelling_and_can_be_overridden() {
    use UpdateSource::{Explicit, LostFocus, PropertyChanged};

    let properties =
        [Editor::VARIANT_PROPERTY, Editor::SNAKE_CASE_PROPERTY, Editor::QUOTED_PROPERTY, Editor::PATH_PROPERTY];
    let sources = |class| properties.map(|property| property.update_source_for(class));
    assert_eq!(sources(Class::of::<Editor>()), [LostFocus, LostFocus, Explicit, Explicit]);
    assert_eq!(sources(Class::of::<LiveEditor>()), [PropertyChanged, LostFocus, Explicit, Explicit]);
}

#[test]
fn an_inherited_value_reaches_the_object_held_as_a_child() {
    let (holder, held, value) = (Flagged::new(), Flagged::new(), DependencyObject::new());
    holder.set_child(Some(held.upcast()));
    holder.set_inherits(Some(value.clone()));
    assert_eq!(held.inherits(), Some(value));
}
