use std::cell::RefCell;
use std::rc::Rc;

use dprop::prelude::*;
use dprop::{BindingSource, Items, Notifier, ObservableList, Value};
use dprop_examples::{ItemsControl, TextBlock, TextBox};

use crate::guide::{Guide, Outcome};

/// A view model that is a plain struct. `BindingSource` is all that bindings ask of it.
#[derive(Default)]
struct Recipe {
    title: RefCell<String>,
    steps: ObservableList<String>,
    notifier: Notifier,
}

impl Recipe {
    fn rename(&self, title: &str) {
        self.title.replace(title.to_owned());
        self.notifier.notify("title");
    }
}

impl BindingSource for Recipe {
    fn members(&self) -> &[&str] {
        &["title", "steps"]
    }

    fn get(&self, member: &str) -> Value {
        match member {
            "title" => Value::new(self.title.borrow().clone()),
            _ => Value::new(Items::from(self.steps.clone())),
        }
    }

    fn set(&self, member: &str, value: Value) -> Result<(), String> {
        match (member, value.get::<String>()) {
            ("title", Some(title)) if title.is_empty() => return Err("a recipe needs a title".to_owned()),
            ("title", Some(title)) => self.rename(&title),
            _ => return Err(format!("`{member}` is read-only")),
        }
        Ok(())
    }

    fn notifier(&self) -> &Notifier {
        &self.notifier
    }
}

pub fn tell(guide: &mut Guide) -> Outcome {
    let recipe = Rc::new(Recipe::default());
    editing(guide, &recipe)?;
    listing(guide, &recipe)
}

fn editing(guide: &mut Guide, recipe: &Rc<Recipe>) -> Outcome {
    guide.say("A text box edits the title of a plain struct. It passes the text on when it loses the focus.");
    let editor = TextBox::new();
    editor.set_data_context(recipe.clone());
    editor.bind(TextBox::TEXT_PROPERTY, Binding::path("Title"))?;

    recipe.rename("Tea");
    guide.show("name the recipe, and the box shows", editor.text());
    editor.set_current(TextBox::TEXT_PROPERTY, "Green tea".to_owned());
    guide.show("type \"Green tea\", and the recipe has", recipe.title.borrow());
    editor.notify_focus_lost();
    guide.show("leave the box", recipe.title.borrow());

    editor.set_current(TextBox::TEXT_PROPERTY, String::new());
    guide.show_refusal("erase the text and send that", editor.update_source(TextBox::TEXT_PROPERTY));
    Ok(())
}

fn listing(guide: &mut Guide, recipe: &Rc<Recipe>) -> Outcome {
    guide.say("An ItemsControl builds a child from its data template for each step, and follows the list's edits.");
    let shouted = Binding::path("").map(|step: String| step.to_uppercase());
    let template = DataTemplate::builder(Part::of::<TextBlock>().bind(TextBlock::TEXT_PROPERTY, shouted)).build()?;

    let list = ItemsControl::new();
    list.set_item_template(Some(template));
    list.set_data_context(recipe.clone());
    list.bind(ItemsControl::ITEMS_SOURCE_PROPERTY, Binding::path("Steps"))?;

    recipe.steps.push("pour".to_owned());
    recipe.steps.push("boil".to_owned());
    guide.show("add two steps", texts(&list));
    recipe.steps.move_item(1, 0);
    guide.show("move the second to the front", texts(&list));
    recipe.steps.insert(1, "wait".to_owned());
    guide.show("insert one between them", texts(&list));
    recipe.steps.remove(0);
    guide.show("remove the first", texts(&list));
    Ok(())
}

fn texts(list: &ItemsControl) -> Vec<String> {
    list.descendants().filter_map(|part| part.downcast::<TextBlock>()).map(|block| block.text()).collect()
}
