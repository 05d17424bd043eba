#[derive(Bindable)]
struct Address {
    street: String,
}

#[derive(Bindable)]
enum Side {
    Left,
    Right,
}

bindable!(struct Range<u8> { start });
