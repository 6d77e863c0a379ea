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
