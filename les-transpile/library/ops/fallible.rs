use crate::ops::ControlFlow;

/// What `try_fold` and its kind can stop at.
pub trait Fallible {
    type Output;
    fn success(value: Self::Output) -> Self;
    fn split(self) -> Result<Self::Output, Self>;
}

impl<T> Fallible for Option<T> {
    type Output = T;
    fn success(value: T) -> Self {
        Some(value)
    }
    fn split(self) -> Result<T, Self> {
        match self {
            Some(value) => Ok(value),
            None => Err(None),
        }
    }
}

impl<T, E> Fallible for Result<T, E> {
    type Output = T;
    fn success(value: T) -> Self {
        Ok(value)
    }
    fn split(self) -> Result<T, Self> {
        match self {
            Ok(value) => Ok(value),
            failure => Err(failure),
        }
    }
}

impl<B, C> Fallible for ControlFlow<B, C> {
    type Output = C;
    fn success(value: C) -> Self {
        ControlFlow::Continue(value)
    }
    fn split(self) -> Result<C, Self> {
        match self {
            ControlFlow::Continue(value) => Ok(value),
            failure => Err(failure),
        }
    }
}
