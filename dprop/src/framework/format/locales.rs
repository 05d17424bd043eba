//! Cultures from the locales of the GNU C library, which the crate `pure-rust-locales` carries.

use pure_rust_locales::{Locale, locale_match};

use super::scan::Scanner;
use super::symbols::{DateSymbols, NumberSymbols};

/// For a language that is named alone, where its region is not spelt like it, as that of `de` or `fr` is.
const USUAL_REGIONS: &str = "af-za am-et ar-sa be-by bn-bd bs-ba ca-es cs-cz cy-gb da-dk el-gr et-ee eu-es fa-ir fil-ph \
    ga-ie gl-es gu-in he-il hi-in hy-am ja-jp ka-ge kk-kz km-kh kn-in ko-kr ml-in mr-in ms-my nb-no ne-np nn-no pa-in \
    pt-br sl-si sq-al sr-rs sv-se sw-ke ta-in te-in uk-ua ur-pk vi-vn zh-cn";

/// `name` is in small letters. Also gives it as it is usually written.
pub(super) fn find(name: &str) -> Option<(String, Locale)> {
    let (language, script, region) = match name.splitn(4, '-').collect::<Vec<_>>()[..] {
        [language] => (language, "", usual_region(language)),
        ["zh", "hant"] => ("zh", "hant", "tw"),
        [language, script] if script.len() == 4 => (language, script, usual_region(language)),
        [language, region] => (language, "", region),
        [language, script, region] => (language, script, region),
        _ => return None,
    };
    let region = region.to_ascii_uppercase();
    let modifier = match script {
        "latn" => "@latin",
        "cyrl" => "@cyrillic",
        _ => "",
    };
    let locale = |modifier| Locale::try_from(&*format!("{language}_{region}{modifier}")).ok();
    let in_script = locale(modifier).filter(|_| !modifier.is_empty());
    let in_script =
        in_script.map(|it| (format!("{language}-{}{}-{region}", script[..1].to_uppercase(), &script[1..]), it));
    in_script.or_else(|| Some((format!("{language}-{region}"), locale("")?)))
}

fn usual_region(language: &str) -> &str {
    let region = |pair: &'static str| pair.strip_prefix(language)?.strip_prefix('-');
    USUAL_REGIONS.split(' ').find_map(region).unwrap_or(language)
}

pub(super) fn numbers(locale: Locale) -> NumberSymbols {
    let decimal = locale_match!(locale => LC_NUMERIC::DECIMAL_POINT);
    // Some locales group only money, while a format that asks for groups should get them.
    let groups =
        [locale_match!(locale => LC_NUMERIC::THOUSANDS_SEP), locale_match!(locale => LC_MONETARY::MON_THOUSANDS_SEP)];
    let group = groups.into_iter().find(|group| !group.is_empty() && *group != decimal).unwrap_or("\u{A0}");
    let sizes = locale_match!(locale => LC_NUMERIC::GROUPING).iter().filter_map(|&size| u8::try_from(size).ok());
    let sizes: Vec<_> = sizes.filter(|&size| size > 0).collect();
    let space = if locale_match!(locale => LC_MONETARY::P_SEP_BY_SPACE) == 1 { " " } else { "" };
    let symbol_leads = locale_match!(locale => LC_MONETARY::P_CS_PRECEDES) != 0;
    let currency_pattern = if symbol_leads { format!("${space}n") } else { format!("n{space}$") };
    NumberSymbols {
        decimal_separator: decimal.into(),
        group_separator: group.into(),
        group_sizes: if sizes.is_empty() { vec![3] } else { sizes },
        currency: locale_match!(locale => LC_MONETARY::CURRENCY_SYMBOL).into(),
        currency_decimals: locale_match!(locale => LC_MONETARY::FRAC_DIGITS).try_into().unwrap_or(2),
        negative_currency_pattern: match locale_match!(locale => LC_MONETARY::N_SIGN_POSN) {
            0 => format!("({currency_pattern})"),
            2 => format!("{currency_pattern}-"),
            4 if symbol_leads => format!("${space}-n"),
            _ => format!("-{currency_pattern}"),
        },
        currency_pattern,
        // The locales say nothing of percentages. Most set the sign off as they do a currency symbol that follows.
        percent_pattern: if symbol_leads { "n%".into() } else { format!("n{space}%") },
        ..NumberSymbols::en_us()
    }
}

