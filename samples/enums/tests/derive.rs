//! What users of the six derives get.
#![deny(warnings)]

use sample_enums::{AsRefStr, Display, EnumCount, EnumIter, EnumString, IntoStaticStr};
use strum::{EnumCount as _, IntoEnumIterator as _};

fn seven() -> u8 {
    7
}

#[derive(Debug, PartialEq, AsRefStr, Display, EnumCount, EnumIter, EnumString, IntoStaticStr)]
#[strum(serialize_all = "kebab-case", const_into_str)]
enum Color {
    DarkRed,
    #[strum(serialize = "b", serialize = "blue", ascii_case_insensitive)]
    Blue(u8),
    #[strum(disabled)]
    #[allow(dead_code)]
    Hidden,
    #[strum(serialize = "grey", to_string = "{level:02}% grey")]
    Grey {
        #[strum(default_with = "seven")]
        level: u8,
    },
    #[strum(default)]
    Other(String),
}

#[test]
fn text_is_read() {
    let read = ["dark-red", "BLUE", "b", "grey", "hidden"].map(|it| it.parse::<Color>().unwrap());
    let other = Color::Other("hidden".into());
    assert_eq!(
        read,
        [Color::DarkRed, Color::Blue(0), Color::Blue(0), Color::Grey { level: 7 }, other]
    );
}

#[test]
fn text_is_written() {
    const RED: &str = Color::DarkRed.into_str();
    let shown = format!(
        "{:>6} {:-^11} {}",
        Color::Blue(1),
        Color::Grey { level: 5 },
        Color::Other("x".into())
    );
    assert_eq!(shown, "  blue -05% grey-- x");
    assert_eq!([RED, Color::DarkRed.as_ref(), Color::DarkRed.into()], ["dark-red"; 3]);
}

#[test]
fn an_iterator_has_two_ends_and_a_length() {
    let mut colors = Color::iter();
    assert_eq!((colors.len(), Color::COUNT), (4, 4));
    assert_eq!(
        (colors.next_back(), colors.nth(1)),
        (Some(Color::Other(String::new())), Some(Color::Blue(0)))
    );
    assert_eq!(colors.clone().collect::<Vec<_>>(), [Color::Grey { level: 0 }]);
    assert_eq!((colors.nth(usize::MAX), colors.next()), (None, None));
}

mod with_names_of_its_own {
    #![allow(dead_code)]

    use super::{Display, EnumIter, EnumString};

    mod core {}
    mod renamed {
        pub(super) use strum::IntoEnumIterator;
    }
    struct Option;
    struct Result;
    struct Ok;

    #[derive(Debug, PartialEq, Display, EnumIter, EnumString)]
    #[strum(crate = "renamed", prefix = "<", suffix = ">", serialize_all = "Train-Case")]
    #[strum(parse_err_ty = usize, parse_err_fn = str::len)]
    enum Iterator<T: Default + ::core::fmt::Display> {
        Err,
        #[strum(to_string = "{1}")]
        Error(u8, T),
        #[strum(transparent)]
        NotFound(T),
    }

    #[test]
    fn the_derives_take_no_name_from_the_code_around_them() {
        let all = <Iterator<u8> as renamed::IntoEnumIterator>::iter();
        assert_eq!(all.map(|it| it.to_string()).collect::<Vec<_>>(), ["<Err>", "<0>", "0"]);
        assert_eq!(Iterator::try_from("Not-Found").ok(), Some(Iterator::NotFound(0)));
        assert_eq!("abc".parse::<Iterator<u8>>(), Err(3));
    }
}

/// The place and the wording of each message are in the `.stderr` file beside its case.
#[test]
fn errors_point_at_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
