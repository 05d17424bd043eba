use std::any::TypeId;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicU64};

use super::{Class, Flags, Info, Property, ReadOnly, UpdateSource};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::registry::Registry;
use crate::engine::value::{Raw, Value};

/// The bit that is set in every object's masks. A property that tests it always takes the long way.
pub(crate) const ALWAYS: u64 = 1 << 63;

/// The `static` behind an identifier. Its address is the property's identity.
///
/// Each property owns one of 63 bits, shared with others, in two masks on every object. The fields here let the
/// common reads and writes decide by one test of a mask, with no look-up.
#[derive(Debug)]
pub struct PropertyDef {
    /// Clear in an object's `present` mask only if the value is `default_bits`.
    read_bit: AtomicU64,
    default_bits: AtomicU64,
    /// Clear in an object's `watched` mask only if a write has nothing to do but store the value.
    write_bit: AtomicU64,
    scatter: AtomicU32,
    info: OnceLock<&'static Info>,
}

impl PropertyDef {
    /// A property that is yet to be registered.
    #[expect(clippy::new_without_default, reason = "only ever a static")]
    pub const fn new() -> Self {
        Self {
            read_bit: AtomicU64::new(ALWAYS),
            default_bits: AtomicU64::new(0),
            write_bit: AtomicU64::new(ALWAYS),
            scatter: AtomicU32::new(0),
            info: OnceLock::new(),
        }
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
    /// The name it was declared with, such as `font_size`.
    pub fn name(self) -> &'static str {
        self.info().name
    }

    /// The name of the type that declared it.
    pub fn owner_name(self) -> &'static str {
        self.info().owner.name
    }

    /// Its documentation comment.
    pub fn docs(self) -> &'static str {
        self.info().docs
    }

    /// The name of its value type, without module paths.
    pub fn type_name(self) -> String {
        self.info().ty.name()
    }

    /// The identity of its value type.
    pub fn value_type_id(self) -> TypeId {
        self.info().ty.id
    }

    /// Whether its values can be read from text.
    pub fn parses_text(self) -> bool {
        self.info().ty.core().parse.is_some()
    }

    /// Reads a value from text, through the type's `FromStr`. For an `Option`, empty text is `None` if that fails.
    ///
    /// # Errors
    /// If the text does not parse.
    pub fn parse(self, text: &str) -> Result<Value, Error> {
        self.parse_raw(text)
            .map(|raw| self.typed_value(raw))
            .map_err(|cause| Error::about(ErrorKind::Conversion, self, cause))
    }

    pub(crate) fn parse_raw(self, text: &str) -> Result<Raw, String> {
        let ty = self.info().ty;
        match (ty.core().parse.map_or_else(|| Err("it has no `FromStr`".to_owned()), |parse| parse(text)), ty.option) {
            (Ok(core), _) => Ok(ty.wrap_core(core)),
            (Err(_), Some(option)) if text.is_empty() => Ok((option.wrap)(None)),
            (Err(cause), _) => Err(format!("cannot read {text:?} as {}: {cause}", ty.name())),
        }
    }

    /// `value` as one of the property's type, or why it is none.
    pub(crate) fn accept(self, value: &Value) -> Result<Raw, String> {
        let mismatch = || format!("needs {}, but {value:?} is {}", self.type_name(), value.kind());
        value.cast(self.info().ty).ok_or_else(mismatch)
    }

    /// Whether it is meant for objects of any class.
    pub fn is_attached(self) -> bool {
        self.info().attached
    }

    /// Whether only the holder of its key can write it.
    pub fn is_read_only(self) -> bool {
        self.info().read_only
    }

    /// Its flags on objects of `class`.
    pub fn flags_for(self, class: Class) -> Flags {
        self.info().meta(class.info()).flags
    }

    /// Its plain default on objects of `class`, before coercion. `None` if it only has `default_with`.
    pub fn default_for(self, class: Class) -> Option<Value> {
        self.info().meta(class.info()).default.map(|default| self.typed_value(default.get()))
    }

    /// When bindings on objects of `class` update their source, unless they say otherwise.
    pub fn update_source_for(self, class: Class) -> UpdateSource {
        self.info().meta(class.info()).update_source.unwrap_or_default()
    }

    /// The typed identifier.
    ///
    /// # Errors
    /// If the value type is not `T`, or the property is read-only.
    pub fn typed<T: 'static>(self) -> Result<Property<T>, Error> {
        self.typed_read_only::<T>()?;
        self.require_writable()?;
        Ok(Property::new(self.0))
    }

    /// The typed identifier, for reading only.
    ///
    /// # Errors
    /// If the value type is not `T`.
    pub fn typed_read_only<T: 'static>(self) -> Result<Property<T, ReadOnly>, Error> {
        if self.info().ty.is::<T>() {
            return Ok(Property::new(self.0));
        }
        let cause = format!("its type is {}, not {}", self.type_name(), Registry::type_of::<T>().name());
        Err(Error::about(ErrorKind::WrongType, self, cause))
    }

    pub(crate) fn require_writable(self) -> Result<(), Error> {
        if self.is_read_only() { Err(Error::about(ErrorKind::ReadOnly, self, "it is read-only")) } else { Ok(()) }
    }

    pub(crate) fn typed_value(self, raw: Raw) -> Value {
        Value { raw, ty: self.info().ty }
    }

    #[inline(always)]
    pub(crate) fn info(self) -> &'static Info {
        match self.0.info.get() {
            Some(info) => info,
            None => self.register_all(),
        }
    }

    #[cold]
    fn register_all(self) -> &'static Info {
        Registry::global();
        self.0.info.get().expect("a property's registration is missing from the program")
    }

    pub(crate) fn install(self, info: Info) {
        // Fibonacci hashing spreads a class's consecutive ids evenly, so a map's runs stay short.
        self.0.scatter.store(info.id.wrapping_mul(0x9E37_79B9), Relaxed);
        if info.writes_are_plain() {
            self.0.write_bit.store(info.bit, Relaxed);
        }
        self.0.info.get_or_init(|| Box::leak(Box::new(info)));
    }

    /// From now on, objects with no source for this property read `bits` without asking further.
    pub(crate) fn publish_default(self, bits: u64) {
        self.0.default_bits.store(bits, Relaxed);
        self.0.read_bit.store(self.info().bit, Release);
    }

    #[inline]
    pub(crate) fn default_unless(self, present: u64) -> Option<u64> {
        (self.0.read_bit.load(Acquire) & present == 0).then(|| self.0.default_bits.load(Relaxed))
    }

    #[inline]
    pub(crate) fn write_bit(self) -> u64 {
        self.0.write_bit.load(Relaxed)
    }

    /// Whether only its watchers and observers care for a change.
    #[inline]
    pub(crate) fn is_inert(self) -> bool {
        self.write_bit() != ALWAYS
    }

    /// A hash whose high bits count.
    #[inline]
    pub(crate) fn scatter(self) -> u32 {
        self.0.scatter.load(Relaxed)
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

impl fmt::Display for AnyProperty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}.{}", self.owner_name(), self.name()))
    }
}

impl fmt::Debug for AnyProperty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
