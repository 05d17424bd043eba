//! Showing a content, a list or a tree through data templates.

use std::cell::Cell;

use dprop::{
    BindingSource, CollectionView, Content, ContentPresenter, DataType, ItemsPresenter, Notifier, ObservableList,
    Origin, TemplateSelector,
};

use crate::dice::Dice;
use crate::support::*;

#[derive(Default, BindingSource)]
struct Folder {
    size: Cell<i32>,
    inside: ObservableList<Rc<Folder>>,
    notifier: Notifier,
}

fn folder<const N: usize>(size: i32, inside: [Rc<Folder>; N]) -> Rc<Folder> {
    Rc::new(Folder { size: size.into(), inside: ObservableList::from_iter(inside), ..Folder::default() })
}

#[dependency_object(extends = Model)]
struct FineModel;

/// A label that shows `path` after `prefix`.
fn label(prefix: &'static str, path: &str) -> Part {
    Part::of::<Label>()
        .bind(Widget::TEXT_PROPERTY, Binding::path(path).map(move |text: String| format!("{prefix}{text}")))
}

fn showing(prefix: &'static str, path: &str) -> DataTemplate {
    DataTemplate::builder(label(prefix, path)).build().unwrap()
}

fn tree_template() -> DataTemplate {
    DataTemplate::builder(label("", "Size")).items_source(Binding::path("Inside")).build().unwrap()
}

fn texts(root: &DependencyObject) -> Vec<String> {
    root.descendants().filter_map(|object| object.downcast::<Label>()).map(|label| label.text()).collect()
}

fn listing(items: impl Into<dprop::Items>, template: DataTemplate) -> ItemsPresenter {
    let presenter = ItemsPresenter::new();
    presenter.set_item_template(Some(template));
    presenter.set_items_source(items);
    presenter
}

#[test]
fn the_template_goes_by_the_type_of_a_value_a_view_model_or_an_object() {
    let (presenter, _none) = (ContentPresenter::new(), Diagnostics::capture());
    let resources = presenter.resources();
    resources.insert_template::<i32>(showing("number ", ""));
    resources.insert_template::<Rc<Folder>>(showing("folder ", "Size"));
    resources.insert_template::<Model>(showing("model ", "X"));
    resources.insert_template::<Content>(showing("other ", ""));
    let cases = [
        (Content::new(7), "number 7"),
        (folder(3, []).into(), "folder 3"),
        ((&Model::at(2.0)).into(), "model 2"),
        (Content::new(Some(8)), "number 8"),
        ((&FineModel::new()).into(), "model 0"),
        ("text".into(), "other text"),
    ];
    for (content, text) in cases {
        presenter.set_content(content);
        assert_eq!(texts(&presenter), [text]);
    }
    presenter.set_content(Content::NONE);
    assert_eq!(
        (presenter.children(), presenter.value_source(Element::DATA_CONTEXT_PROPERTY)),
        (vec![], ValueSource::Default)
    );
}

#[test]
fn a_given_template_beats_the_selector_which_beats_the_type() {
    let (presenter, odd) = (ContentPresenter::new(), showing("odd ", ""));
    presenter.resources().insert_template::<i32>(showing("number ", ""));
    let select = move |item: &Content, _: &Element| (item.value::<i32>()? % 2 == 1).then(|| odd.clone());
    presenter.set_content_template_selector(Some(TemplateSelector::new(select)));
    presenter.set_content(Content::new(2));
    assert_eq!(texts(&presenter), ["number 2"]);
    presenter.set_content(Content::new(3));
    assert_eq!(texts(&presenter), ["odd 3"]);
    presenter.set_content_template(Some(showing("given ", "")));
    assert_eq!(texts(&presenter), ["given 3"]);
}

#[test]
fn the_choice_follows_edits_of_resources_and_moves() {
    let (outer, presenter, diagnostics) = (Widget::new(), ContentPresenter::new(), Diagnostics::capture());
    presenter.set_content(Content::new(1));
    assert_eq!(presenter.shown(), None);
    Application::current().resources().insert_template::<i32>(showing("application ", ""));
    assert_eq!(texts(&presenter), ["application 1"]);
    outer.resources().insert_template::<i32>(showing("outer ", ""));
    outer.add_child(&presenter).unwrap();
    assert_eq!(texts(&presenter), ["outer 1"]);
    outer.resources().insert(DataType::of::<i32>(), 0.5);
    diagnostics.assert_one(ErrorKind::WrongType, &["items of type i32", "f64"]);
}

#[test]
fn another_content_with_the_same_template_keeps_the_parts() {
    let presenter = ContentPresenter::new();
    presenter.set_content_template(Some(showing("", "Size")));
    presenter.set_content(folder(1, []));
    let shown = presenter.shown();
    presenter.set_content(folder(2, []));
    assert_eq!((presenter.shown(), texts(&presenter)), (shown, vec!["2".to_owned()]));
}

