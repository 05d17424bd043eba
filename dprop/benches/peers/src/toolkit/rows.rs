//! The rows: their names, their targets, and the result that both sides must give.

use classes::Alignment;
use classes::toolkit::Margin;

use super::scenario::*;
use super::workload::{Workload, checked};
use super::{with_dprop, with_slint};

pub struct Row {
    /// What the command line calls it, and the name of its function on either side.
    pub key: &'static str,
    pub name: &'static str,
    /// How many operations one pass makes.
    pub operations: u32,
    /// The largest multiple of Slint's time that counts as a success.
    pub target: f64,
    pub dprop: fn() -> Box<dyn Workload>,
    pub slint: fn() -> Box<dyn Workload>,
}

macro_rules! row {
    ($key:ident, $name:literal, $operations:expr, $target:literal, $expected:expr) => {
        Row {
            key: stringify!($key),
            name: $name,
            operations: $operations,
            target: $target,
            dprop: || checked(format!("dprop: {}", $name), with_dprop::$key(), $expected),
            slint: || checked(format!("Slint: {}", $name), with_slint::$key(), $expected),
        }
    };
}

pub static ROWS: [Row; 13] = [
    row!(get_enum, "get an enum", 1, 3.0, |_| Alignment::End),
    row!(set_enum, "set an enum", 1, 3.0, alignment),
    row!(paint, "paint: read 12 properties of each of 2,000 styled elements", PAINTED, 3.0, |_| {
        (1..=PAINTED).map(painted).collect()
    }),
    row!(mark, "set a colour on 200 elements while a host listens, drain, read", MARKED, 3.0, |pass| {
        (pass..pass + MARKED).map(color).collect()
    }),
    row!(coerce, "set with a coercer that reads another property, and a validator", 1, 3.0, |pass| {
        Coerced { level: amount(pass), level_when_too_high: MAXIMUM, refuses_negative: true }
    }),
    row!(observe, "set a colour with three observers", 1, 3.0, |pass| [(color(pass), pass); 3]),
    row!(convert, "set through a data-context binding with a converter, and read", 1, 3.0, |pass| {
        bar_width(amount(pass))
    }),
    row!(path, "set through a text path, and read", 1, 3.0, |pass| title(pass % 2)),
    row!(combine, "set one input of a combination of two, and read", 1, 3.0, |pass| {
        Margin::symmetric(amount(pass), SPACING)
    }),
    row!(bind, "set a colour through a plain data-context binding, and read", 1, 3.0, color),
    row!(trigger, "flip a trigger, and read", 1, 3.0, |pass| {
        if is_odd(pass) { HOVERED_BACKGROUND } else { BACKGROUND }
    }),
    row!(build, "build and drop 500 styled elements under a parent", BUILT, 3.0, |_| {
        Built { read: vec![(BACKGROUND, FOREGROUND, FONT_SIZE); BUILT as usize], is_freed: true }
    }),
    row!(template, "build and drop 300 rows from a data template with three text paths", PRESENTED, 4.0, |_| {
        Built { read: (0..PRESENTED).map(|item| (title(item), color(item), amount(item))).collect(), is_freed: true }
    }),
];

fn painted(number: u32) -> Painted {
    Painted {
        local: (title(number), Some(amount(number)), alignment(number)),
        styled: (BACKGROUND, BORDER_COLOR, PADDING, CORNER_RADIUS),
        inherited: (FOREGROUND, FONT_SIZE),
        default: (Margin::default(), None, 1.0),
    }
}

pub fn find(key: &str) -> Result<&'static Row, String> {
    let keys = || ROWS.each_ref().map(|row| row.key).join(", ");
    ROWS.iter().find(|row| row.key == key).ok_or_else(|| format!("unknown row `{key}`; there are {}", keys()))
}

/// The rows with these keys, which have commas between them. No key at all selects every row.
pub fn select(keys: &str) -> Result<Vec<&'static Row>, String> {
    if keys.is_empty() { Ok(ROWS.iter().collect()) } else { keys.split(',').map(find).collect() }
}
