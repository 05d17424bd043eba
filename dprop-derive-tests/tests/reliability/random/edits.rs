//! Two-way bindings with edits that wait, fail or stay as typed, against a model of their own.
//!
//! Four fields show `Chosen.Count`, and each sends at another moment.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;

use dprop::prelude::*;
use dprop::{BindingSource, Notifier, UpdateSource, Validation};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;
use proptest::sample::select;

const DELAY: u64 = 3;
const MOMENTS: [Moment; 4] = [Moment::Key, Moment::Blur, Moment::Asked, Moment::Delayed];

#[derive(Clone, Copy, PartialEq)]
enum Moment {
    Key,
    Blur,
    Asked,
    Delayed,
}

#[derive(Clone, Copy, Debug)]
enum Op {
    Type(usize, &'static str),
    Blur(usize),
    Update(usize),
    Bind(usize, bool),
    Move(usize, Option<usize>),
    Advance(u64),
    Set(usize, i32),
    Choose(Option<usize>),
    Announce(usize),
    AnnounceAll(usize),
}

fn op() -> impl Strategy<Value = Op> {
    let (field, item) = (|| 0..MOMENTS.len(), || 0..2_usize);
    prop_oneof![
        8 => (field(), select(&["0", "1", "01", "+2", "7", "-1", "x", ""])).prop_map(|(at, text)| Op::Type(at, text)),
        3 => field().prop_map(Op::Blur),
        2 => field().prop_map(Op::Update),
        1 => (field(), any::<bool>()).prop_map(|(at, validates)| Op::Bind(at, validates)),
        2 => (field(), weighted(0.8, 0..2_usize)).prop_map(|(at, form)| Op::Move(at, form)),
        2 => (1..=DELAY).prop_map(Op::Advance),
        1 => (item(), select(&[0, 1, 7])).prop_map(|(item, count)| Op::Set(item, count)),
        2 => weighted(0.85, item()).prop_map(Op::Choose),
        1 => item().prop_map(Op::Announce),
        1 => item().prop_map(Op::AnnounceAll),
    ]
}

#[test]
fn random_edits_agree_with_the_model() {
    super::check_cases(vec(op(), 1..80), 200, |ops| {
        let _quiet = dprop::diagnostics::hook(|_| {});
        let (world, mut model) = (World::new(), Model::default());
        let start = (0..MOMENTS.len()).map(|at| Op::Bind(at, true)).chain([Op::Choose(Some(0))]);
        for op in start.chain(ops) {
            world.perform(op);
            model.apply(op);
            assert_eq!(world.seen(), model.seen(), "after {op:?}");
        }
    });
}

#[derive(Debug, PartialEq)]
struct Seen {
    counts: [i32; 2],
    /// The text and the errors of each.
    fields: [(String, Vec<String>); 4],
    are_forms_valid: [bool; 2],
    is_clock_running: bool,
}

#[dependency_object(extends = Element)]
struct CountBox {
    #[property(binds_two_way_by_default)]
    typed: String,
}

#[derive(Default, BindingSource)]
struct Item {
    #[member(check = Self::check, errors = Self::errors)]
    pub count: Cell<i32>,
    notifier: Notifier,
}

impl Item {
    fn check(&self, count: &i32) -> Result<(), &'static str> {
        if *count < 0 { Err("negative") } else { Ok(()) }
    }

    fn errors(&self) -> Option<&'static str> {
        (self.count.get() > 5).then_some("many")
    }
}

#[derive(Default, BindingSource)]
struct Screen {
    pub chosen: RefCell<Option<Rc<Item>>>,
    notifier: Notifier,
}

struct World {
    screen: Rc<Screen>,
    items: [Rc<Item>; 2],
    fields: [CountBox; 4],
    forms: [Element; 2],
}

impl World {
    fn new() -> Self {
        let (screen, fields) = (Rc::new(Screen::default()), MOMENTS.map(|_| CountBox::new()));
        fields.iter().for_each(|field| field.set_data_context(screen.clone()));
        Self { screen, items: Default::default(), fields, forms: [Element::new(), Element::new()] }
    }

    fn perform(&self, op: Op) {
        const TYPED: Property<String> = CountBox::TYPED_PROPERTY;
        match op {
            // What is refused shows in the values that are compared.
            Op::Type(at, text) => _ = self.fields[at].try_set_current(TYPED, text.to_owned()),
            Op::Update(at) => _ = self.fields[at].update_source(TYPED),
            Op::Blur(at) => self.fields[at].notify_focus_lost(),
            Op::Bind(at, validates) => self.fields[at].bind(TYPED, binding(MOMENTS[at], validates)).unwrap(),
            Op::Move(at, Some(form)) => self.fields[at].move_to(&self.forms[form], None).unwrap(),
            Op::Move(at, None) => _ = self.fields[at].parent().map(|form| form.remove_child(&self.fields[at])),
            Op::Advance(seconds) => Clock::current().advance(Duration::from_secs(seconds)),
            Op::Set(item, count) => self.items[item].set_count(count),
            Op::Choose(item) => self.screen.set_chosen(item.map(|item| self.items[item].clone())),
            Op::Announce(item) => self.items[item].notifier.notify("count"),
            Op::AnnounceAll(item) => self.items[item].notifier.notify_all(),
        }
    }

