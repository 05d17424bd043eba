//! Values from text.

use std::time::Duration;

use dprop::xaml::{ErrorKind, FromXaml, parse_color, parse_thickness};

use crate::classes::*;
use crate::{assert_refused, first, load};

#[test]
fn attributes_convert_as_xaml_writes_them() {
    let panel = load(
        r##"<Control IsMouseOver="True" Visibility="collapsed" Margin="5,10" Background="#80FF0000" Delay="0:0:0.3"
                    Width="Auto" IsChecked="FALSE" Rating=" *** " Dashes="1 2,3" Serial="0x1F" FontSize="12pt" Tag="note"/>"##,
    );
    let control: Control = first(&panel);
    assert!(control.is_mouse_over() && control.width().is_nan());
    assert_eq!((control.visibility(), control.margin()), (Visibility::Collapsed, Thickness(5.0, 10.0, 5.0, 10.0)));
    assert_eq!((control.background(), control.delay()), (Color([128, 255, 0, 0]), Duration::from_millis(300)));
    assert_eq!(
        (control.is_checked(), control.rating(), control.dashes()),
        (Some(false), Stars(3), vec![1.0, 2.0, 3.0])
    );
    assert_eq!((control.serial(), control.font_size()), (31, 16.0));
    assert_eq!(control.tag().value(), Some("note".to_owned()));
}

