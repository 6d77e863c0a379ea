use std::borrow::{Borrow, BorrowMut};
use std::ops::Bound;

fn looking() {
    for len in [0, 1, 4, 7] {
        let mut list = Random(len as u64 + 1).list(len, 3);
        let items = &mut list[..];
        show!(items, items.is_empty(), items.first(), items.last(), items.split_first(), items.split_last(), items.iter().last());
        show!(items.first_mut(), items.last_mut(), items.split_first_mut(), items.split_last_mut(), items.iter(), items.iter_mut());
        show!(exact(items.iter()), exact(items.iter_mut()), items.iter().nth(4), items.iter_mut().nth(3), items.iter().count());
        show!(items.iter().clone().as_slice(), items.iter_mut().into_slice(), items.as_array::<4>(), items.as_mut_array::<1>());
        show!(items.first_chunk::<2>(), items.first_chunk_mut::<2>(), items.last_chunk::<2>(), items.split_first_chunk::<4>(), items.split_last_chunk::<4>());
        for n in [1, 2, 4, 5] {
            show!(items.get(n), items.get_mut(n), items.get(n..), items.get_mut(..n), items.get(2..n), items.get(2..=n), items.get(..=n), items.get(..));
            show!(items.get((Bound::Excluded(0), Bound::Included(n))), items.split_at_checked(n), items.split_at_mut_checked(n));
            show!(exact(items.windows(n).clone()), exact(items.chunks(n).clone()), exact(items.rchunks(n).clone()), exact(items.chunks_mut(n)));
            show!(exact(items.chunks_exact(n).clone()), exact(items.rchunks_exact(n)), exact(items.chunks_exact_mut(n)), exact(items.rchunks_mut(n)));
            show!(items.chunks_exact(n).remainder(), items.rchunks_exact(n).remainder(), items.chunks_exact_mut(n).into_remainder());
        }
        let zero = |item: &i32| *item == 0;
        show!(ends(items.split(zero).clone()), all(items.split_mut(zero)), all(items.rsplit(zero)), all(items.split_inclusive(zero)));
        show!(all(items.splitn(2, zero)), all(items.rsplitn(2, zero)), all(items.chunk_by(|a, b| a <= b)), items.repeat(2), hashed(items));
        show!(all(items.split_inclusive_mut(zero)), all(items.rsplit_mut(zero)), all(items.splitn_mut(2, zero)), all(items.rsplitn_mut(2, zero)));
        show!(all(items.chunk_by_mut(|a, b| a == b)), exact(items.rchunks_exact_mut(3)), exact(items.array_windows::<2>()), items.iter_mut().as_slice());
        show!(items.last_chunk_mut::<2>(), items.split_first_chunk_mut::<4>(), items.split_last_chunk_mut::<1>(), items.get_disjoint_mut([3, 0]), items.get_disjoint_mut([0, 0]));
        let mut rest = &*items;
        show!(rest.split_off_first(), rest.split_off_last(), rest.iter().as_ref(), unsafe { rest.split_at_unchecked(0) });
        show!(all(&*items), all(&mut *items), hashed(&items.iter().map(|item| *item as u8).collect::<Vec<_>>()));
        show!(items.contains(&2), items.starts_with(&[1]), items.ends_with(&[]), items.strip_prefix(&[1]), items.strip_suffix(&[1][..]));
        show!(items.is_sorted(), items.is_sorted_by(|a, b| a >= b), items.is_sorted_by_key(|item| item / 2), ordered(&*items, &[1, 1][..]));
    }
    let mut items = [1, 2, 3];
    show!(unsafe { items.get_unchecked(1) }, unsafe { items.get_unchecked_mut(1..) }, std::slice::from_ref(&1), std::slice::from_mut(&mut 2));
    show!(["a", "b"].concat(), [String::from("a"), String::new()].join("-"), [[1, 2], [3, 4]].concat(), [vec![1], vec![2]].join(&0));
    show!([[1], [2]].join(&[8, 9][..]), <&[u8]>::default(), <&mut [u8]>::default(), items[..].to_owned(), items[..].as_ref(), items[..].as_mut());
    show!(["a", "b"].connect(", "), std::slice::Iter::<u8>::default(), vec![[1, 2], [3, 4]].into_flattened(), std::array::repeat::<_, 2>(Loud(1)));
    let mut bytes = *b" \tAb\xff'\n";
    show!(bytes.is_ascii(), bytes.trim_ascii(), bytes.to_ascii_uppercase(), bytes.to_ascii_lowercase(), bytes.eq_ignore_ascii_case(b" \taB\xff'\n"));
    show!({ bytes.make_ascii_uppercase(); bytes }, { bytes.make_ascii_lowercase(); bytes.escape_ascii().to_string() });
}

