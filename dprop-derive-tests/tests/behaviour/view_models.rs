//! `#[derive(BindingSource)]` at work.

use std::cell::{Cell, RefCell};
use std::net::Ipv6Addr;

use dprop::{Bindable, BindingSource, Items, Notifier, ObservableList};

use crate::support::*;

#[dependency_object(extends = Element)]
pub struct Entry {
    #[property(into)]
    pub text: String,
    #[property]
    pub rows: Items,
    #[property]
    pub chosen: DataContext,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Bindable)]
enum Finish {
    #[default]
    Plain,
    HighGloss,
}

#[derive(Default, BindingSource)]
struct Bid {
    amount: Cell<u32>,
    notifier: Notifier,
}

#[derive(Default, BindingSource)]
#[dprop(computed = [code])]
struct Lot {
    id: u32,
    #[member(check = Self::positive, also = label, changed = |lot| lot.set_edits(lot.edits() + 1))]
    price: Cell<f64>,
    #[member(errors = |lot| lot.name().is_empty().then_some("Required"))]
    name: RefCell<String>,
    #[member(read_only)]
    edits: Cell<u32>,
    finish: Cell<Finish>,
    host: Cell<Option<Ipv6Addr>>,
    best: RefCell<Option<Rc<Bid>>>,
    bids: ObservableList<Rc<Bid>>,
    #[member(skip)]
    secret: String,
    notifier: Notifier,
}

impl Lot {
    fn positive(&self, price: &f64) -> Result<(), &'static str> {
        if *price > 0.0 { Ok(()) } else { Err("Too low") }
    }

    fn label(&self) -> String {
        format!("{} at {}", self.id, self.price())
    }

    fn code(&self) -> &str {
        &self.secret
    }
}

fn entry(lot: &Rc<Lot>, path: &str) -> Entry {
    let entry = Entry::new();
    entry.set_data_context(lot.clone());
    entry.bind(Entry::TEXT_PROPERTY, Binding::path(path).two_way()).unwrap();
    entry
}

#[test]
fn the_members_are_the_fields_and_then_the_computed_ones() {
    let lot = Lot { secret: "x7".to_owned(), ..Lot::default() };
    assert_eq!(lot.members(), ["id", "price", "name", "edits", "finish", "host", "best", "bids", "code", "label"]);
    assert_eq!(lot.get("Code").get(), Some("x7".to_owned()));
    assert_eq!(lot.set("Prise", Value::new(1.0)).unwrap_err(), "Lot has no member `Prise`; did you mean `price`?");
    assert_eq!(lot.set("Price", Value::new(true)).unwrap_err(), "`price` needs f64, but true is bool");
}

#[test]
fn a_setter_notifies_its_member_and_those_after_also_only_for_a_change() {
    let (lot, heard) = (Rc::new(Lot::default()), Log::new());
    let (label, log) = (entry(&lot, "Label"), heard.clone());
    let _watching = lot.notifier.observe(move |member| log.push(member.unwrap().to_owned()));
    lot.set_price(2.5);
    lot.set_price(2.5);
    assert_eq!(heard.take(), ["price", "label", "edits"]);
    assert_eq!((label.text().as_str(), lot.edits()), ("0 at 2.5", 1));
}

#[test]
fn a_check_refuses_a_binding_and_a_setter_alike() {
    let lot = Rc::new(Lot::default());
    let price = entry(&lot, "Price");
    price.set_text("4");
    assert!(price.try_set_text("-1").unwrap_err().to_string().contains("Too low"));
    assert_eq!((lot.try_set_price(0.0), lot.price()), (Err("Too low".to_owned()), 4.0));
}

#[test]
#[should_panic(expected = "Lot.price: Too low")]
fn the_plain_setter_panics_on_a_refusal() {
    Lot::default().set_price(-1.0);
}

#[test]
fn plain_fields_methods_and_read_only_cells_refuse_writes() {
    for member in ["id", "edits", "label"] {
        assert_eq!(Lot::default().set(member, Value::new(1_u32)), Err(format!("`{member}` is read-only")));
    }
}

#[test]
fn a_source_lists_its_own_errors() {
    let lot = Lot::default();
    assert_eq!((lot.errors_of("Name"), lot.errors_of("price")), (vec!["Required".to_owned()], vec![]));
    lot.set_name("Lamp".to_owned());
    assert!(lot.errors_of("name").is_empty());
}

#[test]
fn the_types_of_members_convert_although_no_property_has_them() {
    let (_none, lot) = (Diagnostics::capture(), Rc::new(Lot::default()));
    let (finish, host) = (entry(&lot, "Finish"), entry(&lot, "Host"));
    assert_eq!([finish.text(), host.text()], ["Plain", ""]);
    finish.set_text("high_gloss");
    host.set_text("::1");
    assert_eq!((lot.finish(), lot.host()), (Finish::HighGloss, Some(Ipv6Addr::LOCALHOST)));
}

#[test]
fn nested_view_models_options_and_lists_need_no_wrapping() {
    let (_none, lot, bid) = (Diagnostics::capture(), Rc::new(Lot::default()), Rc::new(Bid::default()));
    let best = entry(&lot, "Best.Amount");
    best.bind(Entry::ROWS_PROPERTY, Binding::path("Bids")).unwrap();
    best.bind(Entry::CHOSEN_PROPERTY, Binding::path("Best").two_way()).unwrap();
    lot.bids.push(bid.clone());
    assert_eq!(best.rows().to_vec(), [DataContext::from(bid.clone())]);

    best.set_chosen(best.rows().get(0).unwrap());
    bid.set_amount(8);
    assert!(Rc::ptr_eq(&lot.best().unwrap(), &bid));
    assert_eq!(best.text(), "8");
    best.set_chosen(DataContext::NONE);
    assert!(lot.best().is_none() && best.text().is_empty());
}

#[test]
fn an_option_of_an_option_does_not_hide_the_inner_one() {
    #[derive(Default, BindingSource)]
    struct Patch {
        new_port: Cell<Option<Option<std::num::NonZeroU16>>>,
        port: Cell<Option<std::num::NonZeroU16>>,
        notifier: Notifier,
    }

    let patch = Patch::default();
    patch.set_port(std::num::NonZeroU16::new(80));
    assert_eq!(patch.get("port").to_text().unwrap(), "80");
}
