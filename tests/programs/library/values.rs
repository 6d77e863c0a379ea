use std::borrow::{Borrow, BorrowMut};
use std::cmp::{self, Ordering, Reverse};
use std::error::Error;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher, RandomState};
use std::marker::PhantomData;
use std::mem::{self, ManuallyDrop};
use std::ops::{Deref, DerefMut};

fn options() {
    for mut a in [None, Some(1), Some(2)] {
        show!(a.is_some(), a.is_none(), a.is_some_and(|n| n > 1), a.is_none_or(|n| n > 1), a.as_ref(), a.as_mut(), a.as_slice(), hashed(&a));
        show!(a.as_mut_slice());
        show!(a.unwrap_or(7), a.unwrap_or_else(|| 8), a.unwrap_or_default(), a.map(|n| n * 2), a.inspect(|n| print!("{n}")), a.filter(|n| *n > 1));
        show!(a.map_or(0, |n| n + 1), a.map_or_else(|| 9, |n| n + 1), a.ok_or('e'), a.ok_or_else(|| 'f'), a.and_then(|n| 2u8.checked_sub(n * 2)));
        show!(exact(a.iter()), all(a.iter_mut()), all(a), all(&a), all(&mut a), Option::<&u8>::from(&a), a.or_else(|| Some(3)), Some(a).flatten());
        show!(a.as_ref().copied(), a.as_ref().cloned(), a.as_mut().copied(), a.as_mut().cloned(), a.map(Ok::<u8, u8>).transpose(), a.map(Err::<u8, u8>).transpose());
        show!({ a }.insert(4), { a }.get_or_insert(5), { a }.get_or_insert_with(|| 6), { a }.get_or_insert_default(), { a }.replace(7), { a }.take_if(|n| *n > 1));
        for b in [None, Some(2)] {
            show!(a.and(b), a.or(b), a.xor(b), a.zip(b), a.zip(b).unzip(), ordered(&a, &b));
        }
        show!(a.map(|n| n.to_string()).as_deref(), a.map(|n| vec![n]).as_deref_mut(), a.take(), a);
    }
    show!(Some(1).expect("one"), unsafe { Some(2).unwrap_unchecked() }, Option::<u8>::default(), Option::<u8>::from(3));
    show!(Some(Loud(1)).or(Some(Loud(2))), Some(Loud(3)).and(Some(Loud(4))), Some(Loud(5)).filter(|_| false), Some(Loud(6)).unwrap_or(Loud(7)));
}

fn results() {
    for mut a in [Ok(1u8), Err('e')] {
        show!(a.is_ok(), a.is_err(), a.is_ok_and(|n| n > 0), a.is_err_and(|c| c == 'e'), a.ok(), a.err(), a.as_ref(), a.as_mut(), hashed(&a));
        show!(a.map(|n| n + 1), a.map_or(0, |n| n + 1), a.map_or_else(|c| c as u8, |n| n + 1), a.map_err(u32::from), ordered(&a, &Ok(2)));
        show!(a.inspect(|n| print!("{n}")), a.inspect_err(|c| print!("{c}")), all(a.iter()), all(a.iter_mut()), all(a), all(&a));
        show!(a.unwrap_or(7), a.unwrap_or_else(|c| c as u8), a.unwrap_or_default(), a.and(Ok("x")), a.and_then(|n| Ok(n + 1)), a.or(Err(0)), a.or_else(|c| Err([c])));
        show!(a.as_ref().copied(), a.as_ref().cloned(), a.map(Some).transpose(), Ok(a).flatten(), a.map(|n| vec![n]).as_deref(), a.map(Box::new).as_deref_mut());
    }
    let (good, bad) = (Ok::<u8, u8>(1), Err::<u8, u8>(2));
    show!(good.expect("one"), good.unwrap(), unsafe { good.unwrap_unchecked() }, bad.expect_err("two"), bad.unwrap_err());
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Clone, Copy)]
struct Rank(u8);

fn orders() {
    for a in [Ordering::Less, Ordering::Equal, Ordering::Greater] {
        show!(a as i8, a.is_eq(), a.is_ne(), a.is_lt(), a.is_gt(), a.is_le(), a.is_ge(), a.reverse(), a.then(Ordering::Less), a.then_with(|| Ordering::Greater));
    }
    for (mut a, mut b) in [((1, 'a'), (1, 'b')), ((2, 'a'), (1, 'b')), ((0, 'a'), (0, 'a'))] {
        show!(cmp::max(a, b), cmp::min(a, b), cmp::max_by_key(a, b, |pair| pair.0), cmp::min_by_key(a, b, |pair| pair.0), a.clamp((1, 'a'), (1, 'z')));
        show!(cmp::max_by(a, b, |a, b| a.0.cmp(&b.0)), cmp::min_by(a, b, |a, b| a.0.cmp(&b.0)), ordered(&Reverse(a), &Reverse(b)));
        show!(ordered(&&a, &&b), ordered(&&mut a, &&mut b), PartialEq::eq(&&a, &&mut b), PartialEq::eq(&&mut a, &&b), ordered(&Box::new(a), &Box::new(b)));
    }
    show!(compared(&(f64::NAN, 1), &(0.0, 2)), compared(&[1.0, f64::NAN], &[1.0, 0.0]), Rank(3).max(Rank(4)));
    macro_rules! tuples {
        ($($T:ty = $value:expr;)*) => {$(show!($value, ordered::<$T>(&$value, &<$T>::default()), hashed::<$T>(&$value));)*};
    }
    tuples! {
        () = ();
        (u8,) = (1,);
        (u8, i8) = (0, -1);
        (u8, u8, u16) = (0, 0, 1);
        (u8, u8, u8, i16) = (0, 0, 0, -1);
        (u8, u8, u8, u8, i64) = (0, 0, 0, 0, 1);
        (u8, u8, u8, u8, u8, u128) = (0, 0, 0, 0, 0, 1);
        (u8, u8, u8, u8, u8, u8, i128) = (0, 0, 0, 0, 0, 0, -1);
        (u8, u8, u8, u8, u8, u64, char, bool) = (0, 0, 0, 0, 0, 0, '\0', true);
    }
    show!((1, 2, 3, 4, 5, 6, 7, 8, 9), (1, 2, 3, 4, 5, 6, 7, 8, 9, 0), (1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1), (1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1, 2));
}

