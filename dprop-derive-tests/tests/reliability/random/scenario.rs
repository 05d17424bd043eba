//! What a random case is made of.

/// The objects in the first slots serve as data: they are never dropped and never enter a tree.
pub const DATA_SLOTS: usize = 2;
pub const SLOTS: usize = 7;
pub const STYLES: usize = 4;
pub const TEMPLATES: usize = 2;
pub const SHARED_DICTIONARIES: usize = 3;
pub const RESOURCE_NAMES: usize = 2;

/// A property is fed only by those before it, or by itself on an ancestor. So there are no loops, and no value depends
/// on the order in which others are worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Prop {
    Mode,
    Gap,
    Limit,
    Size,
    Tone,
    Weight,
    Span,
    Bulk,
    Level,
}

impl Prop {
    pub const ALL: [Self; 9] =
        [Self::Mode, Self::Gap, Self::Limit, Self::Size, Self::Tone, Self::Weight, Self::Span, Self::Bulk, Self::Level];

    pub fn is_boxed(self) -> bool {
        matches!(self, Self::Tone | Self::Weight | Self::Bulk)
    }

    pub fn is_valid(self, value: f64) -> bool {
        match self {
            Self::Size => value != 7.0,
            Self::Level => value <= 6.0,
            _ => true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Widget,
    Gauge,
    Control,
    /// Not an element.
    Bare,
}

impl Kind {
    pub fn is_a(self, other: Self) -> bool {
        self == other || (other == Self::Widget && self != Self::Bare)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    Slot(usize),
    Named(usize),
    Context,
    NextOfContext,
    Itself,
    Ancestor(Kind),
    TemplatedParent,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Path {
    pub start: Start,
    pub source: Prop,
    /// Whether it goes through [`shift`] and [`unshift`].
    pub shifts: bool,
}

pub fn shift(value: f64) -> Option<f64> {
    (value != 5.0).then_some((value + 1.0) % 9.0)
}

pub fn unshift(value: f64) -> f64 {
    (value + 8.0) % 9.0
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    OneWay,
    TwoWay,
    /// Two-way, but the source is updated only on focus loss or when asked.
    Deferred,
    OneTime,
    ToSource,
    /// The greater of the binding's path and this one.
    Combined(Path),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Link {
    pub path: Path,
    pub mode: Mode,
    pub fallback: Option<f64>,
}

impl Link {
    pub fn may_feed(&self, target: Prop) -> bool {
        let is_sound = |path: Path| {
            let is_above = matches!(path.start, Start::Ancestor(_) | Start::TemplatedParent);
            path.source < target || (path.source == target && is_above && target != Prop::Level)
        };
        is_sound(self.path) && if let Mode::Combined(other) = self.mode { is_sound(other) } else { true }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Feed {
    Constant(f64),
    Resource(usize),
    Binding(Link),
}

pub type Setter = (Prop, Feed);

/// Holds while the path gives at least this much. One from `Itself` that does not shift is a property condition.
pub type Test = (Path, f64);

#[derive(Clone, Debug)]
pub struct Rule {
    pub tests: Vec<Test>,
    /// Each for a part of the template, or else for the host.
    pub setters: Vec<(Option<usize>, Setter)>,
    pub template: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct StylePlan {
    /// An earlier style.
    pub base: Option<usize>,
    pub setters: Vec<Setter>,
    pub rules: Vec<Rule>,
    pub template: Option<usize>,
}

/// The later styles are for controls, and only those set templates. Parts are never controls.
pub fn style_target(style: usize) -> Kind {
    if style < STYLES / 2 { Kind::Widget } else { Kind::Control }
}

/// The second part lies in the first.
pub const PART_KINDS: [Kind; 2] = [Kind::Widget, Kind::Gauge];

#[derive(Clone, Debug)]
pub struct TemplatePlan {
    pub parts: [Vec<Setter>; 2],
    pub rules: Vec<Rule>,
}

/// How many observers each property has. The engine takes another way for each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Audience {
    Nobody,
    One,
    Two,
}

#[derive(Clone, Debug)]
pub struct Setup {
    pub styles: Vec<StylePlan>,
    pub templates: Vec<TemplatePlan>,
    /// For each slot, the class and who listens to the object from the start.
    pub objects: Vec<(Kind, Audience)>,
    pub is_hosted: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Dictionary {
    /// That of the operation's object.
    Own,
    Application,
    System,
    Shared(usize),
}

/// Times are in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Motion {
    pub from: Option<f64>,
    pub to: Option<f64>,
    pub delay: u64,
    pub duration: u64,
    pub holds: bool,
    pub composes: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Verb {
    Set(f64),
    SetCurrent(f64),
    Clear,
    Coerce,
    Bind(Link),
    UpdateSource,
    Refer(usize),
    Animate(Motion),
    StopAnimations,
    Advance(u64),
    /// Here and below, the outer `None` clears the property.
    Style(Option<Option<usize>>),
    Template(Option<Option<usize>>),
    Context(Option<Option<usize>>),
    OverrideTheme(bool),
    /// Links the first data object to the second, or unlinks it.
    Next(bool),
    Adopt(usize),
    MoveTo(usize),
    Detach,
    /// Drops the handle. The object lives on while it has a parent.
    Release,
    /// Fills the slot again, if its object is gone.
    Create(Kind),
    Resource(Dictionary, usize, Option<f64>),
    StyleResource(Dictionary, Kind, Option<usize>),
    Merge(Dictionary, usize),
    Unmerge(Dictionary, usize),
    Theme(usize),
    Observe(Audience),
    /// Something that the model has no answer for.
    Wild(Wild),
}

#[derive(Clone, Copy, Debug)]
pub enum Wild {
    HoldChild(Option<usize>),
    BindUserSource,
    NotifyUserSource(f64),
    ReplaceUserSource,
    StyleWithStoryboards,
    GoToState(bool),
    Pause(bool),
    Seek(u64),
    LoseFocus,
    Inspect,
    Rename(usize),
    DrainMarks,
}

/// Every verb takes what it needs of the object and the property.
#[derive(Clone, Copy, Debug)]
pub struct Op {
    pub slot: usize,
    /// A part of the object's template, if it has one.
    pub part: Option<usize>,
    pub prop: Prop,
    pub verb: Verb,
}
