//! The rows of the table.

use super::support::Count;
use super::{animations, bindings, lists, names, resources};

pub struct Row {
    /// What selects it on the command line.
    pub key: &'static str,
    pub work: &'static str,
    /// The smaller `n`.
    pub size: usize,
    pub run: fn(usize, Count),
}

const fn row(key: &'static str, work: &'static str, size: usize, run: fn(usize, Count)) -> Row {
    Row { key, work, size, run }
}

pub const ROWS: [Row; 22] = [
    row("names-loaded", "load n views, each with a template that binds `ElementName=root`", 200, names::loaded_views),
    row("names-built", "build n views in code that bind to the same name", 200, names::built_views),
    row("names-moved", "move n such views", 200, names::moved_views),
    row("misses", "miss n names among n keys", 200, resources::misses),
    row("merged", "merge n dictionaries, and refer to each key", 50, resources::merged_in_code),
    row("merged-loaded", "load a file that does so", 50, resources::merged_in_markup),
    row("unmerge", "unmerge n dictionaries that are referred to", 200, resources::unmerge),
    row("shared", "n views each merge the same n keys", 200, resources::shared_dictionary),
    row("look-up", "refer to the root's key from each of n nested dictionaries", 200, resources::deep_look_ups),
    row("style-tree", "file n styles for a rare class above n elements", 1000, resources::styles_in_a_tree),
    row("style-application", "the same in the application", 1000, resources::styles_in_the_application),
    row("style-views", "file a style in each of n views", 200, resources::styles_in_each_view),
    row("list-front", "insert and remove n items at a list's front", 10_000, lists::front),
    row("list-middle", "the same in its middle", 10_000, lists::middle),
    row("new-targets", "give n running animations a new target, with a waker set", 1000, animations::new_targets),
    row("hover", "flip a trigger that composes fades n times, in flat memory", 200, animations::hover),
    row("composed-to", "compose n animations with `to` that hold", 200, animations::composed_fades),
    row("composed-by", "compose n animations with `by` that hold", 50, animations::composed_offsets),
    row("transition", "a visual transition of n parts", 200, animations::transition),
    row("ancestors", "bind each of n nested elements to the root, as an ancestor", 50, bindings::ancestors),
    row("unbind", "unbind a chain of n converters from its source end", 50, bindings::unbind_chain),
    row("combinations", "write to n combinations that feed each other", 50, bindings::combinations),
];
