const _: () = {
    impl Item {
        /// Gets `price`. The highest bid.
        #[must_use]
        pub fn price(&self) -> f64 {
            <Cell<f64> as ::dprop::__private::view_model::Slot<f64>>::get(&self.price)
        }
        /// Sets `price`, and notifies it if it has changed. The highest bid.
        /**
 # Panics
 If its check refuses the value.*/
        #[track_caller]
        pub fn set_price(&self, value: f64) {
            ::dprop::__private::view_model::expect_accepted(
                "Item.price",
                Self::try_set_price(self, value),
            );
        }
        /// Sets `price`, and notifies it if it has changed. The highest bid.
        /**
 # Errors
 Why its check refuses the value.*/
        pub fn try_set_price(
            &self,
            value: f64,
        ) -> ::core::result::Result<(), ::std::string::String> {
            ::dprop::__private::view_model::check::<
                Self,
                f64,
                _,
            >(self, &value, Self::positive)?;
            let _ = <Cell<
                f64,
            > as ::dprop::__private::view_model::Slot<
                f64,
            >>::set(
                &self.price,
                value,
                ::dprop::__private::view_model::Sameness::<f64>::NEW.is_same(),
                ::dprop::BindingSource::notifier(self),
                &["price", "label"],
            );
            ::core::result::Result::Ok(())
        }
    }
    #[automatically_derived]
    impl ::dprop::BindingSource for Item {
        fn members(&self) -> &[&::core::primitive::str] {
            &["id", "price", "label"]
        }
        fn get(&self, member: &::core::primitive::str) -> ::dprop::Value {
            match member {
                "id" => <u32 as ::dprop::__private::checks::MemberValue>::value(&self.id),
                "price" => {
                    <Cell<
                        f64,
                    > as ::dprop::__private::view_model::Slot<f64>>::value(&self.price)
                }
                "label" => {
                    ::dprop::__private::checks::computed(
                        ::dprop::__private::owned!(Self::label(self)),
                    )
                }
                _ => ::dprop::__private::view_model::get_other(self, member),
            }
        }
        fn set(
            &self,
            member: &::core::primitive::str,
            value: ::dprop::Value,
        ) -> ::core::result::Result<(), ::std::string::String> {
            match member {
                "price" => {
                    Self::try_set_price(
                        self,
                        <Cell<
                            f64,
                        > as ::dprop::__private::view_model::Slot<
                            f64,
                        >>::accept("price", &value)?,
                    )
                }
                _ => ::dprop::__private::view_model::set_other(self, member, value),
            }
        }
        fn errors_of(
            &self,
            member: &::core::primitive::str,
        ) -> ::std::vec::Vec<::std::string::String> {
            match member {
                "price" => {
                    ::dprop::__private::view_model::errors::<
                        Self,
                        _,
                    >(self, Self::price_errors)
                }
                _ => ::dprop::__private::view_model::errors_of_other(self, member),
            }
        }
        fn notifier(&self) -> &::dprop::Notifier {
            &self.notifier
        }
    }
    trait __Register {
        fn __register(registrar: &mut ::dprop::__private::Registrar);
    }
    impl __Register for Item {
        fn __register(registrar: &mut ::dprop::__private::Registrar) {
            ::dprop::__private::record_type!(
                registrar, ::dprop::__private::probe::Probe:: < ::core::option::Option <
                ::std::rc::Rc < Self >> > ::NEW
            );
            ::dprop::__private::record_type!(
                registrar, ::dprop::__private::probe::Probe:: < u32 > ::NEW
            );
            ::dprop::__private::record_type!(
                registrar, ::dprop::__private::probe::Probe:: < f64 > ::NEW
            );
            ::dprop::__private::record_type!(
                registrar, ::dprop::__private::probe::Probe::of_result(| this : & Self |
                ::dprop::__private::owned!(Self::label(this)))
            );
        }
    }
    ::dprop::__private::inventory::submit! {
        ::dprop::__private::Registration(< Item as __Register > ::__register)
    }
};
