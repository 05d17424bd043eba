#[dependency_object(no_default)]
#[derive(Clone)]
struct Gauge {
    #[property(read_only, inherit)]
    value: f64,
}

#[override_metadata(property = Gauge::VALUE_PROPERTY, journal)]
struct Dial;

#[derive(Interpolate)]
enum Visibility {
    Visible,
}

#[derive(FromXaml)]
enum Length {
    Auto,
    Pixels(f64),
}
