#[automatically_derived]
impl<T: ::dprop::Interpolate> ::dprop::Interpolate for Point<T> {
    fn interpolate(&self, to: &Self, progress: ::core::primitive::f64) -> Self {
        Self {
            x: <T as ::dprop::Interpolate>::interpolate(&self.x, &to.x, progress),
            y: <T as ::dprop::Interpolate>::interpolate(&self.y, &to.y, progress),
        }
    }
    fn offset(&self, by: &Self) -> Self {
        Self {
            x: <T as ::dprop::Interpolate>::offset(&self.x, &by.x),
            y: <T as ::dprop::Interpolate>::offset(&self.y, &by.y),
        }
    }
}
#[automatically_derived]
impl toolkit::properties::Interpolate for Degrees {
    fn interpolate(&self, to: &Self, progress: ::core::primitive::f64) -> Self {
        Self {
            0: <f32 as toolkit::properties::Interpolate>::interpolate(
                &self.0,
                &to.0,
                progress,
            ),
        }
    }
    fn offset(&self, by: &Self) -> Self {
        Self {
            0: <f32 as toolkit::properties::Interpolate>::offset(&self.0, &by.0),
        }
    }
}
