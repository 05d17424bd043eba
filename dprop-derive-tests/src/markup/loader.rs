//! The loader, with the converters that the cases name.

use dprop::Value;
use dprop::xaml::{Converter, Loader};

pub fn loader() -> Loader {
    let not = |value: bool, _: &str| Ok(!value);
    let factor = |text: &str| text.parse::<f64>().map_err(|error| error.to_string());
    let times = Converter::new(move |value: f64, by| Ok(value * factor(by)?))
        .back(move |value: f64, by| Ok(value / factor(by)?));
    let part =
        |value: &Value| value.get::<String>().or(value.get::<i32>().map(|n| n.to_string())).unwrap_or("?".to_owned());
    Loader::new()
        .constant("NotConverter", Converter::new(not).back(not))
        .constant("TimesConverter", times)
        .constant("EchoConverter", Converter::new(|_: Value, parameter| Ok(format!("[{parameter}]"))))
        .constant(
            "JoinConverter",
            Converter::new(move |all: Vec<Value>, _| Ok(all.iter().map(part).collect::<Vec<_>>().join("|"))),
        )
}
