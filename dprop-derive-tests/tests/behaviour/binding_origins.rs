//! Where a binding starts, and how its path is followed.

use dprop::{BindingStatus, Origin};

use crate::support::*;

const NEXT: Property<Option<Model>> = Model::NEXT_PROPERTY;

fn bound(binding: Binding<f64>) -> Widget {
    let widget = Widget::new();
    widget.bind(HEIGHT, binding).unwrap();
    widget
}

fn with_width<C: New>(width: f64) -> C {
    let object = C::new();
    object.as_object().set(WIDTH, width);
    object
}

#[test]
fn an_object_is_held_weakly_and_its_loss_breaks_the_path() {
    let model = Model::at(1.0);
    let (widget, _diagnostics) = (bound(Binding::to(&model, X).fallback(9.0)), Diagnostics::capture());
    let changes = watch(&widget, HEIGHT);
    model.set_x(2.0);
    drop(model);
    assert_eq!(changes.take(), [(1.0, 2.0), (2.0, 9.0)]);
    assert_eq!(widget.binding_status(HEIGHT), Some(BindingStatus::Waiting));
}

#[test]
fn each_link_of_a_typed_or_text_path_is_followed_live() {
    for binding in [Binding::context(NEXT).then(X), Binding::path("Next.X"), Binding::path(" next . (Model.X) ")] {
        let (window, widget, model, old) = (Widget::new(), bound(binding), Model::new(), Model::at(1.0));
        let (changes, _diagnostics) = (watch(&widget, HEIGHT), Diagnostics::capture());
        window.add_child(&widget).unwrap();
        window.set_data_context(&model);
        model.set_next(Some(old.clone()));
        old.set_x(2.0);
        model.set_next(Some(Model::at(3.0)));
        old.set_x(4.0);
        window.set_data_context(&old);
        assert_eq!(changes.take(), [(0.0, 1.0), (1.0, 2.0), (2.0, 3.0), (3.0, 0.0)]);
    }
}

#[test]
fn a_broken_path_gives_the_default_of_the_class_at_the_rank_of_the_binding() {
    let button = FancyButton::new();
    set_theme_style::<Button>(Style::builder().set(HEIGHT, 1.0));
    button.set_style(Some(Style::builder().bind(HEIGHT, Binding::context(X)).build().unwrap()));
    assert_eq!(sourced(&button, HEIGHT), (7.0, ValueSource::Style));
    assert_eq!((button.binding_status(HEIGHT), button.binding_status(WIDTH)), (Some(BindingStatus::Waiting), None));
}

#[test]
fn a_wrong_path_shows_in_the_status_and_the_diagnostics_until_it_mends() {
    let (widget, diagnostics) = (bound(Binding::context(X).fallback(9.0)), Diagnostics::capture());
    widget.set_data_context(&Brush::new());
    diagnostics.assert_one(ErrorKind::WrongClass, &["Widget.height", "Model.x", "Brush"]);
    assert!(matches!(widget.binding_status(HEIGHT), Some(BindingStatus::Failed(_))) && widget.height() == 9.0);
    widget.set_data_context(&Model::at(1.0));
    assert_eq!((widget.binding_status(HEIGHT), widget.height()), (Some(BindingStatus::Active), 1.0));
}

#[test]
fn a_malformed_path_says_what_is_wrong_with_it() {
    let diagnostics = Diagnostics::capture();
    for (path, cause) in
        [("(Grid.Row", "lacks a `)`"), ("a..b", "empty name"), ("a+b", "has `+`"), ("(a)b", "lacks a `.`")]
    {
        bound(Binding::path(path));
        diagnostics.assert_one(ErrorKind::Argument, &["Widget.height", path, cause]);
    }
    bound(Binding::path_from(Origin::itself(), "Width.Inches"));
    diagnostics.assert_one(ErrorKind::WrongType, &["Width.Inches", "no property `Inches`"]);
}

#[test]
fn a_text_path_resolves_on_whatever_class_it_meets() {
    #[dependency_object]
    struct Marker {
        #[property(default = 2.0)]
        x: f64,
    }

    let widget = bound(Binding::path("X"));
    let changes = watch(&widget, HEIGHT);
    widget.set_data_context(&Model::at(1.0));
    widget.set_data_context(&Marker::new());
    assert_eq!(changes.take(), [(0.0, 1.0), (1.0, 2.0)]);
}

#[test]
fn a_path_can_name_an_attached_property_or_the_context_itself() {
    let widget = bound(Binding::path_from(Origin::itself(), "(Grid.Row)"));
    Grid::set_row(&widget, 3);
    widget.bind(TEXT, Binding::path("")).unwrap();
    widget.bind(WIDTH, Binding::path(".")).unwrap();
    widget.set_data_context(DataContext::new(5));
    assert_eq!((widget.height(), widget.text(), widget.width()), (3.0, "5".into(), 5.0));
}

#[test]
fn an_ancestor_may_be_of_a_derived_class_and_is_never_the_target() {
    let (outer, inner, target) = (with_width::<Button>(1.0), with_width::<FancyButton>(2.0), with_width::<Button>(3.0));
    target.bind(X, Binding::ancestor::<Button>(WIDTH)).unwrap();
    target.bind(Y, Binding::new(Origin::nth_ancestor(Class::of::<Button>(), 1), WIDTH)).unwrap();
    child_of::<Label>(&inner).add_child(&target).unwrap();
    outer.add_child(&inner).unwrap();
    assert_eq!((target.get(X), target.get(Y)), (2.0, 1.0));
    drop(outer);
    assert_eq!(target.get(Y), 0.0);
}

