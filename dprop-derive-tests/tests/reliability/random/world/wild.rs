//! The operations that only the hostile test uses, and putting things back as they were.

use std::cell::Cell;
use std::time::Duration;

use dprop::prelude::*;
use dprop::{
    BindingSource, Error, ErrorKind, Notifier, Origin, StoryboardAction, Value, VisualStateGroup, VisualTransition,
};

use super::{World, name_of};
use crate::random::classes::{Boxed, Widget, typed};
use crate::random::scenario::{DATA_SLOTS, Kind, Op, Prop, SLOTS, Setup, Wild};
use crate::random::traps::{Site, pass};

#[derive(Default)]
pub struct UserSource {
    number: Cell<f64>,
    notifier: Notifier,
}

impl UserSource {
    fn announce(&self, number: f64) {
        self.number.set(number);
        self.notifier.notify("number");
    }
}

impl BindingSource for UserSource {
    fn members(&self) -> &[&str] {
        pass(Site::Source, &["number"])
    }

    fn get(&self, _: &str) -> Value {
        pass(Site::Source, Value::new(self.number.get()))
    }

    fn set(&self, _: &str, value: Value) -> Result<(), String> {
        self.announce(pass(Site::Source, value.get().unwrap()));
        Ok(())
    }

    fn notifier(&self) -> &Notifier {
        pass(Site::Source, &self.notifier)
    }
}

impl World {
    pub(super) fn go_wild(&self, object: &DependencyObject, op: Op, wild: Wild) -> Result<(), Error> {
        let (source, playback) = (self.user_source.borrow().clone(), self.last_playback.borrow().clone());
        match (wild, object.downcast::<Widget>(), playback) {
            (Wild::HoldChild(child), Some(widget), _) if op.slot >= DATA_SLOTS => {
                widget.try_set_content(child.and_then(|slot| self.object(slot)))?;
            }
            (Wild::BindUserSource, ..) => typed!(op.prop, |property| {
                object.bind(property, Binding::path_from(Origin::source(&source), "Number").two_way())?;
            }),
            (Wild::NotifyUserSource(number), ..) => source.announce(number),
            (Wild::ReplaceUserSource, ..) => drop(self.user_source.take()),
            (Wild::StyleWithStoryboards, Some(widget), _) => widget.try_set_style(Some(style_with_storyboards()?))?,
            (Wild::GoToState(is_lit), Some(widget), _) => go_to_state(&widget, is_lit)?,
            (Wild::Pause(true), _, Some(playback)) => playback.pause(),
            (Wild::Pause(false), _, Some(playback)) => playback.resume(),
            (Wild::Seek(seconds), _, Some(playback)) => playback.seek(Duration::from_secs(seconds)),
            (Wild::LoseFocus, ..) => object.notify_focus_lost(),
            (Wild::Inspect, ..) => {
                let property = op.prop.erased();
                let shown = format!("{object:?} {} {:?}", object.explain(property), object.binding_status(property));
                assert!(shown.contains(property.name()));
            }
            (Wild::Rename(slot), Some(widget), _) => widget.try_set_name(name_of(slot))?,
            (Wild::DrainMarks, ..) => self.queue.iter().for_each(|queue| drop(queue.drain())),
            _ => {}
        }
        Ok(())
    }

    /// Undoes every operation through ordinary calls, on the same objects as far as they are left. Returns their
    /// classes.
    pub fn reset(&self, setup: &Setup) -> Setup {
        let application = Application::current();
        application.set_theme(&ResourceDictionary::new());
        self.shared.iter().chain(&[application.resources(), application.system_resources()]).for_each(empty);
        let mut setup = setup.clone();
        for slot in 0..SLOTS {
            let object = self.object(slot).unwrap_or_else(|| self.create(slot, setup.objects[slot].0));
            self.slots[slot].handle.set(Some(object));
        }
        // Taking one object's values away may send a value to another, or start a storyboard there.
        for _ in 0..2 {
            self.objects().iter().for_each(strip);
        }
        for (slot, (kind, audience)) in setup.objects.iter_mut().enumerate() {
            let object = self.object(slot).unwrap();
            object.parent().inspect(|parent| assert!(parent.remove_child(&object)));
            object.set(Element::NAME_PROPERTY, name_of(slot));
            *kind = Kind::of(&object);
            self.observe(&object, *audience);
        }
        setup
    }
}

fn empty(dictionary: &ResourceDictionary) {
    dictionary.set_merged(&[]).unwrap();
    dictionary.keys().into_iter().for_each(|key| drop(dictionary.remove(key)));
}

fn strip(object: &DependencyObject) {
    object.downcast::<Element>().inspect(|element| empty(&element.resources()));
    // Clearing a name may close a loop of bindings, which is refused until those have gone.
    let refusals = object.local_values().into_iter().filter_map(|(property, _)| object.clear_any(property).err());
    refusals.for_each(|refusal| assert_eq!(refusal.kind(), ErrorKind::Loop));
    for prop in Prop::ALL {
        typed!(prop, |property| {
            object.stop_animations(property);
            object.clear(property);
            // A coercer that has panicked may have left its value behind.
            object.coerce(property);
        });
    }
}

fn tone_to(tone: f64) -> Storyboard {
    Storyboard::new().animate(Widget::TONE_PROPERTY, Animation::new(Duration::from_secs(2)).to(Boxed::from(tone)))
}

fn style_with_storyboards() -> Result<Style, Error> {
    let storyboard = tone_to(8.0);
    let large = Condition::matches(Widget::SIZE_PROPERTY, |size| pass(Site::Predicate, *size >= 2.0));
    let trigger = Trigger::new(large).on_enter(StoryboardAction::begin(&storyboard));
    Style::builder().trigger(trigger.on_exit(StoryboardAction::stop(&storyboard))).build()
}

fn go_to_state(widget: &Widget, is_lit: bool) -> Result<(), Error> {
    if !widget.has_visual_state("lit") {
        let group = VisualStateGroup::new("light").state("lit", tone_to(6.0)).state("dark", Storyboard::new());
        widget.add_visual_states(group.transition(VisualTransition::new(Duration::from_secs(1))))?;
    }
    widget.go_to_state(if is_lit { "lit" } else { "dark" })
}
