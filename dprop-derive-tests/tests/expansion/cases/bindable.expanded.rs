const _: () = {
    trait __Register {
        fn __register(registrar: &mut ::dprop::__private::Registrar);
    }
    impl __Register for Address {
        fn __register(registrar: &mut ::dprop::__private::Registrar) {
            let mut shape = ::dprop::__private::ShapeBuilder::of(
                <Address as ::dprop::__private::checks::BindableValue>::copy,
            );
            shape
                .field(
                    "street",
                    <String as ::dprop::__private::checks::MemberValue>::copy,
                    |whole| &whole.street,
                    |whole| &mut whole.street,
                );
            ::dprop::__private::record_type!(
                registrar, ::dprop::__private::probe::Probe::of_field(| whole : & Address
                | & whole.street)
            );
            shape
                .constructor(|given| Address {
                    street: given
                        .take(<String as ::dprop::__private::checks::MemberValue>::copy),
                });
            registrar
                .bindable(
                    ::dprop::__private::known_type!(::core::option::Option < Address >),
                    shape,
                );
        }
    }
    ::dprop::__private::inventory::submit! {
        ::dprop::__private::Registration(< Address as __Register > ::__register)
    }
};
const _: () = {
    trait __Register {
        fn __register(registrar: &mut ::dprop::__private::Registrar);
    }
    impl __Register for Side {
        fn __register(registrar: &mut ::dprop::__private::Registrar) {
            let mut shape = ::dprop::__private::ShapeBuilder::of(
                <Side as ::dprop::__private::checks::BindableValue>::copy,
            );
            shape.variant("Left", || <Side>::Left);
            shape.variant("Right", || <Side>::Right);
            registrar
                .bindable(
                    ::dprop::__private::known_type!(::core::option::Option < Side >),
                    shape,
                );
        }
    }
    ::dprop::__private::inventory::submit! {
        ::dprop::__private::Registration(< Side as __Register > ::__register)
    }
};
const _: () = {
    trait __Register {
        fn __register(registrar: &mut dprop::__private::Registrar);
    }
    impl __Register for Range<u8> {
        fn __register(registrar: &mut dprop::__private::Registrar) {
            let mut shape = dprop::__private::ShapeBuilder::of(
                <Range<u8> as dprop::__private::checks::BindableValue>::copy,
            );
            shape
                .field(
                    "start",
                    dprop::__private::checks::copy_of(|whole: &Range<u8>| &whole.start),
                    |whole| &whole.start,
                    |whole| &mut whole.start,
                );
            dprop::__private::record_type!(
                registrar, dprop::__private::probe::Probe::of_field(| whole : & Range <
                u8 > | & whole.start)
            );
            registrar
                .bindable(
                    dprop::__private::known_type!(
                        ::core::option::Option < Range < u8 > >
                    ),
                    shape,
                );
        }
    }
    dprop::__private::inventory::submit! {
        dprop::__private::Registration(< Range < u8 > as __Register > ::__register)
    }
};