#[test]
fn a_binding_on_the_content_reads_the_context_around_the_presenter() {
    let (outer, first, second) = (Widget::new(), Model::at(1.0), Model::at(2.0));
    let presenter: ContentPresenter = child_of(&outer);
    first.set_next(Some(second.clone()));
    outer.set_data_context(&first);
    presenter.set_content_template(Some(showing("", "X")));
    presenter.bind(ContentPresenter::CONTENT_PROPERTY, Binding::path("Next")).unwrap();
    assert_eq!(texts(&presenter), ["2"]);
    first.set_next(Some(Model::at(3.0)));
    assert_eq!(texts(&presenter), ["3"]);
}

#[test]
fn an_element_is_shown_itself_by_one_presenter_at_a_time() {
    let (first, second, label) = (ContentPresenter::new(), ContentPresenter::new(), Label::new());
    let diagnostics = Diagnostics::capture();
    first.set_content(&label);
    assert!(label.parent().unwrap().ptr_eq(&first) && first.data_context().is_none());
    second.set_content(&label);
    diagnostics.assert_one(ErrorKind::Tree, &["already the child"]);
    assert_eq!(second.shown(), None);
    first.set_content(Content::NONE);
    assert!(label.parent().unwrap().ptr_eq(&second) && second.shown().unwrap().ptr_eq(&label));
}

#[test]
fn after_a_panic_in_a_selector_every_row_is_there_and_the_list_goes_on() {
    let (list, presenter) = (ObservableList::from_iter([1, 13, 3]), ItemsPresenter::new());
    let chosen = showing("chosen ", "");
    presenter.resources().insert_template::<i32>(showing("", ""));
    presenter.set_item_template_selector(Some(TemplateSelector::new(move |item, _| {
        assert!(item.value() != Some(13), "unlucky");
        Some(chosen.clone())
    })));
    assert_eq!(panic_message(|| presenter.set_items_source(list.clone())), "unlucky");
    assert_eq!(panic_message(|| list.insert(0, 13)), "unlucky");
    list.remove(1);
    list.push(4);
    assert_eq!(texts(&presenter), ["13", "13", "chosen 3", "chosen 4"]);
}

#[test]
fn a_selector_may_edit_the_list() {
    let (list, presenter) = (ObservableList::from_iter([1, 2, 3]), ItemsPresenter::new());
    let (edited, template) = (list.clone(), showing("", ""));
    presenter.set_item_template_selector(Some(TemplateSelector::new(move |item, _| {
        if item.value() == Some(2) && edited.get(1) == Some(2) {
            edited.replace(1, 20);
        }
        Some(template.clone())
    })));
    presenter.set_items_source(list);
    assert_eq!(texts(&presenter), ["1", "20", "3"]);
}

#[test]
fn each_edit_of_a_sorted_and_filtered_view_builds_at_most_one_row_and_keeps_the_others() {
    let (mut dice, view) = (Dice(5), CollectionView::new(&ObservableList::<Rc<Folder>>::new()));
    view.set_filter(|folder| folder.size() % 5 != 0);
    view.sort_by_key(|folder| folder.size());
    let (presenter, list) = (listing(view.clone(), showing("", "Size")), view.list());
    for _ in 0..500 {
        let (before, size) = (presenter.descendants().collect::<Vec<_>>(), dice.roll(100) as i32);
        match if list.is_empty() { 0 } else { dice.roll(4) } {
            0 | 1 => list.insert(dice.roll(list.len() + 1), folder(size, [])),
            2 => drop(list.remove(dice.roll(list.len()))),
            _ => list.get(dice.roll(list.len())).unwrap().set_size(size),
        }
        assert_eq!(texts(&presenter), view.to_vec().iter().map(|it| it.size().to_string()).collect::<Vec<_>>());
        // A row is a presenter and a label.
        assert!(presenter.descendants().filter(|object| !before.contains(object)).count() <= 2);
    }
}

#[test]
fn another_template_keeps_the_rows_and_nobody_else_can_take_one_away() {
    let presenter = listing(vec![1, 2], showing("", ""));
    let rows = presenter.children();
    presenter.set_item_template(Some(showing("#", "")));
    assert!(!presenter.remove_child(&rows[0]));
    assert_eq!((presenter.children(), texts(&presenter)), (rows, vec!["#1".to_owned(), "#2".to_owned()]));
    assert_eq!((presenter.row(1).unwrap().content().value(), presenter.row(2)), (Some(2), None));
}

