//! Items in order, with quick edits at any index: a tree whose nodes know how many items they hold.

/// Shifting this many pointers costs less than another level of the tree.
const MOST_ITEMS: usize = 128;
const MOST_CHILDREN: usize = 16;

/// A method that gets an index out of range panics before it changes anything.
pub(crate) struct Sequence<T> {
    len: usize,
    node: Node<T>,
}

enum Node<T> {
    Leaf(Vec<T>),
    /// None is empty. Small ones are not joined, so the height is that which the greatest length needed.
    Branch(Vec<Sequence<T>>),
}

impl<T> Sequence<T> {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn get(&self, index: usize) -> Option<&T> {
        match &self.node {
            _ if index >= self.len => None,
            Node::Leaf(items) => items.get(index),
            Node::Branch(children) => {
                let (child, index) = locate(children, self.len, index);
                children[child].get(index)
            }
        }
    }

    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        let (mut all, mut pending) = (Vec::with_capacity(self.len), vec![self]);
        while let Some(next) = pending.pop() {
            match &next.node {
                Node::Leaf(items) => all.extend_from_slice(items),
                Node::Branch(children) => pending.extend(children.iter().rev()),
            }
        }
        all
    }

    #[track_caller]
    pub fn insert(&mut self, index: usize, item: T) {
        assert!(index <= self.len, "cannot insert at index {index} of a list of {} items", self.len);
        if let Some(second_half) = self.insert_and_split(index, item) {
            let first_half = std::mem::take(self);
            *self = Self::branch(vec![first_half, second_half]);
        }
    }

    #[track_caller]
    pub fn remove(&mut self, index: usize) -> T {
        self.check(index);
        let item = self.remove_below(index);
        while let Node::Branch(children) = &mut self.node
            && children.len() < 2
        {
            *self = children.pop().unwrap_or_default();
        }
        item
    }

    #[track_caller]
    pub fn replace(&mut self, index: usize, item: T) -> T {
        self.check(index);
        match &mut self.node {
            Node::Leaf(items) => std::mem::replace(&mut items[index], item),
            Node::Branch(children) => {
                let (child, index) = locate(children, self.len, index);
                children[child].replace(index, item)
            }
        }
    }

    #[track_caller]
    pub fn move_item(&mut self, from: usize, to: usize) {
        self.check(to);
        let item = self.remove(from);
        self.insert(to, item);
    }

    #[track_caller]
    fn check(&self, index: usize) {
        assert!(index < self.len, "there is no index {index} in a list of {} items", self.len);
    }

    fn leaf(items: Vec<T>) -> Self {
        Self { len: items.len(), node: Node::Leaf(items) }
    }

    fn branch(children: Vec<Self>) -> Self {
        Self { len: children.iter().map(Self::len).sum(), node: Node::Branch(children) }
    }

    /// A node that is full afterwards gives up its second half, for its parent to take in.
    fn insert_and_split(&mut self, index: usize, item: T) -> Option<Self> {
        let second_half = match &mut self.node {
            Node::Leaf(items) => {
                items.insert(index, item);
                (items.len() == MOST_ITEMS).then(|| Self::leaf(items.split_off(MOST_ITEMS / 2)))
            }
            Node::Branch(children) => {
                let (child, index) = locate(children, self.len, index);
                if let Some(sibling) = children[child].insert_and_split(index, item) {
                    children.insert(child + 1, sibling);
                }
                (children.len() == MOST_CHILDREN).then(|| Self::branch(children.split_off(MOST_CHILDREN / 2)))
            }
        };
        self.len = self.len + 1 - second_half.as_ref().map_or(0, Self::len);
        second_half
    }

    fn remove_below(&mut self, index: usize) -> T {
        let item = match &mut self.node {
            Node::Leaf(items) => {
                if items.len() * 4 < items.capacity() {
                    items.shrink_to(items.len() * 2);
                }
                items.remove(index)
            }
            Node::Branch(children) => {
                let (child, index) = locate(children, self.len, index);
                let item = children[child].remove_below(index);
                if children[child].len == 0 {
                    children.remove(child);
                }
                item
            }
        };
        self.len -= 1;
        item
    }
}

/// Which of the children, with `len` items between them, has `index`, and the index within that one. The end belongs
/// to the last. It counts from the nearer end, since most edits are at one.
fn locate<T>(children: &[Sequence<T>], len: usize, index: usize) -> (usize, usize) {
    let (mut child, mut start) = (0, 0);
    if index < len / 2 {
        while start + children[child].len <= index {
            start += children[child].len;
            child += 1;
        }
    } else {
        child = children.len() - 1;
        start = len - children[child].len;
        while start > index {
            child -= 1;
            start -= children[child].len;
        }
    }
    (child, index - start)
}

impl<T> Default for Sequence<T> {
    fn default() -> Self {
        Self::leaf(Vec::new())
    }
}

impl<T> FromIterator<T> for Sequence<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut sequence = Self::default();
        items.into_iter().for_each(|item| sequence.insert(sequence.len, item));
        sequence
    }
}
