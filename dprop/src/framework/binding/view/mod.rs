//! A filtered and sorted view of a list. Each of these files builds on those before it: `ranking` and `rules`,
//! `entries`, `arrange`, `follower`, and the public face in `collection_view`.

mod arrange;
mod collection_view;
mod entries;
mod follower;
mod ranking;
mod rules;

pub use collection_view::CollectionView;
