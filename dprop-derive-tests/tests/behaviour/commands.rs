//! Commands, as members of view models and as the values of properties.

use std::cell::RefCell;

use dprop::{BindingSource, Command, Notifier, Origin};

use crate::support::*;

#[dependency_object(extends = Element)]
pub struct Launcher {
    #[property]
    pub command: Option<Command>,
    #[property]
    pub is_enabled: bool,
}

#[derive(Default, BindingSource)]
struct Draft {
    title: RefCell<String>,
    save: Command,
    notifier: Notifier,
}

fn draft_and_launcher() -> (Rc<Draft>, Launcher) {
    let (draft, launcher) = (Rc::new(Draft::default()), Launcher::new());
    draft.save.set_action(&draft, |draft, parameter| draft.set_title(parameter.value().unwrap_or_default()));
    draft.save.enable_when(&draft, |draft, _| !draft.title().is_empty());
    launcher.set_data_context(draft.clone());
    launcher.bind(Launcher::COMMAND_PROPERTY, Binding::path("Save")).unwrap();
    launcher.bind(Launcher::IS_ENABLED_PROPERTY, Binding::path_from(Origin::itself(), "Command.CanExecute")).unwrap();
    (draft, launcher)
}

#[test]
fn can_execute_follows_the_owner_and_guards_the_action() {
    let (_none, (draft, launcher)) = (Diagnostics::capture(), draft_and_launcher());
    let command = launcher.command().unwrap();
    assert!(!launcher.is_enabled() && !command.execute(&DataContext::new("never")));
    draft.set_title("Notes".to_owned());
    assert!(launcher.is_enabled() && command.execute(&DataContext::new("saved")));
    assert_eq!(draft.title(), "saved");
    command.set_can_execute(false);
    assert!(!launcher.is_enabled());
}

#[test]
fn a_command_does_not_keep_its_owner_alive() {
    let (draft, launcher) = draft_and_launcher();
    draft.set_title("Notes".to_owned());
    let (command, weak) = (draft.save.clone(), Rc::downgrade(&draft));
    drop((draft, launcher));
    assert!(weak.upgrade().is_none() && !command.execute(&DataContext::NONE));
}

#[test]
fn a_binding_can_turn_a_command_on_and_off() {
    let (command, switch, heard) = (Command::new(|_| {}), Launcher::new(), Log::new());
    let _watching = command.observe(heard.on_call(()));
    switch.set_data_context(DataContext::new(command.clone()));
    switch.bind(Launcher::IS_ENABLED_PROPERTY, Binding::path("CanExecute").one_way_to_source()).unwrap();
    assert!(!command.can_execute());
    switch.set_is_enabled(true);
    assert_eq!((command.can_execute(), heard.take().len()), (true, 2));
}

#[test]
fn the_condition_sees_the_parameter_and_a_command_needs_an_action() {
    let draft = Rc::new(Draft::default());
    assert!(!draft.save.can_execute());
    draft.save.set_action(&draft, |_, _| {});
    draft.save.enable_when(&draft, |_, row| !row.is_none());
    assert!(!draft.save.can_execute() && draft.save.can_execute_with(&DataContext::new(1)));
}
