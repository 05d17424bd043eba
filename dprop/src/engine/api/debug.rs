use std::cell::Cell;
use std::fmt;

use crate::engine::store::DependencyObject;

/// Shows the class and the local values. An object inside a value shows only its class, so rings and chains end.
impl fmt::Debug for DependencyObject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        thread_local! {
            static IS_NESTED: Cell<bool> = const { Cell::new(false) };
        }
        struct Outermost;
        impl Drop for Outermost {
            fn drop(&mut self) {
                IS_NESTED.set(false);
            }
        }

        let mut shown = f.debug_struct(self.class().name());
        if IS_NESTED.replace(true) {
            return shown.finish_non_exhaustive();
        }
        let _outermost = Outermost;
        for (property, value) in self.local_values() {
            shown.field(property.name(), &value);
        }
        shown.finish()
    }
}
