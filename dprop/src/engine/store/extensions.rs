use std::any::Any;
use std::cell::OnceCell;

/// State that only some objects have, by its type. It lasts as long as the object.
#[derive(Default)]
pub(super) struct Extensions(OnceCell<Box<Extension<dyn Any>>>);

struct Extension<T: ?Sized> {
    others: Extensions,
    state: T,
}

impl Extensions {
    #[inline]
    pub fn get<T: 'static>(&self) -> Option<&T> {
        std::iter::successors(self.0.get(), |next| next.others.0.get()).find_map(|next| next.state.downcast_ref())
    }

    /// `make` must not use the object's extensions.
    #[inline]
    pub fn get_or_init<T: 'static>(&self, make: impl Fn() -> T) -> &T {
        let mut rest = self;
        loop {
            let next = rest.0.get_or_init(|| Box::new(Extension { others: Self::default(), state: make() }));
            match next.state.downcast_ref() {
                Some(state) => return state,
                None => rest = &next.others,
            }
        }
    }
}