pub(super) fn dates(locale: Locale) -> DateSymbols {
    let (months, alone) = (locale_match!(locale => LC_TIME::MON), locale_match!(locale => LC_TIME::ALT_MON));
    let am_pm: [String; 2] = names(locale_match!(locale => LC_TIME::AM_PM));
    let short_date = translate(locale_match!(locale => LC_TIME::D_FMT), false);
    let time = locale_match!(locale => LC_TIME::T_FMT);
    let has_halves = (time.contains("%p") || time.contains("%r")) && am_pm[0] != am_pm[1];
    let full = locale_match!(locale => LC_TIME::DATE_FMT).unwrap_or(locale_match!(locale => LC_TIME::D_T_FMT));
    let long_date = words_with(full, "aAbBdemyY").filter(|it| ["yy", "M", "d"].iter().all(|part| it.contains(part)));
    let time_separator = if time.contains(".%M") { "." } else { ":" };
    DateSymbols {
        months: names(alone.unwrap_or(months)),
        months_with_day: alone.map(|_| names(months)),
        short_months: names(locale_match!(locale => LC_TIME::ABMON)),
        days: names(locale_match!(locale => LC_TIME::DAY)),
        short_days: names(locale_match!(locale => LC_TIME::ABDAY)),
        am_pm,
        date_separator: short_date.chars().find(|c| "./-".contains(*c)).unwrap_or('/').into(),
        time_separator: time_separator.into(),
        short_time: if has_halves { "h:mm tt" } else { "HH:mm" }.into(),
        long_time: if has_halves { "h:mm:ss tt" } else { "HH:mm:ss" }.into(),
        month_day: words_with(full, "bBdem")
            .filter(|it| it.contains('M') && it.contains('d'))
            .unwrap_or("d MMMM".into()),
        year_month: if short_date.starts_with('y') { "yyyy MMMM" } else { "MMMM yyyy" }.into(),
        long_date: long_date.unwrap_or("dddd d MMMM yyyy".into()),
        short_date,
    }
}

fn names<const N: usize>(names: &[&str]) -> [String; N] {
    std::array::from_fn(|index| names.get(index).map_or("", |name| name.trim()).to_owned())
}

/// The pattern, with names in full, of those words in a `strftime` format that have no conversions but `wanted` ones.
fn words_with(format: &str, wanted: &str) -> Option<String> {
    let is_wanted = |word: &&str| {
        let mut conversions = word.split('%').skip(1).map(|rest| conversion(&mut Scanner(rest)).0).peekable();
        conversions.peek().is_some() && conversions.all(|letter| wanted.contains(letter))
    };
    let words: Vec<_> = format.split(' ').filter(is_wanted).collect();
    (!words.is_empty()).then(|| translate(words.join(" ").trim_end_matches(','), true))
}

/// The letter after a `%`, and whether it is padded with zeros.
fn conversion(rest: &mut Scanner<'_>) -> (char, bool) {
    let is_padded = !rest.take("-");
    rest.0 = rest.0.trim_start_matches(['O', 'E']);
    (rest.take_char().unwrap_or('%'), is_padded)
}

/// From a `strftime` format for a date to a .NET one, whose years have four digits.
fn translate(format: &str, is_long: bool) -> String {
    let (mut rest, mut pattern) = (Scanner(format), String::new());
    while let Some(c) = rest.take_char() {
        if c != '%' {
            pattern.extend((c.is_ascii_alphabetic() || "/:'\"\\".contains(c)).then_some('\\').into_iter().chain([c]));
            continue;
        }
        pattern += match conversion(&mut rest) {
            ('d', true) if !is_long => "dd",
            ('d' | 'e', _) => "d",
            ('m', true) if !is_long => "MM",
            ('m', _) => "M",
            ('b', _) if !is_long => "MMM",
            ('b' | 'B', _) => "MMMM",
            ('a', _) if !is_long => "ddd",
            ('a' | 'A', _) => "dddd",
            ('y' | 'Y', _) => "yyyy",
            ('F', _) => "yyyy-MM-dd",
            _ => "",
        };
    }
    pattern
}
