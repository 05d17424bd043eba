//! The task of an element that shows a list.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use super::content::Presentation;
use super::neighbours::announce_new_neighbour;
use super::{ContentPresenter, ItemsPresenter, TemplateSelector};
use crate::engine::handle::ObjectType;
use crate::engine::schema::{AnyProperty, Class, Hook, Subscription};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Stamp, State, Task, WeakObject};
use crate::engine::value::Raw;
use crate::framework::binding::{Binding, Content, Items, ListChange, Panics, Sequence};
use crate::framework::budget::{Budget, OBJECT, Open};
use crate::framework::template::{DataTemplate, Part, is_abandoned, payer_of};

const ITEMS: AnyProperty = ItemsPresenter::ITEMS_SOURCE_PROPERTY.erase();

const fn hook(property: AnyProperty) -> Hook {
    Hook { changing: Some(|object| Rows::of(object).schedule()), ..Hook::on(property) }
}

inventory::submit!(hook(ITEMS));
inventory::submit!(hook(ItemsPresenter::ITEM_TEMPLATE_PROPERTY.erase()));
inventory::submit!(hook(ItemsPresenter::ITEM_TEMPLATE_SELECTOR_PROPERTY.erase()));
inventory::submit!(hook(ItemsPresenter::DISPLAY_MEMBER_PATH_PROPERTY.erase()));
inventory::submit!(hook(ItemsPresenter::IS_FLAT_PROPERTY.erase()));

#[derive(Default)]
struct Rows {
    host: WeakObject,
    /// The host owns them, as its children.
    rows: RefCell<Sequence<WeakObject>>,
    followed: RefCell<(Items, Option<Subscription>)>,
    /// The edits of the list that the rows have yet to follow.
    pending: RefCell<VecDeque<ListChange<Content>>>,
    looks: RefCell<Looks>,
    /// The template that stands for `looks.path`.
    path_template: RefCell<Option<DataTemplate>>,
    /// Making and dropping rows runs user code, which may edit the list. Such edits wait for their turn.
    is_running: Cell<bool>,
    stamp: Stamp,
}

/// What the host says of all its rows.
#[derive(Clone, Default, PartialEq)]
struct Looks {
    template: Option<DataTemplate>,
    selector: Option<TemplateSelector>,
    path: String,
    is_flat: bool,
}

impl Looks {
    fn of(host: &DependencyObject) -> Self {
        Self {
            template: host.get(ItemsPresenter::ITEM_TEMPLATE_PROPERTY),
            selector: host.get(ItemsPresenter::ITEM_TEMPLATE_SELECTOR_PROPERTY),
            path: host.get(ItemsPresenter::DISPLAY_MEMBER_PATH_PROPERTY),
            is_flat: host.get(ItemsPresenter::IS_FLAT_PROPERTY),
        }
    }

    fn path_template(&self) -> Option<DataTemplate> {
        if self.path.is_empty() || self.selector.is_some() {
            return None;
        }
        let member = Part::of::<ContentPresenter>().bind(ContentPresenter::CONTENT_PROPERTY, Binding::path(&self.path));
        DataTemplate::builder(member).build().map_err(settle::report).ok()
    }
}

impl Task for Rows {
    fn run(self: Rc<Self>) {
        let Some(host) = self.host.upgrade().filter(|host| !is_abandoned(host)) else { return };
        if self.is_running.replace(true) {
            return;
        }
        let mut panics = Panics::default();
        panics.catch(|| self.follow_list(&host));
        panics.catch(|| self.follow_looks(&host));
        let next = || self.pending.borrow_mut().pop_front();
        while let Some(edit) = next() {
            panics.catch(|| self.apply(&host, edit));
        }
        self.is_running.set(false);
        if *self.looks.borrow() != Looks::of(&host) || !self.follows(&host.get(ItemsPresenter::ITEMS_SOURCE_PROPERTY)) {
            self.schedule();
        }
        panics.resume();
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        self.host.upgrade().iter().map(|host| host.label(ITEMS)).collect()
    }
}

impl Rows {
    fn of(host: &DependencyObject) -> &Rc<Self> {
        host.extension_or_init(|| Rc::new(Self { host: host.weak(), stamp: Stamp::late(), ..Self::default() }))
    }

    fn schedule(self: &Rc<Self>) {
        settle::schedule(Job::Task(Rc::downgrade(self) as _));
    }

    fn follows(&self, items: &Items) -> bool {
        self.followed.borrow().0 == *items
    }

