use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;

use super::context::{HoldsSource, add_as_source};
use super::{BindingSource, DataContext, Notifier};
use crate::engine::registry::exports::Registration;
use crate::engine::schema::{Subscription, TypeInfo, Value};

/// Something that a view model can do, for a button or a menu item to start. Clones refer to the same command.
///
/// A path reads and writes its member `CanExecute`, as in `Save.CanExecute`. The default has no action yet, and so
/// cannot be executed. A control holds one in a property of type `Option<Command>`.
///
/// ```
/// use dprop::{Command, DataContext};
///
/// let (send, opened) = std::sync::mpsc::channel();
/// let open = Command::new(move |file| _ = send.send(file.value::<u32>()));
/// assert!(open.execute(&DataContext::new(7_u32)));
/// open.set_can_execute(false);
/// assert!(!open.execute(&DataContext::NONE));
/// assert_eq!(opened.try_iter().collect::<Vec<_>>(), [Some(7)]);
/// ```
#[derive(Clone, Default)]
#[doc(alias = "ICommand", alias = "RelayCommand", alias = "DelegateCommand")]
pub struct Command(Rc<State>);

/// False if the owner that it needs is gone.
type Callback = Rc<dyn Fn(&DataContext) -> bool>;

#[derive(Default)]
struct State {
    action: RefCell<Option<Callback>>,
    /// With the subscription to the owner's changes.
    condition: RefCell<Option<(Callback, Subscription)>>,
    is_disabled: Cell<bool>,
    notifier: Notifier,
}

const CAN_EXECUTE: &str = "can_execute";

impl Command {
    /// A command that calls `action` with the parameter.
    pub fn new(action: impl Fn(&DataContext) + 'static) -> Self {
        let command = Self::default();
        command.put_action(Rc::new(move |parameter| {
            action(parameter);
            true
        }));
        command
    }

    /// Makes it call `action` on `owner`, which it holds weakly, so the command may be one of the owner's members.
    pub fn set_action<S: 'static>(&self, owner: &Rc<S>, action: impl Fn(&S, &DataContext) + 'static) {
        let owner = Rc::downgrade(owner);
        self.put_action(Rc::new(move |parameter| owner.upgrade().map(|owner| action(&owner, parameter)).is_some()));
    }

    /// Lets it execute only while `condition` holds for `owner` and the parameter. Bindings ask again whenever the
    /// owner notifies a member. It holds the owner weakly.
    pub fn enable_when<S: BindingSource>(&self, owner: &Rc<S>, condition: impl Fn(&S, &DataContext) -> bool + 'static) {
        let (state, weak_owner) = (Rc::downgrade(&self.0), Rc::downgrade(owner));
        let watching = owner.notifier().observe(move |_| state.upgrade().iter().for_each(|state| state.announce()));
        let holds = move |parameter: &_| weak_owner.upgrade().is_some_and(|owner| condition(&owner, parameter));
        let _old = self.0.condition.replace(Some((Rc::new(holds), watching)));
        self.0.announce();
    }

    /// Turns it on or off. While it is on, a condition from [`enable_when`](Self::enable_when) still counts.
    pub fn set_can_execute(&self, can_execute: bool) {
        self.0.set_can_execute(can_execute);
    }

    /// Whether it would execute with no parameter. This is the member `CanExecute`.
    pub fn can_execute(&self) -> bool {
        self.can_execute_with(&DataContext::NONE)
    }

    /// Whether it would execute with `parameter`.
    pub fn can_execute_with(&self, parameter: &DataContext) -> bool {
        self.0.can_execute(parameter)
    }

    /// Runs the action if it can execute, and says whether it did.
    pub fn execute(&self, parameter: &DataContext) -> bool {
        let action = self.0.action.borrow().clone();
        self.can_execute_with(parameter) && action.is_some_and(|action| action(parameter))
    }

    /// Calls `observer` whenever the answer of [`can_execute_with`](Self::can_execute_with) may have changed.
    #[doc(alias = "CanExecuteChanged")]
    pub fn observe(&self, observer: impl Fn() + 'static) -> Subscription {
        self.0.notifier.observe(move |_| observer())
    }

    fn put_action(&self, action: Callback) {
        let _old = self.0.action.replace(Some(action));
        self.0.announce();
    }
}

impl State {
    fn can_execute(&self, parameter: &DataContext) -> bool {
        let condition = self.condition.borrow().as_ref().map(|(holds, _)| holds.clone());
        let is_on = !self.is_disabled.get() && self.action.borrow().is_some();
        is_on && condition.is_none_or(|holds| holds(parameter))
    }

    fn set_can_execute(&self, can_execute: bool) {
        if self.is_disabled.replace(!can_execute) == can_execute {
            self.announce();
        }
    }

    fn announce(&self) {
        self.notifier.notify(CAN_EXECUTE);
    }
}

impl BindingSource for State {
    fn members(&self) -> &[&str] {
        &[CAN_EXECUTE]
    }

    fn get(&self, _: &str) -> Value {
        Value::new(self.can_execute(&DataContext::NONE))
    }

    fn set(&self, _: &str, value: Value) -> Result<(), String> {
        value.get().map(|can_execute| self.set_can_execute(can_execute)).ok_or_else(|| "it needs a bool".to_owned())
    }

    fn notifier(&self) -> &Notifier {
        &self.notifier
    }

    fn type_name(&self) -> &'static str {
        "Command"
    }

    fn __value(self: Rc<Self>) -> Value {
        Value::new(Command(self))
    }
}

impl HoldsSource for Command {
    fn source(&self) -> Rc<dyn BindingSource> {
        self.0.clone()
    }
}

inventory::submit!(Registration(|registrar| {
    let mut ty = TypeInfo::of::<Command>();
    ty.add_debug::<Command>();
    add_as_source::<Command>(&mut ty);
    registrar.built_in::<Command>(ty);
}));

impl PartialEq for Command {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Command {}

impl fmt::Debug for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Command").finish_non_exhaustive()
    }
}
