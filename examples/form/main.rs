//! An auction screen with no window: a sorted list of lots, the selected lot, and a form for a new one.
//!
//! The view is `Auction.xaml`, and the view models are here. `main` plays the user, and asserts what the screen shows.

use std::cell::{Cell, RefCell};
use std::error::Error;
use std::rc::Rc;

use dprop::prelude::*;
use dprop::{Bindable, BindingSource, CollectionView, Command, Notifier, diagnostics, xaml::Loader};
use dprop_examples::{Button, ItemsControl, TextBlock, TextBox, Window};
use jiff::civil::{Date, date};

const TODAY: Date = date(2026, 4, 1);

#[derive(Clone, Copy, Default, PartialEq, Bindable)]
enum Features {
    #[default]
    Plain,
    Highlight,
}

/// Something for sale. `check` refuses a value, so a low bid never gets in.
#[derive(BindingSource)]
struct Lot {
    description: String,
    #[member(check = Self::outbids)]
    price: Cell<f64>,
    start: Date,
    features: Features,
    notifier: Notifier,
}

impl Lot {
    fn new(description: &str, price: f64, start: Date, features: Features) -> Rc<Self> {
        let (description, price) = (description.to_owned(), Cell::new(price));
        Rc::new(Self { description, price, start, features, notifier: Notifier::default() })
    }

    fn outbids(&self, bid: &f64) -> Result<(), &'static str> {
        if bid.is_finite() && *bid > self.price() { Ok(()) } else { Err("Bid more than the current price") }
    }
}

/// A lot that is being entered. It takes any value, and `errors` says what is still wrong.
#[derive(Default, BindingSource)]
struct Draft {
    #[member(errors = Self::description_error)]
    description: RefCell<String>,
    #[member(errors = Self::price_error)]
    price: Cell<f64>,
    #[member(errors = Self::start_error)]
    start: Cell<Option<Date>>,
    notifier: Notifier,
}

impl Draft {
    fn description_error(&self) -> Option<&'static str> {
        self.description().trim().is_empty().then_some("Describe the lot")
    }

    fn price_error(&self) -> Option<&'static str> {
        (!(1.0..=1e6).contains(&self.price())).then_some("Ask between a dollar and a million")
    }

    fn start_error(&self) -> Option<&'static str> {
        self.start().is_some_and(|start| start < TODAY).then_some("That day has passed")
    }
}

/// The whole screen.
#[derive(Default, BindingSource)]
struct Auction {
    lots: CollectionView<Rc<Lot>>,
    #[member(changed = Self::filter_lots)]
    max_price: Cell<Option<f64>>,
    draft: RefCell<Rc<Draft>>,
    save: Command,
    withdraw: Command,
    notifier: Notifier,
}

impl Auction {
    fn new() -> Rc<Self> {
        let auction = Rc::new(Self::default());
        auction.lots.sort_by(|lot| lot.price(), f64::total_cmp);
        auction.save.set_action(&auction, |auction, _| auction.save_draft());
        auction.withdraw.set_action(&auction, Self::withdraw_lot);
        auction.withdraw.enable_when(&auction, |_, lot| lot.source::<Lot>().is_some_and(|lot| lot.start >= TODAY));
        auction
    }

    fn filter_lots(&self) {
        let max_price = self.max_price();
        self.lots.set_filter(move |lot| max_price.is_none_or(|max_price| lot.price() <= max_price));
    }

    fn save_draft(&self) {
        let draft = self.draft();
        let start = draft.start().unwrap_or(TODAY);
        self.lots.list().push(Lot::new(&draft.description(), draft.price(), start, Features::Plain));
        self.set_draft(Rc::default());
    }

    fn withdraw_lot(&self, lot: &DataContext) {
        self.lots.list().retain(|other| DataContext::from(other.clone()) != *lot);
    }
}

/// The one widget that the example set lacks. Its base builds the rows.
#[dependency_object(extends = ItemsControl)]
struct ListBox {
    #[property(binds_two_way_by_default)]
    selected_item: DataContext,
}

/// What a host does when the user clicks a row.
fn select(list: &ListBox, index: usize) {
    list.set_current(ListBox::SELECTED_ITEM_PROPERTY, list.items_source().get(index).unwrap_or_default());
}

/// What a host does when the user types over a field and leaves it.
fn enter(field: &TextBox, text: &str) {
    field.set_current(TextBox::TEXT_PROPERTY, text.to_owned());
    field.notify_focus_lost();
}

