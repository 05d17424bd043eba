use std::fmt::{self, Display};
use std::marker::PhantomData;
use std::rc::Rc;

use super::spec::Mode;
use super::step::{Conversion, Step};
use super::text::Formatting;
use super::{Origin, Spec};
use crate::engine::handle::ObjectType;
use crate::engine::schema::{Class, Property, ReadOnly, ReadWrite, TypeInfo, UpdateSource, Value};
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;
use crate::framework::format::Culture;

/// A recipe for a value of type `T` that follows its source. [`DependencyObject::bind`] puts it to work.
///
/// `W` is [`ReadOnly`] if no value can go back along it, because it ends at a read-only property or has a converter
/// with no way back. Such a binding is one-way, whatever the target property's default mode. The mode comes last, and
/// makes `W` [`Final`].
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element)]
/// pub struct Slider {
///     #[property]
///     pub value: f64,
/// }
///
/// #[dependency_object(extends = Element)]
/// pub struct Label {
///     #[property]
///     pub text: String,
/// }
///
/// let (slider, label) = (Slider::new(), Label::new());
/// label.bind(Label::TEXT_PROPERTY, Binding::to(&slider, Slider::VALUE_PROPERTY).map(|v| format!("{v:.0}%")))?;
/// slider.set_value(40.0);
/// assert_eq!(label.text(), "40%");
/// # Ok::<(), dprop::Error>(())
/// ```
#[must_use]
pub struct Binding<T, W = ReadWrite> {
    spec: Spec,
    types: PhantomData<fn(T, W) -> T>,
}

/// A value that a path can go on from: a handle, or an `Option` of one.
#[diagnostic::on_unimplemented(message = "`{Self}` holds no object", note = "it must be a class or an `Option` of one")]
pub trait HoldsObject: sealed::HoldsObject {}

impl<C: sealed::HoldsObject> HoldsObject for C {}

/// The bound on the modes that write to the source. [`ReadOnly`] does not meet it.
#[diagnostic::on_unimplemented(
    message = "this binding cannot write to its source",
    label = "it ends at a read-only property, or has a converter with no way back",
    note = "use `convert` or `try_convert`, which take both directions, instead of `map`"
)]
pub trait Reversible: sealed::Marker {}

impl Reversible for ReadWrite {}
impl Reversible for Final {}

/// Marks a [`Binding`] that has been given a mode. No link or converter can follow, since it might not allow that mode.
#[derive(Clone, Copy, Debug)]
pub enum Final {}

/// The bound on what adds to a binding's path or sets its mode. Every marker but [`Final`] meets it.
#[diagnostic::on_unimplemented(
    message = "this binding already has a mode",
    note = "give the mode last, after any `then`, `map` or `convert`"
)]
pub trait Extendable: sealed::Marker {}

impl Extendable for ReadWrite {}
impl Extendable for ReadOnly {}

mod sealed {
    use super::{Final, ObjectType, ReadOnly, ReadWrite};

    #[diagnostic::on_unimplemented(
        message = "`{Self}` holds no object",
        note = "it must be a class or an `Option` of one"
    )]
    pub trait HoldsObject {}
    #[diagnostic::do_not_recommend]
    impl<C: ObjectType> HoldsObject for C {}
    impl<C: ObjectType> HoldsObject for Option<C> {}

    pub trait Marker {
        const WRITES: bool = true;
    }
    impl Marker for ReadWrite {}
    impl Marker for ReadOnly {
        const WRITES: bool = false;
    }
    impl Marker for Final {}
}

impl<T, W> Binding<T, W> {
    pub(super) fn from_spec(spec: Spec) -> Self {
        Self { spec, types: PhantomData }
    }

    pub(crate) fn into_spec(self) -> Spec {
        self.spec
    }
}

impl<T, W: Extendable> Binding<T, W> {
    /// Binds to `property` on the object that `origin` finds.
    pub fn new(origin: Origin, property: Property<T, W>) -> Self {
        let is_context = matches!(origin.0, super::origin::Kind::Context);
        let step = if is_context { Step::ContextProperty(property.erase()) } else { Step::Property(property.erase()) };
        Self::from_spec(Spec { is_reversible: W::WRITES, ..Spec::new(origin, vec![step]) })
    }

