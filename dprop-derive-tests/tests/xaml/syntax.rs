//! Files as Visual Studio and Blend save them.

use dprop::xaml::{ErrorKind, Loader};
use dprop::{Class, DependencyObject};

use crate::classes::*;
use crate::{assert_refused, first, load};

fn text_of(bytes: impl AsRef<[u8]>) -> String {
    Loader::new().load::<TextBlock>(bytes).unwrap().text()
}

#[test]
fn unicode_loads_with_and_without_a_byte_order_mark() {
    for mark in ["", "\u{FEFF}"] {
        for declaration in ["", r#"<?xml version="1.0" encoding="utf-16"?>"#] {
            let markup = format!("{mark}{declaration}\r\n<TextBlock Text=\"größe 😀\"/>\r\n");
            let units = || markup.encode_utf16();
            assert_eq!(text_of(&markup), "größe 😀");
            assert_eq!(text_of(units().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), "größe 😀");
            assert_eq!(text_of(units().flat_map(u16::to_be_bytes).collect::<Vec<_>>()), "größe 😀");
        }
    }
}

#[test]
fn a_declared_legacy_encoding_is_followed() {
    assert_eq!(text_of(b"<?xml version='1.0' encoding='Windows-1252'?><TextBlock Text='\x80 caf\xE9'/>"), "€ café");
    assert_eq!(text_of(b"<?xml version='1.0' encoding = \"shift_jis\"?><TextBlock Text='\x93\xFA'/>"), "日");
}

#[test]
fn an_encoding_is_never_guessed() {
    let refusal = |bytes: &[u8]| Loader::new().load::<TextBlock>(bytes).unwrap_err();
    let undeclared = refusal(b"<TextBlock\n Text='caf\xE9'/>");
    assert_eq!((undeclared.kind(), undeclared.line(), undeclared.column()), (ErrorKind::Encoding, 2, 11));
    assert!(refusal(b"<?xml version='1.0' encoding='klingon'?><TextBlock/>").cause().contains("`klingon`"));
    assert!(refusal(b"\xFF\xFE\0\0<\0\0\0").cause().contains("UTF-32"));
}

#[test]
fn what_is_for_designers_and_compilers_is_passed_over() {
    let markup = r#"<?xml version="1.0" encoding="utf-8"?>
        <!-- <!DOCTYPE in a comment is harmless> -->
        <w:TextBlock x:Class="App.Main" x:Uid="a" x:FieldModifier="public" xml:lang="en-GB"
            xmlns:w="using:App.Widgets" xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"
            d:DesignWidth="300" d:DataContext="{d:DesignInstance Type=nowhere:Thing" d:Text="sample"
            xmlns:d="http://schemas.microsoft.com/expression/blend/2008"
            xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" mc:Ignorable="d">
          <d:TextBlock.Width>1</d:TextBlock.Width>
          real <d:Sample><Unknown/></d:Sample> text
        </w:TextBlock>"#;
    assert_eq!(text_of(markup), "real text");
}

#[test]
fn a_namespace_tells_classes_of_one_name_apart() {
    let pole = |uri: &str| Loader::new().load::<DependencyObject>(format!(r#"<p:Pole xmlns:p="{uri}"/>"#));
    assert_eq!(pole("clr-namespace:classes.north;assembly=App").unwrap().class(), Class::of::<north::Pole>());
    assert_eq!(pole("using:south").unwrap().class(), Class::of::<south::Pole>());
    assert!(pole("using:App").unwrap_err().cause().contains("ambiguous"));
}

#[test]
fn white_space_in_content_collapses_unless_it_is_preserved() {
    let cases = [
        ("<TextBlock>\r\n  one \t two\r\n  three\r\n</TextBlock>", "one two three"),
        ("<TextBlock>one<!-- no gap -->two <![CDATA[<&>]]></TextBlock>", "onetwo <&>"),
        ("<TextBlock>&#160;kept&#160; </TextBlock>", "\u{A0}kept\u{A0}"),
        ("<TextBlock>日本\n語 です</TextBlock>", "日本語 です"),
        ("<TextBlock xml:space='preserve'> one\r\n two </TextBlock>", " one\n two "),
        ("<TextBlock xml:space='preserve'> </TextBlock>", " "),
        ("<TextBlock xml:space='preserve'>\n<TextBlock.Text> a </TextBlock.Text>\n</TextBlock>", " a "),
        ("<TextBlock Text=' one  two&#10;'/>", " one  two\n"),
        ("<TextBlock>{Binding}</TextBlock>", "{Binding}"),
        ("<TextBlock Text='{}{not an extension}'/>", "{not an extension}"),
    ];
    for (markup, text) in cases {
        assert_eq!(text_of(markup), text, "{markup}");
    }
}

#[test]
fn arguments_of_an_extension_may_be_quoted_or_escaped() {
    let cases = [
        ("two words ", "two words"),
        ("'a, b = {c} '", "a, b = {c} "),
        ("&quot;it's&quot;", "it's"),
        (r"a\, b\}\ ", "a, b} "),
        (r"'it\'s'", "it's"),
        ("{}{0}, Mode = OneWay", "{0}"),
        ("'{}{Binding}'", "{Binding}"),
        ("''", ""),
        ("'{x:Static sys:String.Empty}'", ""),
    ];
    for (argument, text) in cases {
        let panel = load(&format!(r#"<TextBlock Text="{{ Binding  Missing , FallbackValue={argument}}} "/>"#));
        assert_eq!(first::<TextBlock>(&panel).text(), text, "{argument}");
    }
}

#[test]
fn malformed_markup_says_what_is_wrong() {
    assert_refused(
        ErrorKind::Syntax,
        &[
            ("<Button>", "expected 'Button' tag"),
            ("<Button Content='a & b'/>", "malformed entity"),
            ("<Button Width='1' Width='2'/>", "already defined"),
            ("<odd:Button/>", "'odd'"),
            ("<!-- open", "has no `-->`"),
            ("<Button Content='{Binding'/>", "lacks a `}`"),
            ("<Button Content='{Binding A'/>", "lacks a `}`"),
            ("<Button Content='{Binding} tail'/>", "`tail` follows"),
            ("<Button Content='{0} items'/>", "needs `{}` in front"),
            ("<Button Content='{Binding A,,B}'/>", "is empty"),
            ("<Button Content='{Binding Mode=OneWay, A}'/>", "without a name follows"),
            ("<Button Content=\"{Binding 'A}\"/>", "is not closed"),
            ("<Button Content='{odd:Thing}'/>", "`odd` is not declared"),
            ("<Button Content='{Binding A..B}'/>", "has an empty name"),
            ("<Button Content='{Binding (Grid.Row}'/>", "lacks a `)`"),
            ("<Button Content='{Binding A B}'/>", "has ` ` in a name"),
        ],
    );
}
