//! View models that are no dependency objects.

use std::cell::{Cell, RefCell};

use dprop::{BindingSource, Notifier, Origin};

use crate::support::*;

#[derive(Default)]
struct Player {
    high_score: Cell<i32>,
    rival: RefCell<DataContext>,
    notifier: Notifier,
}

impl Player {
    fn with_score(score: i32) -> Rc<Self> {
        Rc::new(Self { high_score: Cell::new(score), rival: RefCell::default(), notifier: Notifier::new() })
    }
}

impl BindingSource for Player {
    fn members(&self) -> &[&str] {
        &["rival", "high_score"]
    }

    fn get(&self, member: &str) -> Value {
        if member == "rival" { Value::new(self.rival.borrow().clone()) } else { Value::new(self.high_score.get()) }
    }

    /// Caps the score without a word.
    fn set(&self, _: &str, value: Value) -> Result<(), String> {
        let score = value.get::<i32>().filter(|score| *score >= 0).ok_or("a score is not negative")?;
        self.high_score.set(score.min(100));
        Ok(())
    }

    fn notifier(&self) -> &Notifier {
        &self.notifier
    }
}

struct Constant(Notifier);

impl BindingSource for Constant {
    fn members(&self) -> &[&str] {
        &["pi"]
    }

    fn get(&self, _: &str) -> Value {
        Value::new(3.0)
    }

    fn notifier(&self) -> &Notifier {
        &self.0
    }
}

fn showing<S: BindingSource, W>(source: &Rc<S>, binding: Binding<f64, W>) -> Widget {
    let widget = Widget::new();
    widget.set_data_context(source.clone());
    widget.bind(HEIGHT, binding).unwrap();
    widget
}

#[test]
fn a_binding_reads_again_when_its_member_or_everything_is_announced() {
    let player = Player::with_score(1);
    let widget = showing(&player, Binding::path("HighScore"));
    let changes = watch(&widget, HEIGHT);
    player.high_score.set(2);
    player.notifier.notify("rival");
    player.high_score.set(3);
    player.notifier.notify("high_score");
    player.high_score.set(4);
    player.notifier.notify_all();
    assert_eq!(changes.take(), [(1.0, 3.0), (3.0, 4.0)]);
}

#[test]
fn a_path_goes_on_to_other_sources_and_to_objects() {
    let (player, model) = (Player::with_score(1), Model::new());
    let widget = showing(&player, Binding::path("Rival.HighScore"));
    player.rival.replace(Player::with_score(2).into());
    player.notifier.notify("rival");
    assert_eq!(widget.height(), 2.0);
    player.rival.replace((&model).into());
    widget.bind(HEIGHT, Binding::path("Rival.X")).unwrap();
    model.set_x(3.0);
    assert_eq!(widget.height(), 3.0);
}

#[test]
fn a_two_way_binding_reads_back_what_the_source_made_of_a_write() {
    let player = Player::with_score(1);
    let widget = showing(&player, Binding::path("HighScore").two_way());
    widget.set_height(500.0);
    assert_error(widget.try_set_height(-1.0), ErrorKind::Source, &["Widget.height", "a score is not negative"]);
    assert_eq!((player.high_score.get(), widget.height()), (100, 100.0));
}

#[test]
fn members_are_read_only_by_default() {
    let widget = showing(&Rc::new(Constant(Notifier::new())), Binding::path("Pi").two_way());
    assert_error(widget.try_set_height(4.0), ErrorKind::Source, &["`pi` is read-only"]);
    assert_eq!(widget.height(), 3.0);
}

#[test]
fn an_unknown_member_suggests_the_nearest() {
    let diagnostics = Diagnostics::capture();
    showing(&Player::with_score(1), Binding::path("HiScore"));
    diagnostics.assert_one(ErrorKind::NotFound, &["Player has no member `HiScore`", "did you mean `high_score`"]);
}

#[test]
fn a_source_as_an_origin_is_held_weakly() {
    for mode in [Binding::one_way, Binding::one_time] {
        let (player, widget) = (Player::with_score(1), Widget::new());
        widget.bind(HEIGHT, mode(Binding::path_from(Origin::source(&player), "HighScore"))).unwrap();
        assert_mentions(widget.explain(HEIGHT), &["`HighScore` of Player"]);
        let changes = watch(&widget, HEIGHT);
        drop(player);
        assert_eq!(changes.take(), [(1.0, 0.0)]);
    }
}

#[test]
fn a_context_gives_its_source_back() {
    let player = Player::with_score(1);
    let context = DataContext::from(player.clone());
    assert!(Rc::ptr_eq(&context.source::<Player>().unwrap(), &player) && context.source::<Constant>().is_none());
    assert!(context == player.into() && context != Player::with_score(1).into() && !context.is_none());
}

#[test]
fn the_items_of_a_list_of_sources_can_be_bound_to() {
    let players = dprop::ObservableList::from_iter([DataContext::from(Player::with_score(7))]);
    let template = DataTemplate::builder(part("face").bind(HEIGHT, Binding::path("HighScore"))).build().unwrap();
    let shown = template.present(dprop::Items::from(players).to_vec().remove(0)).unwrap();
    assert_eq!(shown.template_root().unwrap().get(HEIGHT), 7.0);
}
