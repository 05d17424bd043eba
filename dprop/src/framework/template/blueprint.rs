//! A template, checked and flattened.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use crate::engine::schema::{AnyProperty, Class};
use crate::engine::store::Sheet;
use crate::framework::animation::VisualStateGroup;
use crate::framework::resource::ResourceDictionary;

pub(crate) struct Blueprint {
    pub target: Class,
    pub label: Rc<str>,
    /// The root is first, and each part comes after the one it lies in.
    pub parts: Vec<PartPlan>,
    pub names: HashMap<String, (usize, Class)>,
    /// The sheet for the control, which has the triggers.
    pub triggers: Rc<Sheet>,
    pub state_groups: Vec<VisualStateGroup>,
    pub is_for_data: bool,
    pub nested: Option<NestedPlan>,
    /// If it is from markup: what each instance costs a budget, besides its parts.
    pub markup_weight: Cell<Option<usize>>,
}

pub(crate) struct PartPlan {
    pub class: Class,
    pub sheet: Rc<Sheet>,
    pub resources: Vec<ResourceDictionary>,
    /// The part it lies in, and the property that holds it if it is not simply a child.
    pub place: Option<(usize, Option<AnyProperty>)>,
}

/// What a data template sets on the list that shows the items inside its item.
pub(crate) struct NestedPlan {
    pub sheet: Rc<Sheet>,
    pub properties: Vec<AnyProperty>,
}
