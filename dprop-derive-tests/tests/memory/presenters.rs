//! Presenters, their rows and their contents are freed, and edits leave nothing behind.

use std::rc::Rc;

use dprop::prelude::*;
use dprop::{BindingSource, Content, ContentPresenter, ItemsPresenter, Notifier, ObservableList, Origin};

use crate::counting::growth;

#[derive(Default, BindingSource)]
struct Branch {
    twigs: ObservableList<Rc<Branch>>,
    notifier: Notifier,
}

#[dependency_object(extends = Element)]
struct Caption {
    #[property(child)]
    inlines: Vec<Content>,
    #[property]
    before: Content,
}

fn branch() -> Rc<Branch> {
    Rc::new(Branch { twigs: ObservableList::from_iter([Rc::default(), Rc::default()]), ..Branch::default() })
}

/// Its template is the application's, which outlives it.
fn tree_of(list: &ObservableList<Rc<Branch>>) -> ItemsPresenter {
    let caption = Part::of::<Caption>()
        .push(Caption::INLINES_PROPERTY, Part::of::<Element>())
        .bind(Caption::BEFORE_PROPERTY, Binding::path_from(Origin::previous_item(), ""));
    let template = DataTemplate::builder(caption).items_source(Binding::path("Twigs")).build().unwrap();
    Application::current().resources().insert_template::<Rc<Branch>>(template);
    let presenter = ItemsPresenter::new();
    presenter.set_items_source(list.clone());
    presenter
}

fn assert_flat(mut round: impl FnMut()) {
    (0..300).for_each(|_| round());
    let grown = growth(|| (0..2000).for_each(|_| round()));
    assert!(grown <= 4096, "{grown} bytes");
}

#[test]
fn a_list_that_lives_on_keeps_nothing_of_its_presenters() {
    let list = ObservableList::from_iter([branch(), branch()]);
    let objects: Vec<_> = tree_of(&list).descendants().map(|object| object.downgrade()).collect();
    assert!(objects.len() == 24 && objects.iter().all(|object| object.upgrade().is_none()));
    assert_flat(|| drop(tree_of(&list)));
}

#[test]
fn a_removed_item_is_freed_at_once_and_edits_leave_nothing_behind() {
    let list = ObservableList::from_iter([branch(), branch()]);
    let _presenter = tree_of(&list);
    assert_flat(|| {
        list.push(branch());
        list.move_item(2, 1);
        assert_eq!(Rc::strong_count(&list.remove(0)), 1);
    });
}

#[test]
fn a_presenter_lets_go_of_each_content_that_it_has_shown() {
    let presenter = ContentPresenter::new();
    presenter.resources().insert_template::<Content>(DataTemplate::builder(Part::of::<Caption>()).build().unwrap());
    assert_flat(|| {
        let (item, element) = (branch(), Element::new());
        presenter.set_content(item.clone());
        presenter.set_content(&element);
        assert_eq!(Rc::strong_count(&item), 1);
        let weak = element.downgrade();
        drop(element);
        presenter.set_content("text");
        assert_eq!(weak.upgrade(), None);
    });
}

#[test]
fn a_view_that_presents_itself_as_data_is_freed() {
    let (view, presenter) = (Caption::new(), ContentPresenter::new());
    view.set_data_context(&view);
    view.set_inlines(vec![(&presenter).into()]);
    presenter.set_content_template(Some(DataTemplate::builder(Part::of::<Element>()).build().unwrap()));
    presenter.bind(ContentPresenter::CONTENT_PROPERTY, Binding::path("")).unwrap();
    assert_eq!(presenter.shown().unwrap().data_context().object(), Some(view.clone()));
    let weak = view.downgrade();
    drop((view, presenter));
    assert_eq!(weak.upgrade(), None);
}
