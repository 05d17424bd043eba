use std::mem::{needs_drop, replace};

use super::boxed::Boxed;
use super::primitive::{from_bits, is_inline, to_bits};

/// A value whose type is known from the property it belongs to. Cloning one never runs user code; dropping one may.
#[derive(Clone)]
pub(crate) enum Raw {
    /// A primitive that fits in a word.
    Bits(u64),
    Boxed(Boxed),
}

impl Default for Raw {
    #[inline(always)]
    fn default() -> Self {
        Self::UNUSED
    }
}

impl Raw {
    /// Fills a place that is not in use.
    pub const UNUSED: Self = Self::Bits(0);

    #[inline]
    pub fn new<T: 'static>(value: T) -> Self {
        match to_bits(&value) {
            Some(bits) => Self::Bits(bits),
            None => Self::Boxed(Boxed::new(value)),
        }
    }

    #[inline]
    pub fn with<T: 'static, R>(&self, read: impl FnOnce(&T) -> R) -> R {
        // A constant condition keeps the other arm from being compiled at all for each class's handle type.
        if const { needs_drop::<T>() } { read(self.owned_or_lent(&mut None)) } else { self.with_plain(read) }
    }

    #[inline]
    fn with_plain<T: 'static, R>(&self, read: impl FnOnce(&T) -> R) -> R {
        if is_inline::<T>() {
            let Self::Bits(bits) = self else { wrong_type() };
            return read(&from_bits(*bits));
        }
        let Self::Boxed(boxed) = self else { wrong_type() };
        read(boxed.get().unwrap_or_else(|| wrong_type()))
    }

    /// What a loan makes is kept in `lent`.
    #[inline]
    fn owned_or_lent<'a, T: 'static>(&'a self, lent: &'a mut Option<Boxed>) -> &'a T {
        let Self::Boxed(boxed) = self else { wrong_type() };
        if let Some(value) = boxed.get() {
            return value;
        }
        let Some(value) = Loan::call_in(boxed, lent).get() else { wrong_type() };
        value
    }

    /// Stands for a value that is made anew for each read, so that it need not own the objects in it.
    #[cfg(feature = "framework")]
    pub fn loan(make: impl Fn() -> Self + 'static) -> Self {
        Self::new(Loan(Box::new(make)))
    }

    #[cfg(feature = "framework")]
    pub fn is_loan(&self) -> bool {
        matches!(self, Self::Boxed(boxed) if boxed.get::<Loan>().is_some())
    }

    #[inline]
    pub fn get<T: Clone + 'static>(&self) -> T {
        if const { needs_drop::<T>() } { T::clone(self.owned_or_lent(&mut None)) } else { self.with_plain(T::clone) }
    }

    /// Puts `value` in the place of this one, and returns what is left to drop. That fails, with `value` as the error,
    /// if the box is shared.
    #[inline(always)]
    pub fn overwrite<T: 'static>(&mut self, value: T) -> Result<T, T> {
        match (to_bits(&value), self) {
            (Some(new), Self::Bits(old)) => {
                *old = new;
                Ok(value)
            }
            (None, Self::Boxed(boxed)) => match boxed.get_mut() {
                Some(old) => Ok(replace(old, value)),
                None => Err(value),
            },
            _ => Err(value),
        }
    }

    /// Whether both are the very same value. Unlike equality, this runs no user code.
    #[inline(always)]
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bits(a), Self::Bits(b)) => a == b,
            (Self::Boxed(a), Self::Boxed(b)) => a.address() == b.address(),
            _ => false,
        }
    }

    /// The address of its box, if it has one.
    #[cfg(feature = "xaml")]
    pub fn address(&self) -> Option<usize> {
        if let Self::Boxed(boxed) = self { Some(boxed.address()) } else { None }
    }
}

struct Loan(Box<dyn Fn() -> Raw>);

impl Loan {
    #[cold]
    fn call_in<'a>(boxed: &Boxed, lent: &'a mut Option<Boxed>) -> &'a Boxed {
        match boxed.get::<Self>().map(|loan| loan.0()) {
            Some(Raw::Boxed(made)) if made.get::<Self>().is_some() => Self::call_in(&made, lent),
            Some(Raw::Boxed(made)) => lent.insert(made),
            _ => wrong_type(),
        }
    }
}

#[cold]
fn wrong_type() -> ! {
    unreachable!("a stored value does not have its property's type")
}
