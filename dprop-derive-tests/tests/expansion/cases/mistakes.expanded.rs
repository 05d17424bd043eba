::core::compile_error! {
    "unknown option `inherit`; did you mean `inherits`?"
}
::core::compile_error! {
    "`#[dependency_object]` takes care of `Clone`; remove this derive"
}
#[derive()]
struct Gauge {
    base: ::dprop::DependencyObject,
}
#[allow(dead_code, deprecated)]
impl Gauge {
    fn construct() -> Self {
        ::dprop::__private::construct::<Self>()
    }
    /// The right to write `value`.
    const VALUE_KEY: ::dprop::Property<f64> = {
        static DEF: ::dprop::__private::PropertyDef = ::dprop::__private::PropertyDef::new();
        ::dprop::__private::property(&DEF)
    };
    /// Identifies `value`.
    const VALUE_PROPERTY: ::dprop::Property<f64, ::dprop::ReadOnly> = ::dprop::__private::read_only(
        Self::VALUE_KEY,
    );
    /// The effective value of `value`.
    #[inline]
    fn value(&self) -> f64 {
        <f64 as ::dprop::__private::checks::PropertyValue>::get(
            <Gauge as ::dprop::__private::checks::Owner>::object(self),
            Self::VALUE_PROPERTY,
        )
    }
    /// Sets `value`.
    #[inline]
    #[track_caller]
    fn set_value(&self, value: f64) {
        ::dprop::DependencyObject::set(
            <Gauge as ::dprop::__private::checks::Owner>::object(self),
            Self::VALUE_KEY,
            value,
        );
    }
    /// Tries to set `value`.
    #[inline]
    fn try_set_value(&self, value: f64) -> ::core::result::Result<(), ::dprop::Error> {
        ::dprop::DependencyObject::try_set(
            <Gauge as ::dprop::__private::checks::Owner>::object(self),
            Self::VALUE_KEY,
            value,
        )
    }
}
const _: () = {
    impl ::dprop::ObjectType for Gauge {
        const __CLASS: &'static ::dprop::__private::ClassDef = {
            static CLASS: ::dprop::__private::ClassDef = ::dprop::__private::ClassDef::new();
            &CLASS
        };
        #[inline]
        fn __wrap(object: ::dprop::__private::Unchecked) -> Self {
            Self {
                base: ::dprop::__private::checks::Probe::<::dprop::DependencyObject>::NEW
                    .wrap(object),
            }
        }
        #[inline]
        fn as_object(&self) -> &::dprop::DependencyObject {
            ::dprop::__private::checks::Probe::<::dprop::DependencyObject>::NEW
                .as_object(&self.base)
        }
    }
    impl ::dprop::IsA<Gauge> for Gauge {}
    impl<__Base: ::dprop::ObjectType> ::dprop::IsA<__Base> for Gauge
    where
        for<'base> ::dprop::DependencyObject: ::dprop::IsA<__Base>,
    {}
    impl ::core::ops::Deref for Gauge {
        type Target = ::dprop::DependencyObject;
        #[inline]
        fn deref(&self) -> &::dprop::DependencyObject {
            &self.base
        }
    }
    impl ::core::clone::Clone for Gauge {
        #[inline]
        fn clone(&self) -> Self {
            ::dprop::ObjectType::upcast::<Self>(self)
        }
    }
    impl ::core::cmp::PartialEq for Gauge {
        #[inline]
        fn eq(&self, other: &Self) -> ::core::primitive::bool {
            ::dprop::ObjectType::as_object(self) == ::dprop::ObjectType::as_object(other)
        }
    }
    impl ::core::cmp::Eq for Gauge {}
    impl ::core::hash::Hash for Gauge {
        fn hash<__Hasher: ::core::hash::Hasher>(&self, state: &mut __Hasher) {
            ::core::hash::Hash::hash(::dprop::ObjectType::as_object(self), state);
        }
    }
    impl ::core::fmt::Debug for Gauge {
        fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            ::dprop::__private::debug(::dprop::ObjectType::as_object(self), f)
        }
    }
    trait __Register {
        fn __register(registrar: &mut ::dprop::__private::Registrar);
    }
    impl __Register for Gauge {
        fn __register(registrar: &mut ::dprop::__private::Registrar) {
            registrar.class::<Self, ::dprop::DependencyObject>("Gauge", "");
        }
    }
    ::dprop::__private::inventory::submit! {
        ::dprop::__private::Registration(< Gauge as __Register > ::__register)
    }
};
::core::compile_error! {
    "`#[override_metadata]` is read by `#[dependency_object]`; put it below that attribute"
}
struct Dial;
::core::compile_error! {
    "`Interpolate` can only be derived for a struct; implement it, or use discrete key frames"
}
::core::compile_error! {
    "markup names a variant and cannot give it fields; remove them, or implement `FromXaml`"
}
