//! `default` and `default_with`.

use std::cell::RefCell;
use std::rc::Rc;

use dprop::prelude::*;

use crate::log;

/// Has neither `Default` nor `Debug`.
#[derive(Clone, PartialEq)]
struct Token(u32);

#[dependency_object]
struct Brush;

#[dependency_object]
struct Menu {
    #[property]
    count: u32,
    #[property(default = Self::ROW_HEIGHT * 2.0)]
    height: f64,
    #[property(default = -1)]
    selected: i32,
    #[property(default = "1 + 1")]
    title: String,
    #[property(default = "File")]
    shared_title: Rc<str>,
    #[property(default = "File")]
    static_title: &'static str,
    #[property(default = vec![(1, 'a'), (2, 'b')])]
    keys: Vec<(u8, char)>,
    #[property(default = Token(1))]
    token: Token,
    #[property(default_with = Self::new_items)]
    items: Rc<RefCell<Vec<u32>>>,
    #[property(default_with = |menu| Token(menu.count()))]
    own_token: Token,
    #[property(default = 7, default_with = |menu| menu.count() + 1)]
    rank: u32,
    #[property(default_with = |_| Brush::new())]
    background: Brush,
    #[property]
    foreground: Option<Brush>,
}

impl Menu {
    const ROW_HEIGHT: f64 = 16.0;

    fn new_items(&self) -> Rc<RefCell<Vec<u32>>> {
        log::record("new items");
        Rc::default()
    }
}

#[test]
fn without_a_default_the_type_supplies_one() {
    assert_eq!((Menu::new().count(), Menu::new().foreground()), (0, None));
}

#[test]
fn a_default_is_any_expression_and_may_name_self() {
    let menu = Menu::new();
    assert_eq!((menu.height(), menu.selected(), menu.keys()), (32.0, -1, vec![(1, 'a'), (2, 'b')]));
    assert!(menu.token() == Token(1));
}

#[test]
fn a_string_literal_is_text_and_converts_to_the_type() {
    let menu = Menu::new();
    assert_eq!((menu.title().as_str(), &*menu.shared_title(), menu.static_title()), ("1 + 1", "File", "File"));
}

#[test]
fn default_with_gives_each_object_its_own_collection() {
    let (first, second) = (Menu::new(), Menu::new());
    first.items().borrow_mut().push(1);
    assert_eq!((first.items().borrow().len(), second.items().borrow().len()), (1, 0));
}

#[test]
fn default_with_runs_once_on_first_need() {
    let menu = Menu::new();
    assert!(log::take().is_empty());
    assert!(Rc::ptr_eq(&menu.items(), &menu.items()));
    assert_eq!(log::take(), ["new items"]);
}

#[test]
fn default_with_reads_the_object_and_needs_no_default_of_the_type() {
    let menu = Menu::new();
    menu.set_count(4);
    assert!(menu.own_token() == Token(4));
}

#[test]
fn objects_of_other_classes_get_the_plain_default() {
    assert_eq!((Menu::new().rank(), Brush::new().get(Menu::RANK_PROPERTY)), (1, 7));
    assert!(Brush::new().get(Menu::ITEMS_PROPERTY).borrow().is_empty());
    assert!(log::take().is_empty());
}

#[test]
fn a_bare_handle_with_default_with_is_not_shared() {
    let menu = Menu::new();
    assert_eq!(menu.background(), menu.background());
    assert_ne!(menu.background(), Menu::new().background());
}
