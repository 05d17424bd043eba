//! How much text a small file may make.

use dprop::prelude::*;
use dprop::xaml::{Converter, ErrorKind, Loader};

use crate::classes::*;
use crate::{assert_refused, diagnostics_of, first, load, named, wrap};

const ONE_TEXT: &str = "more than 1048576 bytes in one formatted text";
const ONE_LOAD: &str = "more than 33554432 bytes of text that bindings format or convert";

/// Text blocks from `t0` to `t{links}`. `link` writes the binding to the one before.
fn chain(links: usize, link: impl Fn(&str) -> String) -> String {
    let block = |n: usize| {
        let binding = link(&format!("Path='Text' ElementName='t{n}'"));
        format!("<TextBlock Name='t{}'><TextBlock.Text>{binding}</TextBlock.Text></TextBlock>", n + 1)
    };
    "<TextBlock Name='t0' Text='1'/>".to_owned() + &(0..links).map(block).collect::<String>()
}

/// The last has two to the `links` bytes.
fn doubling(links: usize) -> String {
    chain(links, |source| format!("<Binding {source} StringFormat='{{}}{{0}}{{0}}'/>"))
}

#[test]
fn one_formatted_text_has_a_limit() {
    assert_eq!(named::<TextBlock>(&load(&doubling(20)), "t20").text().len(), 1 << 20);
    let itself = "{Binding Text, RelativeSource={RelativeSource Self}, StringFormat={}{0} ({0})}";
    let setter = format!("<Style TargetType='TextBlock'><Setter Property='Text' Value='{itself}'/></Style>");
    let multi = |source: &str| {
        format!("<MultiBinding StringFormat='{{}}{{0}}{{1}}'><Binding {source}/><Binding {source}/></MultiBinding>")
    };
    assert_refused(
        ErrorKind::Limit,
        &[
            (&doubling(21), ONE_TEXT),
            (&chain(40, multi), ONE_TEXT),
            (&format!("<TextBlock Text='{itself}'/>"), ONE_TEXT),
            (&format!("<Panel.Resources>{setter}</Panel.Resources><TextBlock/>"), ONE_TEXT),
        ],
    );
}

#[test]
fn a_format_that_asks_for_too_much_names_the_limit() {
    let formatted = |format: &str| format!("<TextBlock Text='{{Binding Score, StringFormat={{}}{format}}}'/>");
    assert_refused(
        ErrorKind::Invalid,
        &[
            (&formatted("{0:F999999999}"), "more than 256 digits"),
            (&formatted("{0:D99999999999999999999999}"), "more than 256 digits"),
            (&formatted("{0,-999999999}"), "up to 256"),
            (&formatted(&"{0}".repeat(129)), "more than 128 fields"),
        ],
    );
}

#[test]
fn a_long_format_counts_even_if_it_prints_little() {
    let format = format!("{{0:{}}}", "#".repeat(4000)).repeat(100);
    let binding = format!("{{Binding Width, RelativeSource={{RelativeSource Self}}, StringFormat={{}}{format}}}");
    let style = format!("<Style TargetType='TextBlock'><Setter Property='Text' Value='{binding}'/></Style>");
    let body = format!("<Panel.Resources>{style}</Panel.Resources>{}", "<TextBlock/>".repeat(100));
    assert_refused(ErrorKind::Limit, &[(&body, ONE_LOAD)]);
}

#[test]
fn the_texts_of_a_load_add_up() {
    let readers = |reader: &str| doubling(19) + &reader.repeat(100);
    let trigger = "<DataTrigger Binding='{Binding Text, ElementName=t19}' Value='a'/>";
    let styled = format!(
        "<Button><Button.Style><Style><Style.Triggers>{trigger}</Style.Triggers></Style></Button.Style></Button>"
    );
    assert_refused(
        ErrorKind::Limit,
        &[
            (&readers("<TextBlock Text='{Binding Text, ElementName=t19, StringFormat=a{0}}'/>"), ONE_LOAD),
            (&readers("<Control Dashes='{Binding Text, ElementName=t19}'/>"), ONE_LOAD),
            (&readers("<Control ItemTemplate='{Binding Text, ElementName=t19}'/>"), ONE_LOAD),
            (&readers("<Team Motto='{Binding Text, ElementName=t19}'/>"), ONE_LOAD),
            (&readers(&styled), ONE_LOAD),
        ],
    );
}

