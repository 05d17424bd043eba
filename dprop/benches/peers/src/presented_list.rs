//! One edit of a sorted, filtered, presented list, at one length and at ten times that.
//!
//! Each length runs in a process of its own under callgrind, and once more natively for the time. The edits are at
//! places that are spread over the whole list, and each is checked to have built no more rows than it must.

use std::cell::Cell;
use std::rc::Rc;

use dprop::prelude::*;
use dprop::{BindingSource, CollectionView, ItemsPresenter, Notifier, ObservableList};

use crate::{Outcome, callgrind, table, timing};

const TARGET: f64 = 3.0;
const LENGTHS: [usize; 2] = [10_000, 100_000];
const EDITS: usize = 1000;
/// The time is the median of so many rounds.
const ROUNDS: usize = 15;
const WORK: [&str; 3] = ["insert an item", "change an item's sort key", "remove an item"];

#[derive(Default, BindingSource)]
struct Offer {
    price: Cell<u32>,
    is_open: bool,
    notifier: Notifier,
}

#[dependency_object(extends = Element, init = |_| ROWS_BUILT.set(ROWS_BUILT.get() + 1))]
struct OfferLine {
    #[property]
    price: u32,
}

thread_local! {
    static ROWS_BUILT: Cell<usize> = const { Cell::new(0) };
}

struct Market {
    view: CollectionView<Rc<Offer>>,
    presenter: ItemsPresenter,
    draws: Cell<u32>,
}

impl Market {
    /// The filter hides every tenth offer.
    fn new(length: usize) -> Self {
        let offer = |index| {
            Rc::new(Offer { price: scatter(index as u32).into(), is_open: index % 10 != 0, ..Offer::default() })
        };
        let view = CollectionView::new(&ObservableList::from_iter((0..length).map(offer)));
        view.set_filter(|offer| offer.is_open);
        view.sort_by_key(|offer| offer.price());
        let presenter = ItemsPresenter::new();
        let line = Part::of::<OfferLine>().bind(OfferLine::PRICE_PROPERTY, Binding::path("Price"));
        presenter.resources().insert_template::<Rc<Offer>>(DataTemplate::builder(line).build().unwrap());
        presenter.set_items_source(view.clone());
        Self { view, presenter, draws: Cell::new(length as u32) }
    }

    fn draw(&self) -> u32 {
        scatter(self.draws.replace(self.draws.get() + 1))
    }

    fn place(&self, length: usize) -> usize {
        self.draw() as usize % length
    }

    /// Has `measure` run [`EDITS`] edits of each kind of [`WORK`]. Returns the rows that each kind has built.
    fn round(&self, mut measure: impl FnMut(&mut dyn FnMut())) -> [usize; 3] {
        let list = self.view.list();
        let insert = || {
            let offer = Offer { price: self.draw().into(), is_open: true, ..Offer::default() };
            list.insert(self.place(list.len()), Rc::new(offer));
        };
        let reprice = || self.view.get(self.place(self.view.len())).unwrap().set_price(self.draw());
        let remove = || drop(list.remove(self.place(list.len())));
        [&insert as &dyn Fn(), &reprice, &remove].map(|edit| {
            let mut most = 0;
            measure(&mut || {
                for _ in 0..EDITS {
                    ROWS_BUILT.set(0);
                    edit();
                    most = most.max(ROWS_BUILT.get());
                }
            });
            most
        })
    }

    fn assert_rows_match(&self) {
        let lines = self.presenter.descendants().filter_map(|part| part.downcast::<OfferLine>());
        let open = self.view.list().to_vec().into_iter().filter(|offer| offer.is_open);
        let mut prices: Vec<_> = open.map(|offer| offer.price()).collect();
        prices.sort_unstable();
        assert!(lines.map(|line| line.price()).eq(prices));
    }
}

/// Numbers in no order, and the same in every run.
fn scatter(number: u32) -> u32 {
    let mixed = number.wrapping_mul(0x9E37_79B1);
    (mixed ^ (mixed >> 15)).wrapping_mul(0x85EB_CA6B) >> 4
}

/// For each kind of work: nanoseconds for an edit, and the most rows that one has built.
fn times(length: usize) -> [(f64, usize); 3] {
    let (market, mut spans, mut most) = (Market::new(length), Vec::new(), [0; 3]);
    for _ in 0..ROUNDS {
        let built = market.round(|work| spans.push(timing::elapsed(work)));
        most = std::array::from_fn(|kind| most[kind].max(built[kind]));
    }
    market.assert_rows_match();
    std::array::from_fn(|kind| {
        let mut own: Vec<_> = spans.iter().skip(kind).step_by(WORK.len()).collect();
        own.sort();
        (own[ROUNDS / 2].as_nanos() as f64 / EDITS as f64, most[kind])
    })
}

pub fn print() -> Outcome {
    let [short, long] = LENGTHS.map(times);
    let [few, many] = LENGTHS.map(|length| callgrind::count(&format!("count-list={length}")));
    let (few, many, target) = (few?, many?, format!("at most {TARGET}"));
    let head = [
        "edit",
        "rows built",
        "instructions at 10,000",
        "at 100,000",
        "growth",
        "time at 10,000",
        "at 100,000",
        "growth",
        &target,
    ];
    let mut lines = vec![table::row(head)];
    for (kind, work) in WORK.into_iter().enumerate() {
        let (counted, timed) = (many[kind] / few[kind], long[kind].0 / short[kind].0);
        lines.push(table::row([
            work,
            &short[kind].1.max(long[kind].1).to_string(),
            &format!("{:.0}", few[kind] / EDITS as f64),
            &format!("{:.0}", many[kind] / EDITS as f64),
            &format!("{counted:.2}"),
            &table::time(short[kind].0),
            &table::time(long[kind].0),
            &format!("{timed:.2}"),
            table::verdict(counted.max(timed), TARGET),
        ]));
    }
    table::print(&lines);
    Ok(())
}

pub fn run_counted(length: usize) -> Outcome {
    let market = Market::new(length);
    market.round(|warm_up| warm_up());
    assert_eq!(market.round(callgrind::counted_section), [1, 0, 0]);
    market.assert_rows_match();
    Ok(())
}
