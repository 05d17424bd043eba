//! A control that follows a list.

use std::cell::RefCell;
use std::collections::VecDeque;

use dprop::prelude::*;
use dprop::{Error, Items, ListChange, diagnostics};

use crate::{Control, TextBlock};

/// Has one child for each item of a list, in the list's order. The item is that child's data context.
///
/// An edit of the list builds, drops or moves one child, and leaves the others alone.
#[dependency_object(extends = Control, default_style_key)]
pub struct ItemsControl {
    /// The list.
    #[property(into, changed = Self::start_over)]
    pub items_source: Items,
    /// What each item looks like. Without one, it shows as text.
    #[property(changed = Self::start_over)]
    pub item_template: Option<DataTemplate>,
    /// The path from an item to the text that shows while there is no template.
    #[property(into, changed = Self::start_over)]
    pub display_member_path: String,

    subscription: RefCell<Option<Subscription>>,
    /// Building a child runs other people's code, which may edit the list. Such edits wait here for their turn.
    pending: RefCell<VecDeque<Edit>>,
    /// Borrowed for as long as edits are being applied.
    presenters: RefCell<VecDeque<Element>>,
}

enum Edit {
    Clear,
    Follow(ListChange<DataContext>),
}

impl ItemsControl {
    fn start_over<T>(&self, _: &Change<T>) {
        let (items, control) = (self.items_source(), self.downgrade());
        self.subscription().replace(Some(items.observe(move |change| {
            if let Some(control) = control.upgrade() {
                control.pending().borrow_mut().push_back(Edit::Follow(change.clone()));
                control.catch_up();
            }
        })));
        let inserts = items.to_vec().into_iter().enumerate().map(|(index, item)| ListChange::Inserted { index, item });
        self.pending().replace([Edit::Clear].into_iter().chain(inserts.map(Edit::Follow)).collect());
        self.catch_up();
    }

    fn catch_up(&self) {
        let Ok(mut presenters) = self.presenters().try_borrow_mut() else { return };
        let next = || self.pending().borrow_mut().pop_front();
        while let Some(edit) = next() {
            self.apply(edit, &mut presenters);
        }
    }

    fn apply(&self, edit: Edit, presenters: &mut VecDeque<Element>) {
        let dismiss = |presenter: Element| _ = self.remove_child(&presenter);
        match edit {
            Edit::Clear => presenters.drain(..).for_each(dismiss),
            Edit::Follow(ListChange::Removed { index, .. }) => presenters.remove(index).into_iter().for_each(dismiss),
            Edit::Follow(ListChange::Inserted { index, item }) => self.place(self.present(item), index, presenters),
            Edit::Follow(ListChange::Moved { from, to }) => {
                if let Some(presenter) = presenters.remove(from) {
                    self.place(presenter, to, presenters);
                }
            }
        }
    }

    fn place(&self, presenter: Element, index: usize, presenters: &mut VecDeque<Element>) {
        presenter
            .move_to(self, presenters.get(index).map(ObjectType::as_object))
            .unwrap_or_else(|error| diagnostics::report(&error));
        presenters.insert(index, presenter);
    }

    /// An item whose template fails gets an empty child, so that the others keep their places.
    fn present(&self, item: DataContext) -> Element {
        let presenter = match self.item_template() {
            Some(template) => template.present(item),
            None => self.present_as_text(item),
        };
        presenter.inspect_err(diagnostics::report).unwrap_or_default()
    }

    fn present_as_text(&self, item: DataContext) -> Result<Element, Error> {
        let text = TextBlock::new();
        text.set_data_context(item);
        text.bind(TextBlock::TEXT_PROPERTY, Binding::path(&self.display_member_path()))?;
        Ok(text.upcast())
    }
}
