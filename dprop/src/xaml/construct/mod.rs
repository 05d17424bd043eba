//! Giving nodes their meaning.
//!
//! An object element is first checked and turned into a [`Plan`](plan::Plan). In a template, that becomes a part;
//! anywhere else, it is carried out on a new object. Styles, templates and storyboards go through their builders.

mod animation;
mod binding;
mod bound_text;
mod color;
mod condition;
mod data_type;
mod fields;
mod given;
mod library;
mod literal;
mod live;
mod lookup;
mod multi_binding;
mod plan;
mod resources;
mod style;
mod template;
mod validation;
mod weight;

use std::cell::RefCell;
use std::collections::HashMap;
use std::mem::{replace, take};
use std::rc::Rc;

use super::Loader;
use super::error::{Place, Result};
use super::syntax::{Node, Parser};
use super::text_budget::TextBudget;
use crate::engine::store::WeakObject;
use crate::framework::budget::{Budget, Open};
use crate::framework::style::Interval;
use crate::{Class, Element, ErrorKind, ObjectType, Value, diagnostics};

/// One load, with the files that it merges.
struct Builder<'a> {
    loader: &'a Loader,
    parser: Parser,
    lookup: lookup::Lookup,
    library: library::Library,
    context: Context,
    name_scope: NameScope,
    document: Document,
    budget: Rc<Budget>,
    text_budget: Rc<TextBudget>,
    /// What the runtime has raised meanwhile. It is passed on only if the load succeeds.
    diagnostics: Rc<RefCell<Vec<crate::Error>>>,
    diagnostics_seen: usize,
}

/// Where in the markup a node stands.
#[derive(Clone, Copy, Default)]
struct Context {
    role: Role,
    /// The target class of the nearest style or template.
    target: Option<Class>,
    /// The class whose property is being given a value.
    holder: Option<Class>,
    /// The class that storyboards will be begun on, if the names that they use must be those of this name scope.
    stage: Option<Class>,
}

/// What becomes of an object element.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Role {
    /// An object of the file's own tree.
    #[default]
    Tree,
    /// An object that many may hold: a resource, or a setter's value.
    Shared,
    /// A part of a template.
    Part,
}

/// The names of one file or template.
#[derive(Default)]
struct NameScope {
    classes: HashMap<String, Class>,
    /// Each with the class that it is begun on. They are checked once all the names are known.
    motions: Vec<(Rc<animation::Motion>, Class)>,
}

type NamedObjects = Rc<RefCell<HashMap<String, WeakObject>>>;

/// The objects of one file.
#[derive(Default)]
struct Document {
    named: NamedObjects,
    bindings: Vec<live::Deferred>,
}

impl Document {
    /// Only elements have a name of their own.
    fn leave_names_with(&self, root: &Element) {
        let mut named = self.named.borrow().clone();
        named.retain(|_, object| object.upgrade().is_some_and(|object| !object.is_a(Class::of::<Element>())));
        if !named.is_empty() {
            root.extension_or_init(|| crate::framework::element::NamedObjects(named.clone()));
        }
    }
}

pub(super) fn load<T>(
    loader: &Loader,
    path: Option<&str>,
    bytes: &[u8],
    typed: fn(Value) -> Result<T, String>,
) -> Result<T> {
    let open = Open::for_load();
    // Declared before the builder, so that what a failed load has built is gone before it ends.
    let interval = Interval::begin();
    let mut builder = Builder::new(loader, path, open.budget.clone());
    let raised = builder.diagnostics.clone();
    let hook = diagnostics::hook(move |error| raised.borrow_mut().push(error.clone()));
    let root = builder.parser.parse(path, bytes, 0)?;
    let loaded = builder.file(&root, |value| typed(value).map_err(|cause| root.at.invalid(cause)))?;
    drop(interval);
    builder.heed_diagnostics(&root.at)?;
    builder.text_budget.end_load();
    drop((hook, open));
    builder.diagnostics.take().iter().for_each(diagnostics::report);
    Ok(loaded)
}

impl<'a> Builder<'a> {
    fn new(loader: &'a Loader, path: Option<&str>, budget: Rc<Budget>) -> Self {
        Self {
            loader,
            parser: Parser::new(),
            lookup: lookup::Lookup::default(),
            library: library::Library::new(path),
            context: Context::default(),
            name_scope: NameScope::default(),
            document: Document::default(),
            budget,
            text_budget: Rc::default(),
            diagnostics: Rc::default(),
            diagnostics_seen: 0,
        }
    }

    fn file<T>(&mut self, root: &Node, accept: impl FnOnce(Value) -> Result<T>) -> Result<T> {
        let outer = take(&mut self.document);
        let value = self.name_scope(Context::default(), |this| this.value(root)?.into_value(&root.at))?;
        if let Some(root) = value.object().and_then(|root| root.downcast::<Element>()) {
            self.document.leave_names_with(&root);
        }
        let accepted = accept(value)?;
        self.bind_deferred()?;
        self.document = outer;
        Ok(accepted)
    }

    fn within<R>(&mut self, context: Context, build: impl FnOnce(&mut Self) -> R) -> R {
        let outer = replace(&mut self.context, context);
        let built = build(self);
        self.context = outer;
        built
    }

    fn shared<R>(&mut self, build: impl FnOnce(&mut Self) -> R) -> R {
        self.within(Context { role: Role::Shared, stage: None, ..self.context }, build)
    }

    fn name_scope<R>(&mut self, context: Context, build: impl FnOnce(&mut Self) -> Result<R>) -> Result<R> {
        let outer = take(&mut self.name_scope);
        let built = self.within(context, build)?;
        let NameScope { classes, motions } = replace(&mut self.name_scope, outer);
        motions.iter().try_for_each(|(motion, stage)| motion.check_in(&classes, *stage))?;
        Ok(built)
    }

    fn check_budgets(&self, at: &Place) -> Result<()> {
        self.budget.check().map_err(|cause| at.overspent(cause))?;
        self.text_budget.breach().map_or(Ok(()), |limit| Err(limit.error(at)))
    }

    /// A loop, too much text or too many objects, or a style or template that cannot apply, is the markup's fault. The runtime has nobody
    /// to return that to when it comes of an implicit style.
    fn heed_diagnostics(&mut self, at: &Place) -> Result<()> {
        self.check_budgets(at)?;
        let is_fault = |error: &&crate::Error| {
            let selectors = [Element::STYLE_PROPERTY.erase(), Element::TEMPLATE_PROPERTY.erase()];
            let is_unfit = matches!(error.kind(), ErrorKind::WrongClass | ErrorKind::WrongType);
            error.kind() == ErrorKind::Loop || is_unfit && error.property().is_some_and(|it| selectors.contains(&it))
        };
        let raised = self.diagnostics.borrow();
        let news = &raised[replace(&mut self.diagnostics_seen, raised.len())..];
        news.iter().find(is_fault).map_or(Ok(()), |error| Err(at.refused(error.clone())))
    }
}