    fn seen(&self) -> Seen {
        let errors = |field: &CountBox| Validation::get_errors(field).iter().map(ToString::to_string).collect();
        Seen {
            counts: self.items.each_ref().map(|item| item.count()),
            fields: self.fields.each_ref().map(|field| (field.typed(), errors(field))),
            are_forms_valid: self.forms.each_ref().map(|form| Validation::get_is_valid(form)),
            is_clock_running: Clock::current().is_running(),
        }
    }
}

fn binding(moment: Moment, validates: bool) -> Binding<String> {
    let binding = if validates { Binding::path("Chosen.Count").validate() } else { Binding::path("Chosen.Count") };
    match moment {
        Moment::Key => binding.update_source(UpdateSource::PropertyChanged),
        Moment::Blur => binding.update_source(UpdateSource::LostFocus),
        Moment::Asked => binding.update_source(UpdateSource::Explicit),
        Moment::Delayed => binding.delay(Duration::from_secs(DELAY)),
    }
}

#[derive(Default)]
struct Model {
    counts: [i32; 2],
    chosen: Option<usize>,
    fields: [Field; 4],
}

#[derive(Clone, Copy, Default)]
struct Field {
    validates: bool,
    form: Option<usize>,
    edit: Edit,
}

#[derive(Clone, Copy, Default)]
struct Edit {
    text: Option<&'static str>,
    is_taken: bool,
    error: Option<&'static str>,
    time_left: Option<u64>,
}

impl Model {
    fn apply(&mut self, op: Op) {
        match op {
            Op::Type(at, text) => {
                let (edit, time_left) = (&mut self.fields[at].edit, (MOMENTS[at] == Moment::Delayed).then_some(DELAY));
                *edit = Edit { text: Some(text), is_taken: false, time_left, ..*edit };
                if MOMENTS[at] == Moment::Key {
                    self.send(at);
                }
            }
            Op::Blur(at) => self.finish(at, MOMENTS[at] == Moment::Blur || self.fields[at].edit.time_left.is_some()),
            Op::Update(at) => self.finish(at, true),
            Op::Bind(at, validates) => self.fields[at] = Field { validates, edit: Edit::default(), ..self.fields[at] },
            Op::Move(at, form) => self.fields[at].form = form,
            Op::Advance(seconds) => (0..MOMENTS.len()).for_each(|at| self.wait(at, seconds)),
            Op::Set(item, count) => self.set(item, count),
            Op::Choose(item) if item != self.chosen => {
                self.chosen = item;
                self.drop_edits(|_| true);
            }
            Op::Announce(item) if self.chosen == Some(item) => self.drop_edits(|edit| !edit.is_taken),
            Op::Choose(_) | Op::Announce(_) | Op::AnnounceAll(_) => {}
        }
    }

    fn drop_edits(&mut self, is_dropped: fn(&Edit) -> bool) {
        self.fields.iter_mut().filter(|field| is_dropped(&field.edit)).for_each(|field| field.edit = Edit::default());
    }

    fn set(&mut self, item: usize, count: i32) {
        if std::mem::replace(&mut self.counts[item], count) != count && self.chosen == Some(item) {
            self.drop_edits(|_| true);
        }
    }

    fn wait(&mut self, at: usize, seconds: u64) {
        let time_left = &mut self.fields[at].edit.time_left;
        *time_left = time_left.map(|left| left.saturating_sub(seconds));
        if *time_left == Some(0) {
            self.send(at);
        }
    }

    fn finish(&mut self, at: usize, sends: bool) {
        if sends && !self.fields[at].edit.is_taken {
            self.send(at);
        }
        if self.fields[at].edit.is_taken {
            self.fields[at].edit = Edit::default();
        }
    }

    fn send(&mut self, at: usize) {
        self.fields[at].edit.time_left = None;
        let (Some(text), Some(item)) = (self.fields[at].edit.text, self.chosen) else { return };
        let kept = Edit { text: Some(text), ..Edit::default() };
        self.fields[at].edit = match text.parse() {
            Err(_) => Edit { error: Some("Enter a whole number"), ..kept },
            Ok(..0) if self.fields[at].validates => Edit { error: Some("negative"), ..kept },
            Ok(..0) => Edit::default(),
            Ok(count) => {
                self.set(item, count);
                Edit { is_taken: true, ..kept }
            }
        };
    }

    fn seen(&self) -> Seen {
        let count = self.chosen.map(|item| self.counts[item]);
        let error = |field: &Field| field.edit.error.or((field.validates && count > Some(5)).then_some("many"));
        let text = |field: &Field| field.edit.text.map(String::from).or(count.map(|count| count.to_string()));
        let is_valid = |form| self.fields.iter().all(|field| field.form != Some(form) || error(field).is_none());
        Seen {
            counts: self.counts,
            fields: self.fields.map(|it| (text(&it).unwrap_or_default(), Vec::from_iter(error(&it).map(String::from)))),
            are_forms_valid: [0, 1].map(is_valid),
            is_clock_running: self.fields.iter().any(|field| field.edit.time_left.is_some()),
        }
    }
}
