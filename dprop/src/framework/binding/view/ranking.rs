//! Ids in an order, where the index of an id is as quick to find as the id at an index.
//!
//! It is a treap: a binary tree in that order, which is also a heap by a hash of the ids, and so about balanced.

#[derive(Default)]
pub(super) struct Ranking {
    /// By id.
    nodes: Vec<Node>,
    root: Option<usize>,
}

#[derive(Clone, Copy, Default)]
struct Node {
    parent: Option<usize>,
    children: [Option<usize>; 2],
    /// How many ids lie at or below it. With zero, the id is not in the ranking.
    size: usize,
}

const BEFORE: usize = 0;
const AFTER: usize = 1;

/// A binary search under way. Between its steps the ranking need not be borrowed, but must not change.
#[derive(Clone, Copy)]
pub(super) struct Search {
    /// The id to compare with next.
    pub pivot: Option<usize>,
    /// How many ids are known to come first.
    pub index: usize,
}

impl Ranking {
    pub fn len(&self) -> usize {
        self.size(self.root)
    }

    pub fn search(&self) -> Search {
        Search { pivot: self.root, index: 0 }
    }

    pub fn narrow(&self, Search { pivot, index }: Search, is_after_pivot: bool) -> Search {
        let [before, after] = pivot.map(|pivot| self.nodes[pivot].children).unwrap_or_default();
        if is_after_pivot {
            Search { pivot: after, index: index + self.size(before) + 1 }
        } else {
            Search { pivot: before, index }
        }
    }

    pub fn id_at(&self, index: usize) -> Option<usize> {
        let mut search = self.search();
        while let Some(pivot) = search.pivot {
            let own = search.index + self.size(self.nodes[pivot].children[BEFORE]);
            if own == index {
                return Some(pivot);
            }
            search = self.narrow(search, index > own);
        }
        None
    }

    pub fn index_of(&self, mut id: usize) -> Option<usize> {
        let mut index = self.size(self.nodes.get(id).filter(|node| node.size > 0)?.children[BEFORE]);
        while let Some(parent) = self.nodes[id].parent {
            if self.side(parent, id) == AFTER {
                index += self.nodes[parent].size - self.nodes[id].size;
            }
            id = parent;
        }
        Some(index)
    }

    pub fn to_vec(&self) -> Vec<usize> {
        let (mut ids, mut above, mut next) = (Vec::with_capacity(self.len()), Vec::new(), self.root);
        loop {
            above.extend(std::iter::successors(next, |&id| self.nodes[id].children[BEFORE]));
            let Some(id) = above.pop() else { return ids };
            ids.push(id);
            next = self.nodes[id].children[AFTER];
        }
    }

    /// `id` must not be in it yet.
    pub fn insert(&mut self, index: usize, id: usize) {
        self.nodes.resize(self.nodes.len().max(id + 1), Node::default());
        let (mut search, mut place) = (self.search(), None);
        while let Some(pivot) = search.pivot {
            let is_after = index > search.index + self.size(self.nodes[pivot].children[BEFORE]);
            self.nodes[pivot].size += 1;
            (search, place) = (self.narrow(search, is_after), Some((pivot, usize::from(is_after))));
        }
        self.nodes[id].size = 1;
        self.link(place, Some(id));
        while let Some(parent) = self.nodes[id].parent.filter(|&parent| priority(parent) < priority(id)) {
            self.lift(id, parent);
        }
    }

    /// Returns the index that `id` had.
    pub fn remove(&mut self, id: usize) -> Option<usize> {
        let index = self.index_of(id)?;
        while let Some(child) = self.nodes[id].children.into_iter().flatten().max_by_key(|&child| priority(child)) {
            self.lift(child, id);
        }
        self.link(self.place_of(id), None);
        let mut above = std::mem::take(&mut self.nodes[id]).parent;
        while let Some(ancestor) = above {
            self.nodes[ancestor].size -= 1;
            above = self.nodes[ancestor].parent;
        }
        Some(index)
    }

    /// Makes `id` the parent of its parent, and keeps the order.
    fn lift(&mut self, id: usize, parent: usize) {
        let side = self.side(parent, id);
        self.link(self.place_of(parent), Some(id));
        self.link(Some((parent, side)), self.nodes[id].children[1 - side]);
        self.link(Some((id, 1 - side)), Some(parent));
        for id in [parent, id] {
            let [before, after] = self.nodes[id].children;
            self.nodes[id].size = self.size(before) + 1 + self.size(after);
        }
    }

    /// Puts `child` on one side of a parent, or with no place, at the root.
    fn link(&mut self, place: Option<(usize, usize)>, child: Option<usize>) {
        match place {
            Some((parent, side)) => self.nodes[parent].children[side] = child,
            None => self.root = child,
        }
        if let Some(child) = child {
            self.nodes[child].parent = place.map(|(parent, _)| parent);
        }
    }

    fn place_of(&self, id: usize) -> Option<(usize, usize)> {
        self.nodes[id].parent.map(|parent| (parent, self.side(parent, id)))
    }

    fn side(&self, parent: usize, child: usize) -> usize {
        usize::from(self.nodes[parent].children[AFTER] == Some(child))
    }

    fn size(&self, id: Option<usize>) -> usize {
        id.map_or(0, |id| self.nodes[id].size)
    }
}

/// Scatters the ids, with the constants of SplitMix64.
fn priority(id: usize) -> u64 {
    let scatter = |bits: u64, factor: u64| (bits ^ (bits >> 30)).wrapping_mul(factor);
    [0x9e37_79b9_7f4a_7c15, 0xbf58_476d_1ce4_e5b9, 0x94d0_49bb_1331_11eb].into_iter().fold(id as u64 + 1, scatter)
}
