use std::any::Any;

use crate::engine::schema::FieldsMaker;

/// An object's plain fields: one struct for each class in its lineage that has any. Mostly there is at most one.
#[derive(Default)]
pub(crate) struct Fields(Option<Box<dyn Any>>);

struct Several(Box<[Box<dyn Any>]>);

impl Fields {
    #[inline]
    pub fn new(makers: &[FieldsMaker]) -> Self {
        Self(match makers {
            [] => None,
            [make] => Some(make()),
            _ => Some(Box::new(Several(makers.iter().map(|make| make()).collect()))),
        })
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    #[inline]
    pub fn get<F: 'static>(&self) -> Option<&F> {
        let any = self.0.as_deref()?;
        any.downcast_ref().or_else(|| any.downcast_ref::<Several>()?.0.iter().find_map(|fields| fields.downcast_ref()))
    }
}
