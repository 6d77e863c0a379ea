use crate::borrow::Borrow;

pub trait Concat<Item: ?Sized> {
    type Output;
    fn concat(parts: &Self) -> Self::Output;
}
pub trait Join<Separator> {
    type Output;
    fn join(parts: &Self, separator: Separator) -> Self::Output;
}

impl<S: Borrow<str>> Concat<str> for [S] {
    type Output = String;
    fn concat(parts: &[S]) -> String {
        join_texts(parts, "")
    }
}
impl<S: Borrow<str>> Join<&str> for [S] {
    type Output = String;
    fn join(parts: &[S], separator: &str) -> String {
        join_texts(parts, separator)
    }
}
impl<T: Clone, V: Borrow<[T]>> Concat<T> for [V] {
    type Output = Vec<T>;
    fn concat(parts: &[V]) -> Vec<T> {
        join_slices::<T, V>(parts, &[])
    }
}
impl<T: Clone, V: Borrow<[T]>> Join<&T> for [V] {
    type Output = Vec<T>;
    fn join(parts: &[V], separator: &T) -> Vec<T> {
        join_slices(parts, &[T::clone(separator)])
    }
}
impl<T: Clone, V: Borrow<[T]>> Join<&[T]> for [V] {
    type Output = Vec<T>;
    fn join(parts: &[V], separator: &[T]) -> Vec<T> {
        join_slices(parts, separator)
    }
}

fn join_texts<S: Borrow<str>>(parts: &[S], separator: &str) -> String {
    let mut text = String::new();
    for index in 0..parts.len() {
        if index > 0 {
            text.push_str(separator);
        }
        text.push_str(<S as Borrow<str>>::borrow(&parts[index]));
    }
    text
}

fn join_slices<T: Clone, V: Borrow<[T]>>(parts: &[V], separator: &[T]) -> Vec<T> {
    let mut items = Vec::new();
    for index in 0..parts.len() {
        if index > 0 {
            items.extend_from_slice(separator);
        }
        items.extend_from_slice(<V as Borrow<[T]>>::borrow(&parts[index]));
    }
    items
}