#[test]
fn a_named_element_is_followed_as_it_arrives_is_renamed_and_leaves() {
    let (window, widget, source) = (Widget::new(), bound(Binding::element("ok", WIDTH)), with_width::<Button>(1.0));
    let changes = watch(&widget, HEIGHT);
    window.add_child(&widget).unwrap();
    source.set_name("ok");
    window.add_child(&source).unwrap();
    source.set_name("cancel");
    source.set_width(2.0);
    source.set_name("ok");
    window.remove_child(&source);
    assert_eq!(changes.take(), [(0.0, 1.0), (1.0, 0.0), (0.0, 2.0), (2.0, 0.0)]);
}

#[test]
fn a_part_binds_to_its_fellow_parts_and_two_way_to_its_control() {
    let face = part("face").bind(HEIGHT, Binding::element("dot", WIDTH));
    let dot = part("dot").bind(WIDTH, Binding::templated_parent(WIDTH).two_way());
    let button = with_width::<Button>(1.0);
    button.set_template(Some(ControlTemplate::for_class::<Button>(face.child(dot)).build().unwrap()));
    button.template_part::<Widget>("dot").unwrap().set_width(2.0);
    assert_eq!((button.width(), button.template_root().unwrap().get(HEIGHT)), (2.0, 2.0));
}

#[test]
fn a_binding_on_the_data_context_reads_the_parents() {
    let (window, model, _diagnostics) = (Widget::new(), Model::at(1.0), Diagnostics::capture());
    model.set_next(Some(Model::at(2.0)));
    for binding in [Binding::path("Next"), Binding::context(NEXT).convert(DataContext::new, |next| next.object())] {
        let widget = bound(Binding::context(X));
        widget.bind(Element::DATA_CONTEXT_PROPERTY, binding).unwrap();
        window.add_child(&widget).unwrap();
        window.set_data_context(&model);
        assert_eq!(widget.height(), 2.0);
    }
}

#[test]
fn a_local_empty_context_hides_the_inherited_one() {
    let (window, widget) = (Widget::new(), bound(Binding::context(X)));
    window.set_data_context(&Model::at(1.0));
    window.add_child(&widget).unwrap();
    let changes = watch(&widget, HEIGHT);
    widget.set_data_context(DataContext::NONE);
    assert_eq!(changes.take(), [(1.0, 0.0)]);
}

#[test]
fn a_brush_held_as_a_child_reads_the_context_of_its_holder() {
    let (widget, brush) = (Widget::new(), Brush::new());
    brush.bind(Brush::OPACITY_PROPERTY, Binding::context(X)).unwrap();
    widget.set_data_context(&Model::at(0.5));
    widget.set_background(Some(brush.clone()));
    assert_eq!(brush.opacity(), 0.5);
}

#[test]
fn an_element_that_is_its_own_context_works_and_is_freed() {
    let widget = bound(Binding::context(WIDTH));
    widget.set_data_context(&widget);
    widget.set_width(3.0);
    assert_eq!(widget.height(), 3.0);
    let weak = widget.downgrade();
    drop(widget);
    assert_eq!(weak.upgrade(), None);
}

#[test]
fn a_context_gives_back_what_it_holds() {
    let model = Model::new();
    let (object, number) = (DataContext::new(Some(model.clone())), DataContext::new(5));
    assert_eq!((object.object(), object.object::<Brush>(), object.value::<i32>()), (Some(model.clone()), None, None));
    assert_eq!((number.value(), number.object::<Model>()), (Some(5), None));
    assert!(object == DataContext::from(&model) && object != DataContext::from(&Model::new()) && object != number);
    assert!(number == DataContext::new(number.clone()) && number != DataContext::new(6));
    assert!(DataContext::new(None::<Model>).is_none() && !object.is_none() && !number.is_none());
    assert_eq!(format!("{:?}", [object, number, DataContext::default()]), "[Model, 5, none]");
}

/// A page with a slider and, bound to it by name, a label.
fn page(width: f64) -> (Widget, Widget, Widget) {
    let page = Widget::new();
    let (label, slider): (Widget, Widget) = (child_of(&page), child_of(&page));
    label.bind(WIDTH, Binding::element("slider", WIDTH)).unwrap();
    slider.set_width(width);
    slider.set_name("slider");
    (page, label, slider)
}

#[test]
fn among_few_or_many_elements_of_one_name_a_binding_follows_the_nearest() {
    for count in [2, 200] {
        let (window, pages) = (Widget::new(), (1..=count).map(f64::from).map(page).collect::<Vec<_>>());
        pages.iter().for_each(|(page, ..)| window.add_child(page).unwrap());
        assert!(pages.iter().all(|(_, label, slider)| label.width() == slider.width()));

        let (_, label, slider) = &pages[1];
        slider.set_name("gone");
        assert_eq!(label.width(), 1.0);

        let (newcomer, ..) = page(0.5);
        label.add_child(&newcomer).unwrap();
        assert_eq!(label.width(), 0.5);

        label.remove_child(&newcomer);
        window.remove_child(&pages[1].0);
        assert_eq!(label.binding_status(WIDTH), Some(dprop::BindingStatus::Waiting));
    }
}
