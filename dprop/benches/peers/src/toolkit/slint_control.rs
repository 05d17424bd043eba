//! The classes of `classes::toolkit`, as pinned structs of Slint's properties.

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;

use classes::Alignment;
use classes::toolkit::{Color, Margin};
use i_slint_core::Property;

/// Declares a struct of properties, with a getter for each.
macro_rules! component {
    ($name:ident { $($property:ident: $ty:ty = $default:expr,)* } $($field:ident: $field_ty:ty)?) => {
        pin_project_lite::pin_project! {
            pub struct $name {
                $(#[pin] pub $property: Property<$ty>,)*
                $(pub $field: $field_ty,)?
            }
        }

        impl $name {
            pub fn new() -> Pin<Rc<Self>> {
                Rc::pin(Self { $($property: Property::new($default),)* $($field: Default::default(),)? })
            }

            $(
                #[inline]
                pub fn $property(self: &Pin<Rc<Self>>) -> $ty {
                    self.as_ref().project_ref().$property.get()
                }
            )*
        }
    };
}

thread_local! {
    /// Shared, as dprop shares a default, so that a new control does not allocate a string.
    static NO_TEXT: Rc<str> = Rc::default();
}

component! {
    Control {
        alignment: Alignment = Alignment::Start,
        background: Color = Color::default(),
        border_color: Color = Color::default(),
        foreground: Color = Color::default(),
        font_size: f32 = 12.0,
        margin: Margin = Margin::default(),
        padding: Margin = Margin::default(),
        width: Option<f32> = None,
        height: Option<f32> = None,
        text: Rc<str> = NO_TEXT.with(Rc::clone),
        opacity: f32 = 1.0,
        corner_radius: f32 = 0.0,
        is_hovered: bool = false,
        maximum: f32 = 100.0,
        level: f32 = 0.0,
    }
    children: RefCell<Vec<Pin<Rc<Control>>>>
}

component! {
    Item {
        title: Rc<str> = NO_TEXT.with(Rc::clone),
        color: Color = Color::default(),
        progress: f32 = 0.0,
        spacing: f32 = 0.0,
    }
}

impl Control {
    pub fn add_child(&self, child: &Pin<Rc<Self>>) {
        self.children.borrow_mut().push(child.clone());
    }

    /// Coerces, validates and writes. Returns whether the level was valid.
    #[inline]
    pub fn set_level(self: &Pin<Rc<Self>>, level: f32) -> bool {
        let level = level.min(self.maximum());
        let is_valid = level >= 0.0;
        if is_valid {
            self.level.set(level);
        }
        is_valid
    }
}
