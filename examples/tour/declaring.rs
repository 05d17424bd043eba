use dprop::prelude::*;
use dprop_examples::{RangeBase, ScrollBar};

use crate::guide::{Guide, Outcome};

/// Gets all of its base's properties and rules, and changes one default.
#[dependency_object(extends = RangeBase)]
#[override_metadata(property = RangeBase::MAXIMUM_PROPERTY, default = 11.0)]
pub struct Knob;

#[dependency_object(extends = Element)]
pub struct Table {
    #[property(default = 2)]
    pub spacing: i32,
}

/// No relation of `Table`, yet its `spacing` is the very same property.
#[dependency_object(extends = Element)]
pub struct Toolbar {
    #[property(add_owner = Table::SPACING_PROPERTY)]
    pub spacing: i32,
}

pub fn tell(guide: &mut Guide) -> Outcome {
    own_default(guide);
    two_owners(guide);
    one_style_for_both(guide)
}

fn own_default(guide: &mut Guide) {
    guide.say("A derived class may have a default of its own.");
    let knob = Knob::new();
    guide.show("the maximum of a ScrollBar", ScrollBar::new().maximum());
    guide.show("the maximum of a Knob", knob.maximum());
    guide.explain(&knob, RangeBase::MAXIMUM_PROPERTY);
}

fn two_owners(guide: &mut Guide) {
    guide.say("Two unrelated classes may own one property.");
    let toolbar = Toolbar::new();
    guide.show("is Toolbar.spacing Table.spacing?", Toolbar::SPACING_PROPERTY == Table::SPACING_PROPERTY);

    toolbar.set(Table::SPACING_PROPERTY, 7);
    guide.show("set Table.spacing on a toolbar", toolbar.spacing());
}

fn one_style_for_both(guide: &mut Guide) -> Outcome {
    guide.say("So a style that sets Table.spacing to 5, then Toolbar.spacing to 10, sets one property twice.");
    let style = Style::builder().set(Table::SPACING_PROPERTY, 5).set(Toolbar::SPACING_PROPERTY, 10).build()?;
    let (table, toolbar) = (Table::new(), Toolbar::new());
    table.set_style(Some(style.clone()));
    toolbar.set_style(Some(style));

    guide.show("the table reads", table.spacing());
    guide.show("the toolbar reads", toolbar.spacing());
    guide.explain(&table, Table::SPACING_PROPERTY);
    Ok(())
}
