use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;
use std::{fmt, io};

use super::error::{Error, ErrorKind, Place};
use super::{construct, folder, source};
use crate::engine::schema::TypeInfo;
use crate::{ResourceDictionary, Value};

type Resolver = Rc<dyn Fn(&str) -> io::Result<Vec<u8>>>;

/// Loads markup. A load builds new objects and edits none that exist, so one that fails changes nothing.
///
/// ```
/// use dprop::ResourceDictionary;
/// use dprop::xaml::Loader;
///
/// let loader = Loader::new().resolver(|path| match path {
///     "Sizes.xaml" => Ok(br#"
///         <ResourceDictionary xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml">
///             <x:Double x:Key="Gap">8</x:Double>
///         </ResourceDictionary>"#.to_vec()),
///     _ => Err(std::io::ErrorKind::NotFound.into()),
/// });
/// let sizes: ResourceDictionary = loader.load_file("Sizes.xaml")?;
/// assert_eq!(sizes.get::<f64>("Gap"), Ok(8.0));
/// # Ok::<(), dprop::xaml::Error>(())
/// ```
#[derive(Clone, Default)]
#[doc(alias = "XamlReader")]
#[must_use]
pub struct Loader {
    resolver: Option<Resolver>,
    pub(super) resources: Vec<ResourceDictionary>,
    pub(super) constants: HashMap<String, Value>,
}

impl Loader {
    /// A loader that can read no files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes files from `resolver`, for [`load_file`](Self::load_file) and `<ResourceDictionary Source="..">`.
    ///
    /// It is given a path from the root of the markup, such as `Themes/Dark.xaml`: with `/` between its parts, none in
    /// front, and no `..`. The path of a pack URI that names an assembly starts with `Assembly;component/`. The
    /// percent escapes of a `Source` are undone, and its letter case is as written.
    ///
    /// A loader has one source of files, so this replaces an earlier resolver or [`folder`](Self::folder).
    pub fn resolver(self, resolver: impl Fn(&str) -> io::Result<Vec<u8>> + 'static) -> Self {
        Self { resolver: Some(Rc::new(resolver)), ..self }
    }

    /// Takes files from the folder `root` and those below it, whichever assembly a pack URI names. A link that leads
    /// out of the folder is refused. Letter case is ignored unless a file matches exactly; if several then match, that
    /// is an error.
    pub fn folder(self, root: impl Into<PathBuf>) -> Self {
        let root = root.into();
        self.resolver(move |path| folder::read_below(&root, path))
    }

    /// Lets `StaticResource` see `resources`: after the markup's own, and before the application's. Of several, the
    /// last wins.
    pub fn resources(mut self, resources: &ResourceDictionary) -> Self {
        self.resources.push(resources.clone());
        self
    }

    /// Makes `value` what `{x:Static name}` and the empty element `<name/>` stand for, whatever their prefix. This is
    /// how markup gets at a [`Converter`](super::Converter).
    #[doc(alias = "x:Static")]
    pub fn constant<T: Clone + 'static>(mut self, name: &str, value: T) -> Self {
        self.constants.insert(name.to_owned(), Value::new(value));
        self
    }

    /// Builds the root of `markup`. `T` is its class or a base of it, another type such as [`ResourceDictionary`] or
    /// [`Style`](crate::Style), or [`Value`] for whatever it is.
    ///
    /// # Errors
    /// The first thing that is wrong with the markup, or if the root is not a `T`.
    pub fn load<T: Clone + 'static>(&self, markup: impl AsRef<[u8]>) -> Result<T, Error> {
        construct::load(self, None, markup.as_ref(), typed)
    }

    /// Like [`load`](Self::load), for the file that the resolver has under `path`. The files that it merges are
    /// relative to it.
    ///
    /// # Errors
    /// As `load`, or if the resolver fails.
    pub fn load_file<T: Clone + 'static>(&self, path: &str) -> Result<T, Error> {
        let at = Place::after(Some(path), String::new());
        let path = source::normalize(None, path).map_err(|cause| at.error(ErrorKind::Io, cause))?;
        construct::load(self, Some(&path), &self.read(&path, &at)?, typed)
    }

    pub(super) fn read(&self, path: &str, at: &Place) -> Result<Vec<u8>, Error> {
        let failed = |cause: &dyn fmt::Display| at.error(ErrorKind::Io, format_args!("cannot read `{path}`: {cause}"));
        let resolver = self.resolver.as_ref().ok_or_else(|| failed(&"the loader has no resolver"))?;
        resolver(path).map_err(|error| failed(&error))
    }
}

fn typed<T: Clone + 'static>(root: Value) -> Result<T, String> {
    let ty = TypeInfo::known::<T>();
    let erased = (&root as &dyn std::any::Any).downcast_ref::<T>().cloned();
    erased
        .or_else(|| Some(root.cast(ty)?.get()))
        .ok_or_else(|| format!("the root is a {}, not a {}", root.kind(), ty.name()))
}

impl fmt::Debug for Loader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loader").field("has_resolver", &self.resolver.is_some()).finish_non_exhaustive()
    }
}
