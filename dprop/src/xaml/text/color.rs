use super::derived::split;
use crate::engine::registry::suggestion;

/// The colours that CSS and WPF have names for.
const NAMED: &str = "
    AliceBlue=F0F8FF AntiqueWhite=FAEBD7 Aqua=00FFFF Aquamarine=7FFFD4 Azure=F0FFFF Beige=F5F5DC Bisque=FFE4C4
    Black=000000 BlanchedAlmond=FFEBCD Blue=0000FF BlueViolet=8A2BE2 Brown=A52A2A Burlywood=DEB887 CadetBlue=5F9EA0
    Chartreuse=7FFF00 Chocolate=D2691E Coral=FF7F50 CornflowerBlue=6495ED Cornsilk=FFF8DC Crimson=DC143C Cyan=00FFFF
    DarkBlue=00008B DarkCyan=008B8B DarkGoldenrod=B8860B DarkGray=A9A9A9 DarkGreen=006400 DarkKhaki=BDB76B
    DarkMagenta=8B008B DarkOliveGreen=556B2F DarkOrange=FF8C00 DarkOrchid=9932CC DarkRed=8B0000 DarkSalmon=E9967A
    DarkSeaGreen=8FBC8F DarkSlateBlue=483D8B DarkSlateGray=2F4F4F DarkTurquoise=00CED1 DarkViolet=9400D3
    DeepPink=FF1493 DeepSkyBlue=00BFFF DimGray=696969 DodgerBlue=1E90FF Firebrick=B22222 FloralWhite=FFFAF0
    ForestGreen=228B22 Fuchsia=FF00FF Gainsboro=DCDCDC GhostWhite=F8F8FF Gold=FFD700 Goldenrod=DAA520 Gray=808080
    Green=008000 GreenYellow=ADFF2F Honeydew=F0FFF0 HotPink=FF69B4 IndianRed=CD5C5C Indigo=4B0082 Ivory=FFFFF0
    Khaki=F0E68C Lavender=E6E6FA LavenderBlush=FFF0F5 LawnGreen=7CFC00 LemonChiffon=FFFACD LightBlue=ADD8E6
    LightCoral=F08080 LightCyan=E0FFFF LightGoldenrodYellow=FAFAD2 LightGray=D3D3D3 LightGreen=90EE90
    LightPink=FFB6C1 LightSalmon=FFA07A LightSeaGreen=20B2AA LightSkyBlue=87CEFA LightSlateGray=778899
    LightSteelBlue=B0C4DE LightYellow=FFFFE0 Lime=00FF00 LimeGreen=32CD32 Linen=FAF0E6 Magenta=FF00FF Maroon=800000
    MediumAquamarine=66CDAA MediumBlue=0000CD MediumOrchid=BA55D3 MediumPurple=9370DB MediumSeaGreen=3CB371
    MediumSlateBlue=7B68EE MediumSpringGreen=00FA9A MediumTurquoise=48D1CC MediumVioletRed=C71585
    MidnightBlue=191970 MintCream=F5FFFA MistyRose=FFE4E1 Moccasin=FFE4B5 NavajoWhite=FFDEAD Navy=000080
    OldLace=FDF5E6 Olive=808000 OliveDrab=6B8E23 Orange=FFA500 OrangeRed=FF4500 Orchid=DA70D6 PaleGoldenrod=EEE8AA
    PaleGreen=98FB98 PaleTurquoise=AFEEEE PaleVioletRed=DB7093 PapayaWhip=FFEFD5 PeachPuff=FFDAB9 Peru=CD853F
    Pink=FFC0CB Plum=DDA0DD PowderBlue=B0E0E6 Purple=800080 Red=FF0000 RosyBrown=BC8F8F RoyalBlue=4169E1
    SaddleBrown=8B4513 Salmon=FA8072 SandyBrown=F4A460 SeaGreen=2E8B57 Seashell=FFF5EE Sienna=A0522D Silver=C0C0C0
    SkyBlue=87CEEB SlateBlue=6A5ACD SlateGray=708090 Snow=FFFAFA SpringGreen=00FF7F SteelBlue=4682B4 Tan=D2B48C
    Teal=008080 Thistle=D8BFD8 Tomato=FF6347 Turquoise=40E0D0 Violet=EE82EE Wheat=F5DEB3 White=FFFFFF
    WhiteSmoke=F5F5F5 Yellow=FFFF00 YellowGreen=9ACD32";

/// Reads a colour as alpha, red, green and blue: `#RGB`, `#ARGB`, `#RRGGBB`, `#AARRGGBB`, `sc#` with three or four
/// linear channels that have commas or spaces between, or one of WPF's names in any case.
///
/// ```
/// use dprop::xaml::parse_color;
///
/// assert_eq!(parse_color("#80FF0000"), Ok([128, 255, 0, 0]));
/// assert_eq!(parse_color("SteelBlue"), Ok([255, 70, 130, 180]));
/// ```
///
/// # Errors
/// If it is none of these. An unknown name suggests the nearest.
pub fn parse_color(text: &str) -> Result<[u8; 4], String> {
    let text = text.trim();
    if let Some(digits) = text.strip_prefix('#') {
        return hexadecimal(digits).ok_or_else(|| "expected #RGB, #ARGB, #RRGGBB or #AARRGGBB".to_owned());
    }
    if let Some(channels) = text.strip_prefix("sc#") {
        return linear(channels).ok_or_else(|| "expected three or four numbers after sc#".to_owned());
    }
    if text.split_once(' ').is_some_and(|(word, _)| word.eq_ignore_ascii_case("ContextColor")) {
        return Err("a ContextColor needs a colour profile, which is not supported".to_owned());
    }
    let listed = NAMED.split_whitespace().filter_map(|entry| entry.split_once('='));
    let named = listed.chain([("Transparent", "00FFFFFF")]);
    let found = named.clone().find(|(name, _)| name.eq_ignore_ascii_case(text));
    found.and_then(|(_, digits)| hexadecimal(digits)).ok_or_else(|| {
        format!("expected a colour's name or #AARRGGBB{}", suggestion(text, named.map(|(name, _)| name)))
    })
}

fn hexadecimal(digits: &str) -> Option<[u8; 4]> {
    let digits: Vec<_> = digits.chars().map(|digit| Some(digit.to_digit(16)? as u8)).collect::<Option<_>>()?;
    let channels: Vec<_> = match digits.len() {
        3 | 4 => digits.iter().map(|digit| digit * 17).collect(),
        6 | 8 => digits.chunks(2).map(|pair| pair[0] * 16 + pair[1]).collect(),
        _ => return None,
    };
    with_alpha(&channels, u8::MAX)
}

fn linear(channels: &str) -> Option<[u8; 4]> {
    // WPF computes in single precision, which decides where a half rounds to.
    let channels: Vec<f32> = split(channels).ok()?.iter().map(|channel| channel.parse().ok()).collect::<Option<_>>()?;
    let [alpha, red, green, blue] = with_alpha(&channels, 1.0)?;
    let gamma = |value: f32| if value <= 0.003_130_8 { value * 12.92 } else { 1.055 * value.powf(1.0 / 2.4) - 0.055 };
    Some([alpha, gamma(red), gamma(green), gamma(blue)].map(|value| (value * 255.0).round() as u8))
}

fn with_alpha<T: Copy>(channels: &[T], opaque: T) -> Option<[T; 4]> {
    match *channels {
        [red, green, blue] => Some([opaque, red, green, blue]),
        _ => channels.try_into().ok(),
    }
}