    /// Starts over if the host has another list.
    fn follow_list(self: &Rc<Self>, host: &DependencyObject) {
        let items = host.get(ItemsPresenter::ITEMS_SOURCE_PROPERTY);
        if self.follows(&items) {
            return;
        }
        let old = (self.followed.replace((items.clone(), None)), self.pending.take());
        let old_rows: Vec<_> = self.rows.take().to_vec().iter().filter_map(WeakObject::upgrade).collect();
        old_rows.iter().for_each(dismiss);
        let mut panics = Panics::default();
        panics.catch(|| drop((old, old_rows)));
        panics.catch(|| self.follow_looks(host));

        // A list that is written in markup has this budget pay for its rows.
        let _open = Open::new(payer_of(host).unwrap_or_default());
        let subscription = self.subscribe(&items);
        let all = items.to_vec();
        self.followed.borrow_mut().1 = Some(subscription);
        for (index, item) in all.into_iter().enumerate() {
            if Budget::loading().is_some_and(|budget| budget.charge(OBJECT).is_err()) {
                break;
            }
            panics.catch(|| self.insert(host, index, item));
        }
        panics.resume();
    }

    fn subscribe(self: &Rc<Self>, items: &Items) -> Subscription {
        let this = Rc::downgrade(self);
        items.observe(move |edit| {
            let Some(this) = this.upgrade() else { return };
            this.pending.borrow_mut().push_back(edit.clone());
            settle::run_or_report(|| this.schedule());
        })
    }

    fn follow_looks(&self, host: &DependencyObject) {
        let looks = Looks::of(host);
        if *self.looks.borrow() != looks {
            let _old = (self.path_template.replace(looks.path_template()), self.looks.replace(looks));
            let rows = self.rows.borrow().to_vec();
            rows.iter().filter_map(WeakObject::upgrade).for_each(|row| self.dress(&row));
        }
    }

    fn dress(&self, row: &DependencyObject) {
        let (template, selector, is_flat) = {
            let Looks { template, selector, is_flat, .. } = &*self.looks.borrow();
            (template.clone().or_else(|| self.path_template.borrow().clone()), selector.clone(), *is_flat)
        };
        give(row, ContentPresenter::CONTENT_TEMPLATE_PROPERTY.erase(), template);
        give(row, ContentPresenter::CONTENT_TEMPLATE_SELECTOR_PROPERTY.erase(), selector);
        let presentation = Presentation::of(row);
        presentation.may_nest.set(!is_flat);
        presentation.schedule();
    }

    fn apply(&self, host: &DependencyObject, edit: ListChange<Content>) {
        match edit {
            ListChange::Inserted { index, item } => self.insert(host, index, item),
            ListChange::Removed { index, .. } => self.take(index).iter().for_each(dismiss),
            ListChange::Moved { from, to } => self.take(from).iter().for_each(|row| self.place(host, row, to)),
        }
    }

    fn insert(&self, host: &DependencyObject, index: usize, item: Content) {
        let row = DependencyObject::allocate(Class::of::<ContentPresenter>());
        Budget::for_next_row().inspect(|payer| payer.adopt(&row));
        row.initialize();
        row.set_state(State::HELD_AS_CHILD, true);
        self.place(host, &row, index);
        row.assign_for_good(ContentPresenter::CONTENT_PROPERTY.erase(), Some(Raw::new(item)));
        self.dress(&row);
    }

    fn place(&self, host: &DependencyObject, row: &DependencyObject, index: usize) {
        let index = index.min(self.rows.borrow().len());
        let next = self.row(index);
        row.reparent(Some(host), next.as_ref());
        self.rows.borrow_mut().insert(index, row.weak());
        next.iter().chain([row]).for_each(announce_new_neighbour);
    }

    /// There are fewer rows than items if a budget has run out.
    fn take(&self, index: usize) -> Option<DependencyObject> {
        let row = self.row(index)?;
        self.rows.borrow_mut().remove(index);
        self.row(index).iter().for_each(announce_new_neighbour);
        Some(row)
    }

    fn row(&self, index: usize) -> Option<DependencyObject> {
        self.rows.borrow().get(index)?.upgrade()
    }
}

fn give<T: 'static>(row: &DependencyObject, property: AnyProperty, value: Option<T>) {
    row.assign_for_good(property, value.is_some().then(|| Raw::new(value)));
}

fn dismiss(row: &DependencyObject) {
    row.set_state(State::HELD_AS_CHILD, false);
    row.reparent(None, None);
}

impl ItemsPresenter {
    /// The row of the item at `index`.
    #[doc(alias = "ContainerFromIndex")]
    pub fn row(&self, index: usize) -> Option<ContentPresenter> {
        Self::row_of(self, index)
    }

    /// The same as [`row`](Self::row), for an object of any class that presents.
    pub fn row_of(presenter: &DependencyObject, index: usize) -> Option<ContentPresenter> {
        presenter.extension::<Rc<Rows>>()?.row(index)?.downcast()
    }
}
