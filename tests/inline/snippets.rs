//! `les_quote!` and `les_match!`.

use les_core::{Arena, Builder, Node};
use les_macros::{les_match, les_quote};

#[test]
fn a_quote_takes_nodes_values_and_runs_anywhere() {
    let arena = Arena::new();
    let b = arena.builder();
    let (name, r#type, attrs) = (b.name("f"), b.id("u8"), vec![b.id("inline"), b.id("pub")]);
    let (sum, text, none) = (les_quote!(b, 1 + 2), String::from("s"), [0u8; 0]);
    let tree = les_quote!(&b, @[$(..attrs)] fn $name() -> $type { g($sum * 0xFF, $text, $(..none), $$x,) });
    assert_eq!(
        tree,
        b.parse(r#"@[inline, pub] fn f() -> u8 { g((1 + 2) * 255, "s", $x) }"#).unwrap()
    );
    assert!(tree.to_string().contains("0xFF"));
    assert_eq!(
        les_quote!(arena.builder(), a; $(..attrs)),
        b.parse("#splice(a, inline, pub)").unwrap()
    );
}

fn simplify<'a>(b: &Builder<'a>, node: Node<'a>) -> Node<'a> {
    les_match!(b, node, {
        $x * 1 => simplify(b, x),
        $x - $x => b.int(0),
        if $_ { $(..body) } else {} if body.len() == 1 => { body[0] }
        $receiver.unwrap() => les_quote!(b, must($receiver)),
        $f($(..args)) => {
            let args = args.iter().map(|&arg| simplify(b, arg)).collect::<Vec<_>>();
            les_quote!(b, $f($(..args)))
        },
        _ => node
    })
}

#[test]
fn a_match_takes_the_first_arm_that_fits() {
    let arena = Arena::new();
    let b = arena.builder();
    let tree = les_quote!(
        b,
        g(
            a * 1,
            y - y,
            y - z,
            File::open(p).unwrap(),
            if c {
                one
            } else {
            }
        )
    );
    assert_eq!(simplify(&b, tree), les_quote!(b, g(a, 0, y - z, must(File::open(p)), one)));
}
