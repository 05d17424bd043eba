use dprop::ObservableList;
use dprop::prelude::*;

#[dependency_object]
pub struct Playlist {
    #[property]
    pub tracks: ObservableList<String>,
}

fn main() {}
