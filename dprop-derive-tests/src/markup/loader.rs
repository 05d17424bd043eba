//! The loader, with the converters that the cases name.

use dprop::Value;
use dprop::xaml::{Converter, Loader};

pub fn loader() -> Loader {
    let not = |value: bool, _: &str| Ok(!value);
    let factor = |text: &str| text.parse::<f64>().map_err(|error| error.to_string());
    let times = Converter::new(move |value: f64, by| Ok(value * factor(by)?))
        .back(move |value: f64, by| Ok(value / factor(by)?));
    let part = |value: Value| value.get::<String>().or(value.get::<i32>().map(|n| n.to_string()));
    let join = Converter::new(move |all: Vec<Option<Value>>, _| {
        Ok(all.into_iter().map(|value| value.and_then(part).unwrap_or("?".to_owned())).collect::<Vec<_>>().join("|"))
    })
    .back(|text: String, _| Ok(text.split('|').map(|part| Value::new(part.to_owned())).collect::<Vec<_>>()));
    Loader::new()
        .constant("NotConverter", Converter::new(not).back(not))
        .constant("TimesConverter", times)
        .constant("EchoConverter", Converter::new(|_: Value, parameter| Ok(format!("[{parameter}]"))))
        .constant("JoinConverter", join)
}
