//! Any text as a property path: of a binding in code, of one in markup, and of a storyboard.

#![no_main]

use dprop::prelude::*;
use dprop_fuzz::classes::TextBlock;
use dprop_fuzz::{escape, exercise, wrap};

libfuzzer_sys::fuzz_target!(|path: &str| {
    let text = TextBlock::new();
    text.set_data_context(&text);
    let _ = text.bind(TextBlock::TEXT_PROPERTY, Binding::path(path));

    let path = escape(path);
    let binding = format!(r#"<TextBlock><TextBlock.Text><Binding Path="{path}"/></TextBlock.Text></TextBlock>"#);
    let storyboard = format!(
        r#"<Panel.Resources>
             <GradientBrush x:Key="a"><GradientStop/><GradientStop/></GradientBrush>
             <Storyboard x:Key="b"><ColorAnimation TargetName="c" TargetProperty="{path}" To="Red"/></Storyboard>
           </Panel.Resources>
           <Border Name="c" Fill="{{StaticResource a}}"><Button Fill="Blue"/></Border>"#
    );
    [binding, storyboard].iter().for_each(|body| exercise(&wrap("Panel", body.as_bytes()), &[]));
});
