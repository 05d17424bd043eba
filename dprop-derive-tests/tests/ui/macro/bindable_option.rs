dprop::bindable!(Option<std::net::Ipv4Addr>);

fn main() {}