fn memory() {
    let (mut a, mut b) = (Loud(1), Loud(2));
    mem::swap(&mut a, &mut b);
    show!(mem::replace(&mut a, Loud(3)), mem::take(&mut b), mem::needs_drop::<Loud>(), mem::needs_drop::<[u8; 2]>(), size_of::<u16>(), mem::size_of::<char>());
    a.clone_from(&b);
    b.clone_into(&mut a);
    mem::forget(a);
    drop(b);
    let mut kept = [4, 5, 6, 7].map(|n| ManuallyDrop::new(Loud(n)));
    kept[3].0 += 1;
    show!(*kept[3], unsafe { ManuallyDrop::take(&mut kept[0]) }, unsafe { ManuallyDrop::drop(&mut kept[1]) });
    let [_, _, third, _] = kept;
    show!(ManuallyDrop::into_inner(third));
    let kind = mem::discriminant(&Some(1));
    show!(kind.clone(), kind == mem::discriminant(&Some(2)), kind == mem::discriminant(&None), hashed(&kind));
    let ghost = PhantomData::<str>::default();
    show!(ordered(&ghost, &ghost.clone()), hashed(&ghost), format!("{ghost:?}").starts_with("PhantomData"));
    show!(std::convert::identity(1), std::hint::black_box(2), unsafe { std::hint::assert_unchecked(true) }, 3.to_owned());
    let mut text = String::from("a");
    show!(Borrow::<u8>::borrow(&1u8), Borrow::<u8>::borrow(&&2u8), Borrow::<u8>::borrow(&&mut 3u8), hashed(&&mut 4u8));
    show!(BorrowMut::<u8>::borrow_mut(&mut 1u8), BorrowMut::<u8>::borrow_mut(&mut &mut 2u8), Deref::deref(&&3), Deref::deref(&&mut 4), DerefMut::deref_mut(&mut &mut 5));
    show!(AsRef::<str>::as_ref(&&text), AsRef::<str>::as_ref(&&mut text), AsMut::<[u8]>::as_mut(&mut &mut [1u8]));
}

fn boxes() {
    let mut boxed = Box::<Loud>::from(Loud(1));
    show!(boxed.clone(), boxed.as_ref(), boxed.as_mut(), Deref::deref(&boxed), DerefMut::deref_mut(&mut boxed), hashed(&boxed));
    show!(Borrow::<Loud>::borrow(&boxed), BorrowMut::<Loud>::borrow_mut(&mut boxed), Box::new(2).to_string());
    show!(Box::<u8>::default(), Box::<[u8]>::default(), Box::<str>::default(), Box::<str>::from(String::from("a")), "bc".chars().collect::<Box<str>>());
    let mut items: Box<[Loud]> = (2..4).map(Loud).collect();
    show!(all(&items), all(&mut items), all(items.clone()), Box::<[u8]>::from([1]), Box::<[u8]>::from(vec![2]), Box::<[u8]>::from(&[3][..]));
}

#[derive(Debug)]
struct Outer(std::num::ParseIntError);

impl std::fmt::Display for Outer {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("outer")
    }
}

impl Error for Outer {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.0)
    }
}

fn fail(way: u8) -> Result<u8, Box<dyn Error + Send + Sync>> {
    match way {
        0 => Err("text")?,
        1 => Err(String::from("string").into()),
        2 => Ok("x".parse().map_err(Outer)?),
        3 => Err(std::fmt::Error)?,
        _ => Ok(fail(2)?),
    }
}

fn errors() {
    for way in 0..5 {
        let error = fail(way).unwrap_err();
        show!(error, error.to_string(), error.source().map(|source| source.to_string()), error.cause().is_some());
    }
    let outer = Outer("".parse::<u8>().unwrap_err());
    show!(outer.description(), Error::source(&&outer).is_some(), Error::source(&Box::new(outer)).is_some());
}

fn hashers() {
    let builder = BuildHasherDefault::<Tape>::default();
    show!(builder.hash_one("four"), builder.clone() == BuildHasherDefault::new(), builder);
    let mut tape = Tape::default();
    (1u8, 2u16, 3u32, 4u64, 5u128, 6usize, -1i32, "x").hash(&mut &mut tape);
    show!(Hasher::finish(&&mut tape), tape.0);
    let state = RandomState::new();
    show!(state.hash_one((1u8, 2u16, 3u32, 4usize)) == state.hash_one((1u8, 2u16, 3u32, 4usize)), state.hash_one("a") == state.hash_one("b"));
    show!(DefaultHasher::new().finish() == DefaultHasher::default().finish());
}

pub fn main() {
    options();
    results();
    orders();
    memory();
    boxes();
    errors();
    hashers();
}
