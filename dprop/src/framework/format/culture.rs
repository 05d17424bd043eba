use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, LazyLock, PoisonError, RwLock};

use super::date::Pattern;
use super::symbols::{DateSymbols, NumberSymbols};
use crate::dependency_property;
use crate::engine::schema::{Error, ErrorKind};
use crate::engine::value::quote::quoted;

/// How a language and region write numbers and dates. Cloning is cheap.
///
/// Bindings that convert to or from text follow the inherited [`language`](Self::LANGUAGE_PROPERTY) of their target.
///
/// ```
/// use dprop::prelude::*;
/// use dprop::Culture;
///
/// #[dependency_object(extends = Element)]
/// pub struct Label {
///     #[property]
///     pub text: String,
/// }
///
/// let (window, label) = (Element::new(), Label::new());
/// window.add_child(&label)?;
/// window.set_data_context(DataContext::new(0.00001));
/// label.bind(Label::TEXT_PROPERTY, Binding::path(""))?;
/// assert_eq!(label.text(), "0.00001");
///
/// Culture::set_language(&window, Some(Culture::en_us()));
/// assert_eq!(label.text(), "1E-05");
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
#[doc(alias = "CultureInfo", alias = "XmlLanguage")]
pub struct Culture(Arc<Description>);

#[derive(PartialEq, Eq)]
struct Description {
    name: String,
    numbers: NumberSymbols,
    dates: DateSymbols,
}

dependency_property! {
    impl Culture {
        /// The culture in which the bindings on this object, and on those below it, write and read text.
        #[property(attached, inherits, animation_prohibited)]
        pub language: Option<Culture>,
    }
}

static INVARIANT: LazyLock<Culture> = LazyLock::new(|| Culture::of("", Default::default(), Default::default()));
static EN_US: LazyLock<Culture> = LazyLock::new(|| Culture::of("en-US", NumberSymbols::en_us(), DateSymbols::en_us()));
static PLAIN: LazyLock<Culture> = LazyLock::new(|| Culture::of("", NumberSymbols::plain(), Default::default()));
/// By their names, folded.
static REGISTERED: RwLock<BTreeMap<String, Culture>> = RwLock::new(BTreeMap::new());

impl Culture {
    /// .NET's invariant culture, whose name is empty.
    pub fn invariant() -> Self {
        INVARIANT.clone()
    }

    /// English, as Windows writes it in the United States.
    pub fn en_us() -> Self {
        EN_US.clone()
    }

    /// The culture with a name such as `de-DE`, in any case: one that was [registered](Self::register), else a built-in
    /// one, else one of those that the cargo feature `locales` brings.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(name: &str) -> Result<Self, Error> {
        let folded = fold(name);
        let registered = REGISTERED.read().unwrap_or_else(PoisonError::into_inner).get(&folded).cloned();
        registered.or_else(|| Self::supplied(&folded)).ok_or_else(|| {
            let feature = if cfg!(feature = "locales") { "" } else { ", or turn on dprop's `locales` feature" };
            let cause = format!("there is no culture {}; define it with `Culture::new` and `register`", quoted(name));
            Error::new(ErrorKind::NotFound, cause + feature)
        })
    }

    /// A culture of the program's own.
    ///
    /// ```
    /// use dprop::{Culture, DateSymbols, Format, NumberSymbols};
    ///
    /// let mut numbers = NumberSymbols::default();
    /// numbers.group_separator = "'".into();
    /// let swiss = Culture::new("de-CH", numbers, DateSymbols::default())?;
    /// assert_eq!(Format::new("N1")?.print(1234.5, &swiss)?, "1'234.5");
    /// # Ok::<(), dprop::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a pattern is malformed, or numbers could not be read back, as when both separators are the same.
    pub fn new(name: &str, numbers: NumberSymbols, dates: DateSymbols) -> Result<Self, Error> {
        let refuse = |cause: &str| Error::new(ErrorKind::Argument, format!("the culture {}: {cause}", quoted(name)));
        numbers.check().map_err(refuse)?;
        for pattern in dates.patterns() {
            Pattern::parse(pattern).map_err(|cause| refuse(&format!("the pattern {}: {cause}", quoted(pattern))))?;
        }
        Ok(Self::of(name, numbers, dates))
    }

    /// Makes [`named`](Self::named), and so markup, find this culture from now on, on every thread.
    pub fn register(&self) {
        REGISTERED.write().unwrap_or_else(PoisonError::into_inner).insert(fold(self.name()), self.clone());
    }

    /// Its name, such as `en-US`.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// How it writes numbers.
    pub fn numbers(&self) -> &NumberSymbols {
        &self.0.numbers
    }

    /// How it writes dates.
    pub fn dates(&self) -> &DateSymbols {
        &self.0.dates
    }

    /// `culture`, or else the symbols that formats use where there is none.
    pub(super) fn or_plain(culture: Option<&Self>) -> &Self {
        culture.unwrap_or(&PLAIN)
    }

    fn of(name: &str, numbers: NumberSymbols, dates: DateSymbols) -> Self {
        Self(Arc::new(Description { name: name.to_owned(), numbers, dates }))
    }

    fn supplied(folded: &str) -> Option<Self> {
        match folded {
            "" => Some(Self::invariant()),
            "en" | "en-us" => Some(Self::en_us()),
            #[cfg(feature = "locales")]
            _ => Self::of_locale(folded),
            #[cfg(not(feature = "locales"))]
            _ => None,
        }
    }

    /// Each is built once, however many elements of a file name it.
    #[cfg(feature = "locales")]
    fn of_locale(folded: &str) -> Option<Self> {
        use super::locales;
        static BUILT: std::sync::Mutex<BTreeMap<String, Culture>> = std::sync::Mutex::new(BTreeMap::new());
        let (name, locale) = locales::find(folded)?;
        let build = || Self::of(&name, locales::numbers(locale), locales::dates(locale));
        Some(
            BUILT
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .entry(locale.to_string())
                .or_insert_with(build)
                .clone(),
        )
    }
}

fn fold(name: &str) -> String {
    name.trim().to_ascii_lowercase().replace('_', "-")
}

/// As [`Culture::named`].
impl FromStr for Culture {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::named(name)
    }
}

/// Its name.
impl fmt::Display for Culture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Culture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Culture").field(&self.name()).finish()
    }
}
