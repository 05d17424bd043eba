#[allow(dead_code, deprecated)]
impl Grid {
    /// Identifies `row`.
    #[cfg(feature = "grid")]
    pub const ROW_PROPERTY: ::dprop::Property<i32> = {
        static DEF: ::dprop::__private::PropertyDef = ::dprop::__private::PropertyDef::new();
        ::dprop::__private::property(&DEF)
    };
    /// The effective value of `row`.
    #[cfg(feature = "grid")]
    #[inline]
    pub fn get_row(object: &::dprop::DependencyObject) -> i32 {
        <i32 as ::dprop::__private::checks::PropertyValue>::get(
            object,
            Self::ROW_PROPERTY,
        )
    }
    /// Sets `row`.
    #[cfg(feature = "grid")]
    #[inline]
    #[track_caller]
    pub fn set_row(object: &::dprop::DependencyObject, value: i32) {
        ::dprop::DependencyObject::set(object, Self::ROW_PROPERTY, value);
    }
    /// Tries to set `row`.
    #[cfg(feature = "grid")]
    #[inline]
    pub fn try_set_row(
        object: &::dprop::DependencyObject,
        value: i32,
    ) -> ::core::result::Result<(), ::dprop::Error> {
        ::dprop::DependencyObject::try_set(object, Self::ROW_PROPERTY, value)
    }
}
const _: () = {
    trait __Register {
        fn __register(registrar: &mut ::dprop::__private::Registrar);
    }
    impl __Register for Grid {
        fn __register(registrar: &mut ::dprop::__private::Registrar) {
            #[cfg(feature = "grid")]
            {
                registrar
                    .property(
                        Self::ROW_PROPERTY,
                        ::dprop::__private::Declaration::<
                            i32,
                        >::new::<
                            Self,
                        >(
                                "Grid",
                                "row",
                                "",
                                &::dprop::__private::value_type!(i32),
                                ::dprop::__private::checks::equal::<i32>,
                            )
                            .attached(),
                        <i32 as ::dprop::__private::checks::PropertyValue>::on::<
                            ::dprop::DependencyObject,
                        >()
                            .options()
                            .default(
                                ::dprop::__private::checks::Probe::<i32>::NEW
                                    .implicit_default::<i32>(),
                            )
                            .changed(Self::moved)
                            .flags(::dprop::Flags::AFFECTS_PARENT_MEASURE)
                            .finish(),
                    );
            }
        }
    }
    ::dprop::__private::inventory::submit! {
        ::dprop::__private::Registration(< Grid as __Register > ::__register)
    }
};
#[allow(dead_code, deprecated)]
impl Slider {
    /// Identifies `font_size`.
    pub const FONT_SIZE_PROPERTY: ::dprop::Property<f64> = ::dprop::__private::checks::Shared(
            TextElement::FONT_SIZE_PROPERTY,
        )
        .read_write();
    /// The effective value of `font_size`.
    #[inline]
    pub fn font_size(&self) -> f64 {
        <f64 as ::dprop::__private::checks::PropertyValue>::get(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::FONT_SIZE_PROPERTY,
        )
    }
    /// Sets `font_size`.
    #[inline]
    #[track_caller]
    pub fn set_font_size(&self, value: f64) {
        ::dprop::DependencyObject::set(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::FONT_SIZE_PROPERTY,
            value,
        );
    }
    /// Tries to set `font_size`.
    #[inline]
    pub fn try_set_font_size(
        &self,
        value: f64,
    ) -> ::core::result::Result<(), ::dprop::Error> {
        ::dprop::DependencyObject::try_set(
            <Slider as ::dprop::__private::checks::Owner>::object(self),
            Self::FONT_SIZE_PROPERTY,
            value,
        )
    }
}
const _: () = {
    trait __Register {
        fn __register(registrar: &mut ::dprop::__private::Registrar);
    }
    impl __Register for Slider {
        fn __register(registrar: &mut ::dprop::__private::Registrar) {
            let () = <Slider as ::dprop::__private::checks::Owner>::IS_CLASS;
            registrar
                .add_owner::<
                    Self,
                    _,
                    _,
                >(Self::FONT_SIZE_PROPERTY, "Slider", "font_size", false);
            let property = ::dprop::__private::checks::writable(
                TextElement::FONT_SIZE_PROPERTY,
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
