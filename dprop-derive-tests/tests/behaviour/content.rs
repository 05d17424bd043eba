//! Contents, and lists of them, in `child` properties.

use dprop::{Content, ContentPresenter};

use crate::support::*;

#[dependency_object(extends = Widget)]
struct Section {
    #[property(child, into)]
    header: Content,
    #[property]
    header_template: Option<DataTemplate>,
    #[property(child)]
    inlines: Vec<Content>,
    #[property(child)]
    cells: Vec<Label>,
    #[property(into)]
    tag: Content,
}

fn objects(labels: &[&Label]) -> Vec<DependencyObject> {
    labels.iter().map(|label| label.as_object().clone()).collect()
}

#[test]
fn an_element_in_a_content_is_a_child_that_inherits_and_takes_implicit_styles() {
    let (section, label) = (Section::new(), Label::new());
    section.set_font_size(20.0);
    section.resources().insert_style(Style::for_class::<Label>().set(Widget::COUNT_PROPERTY, 3).build().unwrap());
    section.set_header(&label);
    assert_eq!((section.children(), label.font_size(), label.count()), (objects(&[&label]), 20.0, 3));
    assert!(!section.remove_child(&label));

    section.set_header("text");
    assert_eq!((label.parent(), label.count(), section.header().to_text().unwrap().as_str()), (None, 0, "text"));
}

#[test]
fn only_an_element_in_a_child_property_gets_a_parent() {
    let (section, model, label) = (Section::new(), Model::new(), Label::new());
    section.set_header(&model);
    section.set_inlines(vec![(&model).into(), Content::new(1.5)]);
    section.set_tag(&label);
    assert_eq!(section.children(), []);
}

#[test]
fn an_element_that_has_a_parent_is_refused_and_nothing_changes() {
    let (section, other, own) = (Section::new(), Section::new(), Label::new());
    let taken: Label = child_of(&other);
    section.set_cells(vec![own.clone()]);
    assert_error(section.try_set_header(&taken), ErrorKind::Tree, &["header", "already the child"]);
    assert_error(section.try_set_cells(vec![Label::new(), taken]), ErrorKind::Tree, &["cells", "already the child"]);
    assert_error(section.try_set_cells(vec![own.clone(), own.clone()]), ErrorKind::Tree, &["twice"]);
    assert_error(section.try_set_inlines(vec![(&own).into()]), ErrorKind::Tree, &["already the child"]);
    assert_error(section.try_set_inlines(vec![(&section).into()]), ErrorKind::Tree, &["own ancestor"]);
    assert_eq!((section.children(), section.cells()), (objects(&[&own]), vec![own]));
}

#[test]
fn the_children_follow_a_list_in_its_order_and_keep_their_place_among_the_others() {
    let (section, [a, b, c]) = (Section::new(), [(); 3].map(|()| Label::new()));
    section.set_font_size(20.0);
    section.set_inlines(vec![(&a).into(), "and".into(), (&b).into()]);
    let (last, sizes) = (child_of::<Label>(&section), watch(&b, FONT_SIZE));

    section.set_inlines(vec![(&c).into(), (&b).into(), (&a).into()]);
    assert_eq!(section.children(), objects(&[&c, &b, &a, &last]));
    section.set_inlines(vec![(&b).into()]);
    assert_eq!((section.children(), a.parent(), sizes.take()), (objects(&[&b, &last]), None, vec![]));
    section.clear(Section::INLINES_PROPERTY);
    assert_eq!(section.children(), objects(&[&last]));
}

#[test]
fn a_template_builds_contents_anew_for_each_control() {
    let label = || Part::of::<Label>().template_binding(Widget::COUNT_PROPERTY, Widget::COUNT_PROPERTY);
    let root = Part::of::<Section>()
        .hold_content(Section::HEADER_PROPERTY, label())
        .push_value(Section::INLINES_PROPERTY, "a")
        .push(Section::INLINES_PROPERTY, label())
        .push_value(Section::INLINES_PROPERTY, "b")
        .push(Section::CELLS_PROPERTY, label());
    let template = ControlTemplate::for_class::<Widget>(root).build().unwrap();
    let controls = [1, 2].map(|count| {
        let control = Widget::new();
        control.set_count(count);
        control.try_set_template(Some(template.clone())).unwrap();
        control
    });
    for control in controls {
        let section: Section = control.template_root().unwrap().downcast().unwrap();
        let texts: Vec<_> = section.inlines().iter().map(Content::to_text).collect();
        assert_eq!(texts, [Some("a".to_owned()), None, Some("b".to_owned())]);
        let counts: Vec<_> = section.children().iter().map(|child| child.get(Widget::COUNT_PROPERTY)).collect();
        assert_eq!(counts, [control.count(); 3]);
    }
}

#[test]
fn a_presenter_in_a_template_shows_the_controls_content_which_stays_the_controls_child() {
    let (section, label, _none) = (Section::new(), Label::new(), Diagnostics::capture());
    let part = Part::of::<ContentPresenter>().set(ContentPresenter::CONTENT_SOURCE_PROPERTY, "Header".to_owned());
    section.set_template(Some(ControlTemplate::for_class::<Section>(part).build().unwrap()));
    let presenter: ContentPresenter = section.template_root().unwrap().downcast().unwrap();
    section.set_header(&label);
    assert!(presenter.shown().unwrap().ptr_eq(&label) && label.parent().unwrap().ptr_eq(&section));

    section.set_header("text");
    let text = Part::of::<Label>().bind(Widget::TEXT_PROPERTY, Binding::path(""));
    section.set_header_template(Some(DataTemplate::builder(text).build().unwrap()));
    assert_eq!(presenter.shown().unwrap().get(Widget::TEXT_PROPERTY), "text");
}
