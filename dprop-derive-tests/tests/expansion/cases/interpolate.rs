#[derive(Interpolate)]
struct Point<T> {
    x: T,
    y: T,
}

#[derive(Interpolate)]
#[dprop(crate = toolkit::properties)]
struct Degrees(f32);
