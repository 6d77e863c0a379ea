use std::borrow::{Borrow, Cow};
use std::fmt::Write;

macro_rules! search {
    ($text:expr, $pattern:expr) => {
        let text: &str = $text;
        show!(text.contains($pattern), text.starts_with($pattern), text.ends_with($pattern), text.find($pattern), text.rfind($pattern));
        show!(text.strip_prefix($pattern), text.strip_suffix($pattern), text.split_once($pattern), text.rsplit_once($pattern));
        show!(all(text.split($pattern)), all(text.rsplit($pattern)), all(text.split_inclusive($pattern)));
        show!(all(text.split_terminator($pattern)), all(text.rsplit_terminator($pattern)));
        show!(all(text.splitn(2, $pattern)), all(text.rsplitn(3, $pattern)), all(text.splitn(0, $pattern)));
        show!(all(text.matches($pattern)), all(text.rmatches($pattern)), all(text.match_indices($pattern)), all(text.rmatch_indices($pattern)));
        show!(text.replace($pattern, "<>"), text.replacen($pattern, "", 2), text.trim_start_matches($pattern), text.trim_end_matches($pattern));
    };
}

fn patterns() {
    let mut random = Random(3);
    let mut texts = all(["", "a", ",", ",,", "aaa", "a,é,"].map(String::from));
    for len in 2..9 {
        texts.push((0..len).map(|_| ['a', 'a', ',', 'é', '🦀'][random.below(5)]).collect());
    }
    for text in &texts {
        for part in ["", "a", "aa", "é,"] {
            search!(text, part);
        }
        for c in [',', 'é'] {
            search!(text, c);
            show!(ends(text.split(c)), ends(text.split_terminator(c)), ends(text.split_inclusive(c)), all(text.split_inclusive(c).rev()));
            show!(text.trim_matches(c), text.trim_left_matches(c), text.trim_right_matches(c), ends(text.match_indices(c)));
        }
        search!(text, char::is_alphabetic);
        let part = String::from("a");
        macro_rules! briefly {
            ($($pattern:expr),*) => {$(show!(text.find($pattern), text.rfind($pattern), text.starts_with($pattern));)*};
        }
        briefly!(['é', ','], &['é', ','], &['a', '🦀'][..], &part, &"a,", |c| c > 'a');
    }
}

fn slices() {
    for text in ["", " a\u{2003}b\t\n", "one\r\n\ntwo\rx\n", "last\r", "\x0b Ünï 🦀\x0c", "ΑΣ Σ ΑΣ.Α ΑΣ'", "\u{301}a\u{301}\"'\\ßİ"] {
        show!(text, text.len(), text.is_empty(), text.is_ascii(), text.chars().count(), text.chars().last(), text.chars().size_hint());
        show!(ends(text.chars()), ends(text.char_indices()), exact(text.bytes()), all(text.encode_utf16()), text.char_indices().size_hint());
        show!(all(text.lines()), ends(text.lines()), ends(text.split_whitespace()), ends(text.split_ascii_whitespace()));
        show!(text.trim(), text.trim_start(), text.trim_end(), text.trim_left(), text.trim_right());
        show!(text.trim_ascii(), text.trim_ascii_start(), text.trim_ascii_end(), text.repeat(2), text.eq_ignore_ascii_case("LAST\r"));
        show!(text.to_uppercase(), text.to_lowercase(), text.to_ascii_uppercase(), text.to_ascii_lowercase(), ordered(text, "last"));
        println!("{} {} {}", text.escape_debug(), text.escape_default(), text.escape_unicode());
    }
    let text = "aé🦀z";
    for at in 0..10 {
        show!(text.is_char_boundary(at), text.floor_char_boundary(at), text.ceil_char_boundary(at), text.split_at_checked(at));
        show!(text.get(at..), text.get(..at), text.get(1..=at), text.get(at..3));
    }
    let mut indices = text.char_indices();
    show!(indices.next(), indices.offset(), indices.as_str(), text.chars(), text.split_at(3), &text[1..3], unsafe { text.get_unchecked(3..) });
    show!(<&str>::default(), AsRef::<[u8]>::as_ref(text), AsRef::<str>::as_ref(text), hashed(text), str::from_utf8(b"ok"));
    let mut owned = String::try_from(text.as_bytes().to_vec()).unwrap();
    show!(owned.split_at_mut(3), unsafe { owned.get_unchecked_mut(..1) }, unsafe { text.slice_unchecked(1, 3) }, AsMut::<str>::as_mut(&mut owned));
    show!(owned.try_reserve(1), owned.shrink_to(0), owned.into_boxed_str().into_boxed_bytes(), size_of_val(text), size_of_val(&1u16), size_of_val(&[1u32; 3][..]));
    show!(unsafe { str::from_utf8_unchecked(b"a") }, unsafe { std::str::from_utf8_unchecked_mut(&mut { *b"b" }).len() });
}

