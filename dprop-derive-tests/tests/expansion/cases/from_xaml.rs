#[derive(FromXaml)]
enum Dock {
    Left,
    Top,
    Right,
}

#[derive(FromXaml)]
#[dprop(crate = toolkit::properties)]
struct Size {
    width: f64,
    height: f64,
}
