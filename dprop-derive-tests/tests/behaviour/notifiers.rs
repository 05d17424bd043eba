//! What a `Notifier` does with a name, and whom it tells.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use dprop::registry::PropertyBuilder;
use dprop::{BindingSource, Metadata, Notifier, Origin};

use crate::support::*;

#[dependency_object(extends = Element)]
pub struct Meter {
    #[property]
    pub shown: i32,
}

/// All its members have one value.
struct Lot {
    names: &'static [&'static str],
    value: Cell<i32>,
    notifier: Rc<Notifier>,
}

impl BindingSource for Lot {
    fn members(&self) -> &[&str] {
        self.names
    }
    fn get(&self, _: &str) -> Value {
        Value::new(self.value.get())
    }
    fn notifier(&self) -> &Notifier {
        &self.notifier
    }
}

fn bound(names: &'static [&'static str], notifier: Rc<Notifier>, path: &str) -> (Rc<Lot>, Meter) {
    let (lot, meter) = (Rc::new(Lot { names, value: Cell::new(1), notifier }), Meter::new());
    meter.bind(Meter::SHOWN_PROPERTY, Binding::path_from(Origin::source(&lot), path)).unwrap();
    (lot, meter)
}

#[test]
fn notify_matches_a_name_as_a_path_does() {
    let _none = Diagnostics::capture();
    let (lot, meter) = bound(&["max_price", "größe"], Rc::default(), "MaxPrice");
    for (value, name) in (2..).zip(["max_price", "MaxPrice", "MAXPRICE"]) {
        lot.value.set(value);
        lot.notifier.notify(name);
        assert_eq!(meter.shown(), value);
    }
    lot.value.set(9);
    lot.notifier.notify("GRÖßE");
    assert_eq!(meter.shown(), 4);
}

#[test]
fn notifying_an_unknown_name_suggests_the_nearest() {
    let diagnostics = Diagnostics::capture();
    let (lot, _meter) = bound(&["price", "stock"], Rc::default(), "Price");
    lot.notifier.notify("Stok");
    diagnostics.assert_one(ErrorKind::NotFound, &["notify", "Lot has no member `Stok`", "did you mean `stock`?"]);
}

#[test]
fn sources_that_share_a_notifier_may_have_different_members() {
    let (_none, shared) = (Diagnostics::capture(), Rc::<Notifier>::default());
    let _both = (bound(&["price"], shared.clone(), "Price"), bound(&["stock", "age"], shared.clone(), "Stock"));
    let heard = Log::new();
    let log = heard.on_call(());
    let _watching = shared.observe(move |_| log());
    shared.notify("age");
    assert_eq!(heard.take().len(), 1);
}

#[test]
fn an_observer_hears_the_declared_name_after_the_bindings_until_it_leaves() {
    let ((lot, meter), heard) = (bound(&["max_price"], Rc::default(), "MaxPrice"), Log::new());
    let log = heard.clone();
    let watching = lot.notifier.observe(move |member| log.push((member.map(str::to_owned), meter.shown())));
    lot.value.set(2);
    lot.notifier.notify("MaxPrice");
    lot.notifier.notify_all();
    drop(watching);
    lot.notifier.notify_all();
    assert_eq!(heard.take(), [(Some("max_price".to_owned()), 2), (None, 2)]);
}

#[test]
fn a_panic_in_one_observer_keeps_the_news_from_no_other() {
    let (notifier, heard) = (Notifier::new(), Log::new());
    let log = heard.on_call(());
    let _watching = (notifier.observe(|_| panic!("observer")), notifier.observe(move |_| log()));
    assert!(catch_unwind(AssertUnwindSafe(|| notifier.notify("any"))).is_err());
    assert_eq!(heard.take().len(), 1);
}

#[test]
fn an_observer_that_notifies_for_ever_is_cut_off() {
    let (diagnostics, notifier) = (Diagnostics::capture(), Rc::new(Notifier::new()));
    let again = notifier.clone();
    let _watching = notifier.observe(move |_| again.notify("any"));
    notifier.notify("any");
    diagnostics.assert_one(ErrorKind::Loop, &["nested"]);
}

#[test]
fn names_may_have_combining_marks() {
    const NAMES: &[&str] = &["ชื่อ", "मूल्य", "cafe\u{301}", "می\u{200C}شود"];
    let _none = Diagnostics::capture();
    for name in NAMES {
        assert_eq!(bound(NAMES, Rc::default(), name).1.shown(), 1, "{name}");
        let property = PropertyBuilder::<i32>::new(*name).register_attached("ผู้ใช้", Metadata::new().default(|| 7));
        assert_eq!(dprop::registry::find_property(&format!("ผู้ใช้.{name}")), Ok(property.unwrap().erase()));
    }
    for name in ["a€", "a\u{A0}b", "a\u{202E}b", "a\"b"] {
        assert!(PropertyBuilder::<i32>::new(name).register_attached("Odd", Metadata::new().default(|| 7)).is_err());
    }
}
