//! A binding never makes an object keep itself or an ancestor alive.

use dprop::Origin;

use crate::support::*;

#[dependency_object(extends = Widget)]
struct Cog {
    #[property]
    owner: Option<Cog>,
    #[property]
    others: Vec<Cog>,
    #[property]
    anything: DataContext,
}

const OWNER: Property<Option<Cog>> = Cog::OWNER_PROPERTY;

#[track_caller]
fn assert_freed(top: Cog, below: Cog) {
    let weak = [top.downgrade(), below.downgrade()];
    drop((top, below));
    assert_eq!(weak.map(|weak| weak.upgrade()), [None, None]);
}

#[test]
fn a_part_that_is_bound_to_its_templated_parent_is_freed_with_it() {
    let part = Part::of::<Cog>().name("cog").bind(OWNER, Binding::path_from(Origin::templated_parent(), ""));
    let control = Cog::new();
    control.set_template(Some(ControlTemplate::for_class::<Cog>(part).build().unwrap()));
    let part: Cog = control.template_part("cog").unwrap();
    assert_eq!(part.owner().as_ref(), Some(&control));
    assert_freed(control, part);
}

#[test]
fn no_origin_or_mode_keeps_an_ancestor() {
    fn whole<T: Clone + 'static>(origin: &Origin, is_one_time: bool) -> Binding<T, dprop::bounds::Final> {
        let binding = Binding::path_from(origin.clone(), "");
        if is_one_time { binding.one_time() } else { binding.one_way() }
    }
    for origin in [Origin::ancestor(Class::of::<Cog>()), Origin::element("top"), Origin::context()] {
        for is_one_time in [false, true] {
            let top = Cog::new();
            top.set_name("top");
            top.set_data_context(&top);
            let below: Cog = child_of(&top);
            below.bind(OWNER, whole(&origin, is_one_time)).unwrap();
            below.bind(Cog::ANYTHING_PROPERTY, whole(&origin, is_one_time)).unwrap();
            assert_eq!((below.owner(), below.anything().object()), (Some(top.clone()), Some(top.clone())));
            assert_freed(top, below);
        }
    }
}

#[test]
fn an_object_that_is_bound_to_itself_is_freed() {
    let cog = Cog::new();
    cog.bind(OWNER, Binding::path_from(Origin::itself(), "")).unwrap();
    assert_eq!(cog.owner().as_ref(), Some(&cog));
    assert_freed(cog.clone(), cog);
}

#[test]
fn a_list_lends_the_ancestors_in_it_and_keeps_the_rest() {
    let top = Cog::new();
    let (below, weak): (Cog, _) = (child_of(&top), top.downgrade());
    let listed = move |_| weak.upgrade().into_iter().chain([Cog::new()]).collect::<Vec<_>>();
    below.bind(Cog::OTHERS_PROPERTY, Binding::itself(WIDTH).map(listed)).unwrap();
    assert_eq!((below.others().len(), &below.others()[0]), (2, &top));
    assert_freed(top, below);
}

#[test]
fn an_element_is_kept_only_while_it_is_no_ancestor() {
    let (below, top) = (Cog::new(), Cog::new());
    let weak = top.downgrade();
    below.bind(OWNER, Binding::itself(WIDTH).map(move |_| weak.upgrade())).unwrap();
    top.add_child(&below).unwrap();
    assert!(top.remove_child(&below));
    drop(top);
    let top = below.owner().expect("the property keeps it");
    top.add_child(&below).unwrap();
    assert_freed(top, below);
}

#[test]
fn a_part_that_outlives_the_ancestor_has_none() {
    let top = Cog::new();
    let below: Cog = child_of(&top);
    below.bind(OWNER, Binding::path_from(Origin::ancestor(Class::of::<Cog>()), "")).unwrap();
    drop(top);
    assert_eq!(below.owner(), None);
}
