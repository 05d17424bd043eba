//! Builder methods that are called twice keep both calls.

use dprop::Metadata;
use dprop::registry::PropertyBuilder;

use crate::support::*;

#[test]
fn a_style_takes_all_its_bases_and_the_later_wins() {
    let hover = |property, value| Trigger::when(HOVERED, true).set(property, value);
    let a = Style::builder().set(WIDTH, 1.0).set(HEIGHT, 1.0).trigger(hover(WIDTH, 3.0).set(HEIGHT, 3.0));
    let b = Style::builder().set(HEIGHT, 2.0).trigger(hover(HEIGHT, 4.0));
    let widget = styled(Style::builder().based_on(&a.build().unwrap()).based_on(&b.build().unwrap()));
    assert_eq!((widget.width(), widget.height()), (1.0, 2.0));
    widget.set_is_hovered(true);
    assert_eq!((widget.width(), widget.height()), (3.0, 4.0));
}

#[test]
fn a_style_must_fit_every_base() {
    let for_class = |class| Style::for_target(class).build().unwrap();
    let [widget, button, label] = [Class::of::<Widget>(), Class::of::<Button>(), Class::of::<Label>()].map(for_class);
    let both = |a, b| Style::builder().based_on(a).based_on(b).build();
    for (a, b) in [(&widget, &button), (&button, &widget)] {
        assert_eq!(both(a, b).unwrap().target_class(), Class::of::<Button>());
    }
    assert_error(both(&button, &label), ErrorKind::WrongClass, &["Button does not derive from Label"]);
}

#[test]
fn what_two_bases_have_in_common_counts_once() {
    let tests = Log::new();
    let count = tests.on_call(());
    let trigger = Trigger::new(Condition::matches(HOVERED, move |&on| (count(), on).1)).set(HEIGHT, 2.0);
    let root = Style::builder().set(WIDTH, 1.0).trigger(trigger).build().unwrap();
    let top = (0..64).fold(root, |base, _| Style::builder().based_on(&base).based_on(&base).build().unwrap());
    let widget = styled(Style::builder().based_on(&top));
    tests.take();
    widget.set_is_hovered(true);
    assert_eq!((widget.width(), widget.height(), tests.take().len()), (1.0, 2.0, 1));
}

#[test]
fn a_part_merges_all_its_dictionaries() {
    let face = part("face").resources(&dictionary("wide", 1.0)).resources(&dictionary("high", 2.0));
    let face = face.set_resource(WIDTH, "wide").set_resource(HEIGHT, "high");
    let widget = Widget::new();
    widget.set_template(Some(ControlTemplate::for_class::<Widget>(face).build().unwrap()));
    let face: Widget = widget.template_part("face").unwrap();
    assert_eq!((face.width(), face.height()), (1.0, 2.0));
}

#[test]
fn a_property_keeps_all_its_validators_and_coercers() {
    let metadata = Metadata::new().default(|| 2).coerce(|_, n: i32| n.min(50)).coerce(|_, n| n.max(-50));
    let builder = PropertyBuilder::new("level").validate(|n| *n != 3).validate(|n| *n != 4);
    let (level, object) = (builder.register_attached("Twice", metadata).unwrap(), DependencyObject::new());
    let after = |value| object.try_set(level, value).ok().map(|()| object.get(level));
    assert_eq!([3, 4, 5, 99, -99].map(after), [None, None, Some(5), Some(50), Some(-50)]);
}
