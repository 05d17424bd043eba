//! Paths into plain values and lists: fields, indexers, lengths and the current item.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ops::Range;

use dprop::{Bindable, BindingSource, BindingStatus, Notifier, ObservableList, Origin};

use crate::support::*;
use crate::view_models::Entry;

#[derive(Clone, Copy, Debug, Default, PartialEq, Bindable)]
pub struct Inset {
    left: f64,
    top: f64,
    #[member(skip)]
    hidden: u8,
}

#[derive(Clone, Debug, Default, PartialEq, Bindable)]
pub struct Placing {
    margin: Inset,
    padding: Option<Inset>,
    span: Range<u16>,
}

dprop::bindable!(struct Range<u16> { start, end });

#[dependency_object]
pub struct Placed {
    #[property(validate = |placing| placing.margin.left >= 0.0)]
    pub placing: Placing,
    #[property(read_only, default = vec![1])]
    pub fixed: Vec<u8>,
}

#[derive(Default, BindingSource)]
struct Member {
    name: RefCell<String>,
    notifier: Notifier,
}

#[derive(Default, BindingSource)]
struct Club {
    team: ObservableList<Rc<Member>>,
    insets: ObservableList<Inset>,
    grid: RefCell<Vec<Vec<u8>>>,
    scores: RefCell<BTreeMap<String, i32>>,
    size: Cell<u8>,
    notifier: Notifier,
}

fn member(name: &str) -> Rc<Member> {
    Rc::new(Member { name: name.to_owned().into(), ..Member::default() })
}

fn entry(origin: Origin, path: &str) -> Entry {
    let entry = Entry::new();
    entry.bind(Entry::TEXT_PROPERTY, Binding::path_from(origin, path).two_way()).unwrap();
    entry
}

#[test]
fn a_field_is_followed_and_written_back_through_every_level() {
    let (_none, placed) = (Diagnostics::capture(), Placed::new());
    placed.set_placing(Placing { padding: Some(Inset::default()), ..Placing::default() });
    let [left, top, end] = ["Margin.Left", "Padding.Top", "Span.End"]
        .map(|path| entry(Origin::object(&placed), &format!("Placing.{path}")));
    left.set_text("1");
    top.set_text("2");
    end.set_text("3");
    let (margin, padding) = (Inset { left: 1.0, ..Inset::default() }, Some(Inset { top: 2.0, ..Inset::default() }));
    assert_eq!(placed.placing(), Placing { margin, padding, span: 0..3 });
    placed.set_placing(Placing::default());
    assert_eq!([left.text(), top.text(), end.text()], ["0", "", "0"]);
}

#[test]
fn the_holder_of_a_field_can_refuse_it() {
    let placed = Placed::new();
    assert!(entry(Origin::object(&placed), "Placing.Margin.Left").try_set_text("-1").is_err());
    assert!(entry(Origin::object(&placed), "Fixed[0]").try_set_text("2").is_err());
    assert_eq!((placed.placing(), placed.fixed()), (Placing::default(), vec![1]));
}

#[test]
fn a_field_of_a_plain_context_has_nowhere_to_go_back_to() {
    let left = entry(Origin::context(), "Left");
    left.set_data_context(DataContext::new(Inset::default()));
    assert!(left.try_set_text("1").unwrap_err().to_string().contains("the Inset is a copy"));
}

#[test]
fn a_wrong_step_names_its_cause() {
    let (diagnostics, placed) = (Diagnostics::capture(), Placed::new());
    for (path, kind, words) in [
        ("Placing.Margin.Lefft", ErrorKind::WrongType, "did you mean `left`?"),
        ("Placing.Margin.Hidden", ErrorKind::WrongType, "Inset has no property `Hidden`"),
        ("Placing[0]", ErrorKind::WrongType, "Placing is no list, so it has no `[0]`"),
        ("Placing/Left", ErrorKind::WrongType, "`Placing/Left`"),
        ("Fixed[-1]", ErrorKind::Argument, "`[-1]` is no index"),
        ("Fixed[0", ErrorKind::Argument, "lacks a `]`"),
        ("Fixed[]", ErrorKind::Argument, "empty index"),
        ("Fixed[0]Left", ErrorKind::Argument, "lacks a `.`"),
    ] {
        entry(Origin::object(&placed), path);
        diagnostics.assert_one(kind, &[words]);
    }
}

dprop::bindable!(ObservableList<i8>);

#[test]
fn a_list_of_an_unknown_type_says_how_to_make_it_known() {
    let (diagnostics, first) = (Diagnostics::capture(), entry(Origin::context(), "[0]"));
    first.set_data_context(DataContext::new(ObservableList::from_iter([7_u128])));
    diagnostics.assert_one(ErrorKind::WrongType, &["`bindable!`"]);
    first.set_data_context(DataContext::new(ObservableList::from_iter([7_i8])));
    assert_eq!(first.text(), "7");
}

#[test]
fn an_indexer_follows_the_edits_of_its_list() {
    let (_none, club) = (Diagnostics::capture(), Rc::new(Club::default()));
    let [second, first, length] =
        ["Team[1].Name", "Team/Name", "Team.Length"].map(|path| entry(Origin::source(&club), path));
    club.team.push(member("Cy"));
    assert_eq!(second.binding_status(Entry::TEXT_PROPERTY), Some(BindingStatus::Waiting));
    club.team.insert(0, member("Di"));
    assert_eq!([first.text(), second.text(), length.text()], ["Di", "Cy", "2"]);
    club.team.move_item(0, 1);
    second.set_text("Dee");
    club.team.remove(0);
    assert_eq!([first.text(), second.text(), length.text()], ["Dee", "", "1"]);
}

#[test]
fn items_of_lists_vectors_and_maps_are_written_back() {
    let (_none, club) = (Diagnostics::capture(), Rc::new(Club::default()));
    club.insets.push(Inset::default());
    club.set_grid(vec![vec![1, 2]]);
    club.set_scores([("first half".to_owned(), 0)].into());
    for path in ["Insets[0].Top", "Grid[0][1]", "Scores[first half]", "[Size]"] {
        entry(Origin::source(&club), path).set_text("7");
    }
    assert_eq!(club.insets.to_vec(), [Inset { top: 7.0, ..Inset::default() }]);
    assert_eq!((club.grid(), club.scores()["first half"], club.size()), (vec![vec![1, 7]], 7, 7));
}

#[test]
fn the_length_of_text_counts_its_characters_and_is_read_only() {
    let person = member("Zoë");
    let length = entry(Origin::source(&person), "Name.Length");
    assert!(length.try_set_text("1").unwrap_err().to_string().contains("read-only"));
    assert_eq!(length.text(), "3");
}
