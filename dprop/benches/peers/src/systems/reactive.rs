use std::any::Any;

use reactive_graph::computed::ArcMemo;
use reactive_graph::effect::ImmediateEffect;
use reactive_graph::prelude::*;
use reactive_graph::signal::ArcRwSignal;

use super::{Reactive, hear};

pub struct ReactiveGraph(Box<[ArcRwSignal<f64>; 50]>);

super::indexed_object!(
    ReactiveGraph,
    Self(Box::new(std::array::from_fn(|_| ArcRwSignal::new(0.0)))),
    |signals, index| signals.0[index].get_untracked(),
    |value| signals.0[index].set(value)
);

/// A derived value is a memo here, not a property of an object.
#[derive(Clone)]
pub enum Node {
    Signal(ArcRwSignal<f64>),
    Memo(ArcMemo<f64>),
}

impl Node {
    fn tracked(&self) -> f64 {
        match self {
            Self::Signal(signal) => signal.get(),
            Self::Memo(memo) => memo.get(),
        }
    }
}

impl Reactive for Node {
    fn source() -> Self {
        Self::Signal(ArcRwSignal::new(1.0))
    }

    fn follower(&self) -> Self {
        let source = self.clone();
        Self::Memo(ArcMemo::new(move |_| source.tracked()))
    }

    fn converting_follower(&self) -> Self {
        let source = self.clone();
        Self::Memo(ArcMemo::new(move |_| source.tracked().abs()))
    }

    fn write(&self, value: f64) {
        let Self::Signal(signal) = self else { unreachable!("only sources are written") };
        signal.set(value);
    }

    fn read(&self) -> f64 {
        match self {
            Self::Signal(signal) => signal.get_untracked(),
            Self::Memo(memo) => memo.get_untracked(),
        }
    }

    fn listen<const EAR: usize>(&self) -> Box<dyn Any> {
        let source = self.clone();
        Box::new(ImmediateEffect::new(move || hear(EAR, source.tracked())))
    }
}