fn rows(list: &ListBox) -> Vec<String> {
    let lines = list.descendants().filter_map(|part| part.downcast::<TextBlock>());
    lines.map(|line| format!("{} in {}", line.text(), line.foreground())).collect()
}

/// Its text, the colour of that, and its tool tip.
fn looks(field: &TextBox) -> [String; 3] {
    [field.text(), field.foreground().to_string(), field.tool_tip()]
}

fn named<C: ObjectType>(window: &Window, name: &str) -> C {
    window.find_name(name).expect("the markup has that name")
}

fn browse_and_bid(window: &Window, auction: &Auction) {
    let (lots, since): (ListBox, TextBlock) = (named(window, "lots"), named(window, "since"));
    let [limit, bid] = ["limit", "bid"].map(|name| named::<TextBox>(window, name));
    assert_eq!(rows(&lots), ["Book $20.00 in Black", "Camera $1,234.50 in Orange"]);
    select(&lots, 1);
    assert_eq!([since.text(), bid.text()], ["Monday, March 9, 2026", "$1,234.50"]);

    // A bid that is refused stays as it was typed, and says why.
    select(&lots, 0);
    enter(&bid, "5");
    assert_eq!(looks(&bid), ["5", "Red", "Bid more than the current price"]);
    assert_eq!(rows(&lots)[0], "Book $20.00 in Black");

    // A good one moves the row, which stays selected.
    enter(&bid, "2000");
    assert_eq!(looks(&bid), ["$2,000.00", "Black", ""]);
    assert_eq!(rows(&lots), ["Camera $1,234.50 in Orange", "Book $2,000.00 in Black"]);
    assert_eq!(auction.lots.current_index(), Some(1));

    // The filter hides rows, and the selection follows.
    enter(&limit, "$1,500");
    assert_eq!((rows(&lots).len(), bid.text().as_str()), (1, "$1,234.50"));
    enter(&limit, "10");
    assert_eq!((rows(&lots).len(), since.text().as_str()), (0, "No lot is selected"));
    enter(&limit, "");
    assert_eq!((rows(&lots).len(), auction.max_price()), (2, None));
}

fn add_and_withdraw(window: &Window, auction: &Auction) {
    let [description, price, start] = ["description", "price", "start"].map(|name| named::<TextBox>(window, name));
    let (lots, save, withdraw): (ListBox, Button, Button) =
        (named(window, "lots"), named(window, "save"), named(window, "withdraw"));
    assert_eq!(looks(&description), ["", "Red", "Describe the lot"]);
    enter(&description, "Lamp");
    enter(&price, "cheap");
    enter(&start, "1/2/2020");
    assert_eq!(looks(&price), ["cheap", "Red", "Enter a number"]);
    assert_eq!(looks(&start), ["1/2/2020", "Red", "That day has passed"]);
    save.click();
    assert!(!save.is_enabled() && rows(&lots).len() == 2);

    // Good entries reach the view model as a number and a date.
    enter(&price, "12.5");
    enter(&start, "2027-05-06");
    assert_eq!([looks(&price), looks(&start)], [["$12.50", "Black", ""], ["5/6/2027", "Black", ""]]);
    assert_eq!((auction.draft().price(), auction.draft().start()), (12.5, Some(date(2027, 5, 6))));
    save.click();
    assert_eq!(rows(&lots)[0], "Lamp $12.50 in Black");
    assert!(description.text().is_empty() && !save.is_enabled());

    // Only a lot whose auction has not begun can be withdrawn.
    assert!(!withdraw.is_enabled());
    select(&lots, 0);
    withdraw.click();
    assert_eq!(rows(&lots), ["Camera $1,234.50 in Orange", "Book $2,000.00 in Black"]);
}

fn main() -> Result<(), Box<dyn Error>> {
    let _strict = diagnostics::hook(|error| panic!("nothing here should raise a diagnostic: {error}"));
    let auction = Auction::new();
    auction.lots.list().push(Lot::new("Camera", 1234.5, date(2026, 3, 9), Features::Highlight));
    auction.lots.list().push(Lot::new("Book", 20.0, date(2026, 1, 2), Features::Plain));

    let window: Window = Loader::new().load(include_str!("Auction.xaml"))?;
    window.set_data_context(auction.clone());
    browse_and_bid(&window, &auction);
    add_and_withdraw(&window, &auction);

    drop(window);
    assert_eq!((Rc::strong_count(&auction), dprop::registry::check()), (1, Ok(())));
    println!("form: ok");
    Ok(())
}

#[test]
fn the_screen_shows_what_the_user_expects() -> Result<(), Box<dyn Error>> {
    main()
}