#[test]
fn a_list_whose_template_is_refused_is_taken_back() {
    let presenter = listing(vec![1], showing("", ""));
    let endless = ControlTemplate::for_class::<Button>(Part::of::<Button>()).build().unwrap();
    presenter.resources().insert_style(style_for_buttons(endless));
    let refused = presenter.try_set_item_template(Some(DataTemplate::builder(Part::of::<Button>()).build().unwrap()));
    assert_error(refused, ErrorKind::Loop, &["contains itself"]);
    assert_eq!(texts(&presenter), ["1"]);
}

fn style_for_buttons(template: ControlTemplate) -> Style {
    Style::for_class::<Button>().set(Element::TEMPLATE_PROPERTY, Some(template)).build().unwrap()
}

#[test]
fn a_display_member_path_shows_that_member_in_place_of_the_item() {
    let (presenter, item) = (ItemsPresenter::new(), folder(4, []));
    presenter.resources().insert_template::<Content>(showing("", ""));
    presenter.set_display_member_path("Size");
    presenter.set_items_source(vec![item.clone()]);
    item.set_size(5);
    assert_eq!(texts(&presenter), ["5"]);
}

#[test]
fn a_binding_to_the_previous_item_follows_every_edit() {
    let previous = Binding::path_from(Origin::previous_item(), "").fallback("none".to_owned());
    let template = DataTemplate::builder(Part::of::<Label>().bind(Widget::TEXT_PROPERTY, previous)).build().unwrap();
    let list = ObservableList::from_iter(["a", "b", "c"]);
    let presenter = listing(list.clone(), template);
    assert_eq!(texts(&presenter), ["none", "a", "b"]);
    list.move_item(0, 2);
    assert_eq!(texts(&presenter), ["none", "b", "c"]);
    list.insert(1, "d");
    list.remove(0);
    assert_eq!(texts(&presenter), ["none", "d", "c"]);
}

#[test]
fn a_tree_follows_edits_at_any_level_and_can_be_made_flat() {
    let (branch, _none) = (folder(2, [folder(3, [])]), Diagnostics::capture());
    let presenter = listing(vec![folder(1, [branch.clone()]), folder(5, [])], tree_template());
    branch.inside.push(folder(4, []));
    assert_eq!(texts(&presenter), ["1", "2", "3", "4", "5"]);
    presenter.set_is_flat(true);
    assert_eq!(texts(&presenter), ["1", "5"]);
    presenter.set_is_flat(false);
    branch.inside.remove(0);
    assert_eq!(texts(&presenter), ["1", "2", "4", "5"]);
}

#[test]
fn a_tree_template_can_name_another_for_the_level_below() {
    let top = DataTemplate::builder(label("top ", "Size")).items_source(Binding::path("Inside"));
    let top = top.item_template(showing("leaf ", "Size")).build().unwrap();
    assert_eq!(texts(&listing(vec![folder(1, [folder(2, [folder(3, [])])])], top)), ["top 1", "leaf 2"]);
}

#[test]
fn a_tree_is_cut_off_where_it_contains_itself_or_is_too_deep() {
    let (ring, diagnostics) = (folder(1, [folder(2, [])]), Diagnostics::capture());
    ring.inside.push(ring.clone());
    assert_eq!(texts(&listing(vec![ring.clone()], tree_template())), ["1", "2"]);
    diagnostics.assert_one(ErrorKind::Loop, &["Folder inside itself"]);
    ring.inside.clear();

    let chain = |depth| vec![(1..depth).fold(folder(0, []), |inner, size| folder(size, [inner]))];
    assert_eq!(texts(&listing(chain(256), tree_template())).len(), 256);
    assert_eq!(texts(&listing(chain(300), tree_template())).len(), 256);
    diagnostics.assert_one(ErrorKind::Loop, &["nested more than 256 deep"]);
}

#[dependency_object(extends = Widget)]
struct Frame {
    #[property]
    subject: Content,
}

#[test]
fn a_control_may_lie_inside_the_content_of_another_with_the_same_template() {
    let (root, first, _none) = (Frame::new(), Model::at(1.0), Diagnostics::capture());
    let presenter = Part::of::<ContentPresenter>().set(ContentPresenter::CONTENT_SOURCE_PROPERTY, "Subject".to_owned());
    let template = Some(ControlTemplate::for_class::<Frame>(presenter).build().unwrap());
    let inner = Part::of::<Frame>().set(Element::TEMPLATE_PROPERTY, template.clone());
    let parts = label("", "X").child(inner.bind(Frame::SUBJECT_PROPERTY, Binding::path("Next")));
    root.resources().insert_template::<Model>(DataTemplate::builder(parts).build().unwrap());
    first.set_next(Some(Model::at(2.0)));
    root.set_template(template);
    root.set_subject((&first).into());
    assert_eq!(texts(&root), ["1", "2"]);
}
