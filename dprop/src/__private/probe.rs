//! Finds out which optional traits a value type has.
//!
//! Method look-up prefers a method whose receiver needs no further `&`. So `(&probe).debug()` takes the impl for
//! `Probe<T>` where its bounds hold, and else the one for `&Probe<T>`. That works only where the type is concrete,
//! which is why it is a macro.

use std::any::TypeId;
use std::fmt::{Debug, Display};
use std::marker::PhantomData;
use std::str::FromStr;

use crate::engine::handle::Handles;
use crate::engine::registry::TypeDraft;
use crate::engine::registry::exports::ValueType;
use crate::engine::schema::TypeInfo;

#[doc(hidden)]
#[macro_export]
macro_rules! __dprop_value_type {
    (@probe $probe:expr $(, $more:ident)*) => {{
        #[allow(unused_imports)]
        use $crate::__private::probe::traits::*;
        let (outer, core) = (&$probe).split();
        outer.with(&[
            (&core).debug(),
            (&core).display(),
            (&core).silent_parse(),
            (&core).parse(),
            (&core).equal(),
            (&core).handles(),
            (&core).items(),
            (&core).interpolate(),
            (&core).date(),
            (&core).collection(),
            (&core).markup(),
            $((&core).$more(),)*
        ])
    }};
    ($ty:ty) => {
        $crate::__private::value_type!(@probe $crate::__private::probe::Probe::<$ty>::NEW)
    };
}

/// Like `value_type!`, with the further traits that matter for members and fields.
#[doc(hidden)]
#[macro_export]
macro_rules! __dprop_known_type {
    (@probe $probe:expr) => {
        $crate::__private::value_type!(@probe $probe, held_source, default_value)
    };
    ($ty:ty) => {
        $crate::__private::known_type!(@probe $crate::__private::probe::Probe::<$ty>::NEW)
    };
}

/// Makes the type of a member or field known, and if it is a list, that of its items.
#[doc(hidden)]
#[macro_export]
macro_rules! __dprop_record_type {
    ($registrar:expr, $probe:expr) => {{
        #[allow(unused_imports)]
        use $crate::__private::probe::traits::*;
        let probe = $probe;
        $registrar.value_type($crate::__private::known_type!(@probe probe));
        $registrar.value_type($crate::__private::known_type!(@probe (&(&probe).split().1).list_item()));
    }};
}

pub struct Probe<T>(PhantomData<T>);

impl<T> Probe<T> {
    pub const NEW: Self = Self(PhantomData);

    pub fn of_field<S>(_: fn(&S) -> &T) -> Self {
        Self::NEW
    }

    pub fn of_result<S>(_: fn(&S) -> T) -> Self {
        Self::NEW
    }
}

/// Records one trait of a type.
pub type Finding = fn(&mut TypeInfo);

impl<T: 'static> ValueType<T> {
    fn around<Core: 'static>(option: Option<fn(&'static TypeInfo) -> TypeInfo>) -> (Self, Probe<Core>) {
        (Self(TypeDraft { id: TypeId::of::<T>(), core: TypeInfo::of::<Core>(), option }, PhantomData), Probe::NEW)
    }

    pub fn with(mut self, findings: &[Finding]) -> Self {
        findings.iter().for_each(|record| record(&mut self.0.core));
        self
    }
}

/// They are imported into users' code, hence the prefixes.
pub mod traits {
    use super::*;

    /// The other probes look inside an `Option`.
    pub trait DpropIsOption<T, Core> {
        fn split(&self) -> (ValueType<T>, Probe<Core>);
    }

    impl<T: Clone + 'static> DpropIsOption<Option<T>, T> for Probe<Option<T>> {
        fn split(&self) -> (ValueType<Option<T>>, Probe<T>) {
            ValueType::around(Some(TypeInfo::of_option::<T>))
        }
    }

    pub trait DpropIsBare<T> {
        fn split(&self) -> (ValueType<T>, Probe<T>);
    }

    impl<T: 'static> DpropIsBare<T> for &Probe<T> {
        fn split(&self) -> (ValueType<T>, Probe<T>) {
            ValueType::around(None)
        }
    }

    pub trait DpropHasItems<Item> {
        fn list_item(&self) -> Probe<Item> {
            Probe::NEW
        }
    }

    impl<T> DpropHasItems<T> for Probe<Vec<T>> {}
    impl<K, T> DpropHasItems<T> for Probe<std::collections::BTreeMap<K, T>> {}
    impl<K, T, S> DpropHasItems<T> for Probe<std::collections::HashMap<K, T, S>> {}
    #[cfg(feature = "framework")]
    impl<T> DpropHasItems<T> for Probe<crate::ObservableList<T>> {}
    #[cfg(feature = "framework")]
    impl<T> DpropHasItems<T> for Probe<crate::CollectionView<T>> {}

    /// A type that is known already stands in for the items of what is no list.
    pub trait DpropLacksItems {
        fn list_item(&self) -> Probe<bool> {
            Probe::NEW
        }
    }

    impl<T> DpropLacksItems for &Probe<T> {}

    macro_rules! probes {
        ($($(#[$feature:meta])* $method:ident: $has:ident, $lacks:ident, [$($bound:tt)*], $finding:expr;)*) => {$(
            $(#[$feature])*
            pub trait $has {
                fn $method(&self) -> Finding;
            }

            $(#[$feature])*
            impl<T: $($bound)* + 'static> $has for Probe<T> {
                fn $method(&self) -> Finding {
                    $finding
                }
            }

            pub trait $lacks {
                fn $method(&self) -> Finding {
                    nothing
                }
            }

            impl<T> $lacks for &Probe<T> {}
        )*};
    }

    fn nothing(_: &mut TypeInfo) {}

    probes! {
        debug: DpropHasDebug, DpropLacksDebug, [Debug], TypeInfo::add_debug::<T>;
        display: DpropHasDisplay, DpropLacksDisplay, [Display], TypeInfo::add_display::<T>;
        silent_parse: DpropHasFromStr, DpropLacksFromStr, [FromStr], TypeInfo::add_silent_parse::<T>;
        parse: DpropHasParseError, DpropLacksParseError, [FromStr<Err: Display>], TypeInfo::add_parse::<T>;
        equal: DpropHasEq, DpropLacksEq, [PartialEq], TypeInfo::add_equal::<T>;
        handles: DpropIsHandles, DpropIsNoHandles, [Handles], T::describe;
        #[cfg(feature = "framework")]
        items: DpropIsList, DpropIsNoList, [crate::framework::binding::AnyList], T::describe;
        #[cfg(feature = "framework")]
        held_source: DpropIsSource, DpropIsNoSource, [crate::framework::binding::HoldsSource], crate::framework::binding::add_as_source::<T>;
        default_value: DpropHasDefault, DpropLacksDefault, [Default], TypeInfo::add_default::<T>;
        #[cfg(feature = "framework")]
        interpolate: DpropHasInterpolate, DpropLacksInterpolate, [crate::Interpolate], crate::framework::animation::add_arithmetic::<T>;
        #[cfg(feature = "framework")]
        date: DpropIsDate, DpropIsNoDate, [crate::DateLike], crate::framework::format::add_as_date::<T>;
        #[cfg(feature = "xaml")]
        collection: DpropIsCollection, DpropIsNoCollection, [crate::xaml::Collection], crate::xaml::add_collection::<T>;
        #[cfg(feature = "xaml")]
        markup: DpropHasFromXaml, DpropLacksFromXaml, [crate::xaml::FromXaml], crate::xaml::add_from_xaml::<T>;
    }
}
