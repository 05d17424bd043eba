//! A property's identity, and the few facts that every read and write needs.

use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr};
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};

use super::above::{Above, Engine};

/// Reasons for a write to do more than store its value. A property lists those that could apply to it, and an object
/// and a thread those that they have. Where they share none, nothing watches the property.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Concerns(u32);

impl Concerns {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u32::MAX);
    /// The metadata has a check. Every object has this one, and the next.
    pub const CHECKS: Self = Self(1 << 31);
    /// The metadata has a callback or a hook, or follows the object that the property holds.
    pub const CALLBACKS: Self = Self(1 << 28);
    /// The property is inherited, and the object has had children.
    pub const CHILDREN: Self = Self(1 << 30);
    /// The property affects layout or painting, and the thread has a host that listens.
    pub const HOST: Self = Self(1 << 29);

    /// Those that [`listener_of`](Self::listener_of) gives.
    pub const LISTENERS: Self = Self((1 << 28) - 1);

    /// An observer or a trigger watches the property with this id, or another that shares its bit.
    pub const fn listener_of(id: u32) -> Self {
        Self(1 << (id % 28))
    }

    #[inline(always)]
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    #[inline(always)]
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitAnd for Concerns {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Concerns {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The `static` behind an identifier. Its address is the property's identity.
///
/// All properties are installed before the first object is made, so code that has an object need not check for that.
#[derive(Debug)]
pub struct PropertyDef {
    bit: AtomicU64,
    scatter: AtomicU32,
    concerns: AtomicU32,
    /// Its place in a table of inherited values, if it inherits on every class. Else it is out of every range.
    flow_index: AtomicU32,
    /// Its place among the thread's defaults, if it has the same plain one on every object. Else likewise.
    default_index: AtomicU32,
    pub(super) info: OnceLock<&'static <Engine as Above>::Info>,
}

impl PropertyDef {
    /// A property that is yet to be registered.
    #[expect(clippy::new_without_default, reason = "only ever a static")]
    pub const fn new() -> Self {
        Self {
            bit: AtomicU64::new(0),
            scatter: AtomicU32::new(0),
            concerns: AtomicU32::new(0),
            flow_index: AtomicU32::new(0),
            default_index: AtomicU32::new(0),
            info: OnceLock::new(),
        }
    }

    pub(super) fn install(&self, id: u32, concerns: Concerns, flow_index: Option<usize>, default_index: Option<usize>) {
        self.bit.store(1 << (id % u64::BITS), Relaxed);
        // Fibonacci hashing spreads a class's consecutive ids evenly, so a map's runs stay short.
        self.scatter.store(id.wrapping_mul(0x9E37_79B9), Relaxed);
        self.concerns.store(concerns.0, Relaxed);
        self.flow_index.store(flow_index.map_or(u32::MAX, |index| index as u32), Relaxed);
        self.default_index.store(default_index.map_or(u32::MAX, |index| index as u32), Relaxed);
    }
}

/// A property of any type, as the [registry](crate::registry) lists it. It displays as `Owner.name`.
///
/// ```
/// # use dprop::prelude::*;
/// # #[dependency_object]
/// # pub struct Dimmer { #[property] pub level: f64 }
/// let (dimmer, level) = (Dimmer::new(), dprop::registry::find_property("Dimmer.Level")?);
/// dimmer.set_any(level, &level.parse("0.5")?)?;
/// assert_eq!((level.type_name().as_str(), dimmer.level()), ("f64", 0.5));
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct AnyProperty(pub(super) &'static PropertyDef);

impl AnyProperty {
    /// Its bit in a mask of properties. It shares that with others, so a set bit only means "look further".
    #[inline(always)]
    pub(crate) fn bit(self) -> u64 {
        self.0.bit.load(Relaxed)
    }

    /// A hash whose high bits count.
    #[inline(always)]
    pub(crate) fn scatter(self) -> u32 {
        self.0.scatter.load(Relaxed)
    }

    #[inline(always)]
    pub(crate) fn common_flow_index(self) -> usize {
        self.0.flow_index.load(Relaxed) as usize
    }

    #[inline(always)]
    pub(super) fn common_default_index(self) -> usize {
        self.0.default_index.load(Relaxed) as usize
    }

    #[inline(always)]
    pub(crate) fn concerns(self) -> Concerns {
        Concerns(self.0.concerns.load(Relaxed))
    }
}

impl PartialEq for AnyProperty {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for AnyProperty {}

impl Hash for AnyProperty {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}
