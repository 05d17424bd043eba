use std::fmt;
use std::ops::{BitOr, BitOrAssign};

/// The on-or-off options of a property's metadata. They add up along the class chain.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[doc(alias = "FrameworkPropertyMetadataOptions")]
pub struct Flags(u32);

macro_rules! flags {
    ($($(#[$doc:meta])* $name:ident = $bit:literal;)*) => {
        impl Flags {
            $($(#[$doc])* pub const $name: Self = Self(1 << $bit);)*

            const NAMES: &[(Self, &str)] = &[$((Self::$name, stringify!($name))),*];
        }
    };
}

flags! {
    /// A change marks the object for measure.
    AFFECTS_MEASURE = 0;
    /// A change marks the object for arrange.
    AFFECTS_ARRANGE = 1;
    /// A change marks the object for render.
    AFFECTS_RENDER = 2;
    /// A change marks the parent for measure.
    AFFECTS_PARENT_MEASURE = 3;
    /// A change marks the parent for arrange.
    AFFECTS_PARENT_ARRANGE = 4;
    /// A change inside the held object does not mark the holder for render.
    SUB_PROPERTIES_DO_NOT_AFFECT_RENDER = 5;
    /// The value flows from parent to child.
    INHERITS = 6;
    /// The held object is a child in the tree.
    CHILD = 7;
    /// The local value is part of the object's journal.
    JOURNAL = 8;
    /// A binding that names no mode is two-way.
    BINDS_TWO_WAY_BY_DEFAULT = 9;
    /// The property cannot be a binding's target.
    NOT_DATA_BINDABLE = 10;
    /// The property cannot be animated.
    ANIMATION_PROHIBITED = 11;
}

impl Flags {
    /// No flag.
    pub const NONE: Self = Self(0);

    pub(crate) const AFFECTS_ANYTHING: Self = Self(0b1_1111);

    /// The flags of both.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether every flag of `other` is set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Flags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.union(other)
    }
}

impl BitOrAssign for Flags {
    fn bitor_assign(&mut self, other: Self) {
        *self = self.union(other);
    }
}

impl fmt::Debug for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let set: Vec<_> = Self::NAMES.iter().filter(|(flag, _)| self.contains(*flag)).map(|(_, name)| *name).collect();
        if set.is_empty() { f.write_str("NONE") } else { f.write_str(&set.join(" | ")) }
    }
}

/// When a binding passes a written value on to its source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias = "UpdateSourceTrigger")]
#[non_exhaustive]
pub enum UpdateSource {
    /// On every write.
    #[default]
    PropertyChanged,
    /// When the host says that the object has lost the focus.
    LostFocus,
    /// Only when asked.
    Explicit,
}
