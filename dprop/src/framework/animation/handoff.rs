/// What a new animation does with those that already run or hold on its property.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[doc(alias = "HandoffBehavior")]
pub enum Handoff {
    /// It removes them, and starts from the value they had reached.
    #[default]
    #[doc(alias = "SnapshotAndReplace")]
    Replace,
    /// It takes their output as its origin.
    Compose,
}