    /// Binds to a property of `source`, which is held weakly.
    pub fn to(source: &DependencyObject, property: Property<T, W>) -> Self {
        Self::new(Origin::object(source), property)
    }

    /// Binds to a property of the object that is the target's data context.
    pub fn context(property: Property<T, W>) -> Self {
        Self::new(Origin::context(), property)
    }

    /// Binds to another property of the target.
    pub fn itself(property: Property<T, W>) -> Self {
        Self::new(Origin::itself(), property)
    }

    /// Binds to a property of the target's nearest ancestor that is a `C`.
    pub fn ancestor<C: ObjectType>(property: Property<T, W>) -> Self {
        Self::new(Origin::ancestor(Class::of::<C>()), property)
    }

    /// Binds to a property of the element whose template built the target.
    pub fn templated_parent(property: Property<T, W>) -> Self {
        Self::new(Origin::templated_parent(), property)
    }

    /// Binds to a property of the nearest element called `name`.
    pub fn element(name: &str, property: Property<T, W>) -> Self {
        Self::new(Origin::element(name), property)
    }
}

impl<T, W> Binding<T, W> {
    /// Goes on to a property of the object that the path has reached. While there is none, the path is broken.
    pub fn then<U, V: Extendable>(self, property: Property<U, V>) -> Binding<U, V>
    where
        T: HoldsObject,
        W: Extendable,
    {
        self.with_step(Step::Property(property.erase()), V::WRITES)
    }

    /// The value while the path is broken or a converter fails. Without one, it is the target's default.
    ///
    /// It stands for the value so far, and so goes through any `then`, `map` or `convert` that comes after it. A
    /// binding has one fallback, so a later call replaces it.
    #[doc(alias = "FallbackValue")]
    pub fn fallback(mut self, value: T) -> Self
    where
        T: 'static,
    {
        self.spec.steps_after_fallback = 0;
        self.spec.fallback = Some(Value { raw: Raw::new(value), ty: TypeInfo::known::<T>() });
        self
    }

    /// The culture in which the binding writes and reads text, in place of its target's
    /// [`language`](Culture::LANGUAGE_PROPERTY).
    #[doc(alias = "ConverterCulture")]
    pub fn culture(mut self, culture: Culture) -> Self {
        self.spec.lend_culture_to_choices(&culture);
        self.spec.culture = Some(culture);
        self
    }

    /// The target follows the source. This is the default, unless the target is `binds_two_way_by_default`.
    pub fn one_way(self) -> Binding<T, Final>
    where
        W: Extendable,
    {
        self.with_mode(Mode::OneWay)
    }

    /// Reads the source when bound, and again only when the origin or context is another one.
    pub fn one_time(self) -> Binding<T, Final>
    where
        W: Extendable,
    {
        self.with_mode(Mode::OneTime)
    }

    /// Writes to the target go to the source, which is then read back.
    pub fn two_way(self) -> Binding<T, Final>
    where
        W: Reversible + Extendable,
    {
        self.with_mode(Mode::TwoWay)
    }

    /// Writes to the target go to the source, which is never read. Each new source gets the target's value.
    pub fn one_way_to_source(self) -> Binding<T, Final>
    where
        W: Reversible + Extendable,
    {
        self.with_mode(Mode::OneWayToSource)
    }

    /// When a written value goes to the source. By default, the target property decides.
    #[doc(alias = "UpdateSourceTrigger")]
    pub fn update_source(mut self, when: UpdateSource) -> Self
    where
        W: Reversible,
    {
        self.spec.update_source = Some(when);
        self
    }

    fn with_mode(mut self, mode: Mode) -> Binding<T, Final> {
        self.spec.mode = Some(mode);
        Binding::from_spec(self.spec)
    }

    pub(super) fn with_step<U, V>(mut self, step: Step, is_reversible: bool) -> Binding<U, V> {
        self.spec.steps.push(step);
        self.spec.steps_after_fallback += usize::from(self.spec.fallback.is_some());
        Binding::from_spec(Spec { is_reversible, ..self.spec })
    }
}

