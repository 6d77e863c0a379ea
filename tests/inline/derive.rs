//! The sample derives on awkward shapes, and rewrites of ordinary Rust.

use les_macros::{les_derive, les_rewrite};

#[les_derive("../samples/derive/generators/builder.les", builder)]
#[les_derive("../samples/derive/generators/getters.les", getters(pub(crate), inline))]
#[derive(Debug, PartialEq)]
pub(crate) struct List<'a, 'b: 'a, T: ?Sized + 'b, F = fn(u8) -> u8>
where
    F: for<'c> Fn(&'c u8) -> u8,
{
    #[cfg_attr(all(), builder(default = None), allow(dead_code))]
    next: Option<Box<Self>>,
    int: &'a &'b T,
    replace: F,
}

#[test]
fn fields_may_name_self_and_words_of_ours() {
    let list = List::builder().int(&"x").replace(|n: &u8| n + 1).build().unwrap();
    assert_eq!((list.next().is_none(), **list.int(), list.replace()(&1)), (true, "x", 2));
}

macro_rules! declare {
    ($name:ident, $field:ident: $ty:ty, $size:expr) => {
        #[les_derive("../samples/derive/generators/builder.les", builder)]
        #[les_derive("../samples/derive/generators/getters.les", getters)]
        struct $name {
            $field: $ty,
            #[builder(default = [0; $size * 2])]
            pad: [u8; $size * 2],
        }
    };
}
declare!(Made, value: Vec<u8>, 1 + 1);

#[les_derive("../samples/derive/generators/getters.les", getters)]
struct Shifted(#[cfg(any())] Missing, u8);

#[les_derive("../samples/derive/generators/display.les", display)]
enum Empty {}

#[les_derive("../samples/derive/generators/display.les", display)]
enum Code {
    NotFound = 404,
}

#[test]
fn items_from_macros_and_under_cfg() {
    let made = Made::builder().value(vec![1]).pad([1; 4]).build().unwrap();
    assert_eq!((made.value().len(), made.pad().len(), *Shifted(3)._0()), (1, 4, 3));
    assert_eq!(
        (Code::NotFound.to_string(), None::<Empty>.map(|it| it.to_string())),
        ("not-found".into(), None)
    );
}

struct Level(u8);

impl Level {
    #[les_rewrite("../samples/derive/generators/rules.les")]
    fn raised(&self, by: u8) -> String {
        let concat = |n: u8| n + by;
        format!("{by} {}", concat(self.0) * 2)
    }
}

#[test]
fn a_method_is_rewritten_also_inside_a_macro_call() {
    assert_eq!(Level(200).raised(100), "100 255");
}

mod with_names_of_its_own {
    #![allow(dead_code)]

    use super::les_derive;

    type Result<T> = std::result::Result<T, String>;
    struct Option;
    struct Some;
    struct Ok;

    #[les_derive("../samples/derive/generators/builder.les", builder)]
    struct Job {
        value: u8,
    }

    macro_rules! fault {
        ($first:literal, $second:literal) => {
            #[les_derive("../samples/derive/generators/display.les", display)]
            enum Fault {
                #[display($first)]
                Code(u8),
                #[display($second)]
                Named { formatter: u8 },
            }
        };
    }
    fault!("code {_0}", "named {formatter}");

    #[test]
    fn the_samples_take_no_name_from_the_code_around_them() {
        assert_eq!(Job::builder().value(7).build().unwrap().value, 7);
        let shown = [Fault::Code(1), Fault::Named { formatter: 2 }].map(|it| it.to_string());
        assert_eq!(shown, ["code 1", "named 2"]);
    }
}

trait Store {
    type Size;

    #[les_rewrite("../samples/derive/generators/rules.les")]
    fn size(&self) -> Self::Size;
}

impl Store for Level {
    #[les_rewrite("../samples/derive/generators/rules.les")]
    type Size = u8;

    fn size(&self) -> u8 {
        self.0
    }
}

#[test]
fn a_member_with_no_body_can_be_rewritten() {
    assert_eq!(Level(3).size(), 3);
}