fn sorting() {
    let mut random = Random(9);
    for (len, spread) in [(0, 1), (1, 1), (2, 9), (19, 5), (21, 99), (64, 2), (300, 40)] {
        let list = random.list(len, spread);
        let pairs = all(list.iter().copied().zip(0..));
        let mut lists = [list.clone(), list.clone(), list.clone(), list.clone(), list];
        lists[0].sort();
        lists[1].sort_unstable();
        lists[2].sort_unstable_by(|a, b| b.cmp(a));
        lists[3].sort_unstable_by_key(|item| -item);
        show!(&lists[..4]);
        if len > 0 {
            show!(lists[4].select_nth_unstable(len / 2).1, lists[4].select_nth_unstable_by(0, |a, b| b.cmp(a)).1);
            show!(lists[4].select_nth_unstable_by_key(len / 3, |item| -item).1);
        }
        let mut stable = [pairs.clone(), pairs.clone(), pairs];
        stable[0].sort_by(|a, b| b.0.cmp(&a.0));
        stable[1].sort_by_key(|pair| pair.0 / 2);
        stable[2].sort_by_cached_key(|pair| pair.0.to_string());
        show!(stable);
        for wanted in [-1, 0, 1, 4, 99] {
            let list = &lists[0];
            show!(list.binary_search(&wanted), list.binary_search_by_key(&wanted, |item| item / 2), list.partition_point(|item| *item < wanted));
        }
    }
    // An order that makes each partition as lopsided as can be, decided while it is asked for.
    let (mut ranks, mut known, mut suspect) = ([usize::MAX; 400], 0, 0);
    let mut items = all(0..400);
    items.sort_unstable_by(|&a: &usize, &b: &usize| {
        if ranks[a] == usize::MAX && ranks[b] == usize::MAX {
            ranks[if a == suspect { a } else { b }] = known;
            known += 1;
        }
        suspect = if ranks[a] == usize::MAX { a } else if ranks[b] == usize::MAX { b } else { suspect };
        ranks[a].cmp(&ranks[b])
    });
    show!(items.is_sorted_by_key(|&item| ranks[item]), sorted(items) == all(0..400));
    let mut items = all((0..30).map(|n| Loud(n * 7 % 30)));
    items.sort();
    show!(items);
}

fn changing() {
    let mut items = [0, 1, 2, 3, 4, 5, 6];
    show!({ items.swap(0, 6); items }, { items.reverse(); items }, { items.rotate_left(2); items }, { items.rotate_right(7); items });
    show!({ items.copy_within(1..5, 2); items }, { items.copy_within(3.., 0); items }, { items[..2].copy_from_slice(&[8, 9]); items });
    let (left, right) = items.split_at_mut(3);
    left.swap_with_slice(&mut right[1..]);
    show!(items, { items[4..].fill_with(|| 7); items });
    let mut items = louds(3);
    items.fill(Loud(7));
    items[..0].fill(Loud(8));
    items[1..].clone_from_slice(&louds(2));
    show!(items, items.to_vec());
}

