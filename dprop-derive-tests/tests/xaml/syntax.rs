//! Files as Visual Studio and Blend save them.

use dprop::xaml::{ErrorKind, Loader};
use dprop::{Class, DependencyObject};

use crate::classes::*;
use crate::{assert_refused, first, load, named};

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
fn only_a_lone_line_break_vanishes_between_east_asian_characters() {
    let cases = [
        ("\n    안녕\n    하세요\n", "안녕 하세요"),
        ("日本\r\n語", "日本語"),
        ("𠀀\nあ", "𠀀あ"),
        ("日本\n\t語", "日本 語"),
        ("日本 \n語", "日本 語"),
        ("日本\n\n語", "日本 語"),
        ("日本\t語", "日本 語"),
        ("日本\nabc\n語", "日本 abc 語"),
        ("日本。\n語", "日本。 語"),
        ("\u{3000}日\u{3000}\n本\u{2003}\u{85}", "\u{3000}日\u{3000} 本\u{2003}\u{85}"),
    ];
    for (content, text) in cases {
        assert_eq!(text_of(format!("<TextBlock>{content}</TextBlock>")), text, "{content:?}");
    }
}

#[test]
fn a_name_may_be_in_any_script() {
    for name in ["ปุ่ม", "नमस्ते", "பொத்தான்", "cafe\u{301}", "دکمه\u{200C}ها", "〇号", "_1"]
    {
        let panel = load(&format!(
            "<Button x:Name='{name}'>found</Button><TextBlock Name='b' Text='{{Binding Content, ElementName={name}}}'/>"
        ));
        assert_eq!(named::<Button>(&panel, name).content(), "found");
        assert_eq!(named::<TextBlock>(&panel, "b").text(), "found");
    }
    for name in ["", "1a", "๑a", "\u{301}a", "\u{E31}a", "a b", "a-b", "a\u{A0}", "😀"] {
        assert_refused(ErrorKind::Invalid, &[(&format!("<Button x:Name='{name}'/>"), "is not a name")]);
    }
}

#[test]
fn a_property_in_a_path_may_be_in_any_script() {
    #[dprop::dependency_object(extends = TextBlock)]
    pub struct Sign {
        #[property]
        pub ชื่อ: String,
    }

    for path in ["ชื่อ", "(Sign.ชื่อ)"] {
        let markup = format!("<Sign ชื่อ='a' Text='{{Binding {path}, RelativeSource={{RelativeSource Self}}}}'/>");
        assert_eq!(text_of(markup), "a");
    }
}

#[test]
fn keys_that_differ_by_a_no_break_space_are_different() {
    let panel = load(
        "<Panel.Resources><x:String x:Key='k'>plain</x:String><x:String x:Key='k&#160;'>other</x:String></Panel.Resources>
         <TextBlock Text='{StaticResource k&#160; }'/>",
    );
    assert_eq!(first::<TextBlock>(&panel).text(), "other");
}

#[test]
fn a_missing_comma_is_an_error() {
    let arguments = [
        "A, FallbackValue=x Mode=OneTime",
        "A, FallbackValue=x\n\tMode = OneTime",
        "A, FallbackValue=x&#160;Mode=OneTime",
        "A, FallbackValue=x;Mode=OneTime",
        "A, FallbackValue= Mode=OneTime",
        "A, FallbackValue='x' Mode=OneTime",
        "A, FallbackValue={x:Null} Mode=OneTime",
        "A, StringFormat={}{0}Mode=OneTime",
        "A, StringFormat={}[{0}) Mode=OneTime",
        "A, Mode=OneWay Misspelt=x",
        "A Mode=OneTime",
        "Path=A Mode=OneTime",
        "RelativeSource={RelativeSource FindAncestor AncestorType=Panel}",
    ];
    for arguments in arguments {
        let markup = format!(r#"<TextBlock Text="{{Binding {arguments}}}"/>"#);
        assert_refused(ErrorKind::Syntax, &[(&markup, "a `,` is missing")]);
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
        ("{}[{0})", "[{0})"),
        ("{}[{0}), Mode=OneWay", "[{0})"),
        ("{}({0}], Mode=OneWay", "({0}]"),
        ("{}{0:0]}", "{0:0]}"),
        ("{}{0:[0}", "{0:[0}"),
        ("[", "["),
        ("[a,", "[a"),
        ("[a,b]", "[a,b]"),
        ("{}{0:#,##0 a=b}", "{0:#,##0 a=b}"),
        ("x={0}", "x={0}"),
        ("Sum = {0}", "Sum = {0}"),
        (r"a b\=c", "a b=c"),
        ("last, ", "last"),
        ("a&#160;", "a\u{A0}"),
        (" &#160;a&#x3000; , Mode=OneWay", "\u{A0}a\u{3000}"),
        ("&#x202F;", "\u{202F}"),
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
