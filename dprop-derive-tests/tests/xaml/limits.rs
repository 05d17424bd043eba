//! What a small or huge file may make the loader do.

use dprop::xaml::{ErrorKind, Loader};

use crate::classes::*;
use crate::{assert_refused, error, load};

fn nested(open: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + &close.repeat(depth)
}

fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn resources(entries: &str) -> String {
    format!("<Panel.Resources>{entries}</Panel.Resources>")
}

/// Templates of which each has ten parts with the one before.
fn tenfold_templates(levels: usize) -> String {
    let template = |level: usize| {
        let parts = format!("<Button Template='{{StaticResource t{level}}}'/>").repeat(10);
        format!("<ControlTemplate x:Key='t{}'><Panel>{parts}</Panel></ControlTemplate>", level + 1)
    };
    resources(&format!("<ControlTemplate x:Key='t0'><Panel/></ControlTemplate>{}", numbered(levels, template)))
}

#[test]
fn a_dtd_is_refused() {
    let markup = "<?xml version='1.0'?>\n<!DOCTYPE Button [<!ENTITY a 'b'>]><Button Content='&a;'/>";
    let error = Loader::new().load::<Button>(markup).unwrap_err();
    assert_eq!(error.to_string(), "2:1: a DTD (`<!DOCTYPE>`) is not supported");
}

#[test]
fn markup_beyond_a_limit_is_refused() {
    assert_refused(
        ErrorKind::Limit,
        &[
            (&" ".repeat(16 << 20), "16777216 bytes"),
            (&"<a/>".repeat(200_000), "200000 elements"),
            (&nested("<Panel>", "</Panel>", 100_000), "200 levels"),
            (&format!("<Button {}/>", numbered(50_000, |n| format!("a{n}='' "))), "256 attributes"),
            (&numbered(2000, |n| format!("<Button xmlns:a{n}='b'/>")), "1024 namespace"),
            (&format!("<Button Tag='{}'/>", nested("{Binding Source=", "}", 10_000)), "16 markup extensions"),
            (&format!("<{}/>", "a".repeat(2000)), "1024 bytes in a name"),
            (&format!("<Button Tag='{{Binding {}a}}'/>", "a.".repeat(1000)), "1024 bytes in a name"),
        ],
    );
}

#[test]
fn the_deepest_markup_that_is_allowed_fits_a_small_stack() {
    let shapes = [
        ("<Panel>", "</Panel>", 199),
        ("<Border>", "</Border>", 199),
        ("<Panel.Tag><Panel>", "</Panel></Panel.Tag>", 99),
        ("<Panel.Items><Panel>", "</Panel></Panel.Items>", 99),
        ("<Panel.Resources><Panel x:Key='a'>", "</Panel></Panel.Resources>", 99),
        ("<Panel.ItemTemplate><DataTemplate><Panel>", "</Panel></DataTemplate></Panel.ItemTemplate>", 66),
    ];
    let inside = [
        ("<Style><Setter Property='Control.Items'><Setter.Value>", "</Setter.Value></Setter></Style>", 66),
        ("<Storyboard>", "</Storyboard>", 198),
        ("<x:Array>", "</x:Array>", 198),
    ];
    let shapes = shapes.map(|(open, close, depth)| nested(open, close, depth));
    let inside = inside.map(|(open, close, depth)| format!("<Panel.Tag>{}</Panel.Tag>", nested(open, close, depth)));
    let load_all = move || shapes.iter().chain(&inside).for_each(|body| drop(load(body)));
    assert!(std::thread::Builder::new().stack_size(2 << 20).spawn(load_all).unwrap().join().is_ok());
}

#[test]
fn a_large_file_loads() {
    assert_eq!(load(&"<Panel><Button Width='1'>OK</Button></Panel>".repeat(10_000)).descendants().count(), 20_000);
}

#[test]
fn references_cannot_stand_for_a_huge_or_deep_structure() {
    let chain = |n: usize| {
        format!("<Style x:Key='s{}'><Setter Property='Control.Tag' Value='{{StaticResource s{n}}}'/></Style>", n + 1)
    };
    let heavy = format!("<Style x:Key='s'>{}</Style>", "<Setter Property='Grid.Row' Value='1'/>".repeat(2000));
    let heirs = numbered(1100, |n| format!("<Style x:Key='s{n}' BasedOn='{{StaticResource s}}'/>"));
    let long = format!("<x:String x:Key='s'>{}</x:String>", "a".repeat(1 << 20));
    assert_refused(
        ErrorKind::Limit,
        &[
            (&resources(&format!("<Style x:Key='s0'/>{}", numbered(2000, chain))), "through static resources"),
            (&resources(&(heavy + &heirs)), "taken over by reference"),
            (&(resources(&long) + &"<Button Tag='{StaticResource s}'/>".repeat(200)), "taken over by reference"),
        ],
    );
}

#[test]
fn a_template_that_contains_itself_is_refused() {
    let style = "<Style TargetType='Button'><Setter Property='Template'><ControlTemplate><Button/></ControlTemplate></Setter></Style>";
    let error = error(&format!("{}\n<Button/>", resources(style)));
    assert_eq!((error.kind(), error.line()), (ErrorKind::Limit, 3));
    assert!(error.cause().contains("a template contains itself"), "{error}");
}

#[test]
fn templates_that_multiply_are_refused() {
    let one_huge = tenfold_templates(9);
    let many_large = tenfold_templates(3) + &"<Button Template='{StaticResource t3}'/>".repeat(10_000);
    assert_refused(ErrorKind::Limit, &[(&one_huge, "100000 parts"), (&many_large, "250000 objects")]);
}

#[test]
fn a_trigger_that_feeds_itself_is_refused() {
    let trigger = "<Trigger Property='Width' Value='0'><Setter Property='Width' Value='1'/></Trigger>";
    let style = format!("<Style TargetType='Button'><Style.Triggers>{trigger}</Style.Triggers></Style>");
    assert_refused(ErrorKind::Limit, &[(&resources(&style), "in a loop")]);
}

#[test]
fn an_error_does_not_quote_megabytes() {
    assert!(error(&format!("<Button Width='{}'/>", "é".repeat(100_000))).cause().len() < 2000);
}
