//! What a culture says about numbers and dates.

/// How a [`Culture`](super::Culture) writes numbers. The default is the invariant culture's way.
///
/// In a pattern, `n` stands for the digits, `-` for the minus sign and `$` for the currency symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "NumberFormatInfo")]
#[non_exhaustive]
pub struct NumberSymbols {
    /// Between the whole part and the fraction.
    pub decimal_separator: String,
    /// Between groups of digits.
    pub group_separator: String,
    /// The digits in each group, from the right. The last size repeats, and 0 ends the grouping.
    pub group_sizes: Vec<u8>,
    /// The sign of a negative number.
    pub minus: String,
    /// What is not a number.
    pub nan: String,
    /// Positive infinity.
    pub infinity: String,
    /// The symbol of the currency.
    pub currency: String,
    /// How many decimals `C` shows.
    pub currency_decimals: u8,
    /// For an amount that is not negative, such as `n $`.
    pub currency_pattern: String,
    /// For a negative amount, such as `($n)`.
    pub negative_currency_pattern: String,
    /// For a percentage, such as `n %`.
    pub percent_pattern: String,
}

impl Default for NumberSymbols {
    fn default() -> Self {
        Self {
            decimal_separator: ".".into(),
            group_separator: ",".into(),
            group_sizes: vec![3],
            minus: "-".into(),
            nan: "NaN".into(),
            infinity: "Infinity".into(),
            currency: "¤".into(),
            currency_decimals: 2,
            currency_pattern: "$n".into(),
            negative_currency_pattern: "($n)".into(),
            percent_pattern: "n %".into(),
        }
    }
}

impl NumberSymbols {
    pub(super) fn en_us() -> Self {
        Self { infinity: "∞".into(), currency: "$".into(), percent_pattern: "n%".into(), ..Self::default() }
    }

    /// For where there is no culture.
    pub(super) fn plain() -> Self {
        Self { infinity: "inf".into(), percent_pattern: "n%".into(), ..Self::default() }
    }

    /// Refuses symbols with which a number could not be read back.
    pub(super) fn check(&self) -> Result<(), &'static str> {
        let patterns = [&self.currency_pattern, &self.negative_currency_pattern, &self.percent_pattern];
        let marks = [&self.decimal_separator, &self.group_separator, &self.minus];
        if [&self.decimal_separator, &self.minus, &self.nan, &self.infinity].iter().any(|it| it.trim().is_empty()) {
            Err("its decimal separator, minus sign, NaN and infinity must not be blank")
        } else if self.decimal_separator == self.group_separator {
            Err("its decimal and group separators are the same")
        } else if marks.iter().any(|mark| mark.contains(|c: char| c.is_ascii_digit())) {
            Err("a separator or the minus sign has a digit in it")
        } else if patterns.iter().any(|pattern| pattern.matches('n').count() != 1) {
            Err("each of its currency and percent patterns needs one `n`")
        } else if self.currency_pattern == self.negative_currency_pattern {
            Err("its two currency patterns are the same")
        } else {
            Ok(())
        }
    }
}

/// How a [`Culture`](super::Culture) writes dates, in the Gregorian calendar. The default is the invariant culture's way.
///
/// The patterns are custom date formats.
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias = "DateTimeFormatInfo")]
#[non_exhaustive]
pub struct DateSymbols {
    /// For `MMMM`, from January.
    pub months: [String; 12],
    /// For `MMMM` beside the number of a day, in languages that have another form for that.
    #[doc(alias = "MonthGenitiveNames")]
    pub months_with_day: Option<[String; 12]>,
    /// For `MMM`.
    pub short_months: [String; 12],
    /// For `dddd`, from Sunday.
    pub days: [String; 7],
    /// For `ddd`.
    pub short_days: [String; 7],
    /// For `tt`: before noon, and after.
    pub am_pm: [String; 2],
    /// What `/` stands for.
    pub date_separator: String,
    /// What `:` stands for.
    pub time_separator: String,
    /// The pattern of `d`.
    pub short_date: String,
    /// The pattern of `D`.
    pub long_date: String,
    /// The pattern of `t`.
    pub short_time: String,
    /// The pattern of `T`.
    pub long_time: String,
    /// The pattern of `M`.
    pub month_day: String,
    /// The pattern of `Y`.
    pub year_month: String,
}

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const DAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

impl Default for DateSymbols {
    fn default() -> Self {
        Self {
            months: MONTHS.map(String::from),
            months_with_day: None,
            short_months: MONTHS.map(|name| name[..3].into()),
            days: DAYS.map(String::from),
            short_days: DAYS.map(|name| name[..3].into()),
            am_pm: ["AM".into(), "PM".into()],
            date_separator: "/".into(),
            time_separator: ":".into(),
            short_date: "MM/dd/yyyy".into(),
            long_date: "dddd, dd MMMM yyyy".into(),
            short_time: "HH:mm".into(),
            long_time: "HH:mm:ss".into(),
            month_day: "MMMM dd".into(),
            year_month: "yyyy MMMM".into(),
        }
    }
}

impl DateSymbols {
    pub(super) fn en_us() -> Self {
        Self {
            short_date: "M/d/yyyy".into(),
            long_date: "dddd, MMMM d, yyyy".into(),
            short_time: "h:mm tt".into(),
            long_time: "h:mm:ss tt".into(),
            month_day: "MMMM d".into(),
            year_month: "MMMM yyyy".into(),
            ..Self::default()
        }
    }

    pub(super) fn patterns(&self) -> [&str; 6] {
        [&self.short_date, &self.long_date, &self.short_time, &self.long_time, &self.month_day, &self.year_month]
    }
}
