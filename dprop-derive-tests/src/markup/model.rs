//! The view model that the cases bind to.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use dprop::{BindingSource, DataContext, Items, Notifier, ObservableList, Value};

use super::values::{Color, Side};

pub struct Person {
    values: RefCell<HashMap<&'static str, Value>>,
    pub team: ObservableList<DataContext>,
    pub tags: ObservableList<String>,
    notifier: Notifier,
}

const MEMBERS: [&str; 17] = [
    "Name", "Nick", "Code", "Age", "Stock", "Price", "Score", "Active", "Maybe", "Side", "Tint", "Friend", "Id",
    "Born", "Wait", "Team", "Tags",
];

impl Person {
    pub fn new(name: &str) -> Rc<Self> {
        let (team, tags) = (ObservableList::new(), ObservableList::from_iter(["red", "green"].map(String::from)));
        let values = [
            Value::new(name.to_owned()),
            Value::new(None::<String>),
            Value::new("AB".to_owned()),
            Value::new(36),
            Value::new(5),
            Value::new(1234.5),
            Value::new(None::<f64>),
            Value::new(true),
            Value::new(None::<bool>),
            Value::new(Side::Right),
            Value::new(Color([255, 255, 0, 0])),
            Value::new(DataContext::NONE),
            Value::new(7),
            Value::new(jiff::civil::date(1990, 3, 9).at(14, 5, 0, 0)),
            Value::new(Duration::from_secs(95)),
            Value::new(Items::from(team.clone())),
            Value::new(Items::from(tags.clone())),
        ];
        Rc::new(Self {
            values: RefCell::new(MEMBERS.into_iter().zip(values).collect()),
            team,
            tags,
            notifier: Notifier::new(),
        })
    }

    /// The model that every case starts with.
    pub fn ada() -> Result<Rc<Self>, String> {
        let (ada, di) = (Self::new("Ada"), Self::new("Di"));
        di.set("Age", Value::new(20))?;
        di.set("Active", Value::new(false))?;
        ada.set("Friend", Value::new(DataContext::from(Self::new("Bob"))))?;
        ada.team.push(Self::new("Cy").into());
        ada.team.push(di.into());
        Ok(ada)
    }
}

dprop::bindable!(Rc<Person>);

impl fmt::Display for Person {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Person {}", self.get("Name").to_text().unwrap_or_default())
    }
}

impl BindingSource for Person {
    fn members(&self) -> &[&str] {
        &MEMBERS
    }

    fn get(&self, member: &str) -> Value {
        self.values.borrow()[member].clone()
    }

    fn set(&self, member: &str, value: Value) -> Result<(), String> {
        let value = match member {
            "Id" | "Born" | "Wait" | "Team" | "Tags" => return Err(format!("`{member}` is read-only")),
            "Stock" if value.get::<i32>() < Some(0) => return Err("negative".to_owned()),
            "Code" => Value::new(value.get::<String>().unwrap_or_default().to_uppercase()),
            _ => value,
        };
        *self.values.borrow_mut().get_mut(member).unwrap() = value;
        self.notifier.notify(member);
        Ok(())
    }

    fn errors_of(&self, member: &str) -> Vec<String> {
        let is_too_old = member == "Age" && self.get("Age").get::<i32>() > Some(150);
        Vec::from_iter(is_too_old.then(|| "too old".to_owned()))
    }

    fn notifier(&self) -> &Notifier {
        &self.notifier
    }
}
