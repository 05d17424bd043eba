//! Narrowing many names down to the few that a misspelt one may mean.

use std::collections::BTreeSet;
use std::rc::Rc;

/// How many names are taken on each side of a misspelt one, in each order.
const NEIGHBOURS: usize = 6;

/// Names sorted by their spelling, read forwards and read backwards.
///
/// A slip leaves the letters before it and those after it intact. So the name that was meant sorts close to the
/// misspelt one in at least one of the two orders.
#[derive(Default)]
pub(super) struct SpellingIndex([BTreeSet<(String, Rc<str>)>; 2]);

impl SpellingIndex {
    pub fn insert(&mut self, name: &Rc<str>) {
        for (sorted, spelling) in self.0.iter_mut().zip(spellings(name)) {
            sorted.insert((spelling, name.clone()));
        }
    }

    pub fn remove(&mut self, name: &Rc<str>) {
        for (sorted, spelling) in self.0.iter_mut().zip(spellings(name)) {
            sorted.remove(&(spelling, name.clone()));
        }
    }

    pub fn neighbours(&self, wanted: &Rc<str>) -> Vec<Rc<str>> {
        let mut names = Vec::new();
        for (sorted, spelling) in self.0.iter().zip(spellings(wanted)) {
            let place = (spelling, wanted.clone());
            let before = sorted.range(..&place).rev().take(NEIGHBOURS);
            let after = sorted.range(&place..).take(NEIGHBOURS);
            names.extend(before.chain(after).map(|(_, name)| name.clone()));
        }
        names
    }
}

/// Forwards and backwards, without case and underscores, which a suggestion ignores too.
fn spellings(name: &str) -> [String; 2] {
    let forwards: String = name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase).collect();
    let backwards = forwards.chars().rev().collect();
    [forwards, backwards]
}
