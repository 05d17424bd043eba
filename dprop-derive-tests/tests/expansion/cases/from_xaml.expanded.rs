#[automatically_derived]
impl ::dprop::xaml::FromXaml for Dock {
    const __VARIANT: ::core::option::Option<
        fn(&Self) -> &'static ::core::primitive::str,
    > = ::core::option::Option::Some(|value| match value {
        Self::Left { .. } => "Left",
        Self::Top { .. } => "Top",
        Self::Right { .. } => "Right",
    });
    const __NUMBERS: &'static [(
        &'static ::core::primitive::str,
        ::core::primitive::i128,
    )] = &[("Left", 0), ("Top", 1), ("Right", 2)];
    fn from_xaml(
        text: &::core::primitive::str,
    ) -> ::core::result::Result<Self, ::std::string::String> {
        ::core::result::Result::Ok(
            match ::dprop::__private::xaml_variant(text, &["Left", "Top", "Right"])? {
                0 => Self::Left,
                1 => Self::Top,
                _ => Self::Right,
            },
        )
    }
}
#[automatically_derived]
impl toolkit::properties::xaml::FromXaml for Size {
    fn from_xaml(
        text: &::core::primitive::str,
    ) -> ::core::result::Result<Self, ::std::string::String> {
        let [part_0, part_1] = toolkit::properties::__private::xaml_fields::<2>(text)?;
        ::core::result::Result::Ok(Self {
            width: <f64 as toolkit::properties::xaml::FromXaml>::from_xaml(part_0)?,
            height: <f64 as toolkit::properties::xaml::FromXaml>::from_xaml(part_1)?,
        })
    }
}
