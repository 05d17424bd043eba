//! Edits that have not been sent yet.

use std::time::Duration;

use dprop::{CollectionView, Origin};

use crate::support::*;

fn home(city: &str) -> Address {
    Address { street: "High Street".to_owned(), city: city.to_owned() }
}

/// Types into a field on `path`, lets `change` lead that elsewhere, and takes the focus away.
#[track_caller]
fn assert_edit_is_dropped(person: &Rc<Person>, path: &str, change: impl FnOnce()) {
    let field = bound(person, INPUT, Binding::path(path));
    let before = field.input();
    field.set_input("typed");
    change();
    assert_eq!(field.input(), before);
    field.notify_focus_lost();
    assert_eq!([field.input(), bound(person, LABEL, Binding::path(path)).label()], [before.clone(), before]);
}

#[test]
fn an_edit_never_goes_to_a_namesake() {
    let person = Person::called("Ada");
    person.set_friend(Some(Person::called("Bob")));
    person.team.push(Person::called("Cy"));
    assert_edit_is_dropped(&person, "Friend.Name", || person.set_friend(Some(Person::called("Bob"))));
    assert_edit_is_dropped(&person, "Friend.Home.Street", || person.set_friend(Some(Person::called("Bob"))));
    assert_edit_is_dropped(&person, "Team[0].Name", || person.team.insert(0, Person::called("Cy")));
    assert_edit_is_dropped(&person, "Team/Name", || person.team.insert(0, Person::called("Cy")));
}

#[test]
fn an_edit_never_goes_into_another_plain_value() {
    let person = Person::called("Ada");
    person.set_home(home("Bath"));
    person.homes.push(home("Bath"));
    person.set_tags(vec!["red".to_owned()]);
    assert_edit_is_dropped(&person, "Home.Street", || person.set_home(home("York")));
    assert_edit_is_dropped(&person, "Homes[0].Street", || person.homes.insert(0, home("York")));
    assert_edit_is_dropped(&person, "Tags[0]", || person.set_tags(vec!["red".to_owned(), "blue".to_owned()]));
}

#[test]
fn an_edit_never_goes_to_another_current_item() {
    let (team, field) = (ObservableList::from(vec![Person::called("Cy"), Person::called("Cy")]), Field::new());
    let view = CollectionView::new(&team);
    field.set_data_context(DataContext::new(dprop::Items::from(view.clone())));
    field.bind(INPUT, Binding::path("/Name")).unwrap();
    view.set_current_index(Some(0));
    field.set_input("typed");
    view.set_current_index(Some(1));
    field.notify_focus_lost();
    assert!(field.input() == "Cy" && team.to_vec().iter().all(|member| member.name() == "Cy"));
}

#[test]
fn an_edit_is_dropped_even_if_the_new_holder_was_not_announced() {
    let person = Person::called("Ada");
    person.set_friend(Some(Person::called("Bob")));
    let field = bound(&person, INPUT, Binding::path("Friend.Name"));
    field.set_input("typed");
    let _old = person.friend.replace(Some(Person::called("Bob")));
    field.notify_focus_lost();
    assert_eq!([field.input(), person.friend().unwrap().name()], ["Bob", "Bob"]);
}

#[test]
fn edits_of_two_fields_of_one_value_both_arrive() {
    let person = Person::called("Ada");
    let [street, city] = ["Home.Street", "Home.City"].map(|path| bound(&person, INPUT, Binding::path(path)));
    street.set_input("High Street");
    city.set_input("Bath");
    person.notifier().notify_all();
    street.notify_focus_lost();
    city.notify_focus_lost();
    assert_eq!(person.home(), home("Bath"));
}

#[test]
fn bad_text_stays_until_its_own_member_is_announced() {
    let person = Person::called("Ada");
    let field = bound(&person, TEXT, Binding::path("Stock").validate());
    field.set_text("many");
    person.notifier().notify_all();
    field.notify_focus_lost();
    field.move_to(&Element::new(), None).unwrap();
    assert_eq!((field.text().as_str(), errors(&field).len()), ("many", 1));
    person.notifier().notify("stock");
    assert_eq!((field.text().as_str(), errors(&field).len()), ("0", 0));
}

fn delayed<T: 'static>(path: &str) -> Binding<T> {
    Binding::path(path).delay(Duration::from_millis(300))
}

#[test]
fn a_delay_starts_again_with_each_write_and_keeps_the_clock_running() {
    let (person, wakes) = (Person::called("Ada"), Rc::new(Cell::new(0)));
    let field = bound(&person, INPUT, delayed("Price"));
    let count = wakes.clone();
    Clock::current().set_waker(move || count.update(|count| count + 1));
    field.set_input("1");
    assert!(wakes.get() == 1 && Clock::current().is_running());
    advance(200);
    field.set_input("1.");
    advance(299);
    assert_eq!(person.price(), 0.0);
    advance(1);
    assert_eq!((person.price(), field.input().as_str(), Clock::current().is_running()), (1.0, "1.", false));
}

#[test]
fn a_delayed_value_is_sent_on_focus_loss_and_ends_with_its_binding() {
    let person = Person::called("Ada");
    for binding in [delayed("Price").two_way(), delayed("Price").one_way_to_source()] {
        let field = bound(&person, NUMBER, binding);
        field.set_number(2.0);
        assert_eq!(person.price(), 0.0);
        field.notify_focus_lost();
        assert_eq!((person.price(), Clock::current().is_running()), (2.0, false));
        field.set_number(3.0);
        field.clear(NUMBER);
        assert!(!Clock::current().is_running());
        advance(300);
        assert_eq!(person.price(), 2.0);
    }
}

#[test]
fn a_delayed_value_is_outdated_by_the_source() {
    let (source, field) = (Field::new(), Field::new());
    let binding = Binding::path_from(Origin::object(&source), "Number").delay(Duration::MAX);
    field.bind(NUMBER, binding.two_way()).unwrap();
    field.set_number(2.0);
    source.set_number(3.0);
    assert_eq!((field.number(), Clock::current().is_running()), (3.0, false));
}

#[test]
fn a_binding_to_the_source_begins_with_its_fallback_unless_there_is_a_local_value() {
    let (person, binding) = (Person::called("Ada"), Binding::path("Price").fallback(4.0).one_way_to_source());
    let field = bound(&person, NUMBER, binding.clone());
    assert_eq!((field.number(), person.price()), (4.0, 4.0));
    field.clear(NUMBER);
    field.set_number(5.0);
    field.bind(NUMBER, binding).unwrap();
    assert_eq!((field.number(), person.price()), (5.0, 5.0));
}
