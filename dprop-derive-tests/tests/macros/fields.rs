//! Plain fields.

use std::cell::{Cell, OnceCell, RefCell};

use dprop::prelude::*;

use crate::log;

struct Noisy;

impl Drop for Noisy {
    fn drop(&mut self) {
        log::record("dropped");
    }
}

#[dependency_object]
struct Track {
    plays: Cell<u32>,
    #[field(init = RefCell::new(vec![Self::FIRST_TAG]))]
    tags: RefCell<Vec<&'static str>>,
    next: OnceCell<Self>,
}

impl Track {
    const FIRST_TAG: &str = "new";
}

#[dependency_object(extends = Track)]
struct Podcast {
    #[field(init = Cell::new(9))]
    plays: Cell<u32>,
    #[field(init = Noisy)]
    guard: Noisy,
}

#[test]
fn a_field_starts_as_its_init_or_its_default() {
    let track = Track::new();
    assert_eq!((track.plays().get(), track.tags().take()), (0, vec!["new"]));
}

#[test]
fn fields_belong_to_the_object_and_not_to_the_handle() {
    let (track, other) = (Track::new(), Track::new());
    let alias = track.clone();
    alias.plays().set(2);
    assert_eq!((track.plays().get(), other.plays().get()), (2, 0));
}

#[test]
fn each_class_of_a_chain_keeps_its_own_fields() {
    let podcast = Podcast::new();
    Track::plays(&podcast).set(1);
    assert_eq!((Track::plays(&podcast).get(), podcast.plays().get()), (1, 9));
}

#[test]
fn self_in_the_type_of_a_field_is_the_class() {
    let (track, next) = (Track::new(), Track::new());
    track.next().set(next.clone()).unwrap();
    assert_eq!(track.next().get(), Some(&next));
}

#[test]
fn fields_drop_with_the_last_handle() {
    let podcast = Podcast::new();
    let alias = podcast.clone();
    drop(podcast);
    assert!(log::take().is_empty());
    drop(alias);
    assert_eq!(log::take(), ["dropped"]);
}
