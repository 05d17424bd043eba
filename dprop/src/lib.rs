#![doc = include_str!("overview.md")]
#![forbid(unsafe_code)]

extern crate self as dprop;

#[doc(hidden)]
pub mod __private;
mod engine;
#[cfg(feature = "framework")]
mod framework;
#[cfg(feature = "xaml")]
pub mod xaml;

pub use dprop_macros::{Bindable, dependency_object, override_metadata};

pub use engine::api::{Contender, Explanation, Journal, Stage, StageKind};
pub use engine::handle::{IsA, Metadata, New, ObjectType, WeakRef};
pub use engine::host::{Dispatcher, Invalidation, InvalidationQueue, Remote, Reply};
pub use engine::schema::{
    AnyProperty, Change, Class, Error, ErrorKind, Flags, Property, ReadOnly, ReadWrite, Subscription, UpdateSource,
    Value, ValueSource, Writable,
};
pub use engine::store::DependencyObject;
pub use engine::{diagnostics, registry};

#[cfg(feature = "framework")]
pub use {
    dprop_macros::{BindingSource, Interpolate},
    framework::animation::{
        Animation, Clock, Curve, Easing, Fill, Handoff, Interpolate, KeyFrames, Playback, PlaybackState, Storyboard,
        StoryboardAction, VisualStateGroup, VisualTransition,
    },
    framework::binding::{
        Binding, BindingSource, BindingStatus, CollectionView, Command, Content, Converted, DataContext, Items,
        ListChange, Notifier, ObservableList, Origin,
    },
    framework::element::Element,
    framework::format::{Culture, DateLike, DateParts, DateSymbols, Format, NumberSymbols},
    framework::presenter::{ContentPresenter, ItemsPresenter, TemplateSelector},
    framework::resource::{Application, DataType, Key, ResourceDictionary, ResourceKey},
    framework::style::{Condition, Style, StyleBuilder, Trigger},
    framework::template::{ControlTemplate, DataTemplate, Part, TemplateBuilder},
    framework::validation::{Validation, ValidationError},
};

/// The traits and markers by which the compiler checks bindings and resource keys. Only generic code names them.
#[cfg(feature = "framework")]
pub mod bounds {
    pub use crate::framework::binding::{Combine, Extendable, Final, HoldsObject, Reversible};
    pub use crate::framework::resource::KeyFor;
}

/// Declares properties outside a class's struct: attached ones on any local type, and further ones on a class from
/// any module of its crate. The options are those of [`#[dependency_object]`](macro@dependency_object).
///
/// ```
/// use dprop::prelude::*;
///
/// pub struct Grid;
///
/// dependency_property! {
///     impl Grid {
///         /// The row that the object lies in.
///         #[property(attached, validate = |row| *row >= 0)]
///         pub row: i32,
///     }
/// }
///
/// let cell = DependencyObject::new();
/// Grid::set_row(&cell, 2);
/// assert_eq!(cell.get(Grid::ROW_PROPERTY), 2);
/// ```
#[macro_export]
macro_rules! dependency_property {
    ($($input:tt)*) => {
        $crate::__private::dependency_property! { $crate; $($input)* }
    };
}

/// Does for types of other crates what [`#[derive(Bindable)]`](derive@Bindable) does for your own.
///
/// A bare type gets its text conversions recorded. After `struct`, list the public fields that paths may reach, and
/// after `enum` the variants. Markup can write such a struct field by field if it has `Default`.
///
/// ```
/// use std::{cmp::Ordering, net::Ipv4Addr, ops::Range};
///
/// dprop::bindable! {
///     Ipv4Addr,
///     struct Range<u32> { start, end },
///     enum Ordering { Less, Equal, Greater },
/// }
///
/// assert_eq!(dprop::Value::new(Ipv4Addr::LOCALHOST).to_text().unwrap(), "127.0.0.1");
/// assert_eq!(dprop::Value::new(Ordering::Less).to_text().unwrap(), "Less");
/// ```
#[macro_export]
macro_rules! bindable {
    ($($input:tt)*) => {
        $crate::__private::bindable! { $crate; $($input)* }
    };
}

/// What a file that declares or uses classes needs: `use dprop::prelude::*;`.
pub mod prelude {
    #[cfg(feature = "framework")]
    pub use crate::{
        Animation, Application, Binding, Clock, Condition, ControlTemplate, DataContext, DataTemplate, Easing, Element,
        Part, ResourceDictionary, Storyboard, Style, Trigger,
    };
    pub use crate::{
        Change, DependencyObject, IsA, New, ObjectType, Property, Subscription, ValueSource, WeakRef,
        dependency_object, dependency_property, override_metadata,
    };
}
