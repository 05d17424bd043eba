//! Finding the template for a presenter's content.

use super::ContentPresenter;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Error, ErrorKind};
use crate::engine::settle;
use crate::engine::store::DependencyObject;
use crate::framework::binding::{Content, Panics};
use crate::framework::element::Element;
use crate::framework::resource::{self, DataType, ResourceDictionary, Scope};
use crate::framework::template::DataTemplate;

impl ResourceDictionary {
    /// Files `template` as the one that presenters choose for items of type `T`. See [`DataType::of`].
    #[doc(alias = "DataType")]
    pub fn insert_template<T: Clone + 'static>(&self, template: DataTemplate) {
        self.insert(DataType::of::<T>(), template);
    }
}

/// A selector's panic is kept in `panics`.
pub(super) fn template_for(
    content: &Content,
    presenter: &Element,
    tracker: &mut Tracker<'_>,
    panics: &mut Panics,
) -> Option<DataTemplate> {
    let given = presenter.get(ContentPresenter::CONTENT_TEMPLATE_PROPERTY);
    if given.is_some() || content.is_none() {
        return given;
    }
    let selected = presenter.get(ContentPresenter::CONTENT_TEMPLATE_SELECTOR_PROPERTY).and_then(|selector| {
        // A selector mostly looks its templates up, which may give others once the presenter has its place.
        tracker.read(presenter, Scope::SCOPE_PROPERTY.erase());
        panics.catch(|| selector.select(content, presenter))?
    });
    if selected.is_some() || content.object::<Element>().is_some() {
        return selected;
    }
    types_of(content).find_map(|ty| filed_under(ty, presenter, tracker))
}

/// The most exact comes first.
fn types_of(content: &Content) -> impl Iterator<Item = DataType> + use<> {
    let class = content.object::<DependencyObject>().map(|object| object.class());
    let plain = content.to_value().filter(|_| class.is_none()).map(|value| DataType::of_type(value.ty));
    let lineage = std::iter::successors(class, |class| class.base()).map(DataType::from);
    lineage.chain(plain).chain([DataType::of::<Content>()])
}

fn filed_under(ty: DataType, presenter: &Element, tracker: &mut Tracker<'_>) -> Option<DataTemplate> {
    let found = resource::find(presenter, &ty.into(), tracker)?;
    let template = found.core().and_then(|core| core.get());
    if template.is_none() {
        let cause = format!("the resource for items of type {ty} is {}, not a DataTemplate", found.type_name());
        settle::report(Error::on(ErrorKind::WrongType, presenter, ContentPresenter::CONTENT_PROPERTY.erase(), cause));
    }
    template
}
