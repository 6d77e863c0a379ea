use std::cmp::Reverse;
use std::collections::binary_heap::PeekMut;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, VecDeque, btree_map, hash_map};
use std::hash::{BuildHasherDefault, RandomState};
use std::ops::Bound;

macro_rules! maps {
    ($Map:ident, $module:ident) => {
        let mut random = Random(13);
        let mut map = $Map::new();
        for step in 0..1500 {
            let key = random.below(if step < 1200 { 500 } else { 30 });
            match random.below(if step < 700 { 3 } else { 6 }) {
                0 => print!("{:?}", map.insert(key, step)),
                1 => print!("{}", map.entry(key).and_modify(|value| *value += 1).or_insert(step)),
                2 => print!("{:?}", map.get(&key)),
                _ => print!("{:?}", map.remove(&key)),
            }
        }
        show!(map.len(), sorted(&map));
        map.retain(|key, value| { *value += 1; key % 40 == 0 });
        show!(sorted(map.keys()), sorted(map.values()), sorted(map.values_mut()), sorted(&mut map), sorted(map.iter().clone()));
        show!(map.iter().len(), map.iter_mut().len(), map.keys().len(), map.values().len(), map.clone().into_iter().len());
        show!(sorted(map.clone().into_keys()), sorted(map.clone().into_values()), map == map.clone(), map == $Map::default());
        map.clear();
        map.extend([(&1, &2)]);
        show!(map, map.is_empty(), map.keys(), map.values());
        show!(map.iter());

        let mut map = $Map::from([(String::from("a"), Loud(1))]);
        show!(map["a"], map.contains_key("b"), map.get_mut("a"), map.get_key_value("a"), map.insert("a".into(), Loud(2)), map.remove_entry("a"));
        show!(map.entry("b".into()).key(), map.entry("b".into()).or_default(), map.entry("b".into()).or_insert(Loud(3)));
        show!(map.entry("c".into()).or_insert_with(|| Loud(4)), map.entry("dd".into()).or_insert_with_key(|key| Loud(key.len() as i32)));
        for key in ["b", "c", "x"] {
            match map.entry(key.to_string()) {
                $module::Entry::Occupied(mut entry) => show!(entry.key(), entry.get(), entry.get_mut(), entry.insert(Loud(5)), entry.remove()),
                $module::Entry::Vacant(entry) => show!(entry.into_key()),
            }
        }
    };
}

macro_rules! sets {
    ($Set:ident) => {
        let mut random = Random(17);
        for (left, right) in [(0, 0), (0, 3), (6, 6), (30, 2)] {
            let mut a: $Set<i32> = random.list(left, 9).into_iter().collect();
            let mut b = $Set::default();
            b.extend(&random.list(right, 9));
            show!(sorted(a.union(&b)), sorted(a.intersection(&b).clone()), sorted(a.difference(&b)), sorted(a.symmetric_difference(&b)));
            show!(sorted(&a | &b), sorted(&a & &b), sorted(&a - &b), sorted(&a ^ &b), a.is_disjoint(&b), a.is_subset(&b), a.is_superset(&b), a == b);
            show!(a.len(), a.is_empty(), a.contains(&1), a.get(&2), a.insert(3), a.replace(4), a.remove(&5), a.take(&6));
            a.retain(|item| item % 2 == 0);
            b.clear();
            b.extend([1]);
            show!(sorted(&a), b, $Set::from(["x", "x"]), $Set::<u8>::new());
            show!(format!("{:?}", b.difference(&b)).is_empty());
        }
    };
}

fn hashed_ones() {
    maps!(HashMap, hash_map);
    sets!(HashSet);
    // With this hasher all keys collide.
    let mut map = HashMap::with_capacity_and_hasher(2, BuildHasherDefault::<Tape>::default());
    for key in 0..40u8 {
        map.insert(key, ());
        map.remove(&(key / 2));
    }
    map.shrink_to_fit();
    show!(sorted(map.extract_if(|key, _| key % 3 == 1)));
    show!(map.contains_key(&39), map.hasher(), sorted(map.drain()), map.len(), HashMap::<u8, u8>::with_capacity(9).capacity() >= 9);
    let mut set = HashSet::with_capacity(1);
    set.reserve(9);
    set.extend([4, 5]);
    show!(sorted(set.extract_if(|item| *item > 0)), format!("{:?}", set.hasher()).is_empty());
    show!(set.capacity() >= 9, set.insert(1), set.shrink_to_fit(), all(set.drain()), set == HashSet::with_capacity_and_hasher(1, RandomState::new()));
}