fn arrays() {
    let mut array: [i32; 3] = std::array::from_fn(|index| index as i32 * 2);
    show!(array.map(|item| item + 1), array.each_ref(), array.each_mut(), <[String; 2]>::default(), hashed(&array), ordered(&array, &[0, 3, 0]));
    show!(AsRef::<[i32]>::as_ref(&array), AsMut::<[i32]>::as_mut(&mut array), Borrow::<[i32]>::borrow(&array), BorrowMut::<[i32]>::borrow_mut(&mut array));
    show!(all(&array), all(&mut array), exact(array.into_iter()), array.into_iter(), <[i32; 2]>::try_from(&array[1..]), <[i32; 2]>::try_from(&mut array[..]));
    show!(<&[i32; 3]>::try_from(&array[..]), <&mut [i32; 1]>::try_from(&mut array[..]).unwrap_err().to_string());
    let mut other = array;
    show!(array == other[..], array == &other[..], array == &mut other[..], other[..] == array, &other[..] == array, &mut other[..] == array);
    show!(<[u8; 2]>::from((1, 2)), <[u8; 3]>::from((1, 2, 3)), <[u8; 4]>::from((1, 2, 3, 4)));
    show!(<(u8, u8)>::from([1, 2]), <(u8, u8, u8)>::from([1, 2, 3]), <(u8, u8, u8, u8)>::from([1, 2, 3, 4]));
    let mut iter = [Loud(1), Loud(2), Loud(3), Loud(4)].clone().map(|loud| Loud(loud.0 * 2)).into_iter();
    show!(iter.next(), iter.next_back(), iter.clone().as_slice());
}

fn vectors() {
    let mut list = Vec::with_capacity(1);
    list.extend(louds(6));
    list.reserve_exact(20);
    show!(list.capacity() >= 26, list.pop(), list.pop_if(|last| last.0 == 0), list.remove(1), list.swap_remove(0), list);
    list.shrink_to(4);
    show!(list.try_reserve(1), list.try_reserve_exact(usize::MAX).unwrap_err().to_string());
    list.insert(3, Loud(7));
    list.insert(0, Loud(8));
    list.append(&mut louds(2));
    show!(list.split_off(5), list, list.is_empty());
    list.resize(7, Loud(9));
    list.resize(6, Loud(10));
    list.resize_with(8, Loud::default);
    list.extend_from_within(1..3);
    list.dedup();
    list.dedup_by_key(|loud| loud.0 / 100);
    show!(list);
    list = louds(12);
    list.retain(|loud| loud.0 != 3);
    list.retain_mut(|loud| { loud.0 += 1; loud.0 != 1 });
    list.dedup_by(|next, last| next.0 + last.0 == 11);
    show!(list.drain(1..4).next_back(), list.drain(..0), exact(list.drain(4..)), list);
    show!(all(list.splice(1..2, louds(3))), list.splice(..3, louds(1)).size_hint(), list.splice(3.., None).next(), list);
    list = louds(8);
    show!(list.extract_if(1.., |loud| loud.0 % 3 == 0).next(), all(list.extract_if(..5, |loud| loud.0 % 2 == 0)), list);
    list.truncate(2);
    let mut iter = list.clone().into_iter();
    show!(iter.next(), iter.clone(), exact(iter), std::vec::IntoIter::<u8>::default().len(), vec![Loud(1); 2], vec![Loud(2); 0]);
    list.clear();

    let (mut list, mut array) = (vec![1, 2], [1, 2]);
    list.extend(&[]);
    show!(list == array, list == &array, list == array[..], list == &array[..], list == &mut array[..]);
    show!(array[..] == list, &array[..] == list, &mut array[..] == list, ordered(&list, &Vec::default()), hashed(&list), all(&mut list), all(&list));
    show!(Vec::from(&array[..]), Vec::from(&mut array[..]), Vec::from(&array), Vec::from(array), <[i32; 1]>::try_from(list.clone()), <[Loud; 2]>::try_from(louds(2)));
    show!(AsRef::<[i32]>::as_ref(&list), AsRef::<Vec<i32>>::as_ref(&list), AsMut::<[i32]>::as_mut(&mut list), AsMut::<Vec<i32>>::as_mut(&mut list));
    show!(Borrow::<[i32]>::borrow(&list), BorrowMut::<[i32]>::borrow_mut(&mut list), Vec::from(list.into_boxed_slice()), vec![(); 3].pop());
}

pub fn main() {
    looking();
    sorting();
    changing();
    arrays();
    vectors();
}
