use std::iter;
use std::ops::{Bound, ControlFlow, RangeBounds};

fn hinted<I: Iterator>(iter: I) -> ((usize, Option<usize>), Vec<I::Item>) {
    (iter.size_hint(), all(iter.take(12)))
}

fn adapters() {
    for len in [0, 1, 6, 9] {
        let list = Random(len as u64 + 2).list(len, 6);
        let items = || list.iter().copied();
        let even = |item: &i32| item % 2 == 0;
        show!(exact(items()), exact(list.iter().cloned()), exact(items().map(|item| item * 2)), exact(items().rev()), exact(items().enumerate()));
        show!(exact(items().zip(0..4)), exact(items().fuse()), exact(items().peekable()), exact(items().inspect(|item| print!("{item}"))));
        show!(hinted(items().chain(7..9)), ends(items().chain(7..9)), hinted(items().filter(even)), ends(items().filter(even)), hinted(items().cycle()));
        let halved = |item| if item % 2 == 0 { Some(item / 2) } else { None };
        show!(hinted(items().filter_map(halved)), ends(items().filter_map(halved)), hinted(items().map_while(halved)), hinted(items().zip(1..)));
        show!(hinted(items().skip_while(even)), hinted(items().take_while(even)), hinted(items().scan(0, |sum, item| { *sum += item; halved(*sum) })));
        show!(ends(items().flat_map(|item| 0..item).clone()), ends(items().map(halved).flatten().clone()), (0..len).map(u64::try_from).count());
        for n in [1, 2, 4, 7] {
            show!(exact(items().skip(n)), exact(items().take(n)), exact(items().step_by(n)), all(items().step_by(n).rev()), all(items().step_by(n).skip(1)));
            show!(items().nth(n), items().nth_back(n), items().enumerate().nth(n), items().rev().nth(n), items().rev().nth_back(n), items().chain(0..2).nth(n));
        }
        let mut peekable = items().peekable();
        show!(peekable.peek(), peekable.size_hint(), peekable.next_if(even), peekable.peek_mut(), peekable.next_if_eq(&3), ends(peekable.clone()));
        show!(peekable.next_if_map(|item| if item > 2 { Ok(-item) } else { Err(item + 9) }), peekable.peek());
        let mut rest = items();
        show!(exact(rest.by_ref().take(2)), rest.by_ref().nth(1), rest.by_ref().next_back(), all(rest));
    }
    show!(hinted((0..2).rev()), hinted((0..2).enumerate()), hinted((0..2).map(drop)), hinted(iter::from_fn(|| None::<u8>)), all((&mut (0..4)).step_by(2)));
    show!((0..2).map(|item| item), (0..2).peekable(), (0..2).rev());
    show!((0..2).filter(|_| true), (0..2).filter_map(Some), (0..2).inspect(|_| ()), (0..2).map_while(Some), (0..2).skip_while(|_| true), (0..2).take_while(|_| true));
}

