//! Any text as the value of an attribute: the markup-extension parser, `StringFormat` and the conversions.

#![no_main]

use dprop_fuzz::{escape, exercise, wrap};

const PROPERTIES: [&str; 8] = ["Text", "Tag", "Width", "Background", "Margin", "Delay", "Serial", "Fill"];

libfuzzer_sys::fuzz_target!(|text: &str| {
    for property in PROPERTIES {
        let body = format!(
            r#"<Panel.Resources><Team x:Key="a" Score="-1234.5678"/></Panel.Resources>
               <TextBlock Name="b" DataContext="{{StaticResource a}}" {property}="{}"/>"#,
            escape(text)
        );
        exercise(&wrap("Panel", body.as_bytes()), &[]);
    }
});
