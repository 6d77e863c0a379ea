//! The macros that take a declaration apart, in each of the ways in which LES groups one.

use crate::expand;

#[test]
fn a_function_with_an_arrow_for_its_body_is_a_function() {
    for header in
        ["concat(a: u8, b: u8)", "concat(a::u8, b::Vec!u8) -> u8", "concat!T(&self)::a::B!T"]
    {
        let source = format!("fn {header} => a + b; concat(x, y);");
        assert_eq!(expand(&source), source);
        assert_eq!(expand(&format!("#nameOf(fn {header} => a + b);")), "concat;");
    }
}

#[test]
fn a_type_starts_at_the_first_colon_and_ends_at_the_value() {
    for ty in ["u8", "a::B", "a::B!T", "fn(u8) -> u8", "Box!(dyn(A + B))"] {
        for field in [format!("x: {ty}"), format!("x::{ty}")] {
            assert_eq!(expand(&format!("#typeOf({field});")), format!("{ty};"));
            assert_eq!(expand(&format!("#typeOf({field} = 1);")), format!("{ty};"));
            assert_eq!(expand(&format!("#nameOf({field} = 1);")), "x;");
            let fields = format!("#fieldsOf(struct S {{ {field} }})");
            let source = format!("unroll ($n: $T) in ({fields}) {{ f($n, $T) }};");
            assert_eq!(expand(&source), format!("f(x, {ty});"));
        }
    }
}

#[test]
fn generics_lose_the_attributes_of_other_derives() {
    let source =
        "@[#genericsOf(struct S!(@[serde(bound), cfg(x)] T, @[other] const(N: u8))(T))] impl S {};";
    assert_eq!(expand(source), "@[generic(@[cfg(x)] T, const(N: u8))] impl S {};");
}
