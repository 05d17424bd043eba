/// Picks a number.
pub struct Slider {
    base: RangeBase,
}
#[allow(dead_code, deprecated)]
impl Slider {
    fn construct() -> Self {
        ::dprop::__private::construct::<Self>()
    }
    /// Identifies `tick`. The distance between ticks.
    pub const TICK_PROPERTY: ::dprop::Property<f64> = {
        static DEF: ::dprop::__private::PropertyDef = ::dprop::__private::PropertyDef::new();
        ::dprop::__private::property(&DEF)
    };
    /// The distance between ticks.
    ///
    /// Zero hides them.
    #[inline]
    pub fn tick(&self) -> f64 {
        <f64 as ::dprop::__private::checks::PropertyValue>::get(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::TICK_PROPERTY,
        )
    }
    /// Sets `tick`. The distance between ticks.
    #[inline]
    #[track_caller]
    pub fn set_tick(&self, value: f64) {
        ::dprop::DependencyObject::set(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::TICK_PROPERTY,
            value,
        );
    }
    /// Tries to set `tick`. The distance between ticks.
    #[inline]
    pub fn try_set_tick(
        &self,
        value: f64,
    ) -> ::core::result::Result<(), ::dprop::Error> {
        ::dprop::DependencyObject::try_set(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::TICK_PROPERTY,
            value,
        )
    }
    /// Identifies `label`.
    pub const LABEL_PROPERTY: ::dprop::Property<String> = {
        static DEF: ::dprop::__private::PropertyDef = ::dprop::__private::PropertyDef::new();
        ::dprop::__private::property(&DEF)
    };
    /// The effective value of `label`.
    #[inline]
    pub fn label(&self) -> String {
        <String as ::dprop::__private::checks::PropertyValue>::get(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::LABEL_PROPERTY,
        )
    }
    /// Sets `label`.
    #[inline]
    #[track_caller]
    pub fn set_label(&self, value: impl ::core::convert::Into<String>) {
        ::dprop::DependencyObject::set(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::LABEL_PROPERTY,
            ::core::convert::Into::into(value),
        );
    }
    /// Tries to set `label`.
    #[inline]
    pub fn try_set_label(
        &self,
        value: impl ::core::convert::Into<String>,
    ) -> ::core::result::Result<(), ::dprop::Error> {
        ::dprop::DependencyObject::try_set(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::LABEL_PROPERTY,
            ::core::convert::Into::into(value),
        )
    }
    /// The right to write `drag_distance`.
    pub(crate) const DRAG_DISTANCE_KEY: ::dprop::Property<f64> = {
        static DEF: ::dprop::__private::PropertyDef = ::dprop::__private::PropertyDef::new();
        ::dprop::__private::property(&DEF)
    };
    /// Identifies `drag_distance`.
    pub const DRAG_DISTANCE_PROPERTY: ::dprop::Property<f64, ::dprop::ReadOnly> = ::dprop::__private::read_only(
        Self::DRAG_DISTANCE_KEY,
    );
    /// The effective value of `drag_distance`.
    #[inline]
    pub fn drag_distance(&self) -> f64 {
        <f64 as ::dprop::__private::checks::PropertyValue>::get(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::DRAG_DISTANCE_PROPERTY,
        )
    }
    /// Sets `drag_distance`.
    #[inline]
    #[track_caller]
    pub(crate) fn set_drag_distance(&self, value: f64) {
        ::dprop::DependencyObject::set(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::DRAG_DISTANCE_KEY,
            value,
        );
    }
    /// Tries to set `drag_distance`.
    #[inline]
    pub(crate) fn try_set_drag_distance(
        &self,
        value: f64,
    ) -> ::core::result::Result<(), ::dprop::Error> {
        ::dprop::DependencyObject::try_set(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::DRAG_DISTANCE_KEY,
            value,
        )
    }
}
const _: () = {
    impl ::dprop::ObjectType for Slider {
        const __CLASS: &'static ::dprop::__private::ClassDef = {
            static CLASS: ::dprop::__private::ClassDef = ::dprop::__private::ClassDef::new();
            &CLASS
        };
        #[inline]
        fn __wrap(object: ::dprop::__private::Unchecked) -> Self {
            Self {
                base: ::dprop::__private::checks::Probe::<RangeBase>::NEW.wrap(object),
            }
        }
        #[inline]
        fn as_object(&self) -> &::dprop::DependencyObject {
            ::dprop::__private::checks::Probe::<RangeBase>::NEW.as_object(&self.base)
        }
    }
    impl ::dprop::IsA<Slider> for Slider {}
    impl<__Base: ::dprop::ObjectType> ::dprop::IsA<__Base> for Slider
    where
        for<'base> RangeBase: ::dprop::IsA<__Base>,
    {}
    impl ::core::ops::Deref for Slider {
        type Target = RangeBase;
        #[inline]
        fn deref(&self) -> &RangeBase {
            &self.base
        }
    }
    impl ::core::clone::Clone for Slider {
        #[inline]
        fn clone(&self) -> Self {
            ::dprop::ObjectType::upcast::<Self>(self)
        }
    }
    impl ::core::cmp::PartialEq for Slider {
        #[inline]
        fn eq(&self, other: &Self) -> ::core::primitive::bool {
            ::dprop::ObjectType::as_object(self) == ::dprop::ObjectType::as_object(other)
        }
    }
    impl ::core::cmp::Eq for Slider {}
    impl ::core::hash::Hash for Slider {
        fn hash<__Hasher: ::core::hash::Hasher>(&self, state: &mut __Hasher) {
            ::core::hash::Hash::hash(::dprop::ObjectType::as_object(self), state);
        }
    }
    impl ::core::fmt::Debug for Slider {
        fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            ::dprop::__private::debug(::dprop::ObjectType::as_object(self), f)
        }
    }
    impl ::core::default::Default for Slider {
        fn default() -> Self {
            ::dprop::__private::construct::<Self>()
        }
    }
    #[allow(dead_code)]
    struct __Fields {
        drag_origin: Cell<f64>,
    }
    #[allow(dead_code)]
    impl Slider {
        /// The field `drag_origin`.
        #[inline]
        fn drag_origin(&self) -> &Cell<f64> {
            &::dprop::__private::fields::<__Fields>(::dprop::ObjectType::as_object(self))
                .drag_origin
        }
    }
    trait __Register {
        fn __register(registrar: &mut ::dprop::__private::Registrar);
    }
    impl __Register for Slider {
        fn __register(registrar: &mut ::dprop::__private::Registrar) {
            registrar
                .class::<Self, RangeBase>("Slider", "Picks a number.")
                .fields::<
                    __Fields,
                >(|| __Fields {
                    drag_origin: Cell::new(-1.0),
                })
                .init(Self::init)
                .constructible()
                .content("label")
                .default_style_key::<Self>();
            let type_0 = ::dprop::__private::value_type!(f64);
            registrar
                .property(
                    Self::TICK_PROPERTY,
                    ::dprop::__private::Declaration::<
                        f64,
                    >::new::<
                        Self,
                    >(
                            "Slider",
                            "tick",
                            "The distance between ticks.\n\nZero hides them.",
                            &type_0,
                            ::dprop::__private::checks::equal::<f64>,
                        )
                        .validate(|v| v.is_finite()),
                    <f64 as ::dprop::__private::checks::PropertyValue>::on::<Self>()
                        .options()
                        .default(
                            ::dprop::__private::checks::Probe::<f64>::NEW
                                .explicit_default(|| 1.0),
                        )
                        .coerce(Self::within_range)
                        .flags(::dprop::Flags::AFFECTS_RENDER)
                        .finish(),
                );
            let type_1 = ::dprop::__private::value_type!(String);
            registrar
                .property(
                    Self::LABEL_PROPERTY,
                    ::dprop::__private::Declaration::<
                        String,
                    >::new::<
                        Self,
                    >(
                        "Slider",
                        "label",
                        "",
                        &type_1,
                        ::dprop::__private::checks::equal::<String>,
                    ),
                    <String as ::dprop::__private::checks::PropertyValue>::on::<Self>()
                        .options()
                        .default(
                            ::dprop::__private::checks::Probe::<String>::NEW
                                .explicit_default(|| ::dprop::__private::checks::from_literal(
                                    "Volume",
                                )),
                        )
                        .update_source(::dprop::UpdateSource::LostFocus)
                        .finish(),
                );
            registrar
                .property(
                    Self::DRAG_DISTANCE_KEY,
                    ::dprop::__private::Declaration::<
                        f64,
                    >::new::<
                        Self,
                    >(
                            "Slider",
                            "drag_distance",
                            "",
                            &type_0,
                            ::dprop::__private::checks::equal::<f64>,
                        )
                        .read_only(),
                    <f64 as ::dprop::__private::checks::PropertyValue>::on::<Self>()
                        .options()
                        .default(
                            ::dprop::__private::checks::Probe::<f64>::NEW
                                .implicit_default::<f64>(),
                        )
                        .finish(),
                );
            let property = ::dprop::__private::checks::writable(
                RangeBase::MAXIMUM_PROPERTY,
            );
            registrar
                .override_metadata(
                    property,
                    ::dprop::__private::checks::Options::<Self, _>::of(property)
                        .default(|| 10.0)
                        .finish(),
                );
        }
    }
    ::dprop::__private::inventory::submit! {
        ::dprop::__private::Registration(< Slider as __Register > ::__register)
    }
};
