//! An object's data. This floor imports from `schema` and `value`.
//!
//! Nothing here resolves a value or tells anyone of it. User code never runs while the store is borrowed: whatever is
//! displaced is handed back, to be dropped later. [`DependencyObject::stored`] shows where a value may lie.

mod casts;
mod cell;
mod census;
mod describe;
mod expression;
mod extensions;
mod fields;
mod inherited;
mod listeners;
mod map;
mod object;
mod observers;
mod own;
mod peek;
mod read;
mod roster;
mod sheet;
mod small_list;
mod table;
mod task;
mod tree;

pub(crate) use cell::{Current, Displaced, LiveSetter, Local, PropertyCell, ValueWatch};
pub(crate) use census::{find_enrolled, leave_census};
pub(crate) use expression::{Animator, Expression, Offer, Reading, Recipe};
pub(crate) use fields::Fields;
pub(crate) use inherited::{Inherited, InheritedValues};
pub(crate) use listeners::PlaceSignal;
pub(crate) use map::PropertyMap;
pub use object::DependencyObject;
pub(crate) use object::{Extra, ObjectData, State, THREAD_CONCERNS, WeakObject};
pub(crate) use observers::{Observer, Observers};
pub(crate) use own::{Own, OwnValues};
pub(crate) use peek::peek;
pub(crate) use roster::{Ledger, Roster, Ticket};
pub(crate) use sheet::{Feed, Rank, Setter, Sheet, Triggers};
pub(crate) use small_list::SmallList;
pub(crate) use table::{Layer, Layers};
pub(crate) use task::{Dependent, Signal, Stamp, Task};
