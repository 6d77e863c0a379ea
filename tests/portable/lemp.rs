//! LeMP's prelude.

use les_transpile::Target;

use crate::tools::{assert_prints, has, translate};

const DIRECTIVE: &str = "#importMacros(LeMP.Prelude.Les);\n";

fn on_one_line(source: &str) -> String {
    let code = translate(&format!("{DIRECTIVE}{source}"), Target::CSharp);
    code.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Each line is LES, ` ⇒ ` and its C#.
const FORMS: &str = r#"
import A.B ⇒ using A.B;
using L = List!T ⇒ using L = List<T>;
namespace A.B; class C {} ⇒ namespace A.B { class C { } }
class C!T(B, I) {} ⇒ class C<T> : B, I { }
enum E(byte) { A; B = 2 } ⇒ enum E : byte { A, B = 2, }
#interface(I, #(J), { fn f()::R }) ⇒ interface I : J { R f(); }
x = @`'typeof`(C) ⇒ x = typeof(C);
def f!T(x::T, n::int = 1): R {} ⇒ R f<T>(T x, int n = 1) { }
fn f()::R => e ⇒ R f() => e;
fn f(x: T): R => e ⇒ R f(T x) => e;
f() => e ⇒ void f() => e;
cons C(x::T) { this(x, 1); g() } ⇒ C(T x) : this(x, 1) { g(); }
prop P::T { get; @[priv] set } ⇒ T P { get; private set; }
prop this[i::int]::T { get { return a[i] } } ⇒ T this[int i] { get { return a[i]; } }
x := e; y::T; z: T = e; var w::A.B = e ⇒ var x = e; T y; T z = e; A.B w = e;
var(a::T, b::T = e, c::U); (d; e)::T ⇒ T a, b = e; U c; T d, e;
const n::T = e; readonly m::T; public x::T ⇒ const T n = e; readonly T m; public T x;
public static class C {} ⇒ public static class C { }
f(out x, ref y, out z::int, n <: e) ⇒ f(out x, ref y, out int z, n: e);
@[Serializable, prot, virt, #sealed] fn f(@[#params] a::array!int) {} ⇒ [Serializable] protected virtual sealed void f(params int[] a) { }
for (;;) {}; for (i := 0; c; (i++; j--)) {} ⇒ for (;;) { } for (var i = 0; c; i++, j--) { }
#for(@``, x > 1, x--, r *= x) ⇒ for (; x > 1; x--) { r *= x; }
foreach (x::T `in` xs) { continue } ⇒ foreach (T x in xs) { continue; }
do { break } while (c) ⇒ do { break; } while (c);
unless a < b {} else if (d) {} else { return -x } ⇒ if (!(a < b)) { } else if (d) { } else { return -x; }
switch x { case 1; goto case (E.A); case 2 { goto top }; default; throw } ⇒ switch (x) { case 1: goto case E.A; case 2: { goto top; } default: throw; }
{ label top } ⇒ { top:; }
try {} catch (e::E) {} catch (F) {} catch {} finally {} ⇒ try { } catch (E e) { } catch (F) { } catch { } finally { }
using (r := e) {}; lock o {} ⇒ using (var r = e) { } lock (o) { }
f(new C, new(C(a)), new List!T { a; b }, new C() { P = a }) ⇒ f(new C(), new C(a), new List<T> { a, b }, new C { P = a });
f(new array!T(n), new array!T { a }, new array!(array!T)(n), new array!(2, T)(m, n)) ⇒ f(new T[n], new T[] { a }, new T[n][], new T[m, n]);
f(cast(-x, T), (a + b) -> T, cast(x, T).y, (x `as` T).y, x `is` T, default(T)) ⇒ f((T)(-x), (T)(a + b), ((T)x).y, (x as T).y, x is T, default(T));
x::D!(opt!int, ptr!byte) = c ? a : d ? e : null ⇒ D<int?, byte*> x = c ? a : d ? e : null;
f(x => x * 2, (a; b) => { return a }) ⇒ f(x => x * 2, (a, b) => { return a; });
f(a?.b.c(), a ?? b, a - (b - c), -(-a), (a ? b : c) + 1) ⇒ f(a?.b.c(), a ?? b, a - (b - c), -(-a), (a ? b : c) + 1);
f(int.Parse(s), this.event, 5L, 0xFFu, 2.5f, 'c', 1.5m, #rawText("1m")) ⇒ f(int.Parse(s), this.@event, 5L, 0xFFu, 2.5f, 'c', 1.5m, 1m);
n::int; fn main() {}; class C {} ⇒ class C { } static partial class Program { static int n; static void Main() { } }
"#;

#[test]
fn each_form_gives_its_csharp() {
    for (les, csharp) in FORMS.trim().lines().map(|line| line.split_once(" ⇒ ").unwrap()) {
        assert_eq!(on_one_line(les), csharp, "{les}");
    }
}

#[test]
fn a_free_function_stays_free() {
    let source = "@[#static] fn factorial(x::int)::int { var result = 1; for (; x > 1; x--) { result *= x; }; return result; };";
    let csharp = "static int factorial(int x) { var result = 1; for (; x > 1; x--) { result *= x; } return result; }";
    assert_eq!(on_one_line(source), csharp);
}

#[test]
fn comments_are_kept_and_stay_comments() {
    let source = "// a\u{2028}evil();\nf(/* b */ 1); // c\nif x { /* d /* e */ */ } /* f */ else /* g */ {};";
    let csharp = "// a<U+2028>evil(); /* b */ f(1); // c /* g */ if (x) { /* d / * e * / */ /* f */ } else { }";
    let mut words: [Vec<_>; 2] =
        [on_one_line(source), csharp.into()].map(|it| it.split(' ').map(String::from).collect());
    words.iter_mut().for_each(|it| it.sort());
    assert_eq!(words[0], words[1]);
}

#[test]
fn a_whole_program_runs() {
    if has("mcs") {
        let source = include_str!("../programs/csharp/inventory.les");
        assert_prints(source, &[Target::CSharp], include_str!("../programs/csharp/inventory.out"));
    }
}
