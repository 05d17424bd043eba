use super::ObjectType;
use crate::engine::host::{Remote, Reply};

impl<C: ObjectType> Remote<C> {
    /// Runs `work` on the object's thread when its [`Dispatcher`](crate::Dispatcher) is next drained. The reply may be ignored.
    #[doc(alias = "BeginInvoke", alias = "InvokeAsync")]
    pub fn post<R: Send + 'static>(&self, work: impl FnOnce(&C) -> R + Send + 'static) -> Reply<R> {
        self.post_untyped(|object| work(&object.assume()))
    }
}