impl<T: 'static> Binding<T> {
    /// Binds to a text path from the data context, such as `Team.TeamName` or `(Grid.Row)`. An empty one is the
    /// context itself.
    ///
    /// The value is converted to `T` where that is plain: between numbers that fit, between a number and a `bool`, and
    /// to or from a string, by the target's [`Culture`] or else through `Display` and `FromStr`.
    ///
    /// A path that is wrong shows in the binding's status and in the diagnostics.
    pub fn path(path: &str) -> Self {
        Self::path_from(Origin::context(), path)
    }

    /// Like [`path`](Self::path), from any origin.
    pub fn path_from(origin: Origin, path: &str) -> Self {
        let mut spec = Spec::new(origin, Step::parse_path(path));
        spec.steps.push(Step::Into(TypeInfo::known::<T>()));
        Self::from_spec(spec)
    }
}

impl<T: Clone + 'static, W> Binding<T, W> {
    /// Shows the value as text in a [`Format`](crate::Format), such as `N2` or `Due {0:d}`, and reads such text back.
    ///
    /// It follows the target's [`Culture`]. A format that is malformed, or does not suit the value, shows in the
    /// binding's status and in the diagnostics.
    #[doc(alias = "StringFormat")]
    pub fn format(self, format: &str) -> Binding<String, W>
    where
        W: Extendable,
    {
        let is_reversible = self.spec.is_reversible;
        self.with_step(Step::Text(Formatting::step(format, TypeInfo::known::<T>())), is_reversible)
    }

    /// Converts the value, with no way back.
    #[doc(alias = "Converter")]
    pub fn map<U: 'static>(self, forward: impl Fn(T) -> U + 'static) -> Binding<U, ReadOnly>
    where
        W: Extendable,
    {
        self.try_map(infallible(forward))
    }

    /// Like [`map`](Self::map), but an error breaks the path.
    pub fn try_map<U: 'static, E: Display>(self, forward: impl Fn(T) -> Result<U, E> + 'static) -> Binding<U, ReadOnly>
    where
        W: Extendable,
    {
        self.with_step(Step::Convert { forward: erase(forward), back: None }, false)
    }

    /// Converts the value in both directions.
    #[doc(alias = "IValueConverter")]
    pub fn convert<U: Clone + 'static>(
        self,
        forward: impl Fn(T) -> U + 'static,
        back: impl Fn(U) -> T + 'static,
    ) -> Binding<U, W>
    where
        W: Extendable,
    {
        self.try_convert(infallible(forward), infallible(back))
    }

    /// Like [`convert`](Self::convert), but either direction may fail. If `back` does, the target keeps what was
    /// written, and the source what it had.
    pub fn try_convert<U: Clone + 'static, E: Display, F: Display>(
        self,
        forward: impl Fn(T) -> Result<U, E> + 'static,
        back: impl Fn(U) -> Result<T, F> + 'static,
    ) -> Binding<U, W>
    where
        W: Extendable,
    {
        let is_reversible = self.spec.is_reversible;
        self.with_step(Step::Convert { forward: erase(forward), back: Some(erase(back)) }, is_reversible)
    }
}

fn infallible<T, U>(convert: impl Fn(T) -> U + 'static) -> impl Fn(T) -> Result<U, std::convert::Infallible> + 'static {
    move |value| Ok(convert(value))
}

pub(super) fn erase<T: Clone + 'static, U: 'static, E: Display>(
    convert: impl Fn(T) -> Result<U, E> + 'static,
) -> Conversion {
    let ty = TypeInfo::known::<U>();
    Rc::new(move |value| match convert(value.raw.get()) {
        Ok(converted) => Ok(Value { raw: Raw::new(converted), ty }),
        Err(error) => Err(error.to_string()),
    })
}

impl<T, W> Clone for Binding<T, W> {
    fn clone(&self) -> Self {
        Self::from_spec(self.spec.clone())
    }
}

impl<T, W> fmt::Debug for Binding<T, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spec.fmt(f)
    }
}