fn ordered_ones() {
    maps!(BTreeMap, btree_map);
    sets!(BTreeSet);
    let mut map: BTreeMap<i32, i32> = (0..400).map(|n| (n * 7 % 400 * 2, n)).collect();
    for (low, high) in [(-5, 3), (4, 8), (125, 131), (255, 256), (795, 900)] {
        show!(map.range(low..high), ends(map.range(low..=high)), ends(map.range_mut((Bound::Excluded(low), Bound::Included(high)))));
        show!(map.range(..low).last(), map.range(high..).next());
        let mut upper = map.split_off(&low);
        show!(map.len(), upper.len(), map.last_key_value(), upper.first_key_value(), ordered(&map, &upper));
        map.append(&mut upper);
    }
    show!(map.pop_first(), map.pop_last(), map.first_entry().map(|entry| *entry.key()), map.last_entry().map(|entry| entry.into_mut()), map.iter().last());
    while map.len() > 3 {
        map.pop_first();
    }
    show!(map.iter(), ends(map.iter_mut()), ends(map.keys()), ends(map.values()), hashed(&map), ends(map.into_iter()));
    let mut set = BTreeSet::from([5, 1, 3, 9, 7]);
    show!(set.first(), set.last(), ends(set.range(2..8)), set.pop_first(), set.pop_last(), set.split_off(&6), set.append(&mut [0].into()), set);
    show!(BTreeMap::from([(Loud(2), Loud(20)), (Loud(1), Loud(10))]));
}

fn deques() {
    let mut random = Random(19);
    let mut deque = VecDeque::new();
    for step in 0..260 {
        let (at, len) = (random.below(deque.len() + 1), deque.len());
        match random.below(17) {
            0..4 => deque.push_back(step),
            4..8 => deque.push_front(step),
            8 => show!(deque.pop_back(), deque.pop_front()),
            9 => deque.insert(at, step),
            10 => show!(deque.remove(at), deque.get(at), deque.get_mut(0)),
            11 => show!(deque.swap_remove_back(at), deque.swap_remove_front(at)),
            12 => deque.rotate_left(at),
            13 => deque.rotate_right(at),
            14 => show!(exact(deque.drain(at..len.min(at + 2)))),
            15 => show!(exact(deque.range(at..).clone()), exact(deque.range_mut(..at))),
            _ => show!(deque, deque.front(), deque.back(), deque.front_mut(), deque.back_mut(), deque.contains(&(step - 1))),
        }
    }
    deque.make_contiguous().sort();
    deque.push_front(-1);
    show!(deque.binary_search(&-1), deque.binary_search(&200), deque.partition_point(|item| *item < 99), deque.capacity() >= deque.len());
    deque.retain(|item| item % 5 == 0);
    deque.reserve_exact(1);
    show!(deque.binary_search_by_key(&-2, |item| item * 2), deque.pop_front_if(|item| *item < 0), deque.pop_back_if(|item| *item < 0), format!("{:?}", deque.iter()).is_empty());
    deque.resize(4, 7);
    deque.resize_with(6, || 8);
    deque.extend(&[9]);
    deque[0] += deque[1];
    deque.shrink_to_fit();
    let mut tail = deque.split_off(3);
    show!(ordered(&deque, &tail), tail.append(&mut deque), deque.is_empty(), all(&mut tail), hashed(&tail), tail.clone().into_iter(), Vec::from(tail));
    let deque = VecDeque::from([1, 2]);
    show!(deque == [1, 2], deque == &[1], deque == &[1, 2][..], deque == vec![2, 1], VecDeque::<u8>::default());
    let mut deque = VecDeque::from(louds(5));
    deque.rotate_left(2);
    deque.truncate(3);
    deque.push_front(Loud(9));
    show!(deque, deque.clear());
}

fn heaps() {
    let mut random = Random(23);
    let mut heap = BinaryHeap::from(random.list(9, 20));
    for _ in 0..80 {
        match random.below(7) {
            0..2 => heap.push(random.below(20) as i32),
            2..5 => show!(heap.peek(), heap.pop()),
            5 => heap.extend(&random.list(2, 20)),
            _ => show!(heap.peek_mut().map(|mut top| *top /= 2), heap),
        }
    }
    heap.append(&mut random.list(12, 20).into_iter().collect());
    heap.extend(random.list(30, 20));
    heap.reserve(1);
    show!(heap.len(), heap.capacity() > heap.len(), heap.as_slice(), heap.peek_mut().map(|top| (*top, PeekMut::pop(top))));
    heap.retain(|item| item % 3 == 0);
    heap.shrink_to_fit();
    show!(heap.clone().into_sorted_vec(), sorted(&heap), sorted(heap.clone()), sorted(heap.clone().into_vec()), sorted(Vec::from(heap.clone())), sorted(heap.drain()));
    show!(heap.clear(), heap.is_empty(), BinaryHeap::from([Reverse(2), Reverse(1)]).pop(), BinaryHeap::<u8>::default(), BinaryHeap::<u8>::with_capacity(1));
}

pub fn main() {
    hashed_ones();
    ordered_ones();
    deques();
    heaps();
}