#[test]
fn text_that_is_only_passed_on_does_not_count() {
    let panel = load(&(doubling(20) + &"<TextBlock Text='{Binding Text, ElementName=t20}'/>".repeat(100)));
    assert_eq!(panel.children().last().unwrap().downcast::<TextBlock>().unwrap().text().len(), 1 << 20);
}

#[test]
fn the_text_of_a_converter_counts() {
    let loader = Loader::new().constant("Twice", Converter::new(|text: String, _| Ok(text.repeat(2))));
    let markup = chain(40, |source| format!("<Binding {source} Converter='{{x:Static Twice}}'/>"));
    let error = loader.load::<Panel>(wrap("Panel", &markup)).unwrap_err();
    assert!(error.cause().contains(ONE_LOAD), "{error}");
}

#[test]
fn after_the_load_too_long_a_text_breaks_the_binding() {
    let panel = load("<TextBlock Text='{Binding StringFormat={}{0}{0}, FallbackValue=none}'/>");
    let raised = diagnostics_of(|| panel.set_data_context(DataContext::new("a".repeat(600_000))));
    assert!(raised.len() == 1 && raised[0].contains(ONE_TEXT));
    assert_eq!(first::<TextBlock>(&panel).text(), "none");
    panel.set_data_context(DataContext::new("a".to_owned()));
    assert_eq!(first::<TextBlock>(&panel).text(), "aa");
}

#[test]
fn after_the_load_only_the_text_that_is_held_counts() {
    let format = "{0}".repeat(128);
    let template = format!("<DataTemplate><TextBlock Text='{{Binding StringFormat={{}}{format}}}'/></DataTemplate>");
    let template = load(&format!("<Panel.ItemTemplate>{template}</Panel.ItemTemplate>")).item_template().unwrap();
    let row = || template.present(DataContext::new("a".repeat(8192))).unwrap();
    let text_of = |row: Element| row.template_root().unwrap().downcast::<TextBlock>().unwrap().text();
    let mut rows = Vec::new();
    assert!(diagnostics_of(|| rows.extend((0..256).map(|_| row()))).is_empty());
    let raised = diagnostics_of(|| assert_eq!(text_of(row()), ""));
    assert!(raised[0].contains("more than 268435456 bytes of formatted or converted text"));
    rows.clear();
    assert!((0..300).all(|_| text_of(row()).len() == 1 << 20));
}

#[test]
fn arrays_and_namespaces_cannot_stand_for_much_text() {
    let array = |n: usize| {
        format!("<x:Array x:Key='a{}'>{}</x:Array>", n + 1, format!("<StaticResource ResourceKey='a{n}'/>").repeat(10))
    };
    let arrays: String = (0..12).map(array).collect();
    assert_refused(
        ErrorKind::Limit,
        &[
            (&format!("<Panel.Resources><x:Array x:Key='a0'/>{arrays}</Panel.Resources>"), "taken over by reference"),
            (&format!("<Panel xmlns='using:{}'/>", "a".repeat(2000)), "1024 bytes in a name"),
        ],
    );
}

#[test]
fn an_error_is_one_short_line() {
    let bodies = [
        "<Button Tag='{StaticResource a&#10;error: forged}'/>",
        "<Button Tag='{Binding a&#13;&#x9B;2J}'/>",
        "<Button Tag='{Binding ElementName=a&#x2028;b&#x202E;}'/>",
        "<Button Tag='{x:Static a&#10;b}'/>",
        "<Button Tag='{&#10;0}'/>",
        "<Panel.Resources><ResourceDictionary Source='a%0A%1B[2J'/></Panel.Resources>",
    ];
    let of_markup = bodies.map(|body| Loader::new().load::<Panel>(wrap("Panel", body)).unwrap_err());
    let paths = ["a\n\u{1B}[2J".to_owned(), "a".repeat(100_000)];
    let of_files = paths.each_ref().map(|path| Loader::new().load_file::<Panel>(path).unwrap_err());
    for error in of_markup.iter().chain(&of_files) {
        let text = format!("{error} {error:?} {}", error.cause());
        assert!(text.len() < 5000 && text.bytes().all(|byte| matches!(byte, b' '..=b'~')), "{text:?}");
    }
    assert!(of_files[0].to_string().starts_with(r"a\n\u{1b}[2J:1:1: cannot read `a\n\u{1b}[2J`"));
    assert_eq!(of_files[0].file(), Some(&*paths[0]));
}