fn consumers() {
    for len in [0, 1, 7] {
        let list = Random(len as u64 + 5).list(len, 4);
        let items = || list.iter().copied();
        let pairs = || items().enumerate();
        show!(items().count(), items().last(), items().max(), items().min(), items().reduce(|a, b| a * 10 + b), items().rfold(0, |a, b| a * 10 + b));
        show!(pairs().max_by_key(|pair| pair.1), pairs().min_by_key(|pair| pair.1), pairs().max_by(|a, b| a.1.cmp(&b.1)), pairs().min_by(|a, b| a.1.cmp(&b.1)));
        show!(items().all(|item| item > 0), items().any(|item| item > 2), items().find(|item| *item > 1), pairs().rfind(|pair| pair.1 > 1));
        show!(items().position(|item| item == 2), items().rposition(|item| item == 2), items().find_map(|item| 6i32.checked_div(item)));
        show!(items().sum::<i32>(), list.iter().sum::<i32>(), items().product::<i32>(), list.iter().product::<i32>());
        let floats = all(items().map(f64::from));
        show!(floats.iter().sum::<f64>(), floats.iter().product::<f64>(), floats.clone().into_iter().sum::<f64>(), floats.into_iter().product::<f64>());
        show!(items().partition::<Vec<_>, _>(|item| item % 2 == 0), pairs().unzip::<_, _, Vec<_>, Vec<_>>(), items().map(drop).collect::<()>());
        let small = |item: i32| if item < 3 { Ok(item) } else { Err(item) };
        show!(items().map(small).collect::<Result<Vec<_>, _>>(), items().map(small).sum::<Result<i32, _>>(), items().map(small).product::<Result<i32, _>>());
        let options = || items().map(|item| small(item).ok());
        show!(options().collect::<Option<Vec<_>>>(), options().sum::<Option<i32>>(), options().product::<Option<i32>>());
        show!(items().try_fold(120i8, |sum, item| sum.checked_add(item as i8)), items().try_rfold(0, |sum, item| small(sum + item)));
        let flow = items().try_for_each(|item| if item == 2 { ControlFlow::Break(item) } else { ControlFlow::Continue(()) });
        show!(flow, flow.is_break(), flow.is_continue(), flow.break_value(), flow.continue_value());
        show!(flow.map_break(|item| item * 2), flow.map_continue(|()| 1));
        for other in [&[][..], &[1], &list, &[9, 9]] {
            let other = || other.iter().copied();
            show!(items().cmp(other()), items().partial_cmp(other()), items().eq(other()), items().ne(other()));
            show!(items().lt(other()), items().le(other()), items().gt(other()), items().ge(other()));
        }
        show!(items().is_sorted(), items().is_sorted_by(|a, b| a != b), items().is_sorted_by_key(|item| item / 9));
        items().for_each(|item| print!("{item}"));
    }
    show!(louds(4).into_iter().skip(1).step_by(2).last(), louds(3).into_iter().max(), louds(3).into_iter().min_by_key(|loud| -loud.0));
    show!(louds(4).into_iter().filter(|loud| loud.0 > 0).nth(1), louds(3).into_iter().zip(louds(1)).count(), louds(3).into_iter().find(|loud| loud.0 == 1));
    let mut boxed: Box<dyn DoubleEndedIterator<Item = u8>> = Box::new(1..7);
    show!(boxed.next_back(), boxed.size_hint(), boxed.any(|item| item == 2), boxed.map(u32::from).sum::<u32>());
}

fn sources() {
    show!(exact(iter::empty::<u8>().clone()), iter::Empty::<u8>::default().next(), exact(iter::once(1)), all(iter::once(1)), hinted(iter::once_with(|| 2)));
    show!(hinted(iter::repeat(3)), iter::repeat(3).next_back(), exact(iter::repeat_n(Loud(1), 3)), iter::repeat_n(Loud(2), 0).next(), hinted(iter::repeat_with(|| 4)));
    show!(exact(iter::repeat(5).take(2)), (0..2).map(|n| (n, -n, 'c')).collect::<(Vec<_>, Vec<_>, String)>());
    let mut count = 0;
    show!(all(iter::from_fn(|| { count += 1; (count < 4).then_some(count) })), hinted(iter::successors(Some(1u8), |last| last.checked_mul(7))));
    show!(all(iter::zip([1, 2], "ab".chars())), all(iter::chain([1], Some(2))));
}

fn bounds<R: RangeBounds<i32>>(range: R) {
    show!(range.start_bound().cloned(), range.end_bound().map(|end| end + 1), [1, 2, 4, 5].map(|item| range.contains(&item)));
}

fn ranges() {
    for (start, end) in [(0i8, 0), (3, 2), (-2, 3), (120, i8::MAX), (i8::MIN, -125)] {
        show!(exact(start..end), ends(start..=end), (start..=end).size_hint(), (start..end).is_empty(), (start..=end).is_empty());
        show!((start..end).count(), (start..=end).count(), (start..end).last(), (start..=end).last(), (start..end).contains(&2), (start..=end).contains(&3));
        for n in [0, 3, 7, 300] {
            let (mut open, mut closed) = (start..end, start..=end);
            show!(open.nth(n), open, closed.nth(n), closed, open.nth_back(1), open, closed.nth_back(1), closed);
        }
    }
    show!((i8::MIN..i8::MAX).nth(200), (0..=u64::MAX).size_hint(), (0..u128::MAX).size_hint(), hinted(5..), (5..).nth(3), std::ops::Range::<u8>::default());
    show!(.., 1.., ..2, ..=3, (1..).contains(&0), (..2).contains(&2), (..=2).contains(&2), (0.0..1.0).contains(&f64::NAN), hashed(&(1u8..2)));
    show!((1..=2).start(), (1..=2).end(), (1..=2).into_inner(), (1..2) == (1..2));
    bounds(..);
    bounds(2..4);
    bounds(2..);
    bounds(..4);
    bounds(2..=4);
    bounds(..=4);
    bounds((Bound::Excluded(2), Bound::Unbounded));
    bounds(&2..&4);
    bounds(&2..);
    bounds(..&4);
    bounds(&2..=&4);
    bounds(..=&4);
    bounds((Bound::Included(&2), Bound::Excluded(&5)));
}

pub fn main() {
    adapters();
    consumers();
    sources();
    ranges();
}
