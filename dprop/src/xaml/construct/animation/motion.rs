//! An animation whose target and type are found when it begins.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::target::{self, Hop};
use crate::engine::schema::TypeInfo;
use crate::engine::value::Raw;
use crate::framework::animation::{Arithmetic, Frame, LateAnimation, Target, Tween};
use crate::xaml::construct::NamedObjects;
use crate::xaml::construct::literal::Literal;
use crate::xaml::construct::style::find_name;
use crate::xaml::error::{Place, Result};
use crate::{AnyProperty, Class, DependencyObject, Easing, Element, ErrorKind, Flags};

pub(in crate::xaml::construct) struct Motion {
    pub(super) at: Place,
    pub(super) name: Option<Rc<str>>,
    /// The objects of its file, unless it belongs to a style or template.
    pub(super) named: Option<NamedObjects>,
    /// Never empty.
    pub(super) path: Rc<[Hop]>,
    /// All that does not depend on the type.
    pub(super) shape: Tween,
    /// `From`, `To` and `By`.
    pub(super) ends: [Option<Operand>; 3],
    pub(super) frames: Option<Vec<KeyFrame>>,
    /// For the property that it last animated.
    pub(super) typed: RefCell<Option<(AnyProperty, Rc<Tween>)>>,
}

pub(super) struct Operand {
    pub literal: Literal,
    pub at: Place,
}

pub(super) struct KeyFrame {
    pub at: f64,
    pub value: Operand,
    pub easing: Option<Easing>,
}

impl Operand {
    fn to_type(&self, ty: &'static TypeInfo) -> Result<Raw> {
        self.literal.to_type(ty).map_err(|cause| self.at.invalid(cause))
    }
}

impl Motion {
    /// `classes` are those of the named objects around it, and `stage` is the one that it is begun on.
    pub fn check_in(&self, classes: &HashMap<String, Class>, stage: Class) -> Result<()> {
        self.check(Some(self.name.as_ref().map_or(Ok(stage), |name| find_name(classes, name, &self.at))?))
    }

    /// `class` is the target's, if that is known.
    pub(super) fn check(&self, class: Option<Class>) -> Result<()> {
        // What is for any element says nothing of the class.
        let class = class.filter(|&class| class != Class::of::<Element>());
        let Some(property) = target::foresee(class, &self.path).map_err(|error| self.at.refused(error))? else {
            return Ok(());
        };
        if class.is_some_and(|class| property.flags_for(class).contains(Flags::ANIMATION_PROHIBITED)) {
            return Err(self.at.invalid(format_args!("{property}: it is `animation_prohibited`")));
        }
        self.tween(property).map(drop)
    }

    pub(super) fn check_values(&self, ty: &'static TypeInfo) -> Result<()> {
        let frames = self.frames.iter().flatten().map(|frame| &frame.value);
        let values = self.ends.iter().flatten().chain(frames);
        values.filter(|value| value.literal.get::<String>().is_some()).try_for_each(|text| text.to_type(ty).map(drop))
    }

    fn tween(&self, property: AnyProperty) -> Result<Rc<Tween>> {
        if let Some((_, tween)) = self.typed.borrow().as_ref().filter(|(known, _)| *known == property) {
            return Ok(tween.clone());
        }
        property.require_writable().map_err(|error| self.at.refused(error))?;
        let ty = property.info().ty;
        let arithmetic = arithmetic(ty);
        let only_jumps = self.frames.as_ref().is_some_and(|frames| frames.iter().all(|frame| frame.easing.is_none()));
        if arithmetic.is_none() && (!only_jumps || self.shape.is_additive || self.shape.is_cumulative) {
            let cause = format!("{property}: {} has no `Interpolate`, so it takes only discrete key frames", ty.name());
            return Err(self.at.invalid(cause));
        }
        let [from, to, by] = self.ends.each_ref().map(|end| end.as_ref().map(|end| end.to_type(ty)).transpose());
        let frame =
            |frame: &KeyFrame| Ok(Frame { at: frame.at, value: frame.value.to_type(ty)?, easing: frame.easing });
        let frames = self.frames.as_ref().map(|frames| frames.iter().map(frame).collect::<Result<_>>()).transpose()?;
        let tween = Rc::new(Tween { arithmetic, from: from?, to: to?, by: by?, frames, ..self.shape.clone() });
        self.typed.replace(Some((property, tween.clone())));
        Ok(tween)
    }

    fn find_target(&self, scope: &DependencyObject) -> Result<DependencyObject, crate::Error> {
        let Some(name) = &self.name else { return Ok(scope.clone()) };
        // The names that the runtime knows are those of parts and elements; a brush's is known only to its file.
        let in_file = || self.named.as_ref()?.borrow().get(&**name)?.upgrade();
        let found = Target::Named(name.to_string()).find(scope);
        found.or_else(|cause| in_file().ok_or_else(|| crate::Error::new(ErrorKind::NotFound, cause)))
    }
}

impl LateAnimation for Motion {
    fn target_name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    fn resolve(&self, scope: &DependencyObject) -> Result<(DependencyObject, AnyProperty, Rc<Tween>), crate::Error> {
        let found = self.find_target(scope).and_then(|start| target::follow(start, &self.path));
        let (object, property) = found.map_err(|error| crate::Error::new(error.kind(), self.at.refused(error)))?;
        let tween = self.tween(property).map_err(|error| crate::Error::new(ErrorKind::Conversion, error))?;
        Ok((object, property, tween))
    }
}

fn arithmetic(ty: &TypeInfo) -> Option<&'static Arithmetic> {
    // The registry describes the primitives before any property is probed, so they carry no ability.
    macro_rules! numbers {
        ($($number:ty)*) => { ty.ability()$(.or_else(|| ty.is::<$number>().then(Arithmetic::of::<$number>)))* };
    }
    numbers!(f64 f32 i8 i16 i32 i64 isize u8 u16 u32 u64 usize)
}
