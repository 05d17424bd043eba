use dprop::{Format, Value};

use crate::*;

#[test]
fn standard_formats_print_as_in_dotnet() {
    assert_printed(&[
        ("C", 1234.5, "$1,234.50"),
        ("C0", -1234.5, "($1,235)"),
        ("E", 1234.5, "1.234500E+003"),
        ("e1", -0.00999, "-1.0e-002"),
        ("F0", 99.5, "100"),
        ("F3", 0.0004, "0.000"),
        ("G", 1e15, "1E+15"),
        ("G", 1e14, "100000000000000"),
        ("G2", 99.9, "1E+02"),
        ("G17", 0.1, "0.10000000000000001"),
        ("N1", -1234567.89, "-1,234,567.9"),
        ("P0", -0.125, "-13%"),
        ("R", 0.0001, "0.0001"),
        ("N", f64::NEG_INFINITY, "-∞"),
    ]);
    assert_printed(&[("D5", -42, "-00042"), ("x", 255, "ff"), ("B8", 5, "00000101"), ("G2", 1234, "1.2E+03")]);
    assert_printed(&[("G", 0.1_f32, "0.1"), ("G", 1e7_f32, "1E+07")]);
    assert_printed(&[("N0", u128::MAX, "340,282,366,920,938,463,463,374,607,431,768,211,455")]);
}

#[test]
fn a_negative_integer_in_hexadecimal_has_the_width_of_its_type() {
    assert_eq!(
        [print("X", -1_i8), print("X", -1_i32), print("X", -2_i64)].map(Result::unwrap),
        ["FF", "FFFFFFFF", "FFFFFFFFFFFFFFFE"]
    );
    assert_eq!(
        (read("X", "11"), read("X", "ff"), read("X", "FF"), read("B", "101")),
        (Ok(17), Ok(-1_i8), Ok(255_u8), Ok(5))
    );
    assert_fails(read::<i8>("X", "100"), "out of range");
}

#[test]
fn custom_formats_print_as_in_dotnet() {
    assert_printed(&[
        (r#"0.0 "%""#, 25.6, "25.6 %"),
        (r"0.0 '‰'\%", 25.6, "25.6 ‰%"),
        ("0.0‰", 0.0256, "25.6‰"),
        ("#,##0,,'M'", 1_234_567_890.0, "1,235M"),
        ("0,.0 k", 1250.0, "1.3 k"),
        ("(###) ###-####", 5_551_234_567.0, "(555) 123-4567"),
        ("00-00", 123_456.0, "1234-56"),
        ("0,000", 5.0, "0,005"),
        ("0#", 5.0, "05"),
        ("#.#0", 0.5, ".50"),
        ("00.0e-0", 0.001234, "12.3e-4"),
        ("0.0E+00", 9.99, "1.0E+01"),
        ("0;(0)", -5.0, "(5)"),
        ("0;(0)", -0.2, "0"),
        ("0;;nil", -5.0, "-5"),
        ("0.0;(0.0);nil", 0.01, "nil"),
        ("0';'", 1.0, "1;"),
    ]);
}

#[test]
fn what_a_format_puts_around_a_number_may_be_left_out() {
    let cases = [
        ("C", "5", 5.0),
        ("C", "-$5", -5.0),
        ("C", "$-5", -5.0),
        ("C", "($1,000)", -1000.0),
        ("P0", "50", 50.0),
        ("P0", "50 %", 0.5),
        ("0.0 kg", "2.25kg", 2.25),
        ("0.0 kg", " -2 ", -2.0),
        ("0,,M", "3M", 3e6),
        ("${0:N2} each", "$1,234.50 each", 1234.5),
        ("${0:N2} each", "$7", 7.0),
        ("N2", "1,2345.5", 12345.5),
        ("G", "1,234.5", 1234.5),
    ];
    for (format, text, number) in cases {
        assert_eq!(read(format, text), Ok(number), "{text} by {format}");
    }
}

#[test]
fn text_that_is_no_such_number_is_refused() {
    for (format, text) in [
        ("G", "1,5"),
        ("N", "1.2.3"),
        ("C", "1$2"),
        ("F", ""),
        ("F", "--1"),
        ("F", "1e"),
        ("0 kg", "5 lb"),
        ("G", "inf"),
    ] {
        assert_fails(read::<f64>(format, text), "not a number");
    }
    assert_fails(read::<i32>("N2", "1.50"), "not a whole number");
    assert_fails(read::<u8>("N0", "-1"), "out of range");
    assert_fails(read::<f32>("E", "1E+39"), "out of range");
    assert_fails(read::<i64>("0.0", "1e99999999999999999999"), "out of range");
}

#[test]
fn empty_text_is_none_for_an_option() {
    assert_eq!((read("N0", ""), read("{0:F1} pts", " pts")), (Ok(None::<i32>), Ok(None::<f64>)));
    assert_eq!((read("#", ""), read("N0", "1,000")), (Ok(0), Ok(Some(1000))));
}

#[test]
fn an_enum_has_a_name_and_a_number() {
    assert_printed(&[
        ("G", Rank::Low, "Low"),
        ("D", Rank::Middle, "0"),
        ("D", Rank::High, "16"),
        ("X", Rank::Low, "FFFFFFFF"),
    ]);
    assert_eq!([read("D", "-1"), read("X", "FFFFFFFF"), read("D", "low")], [const { Ok(Rank::Low) }; 3]);
    assert_fails(read::<Rank>("D", "3"), "expected one of");
}

#[test]
fn a_format_that_cannot_be_applied_is_an_error() {
    assert_fails(print("X", 1.5), "only for integers");
    assert_fails(print("t", 1), "no standard format for a number");
    assert_fails(print("N2", true), "does not suit bool");
    assert_fails(print("N2", Rank::Low), "does not suit Rank");
    assert_fails(print("{1}", 1), "does not name one of the 1");
    assert_fails(read::<i32>("{0} of {1}", "1 of 2"), "several values");
    for (format, cause) in [
        ("Q", "no standard"),
        ("{0", "braces"),
        ("0 'kg", "not closed"),
        ("0;0;0;0", "three sections"),
        ("0\\", "backslash"),
    ] {
        assert_fails(Format::new(format), cause);
    }
}

#[test]
fn a_type_that_is_not_known_says_how_to_make_it_known() {
    assert_fails(print("{0}", std::net::Ipv4Addr::BROADCAST), "#[derive(Bindable)]");
}

#[test]
fn a_format_cannot_ask_for_much_text() {
    for format in ["E257".to_owned(), "0".repeat(257), format!("0{}", "%".repeat(129)), format!("0{}", ",".repeat(86))]
    {
        assert_fails(Format::new(&format), "more than 256 digits");
    }
    assert_fails(Format::new(&"dddd ".repeat(1000)), "more than 4096 bytes");
    assert_fails(print("{0}{0}", Value::new("a".repeat(600_000))), "more than 1048576 bytes");
    assert!(read::<f64>("N", &"x".repeat(1 << 20)).unwrap_err().to_string().len() < 1000);
}
