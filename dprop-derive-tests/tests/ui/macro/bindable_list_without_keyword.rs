dprop::bindable!(std::ops::Range<u8> { start, end });

fn main() {}