fn decoding() {
    let mut random = Random(5);
    let bytes = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xe1, 0xed, 0xf0, 0xf1, 0xf4, 0xf5];
    for round in 0..120 {
        let mut input = all((0..round % 5).map(|place| bytes[if place == 0 { random.below(16) } else { random.below(7) }]));
        show!(String::from_utf8_lossy(&input), std::str::from_utf8_mut(&mut input));
        if let Err(error) = String::from_utf8(input) {
            show!(error.to_string(), error.utf8_error().valid_up_to(), error.utf8_error().error_len(), error.as_bytes(), error.clone().into_bytes());
        }
    }
    for units in [&[0x61, 0xd83e, 0xdd80][..], &[0xd83e, 0x61]] {
        show!(String::from_utf16(units).map_err(|error| error.to_string()), String::from_utf16_lossy(units));
    }
    show!(unsafe { (std::str::from_utf8_unchecked(b"a"), String::from_utf8_unchecked(vec![98])) });
}

fn strings() {
    let mut text = String::with_capacity(3);
    text.reserve(10);
    text.reserve_exact(20);
    show!(text.capacity() >= 20, text.is_empty(), text.pop());
    text.push('é');
    text.push_str("cole 🦀");
    text.insert(0, '«');
    text.insert_str(2, "l'");
    text += "»!";
    text.shrink_to_fit();
    show!(text.pop(), text.remove(4), text.len(), text.as_bytes(), text.clone() + "?");
    text.retain(|c| c != 'o');
    text.replace_range(2..4, "the ");
    text.replace_range(..2, "");
    text.extend_from_within(..3);
    text[..2].make_ascii_uppercase();
    text.get_mut(1..).unwrap().make_ascii_lowercase();
    text.as_mut_str()[4..].make_ascii_uppercase();
    show!(text, text.split_off(8), text.drain(..2).as_str(), ends(text.drain(1..4)), text);
    unsafe {
        text.as_mut_vec().push(b'x');
        text.as_bytes_mut()[0] = b'y';
    }
    write!(text, "{}-{:?}", 1, "2").unwrap();
    text.truncate(99);
    text.truncate(6);
    show!(text, &text[1..], hashed(&text), Borrow::<str>::borrow(&text), AsRef::<str>::as_ref(&text), AsRef::<[u8]>::as_ref(&text));
    show!(text == "x", text == *"x", "x" == text, *"x" == text, ordered(&text, &String::default()));
    let boxed = text.clone().into_boxed_str();
    show!(boxed.clone().into_string(), String::from(boxed), Vec::from(text.clone()), String::from(&text), String::from(text.as_mut_str()));
    text.clear();
    text.extend(['a']);
    text.extend(&['b']);
    text.extend(["c"]);
    text.extend([String::from('d')]);
    text.extend([Box::<str>::from("e")]);
    text.extend([Cow::from("f")]);
    show!(text.parse::<String>(), ["a", "b"].into_iter().collect::<String>(), text.into_bytes(), "x".to_owned(), Vec::from("y"));
}

fn cows() {
    let owned = String::from("own");
    let mut cow = Cow::from("a");
    show!(matches!(cow.clone() + "", Cow::Borrowed(_)), cow.clone() + Cow::from(&owned), cow.len(), cow.as_ref(), hashed(&cow));
    cow += "b";
    cow.to_mut().push('c');
    show!(matches!(cow, Cow::Owned(_)), cow.to_string(), ordered(&cow, &Cow::from(owned.clone())), Borrow::<str>::borrow(&cow));
    show!(cow == "abc", cow == *"abc", cow == owned, "abc" == cow, *"abc" == cow, owned == cow, Cow::<str>::default());
    show!(String::from(cow.clone()), Box::<str>::from(cow.clone()), cow.into_owned(), "xy".chars().collect::<Cow<str>>());
    let list = vec![1, 2];
    let mut cow = Cow::from(&list);
    show!(cow == list, cow == &list[..], Cow::<[i32]>::from(&[3]), Cow::from(&list[1..]), Cow::from(vec![4]), (1..3).collect::<Cow<[u8]>>());
    cow.to_mut().push(3);
    show!(Vec::from(cow), list);
}

pub fn main() {
    patterns();
    slices();
    decoding();
    strings();
    cows();
}