#[test]
fn an_option_is_none_for_null_and_for_empty_text() {
    for value in ["{x:Null}", ""] {
        let control: Control = first(&load(&format!(r#"<Control IsChecked="{value}"/>"#)));
        assert_eq!(control.local_value(Control::IS_CHECKED_PROPERTY), Some(None));
    }
}

#[test]
fn colours_take_every_form() {
    let forms = [
        ("#F80", [255, 255, 136, 0]),
        ("#8f80", [136, 255, 136, 0]),
        ("#102030", [255, 16, 32, 48]),
        (" #40102030 ", [64, 16, 32, 48]),
        ("aliceblue", [255, 240, 248, 255]),
        ("YellowGreen", [255, 154, 205, 50]),
        ("Transparent", [0, 255, 255, 255]),
        ("sc#0.5, 1, 0.2158605, 0", [128, 255, 128, 0]),
        ("sc# 1 0 0", [255, 255, 0, 0]),
        ("sc#0.3 0,1\t, 0", [77, 0, 255, 0]),
        ("sc#+2, -1, 5e-1", [255, 255, 0, 188]),
    ];
    for (text, channels) in forms {
        assert_eq!(parse_color(text), Ok(channels), "{text}");
    }
    for text in ["", "#", "#12345", "#GGG", "#+1+2+3", "#ééé", "sc#1,2", "sc#1,,0,0", "sc#1 0 0,", "sc#1 0 0 0 0"] {
        assert!(parse_color(text).is_err(), "{text}");
    }
    assert!(parse_color("SteelBleu").unwrap_err().ends_with("did you mean `SteelBlue`?"));
    assert!(parse_color("ContextColor a.icc 1,0,0,0").unwrap_err().contains("colour profile"));
}

#[test]
fn a_colour_may_be_written_by_its_channels() {
    let control = |channels| format!("<Control><Control.Background><Color {channels}/></Control.Background></Control>");
    let forms = [
        ("A='255' R='16' G='#20' B='0x30'", [255, 16, 32, 48]),
        ("R='1'", [0, 1, 0, 0]),
        ("ScA='1' ScR='0.5' B='7'", [255, 188, 0, 7]),
    ];
    for (channels, color) in forms {
        assert_eq!(first::<Control>(&load(&control(channels))).background(), Color(color), "{channels}");
    }
    assert_refused(
        ErrorKind::Invalid,
        &[(&control("R='256'"), "from 0 to 255"), (&control("R='1' ScR='1'"), "the same channel")],
    );
}

#[test]
fn a_no_break_space_is_part_of_a_value_that_can_have_one() {
    assert_eq!(Option::<String>::from_xaml("\u{A0}"), Ok(Some("\u{A0}".to_owned())));
    assert_eq!(Option::<f64>::from_xaml("\u{A0}"), Ok(None));
    let control: Control = first(&load("<Control Width='1&#160;' Rating='**&#160;'/>"));
    assert_eq!((control.width(), control.rating()), (1.0, Stars(2)));
}

#[test]
fn a_thickness_is_one_two_or_four_numbers() {
    assert_eq!(parse_thickness("3"), Ok([3.0; 4]));
    assert_eq!(parse_thickness("1 2"), Ok([1.0, 2.0, 1.0, 2.0]));
    assert_eq!(parse_thickness(" 1, -2 ,.5 4 "), Ok([1.0, -2.0, 0.5, 4.0]));
    assert_eq!(parse_thickness("1,2,3").unwrap_err(), "expected 1, 2 or 4 values, but found 3");
    for text in ["", "1,,2", "1,2,", "wide"] {
        assert!(parse_thickness(text).is_err(), "{text}");
    }
}

#[test]
fn times_are_read_as_dot_net_reads_them() {
    let forms =
        [("0", 0), ("0:0:.25", 250), ("00:01:02.5000000", 62_500), ("1:30", 5_400_000), ("1.0:0:1", 86_401_000)];
    for (text, millis) in forms {
        assert_eq!(Duration::from_xaml(text), Ok(Duration::from_millis(millis)), "{text}");
    }
    assert_eq!(Duration::from_xaml("2"), Ok(Duration::from_secs(2 * 86_400)));
    for text in ["", "0.3", "0:0:60", "0:0:-1", "0:0:1.", "0:0:0,3", "0:0:0:0:1", "99999999999999999999"] {
        assert!(Duration::from_xaml(text).is_err(), "{text}");
    }
}

#[test]
fn days_may_have_a_colon_after_them() {
    const DAY: u64 = 86_400_000;
    let forms = [
        ("0:0:0:0.5", 500),
        ("0:0:0:1", 1000),
        ("1:2:3:4", DAY + 7_384_000),
        ("1:0:1:.25", DAY + 60_250),
        ("1.0:1:.25", DAY + 60_250),
        ("1.2:30", DAY + 9_000_000),
        ("23:00:00", DAY - 3_600_000),
        ("24:00:00", 24 * DAY),
        ("30:1:2", 30 * DAY + 3_720_000),
        (" 000:00:001.50 ", 1500),
        ("-0:0:0", 0),
    ];
    for (text, millis) in forms {
        assert_eq!(Duration::from_xaml(text), Ok(Duration::from_millis(millis)), "{text}");
    }
    for text in ["24:00", "24:0:0.5", "0:24:0:0", "30:24:0", "1.1:1:1:1", "0:0:0:", ":0:0", "0:0.5", "--0", "+0:0:1"] {
        assert!(Duration::from_xaml(text).is_err(), "{text}");
    }
    assert_eq!(Duration::from_xaml("-0:0:1").unwrap_err(), "a time cannot be negative");
}

#[test]
fn numbers_that_do_not_fit_are_refused() {
    assert_eq!(u8::from_xaml("256").unwrap_err(), "expected a whole number from 0 to 255");
    assert!(f64::from_xaml("1e999").is_err() && f32::from_xaml("1e99").is_err() && f64::from_xaml("1,5").is_err());
    assert_eq!(f64::from_xaml("-Infinity"), Ok(f64::NEG_INFINITY));
}

#[test]
fn a_derived_type_says_what_it_expects() {
    #[derive(Debug, PartialEq, FromXaml)]
    struct Point {
        x: i32,
        y: i32,
    }
    #[derive(Debug, PartialEq, FromXaml)]
    struct Family(String);

    assert_eq!(Point::from_xaml("1, 2"), Ok(Point { x: 1, y: 2 }));
    assert_eq!(Point::from_xaml("1").unwrap_err(), "expected 2 values, but found 1");
    assert_eq!(Family::from_xaml("Segoe UI, Arial"), Ok(Family("Segoe UI, Arial".to_owned())));
    assert_eq!(Visibility::from_xaml("Gone").unwrap_err(), "expected one of Visible, Hidden, Collapsed");
}

#[test]
fn a_class_may_read_its_objects_from_text_itself() {
    #[dprop::dependency_object]
    pub struct Pen {
        #[property]
        pub width: f64,
        #[property]
        pub outline: Option<Pen>,
    }

    impl FromXaml for Pen {
        fn from_xaml(text: &str) -> Result<Self, String> {
            let pen = Self::default();
            f64::from_xaml(text).map(|width| pen.set_width(width)).map(|()| pen)
        }
    }

    let pen: Pen = dprop::xaml::Loader::new().load("<Pen Outline='2'/>").unwrap();
    assert_eq!(pen.outline().unwrap().width(), 2.0);
}
