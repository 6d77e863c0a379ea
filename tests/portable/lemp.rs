//! LeMP's prelude.

use std::path::Path;

use les_transpile::{Language, Target, Transpiler};

use crate::tools::{assert_prints_under_dotnet, build, has, succeed, translate};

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
public var(a::T, b::U); @[static] var(c::T, d::U) ⇒ public T a; public U b; static T c; static U d;
if a {} else return b; if c {} else for (;;) {} ⇒ if (a) { } else { return b; } if (c) { } else { for (;;) { } }
{ on_error { f() }; g(#orElse(a, b)) } ⇒ { try { g(a ?? b); } catch { f(); throw; } }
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
fn whole_programs_run_under_mono_and_dotnet() {
    for name in ["inventory.les", "handlers.les", "keywords.les3"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("programs/csharp").join(name);
        let output = Transpiler::new().with_target(Target::CSharp).transpile_file(&path);
        let code = output.unwrap_or_else(|error| panic!("{error}")).into_text();
        let expected = std::fs::read_to_string(path.with_extension("out")).unwrap();
        if has("mcs") {
            let folder = tempfile::tempdir().unwrap();
            let printed = succeed(&mut build(&code, Target::CSharp, folder.path(), &[])).stdout;
            assert_eq!(String::from_utf8(printed).unwrap(), expected, "{name} under Mono");
        }
        assert_prints_under_dotnet(&code, &expected);
    }
}

/// Each line is LESv3, ` ⇒ ` and its C#.
const KEYWORD_FORMS: &str = r#"
.namespace A.B; .using L = List!T; .class C!T(B) {} ⇒ namespace A.B { using L = List<T>; class C<T> : B { } }
@pub .var a: T, b: U = e ⇒ public T a; public U b = e;
F() => e; G(n: int): int => n; H() => { .return } ⇒ void F() => e; int G(int n) => n; void H() { return; }
.public F(): T { .return x }; .static n: T = e ⇒ public T F() { return x; } static T n = e;
.if a {} elseif b {} else .if c {} else {} ⇒ if (a) { } else if (b) { } else if (c) { } else { }
.switch x { .case 1 or 2: f(); .case 3; .default: { g() }; .default: g() } ⇒ switch (x) { case 1: case 2: f(); case 3: default: { g(); } default: g(); }
.try {} catch F {} finally {}; .try {} finally {} ⇒ try { } catch (F) { } finally { } try { } finally { }
.prop P: T { get => e; set => f(value) }; .prop Q: T { .init 7 } ⇒ T P { get => e; set => f(value); } T Q { get; } = 7;
.prop P: T { .get; @priv .set } initially e; .prop Q: T => e ⇒ T P { get; private set; } = e; T Q => e;
.prop this[i: int]: T { .get a[i] }; P: T get e ⇒ T this[int i] { get => a[i]; } T P { get => e; }
#set(n = 2); .prop P: T { .get { .return #get(n) } } ⇒ T P { get { return 2; } }
"#;

fn of_les3(source: &str) -> Result<String, String> {
    let transpiler = Transpiler::new().with_language(Language::Les3).with_target(Target::CSharp);
    let output = transpiler.transpile_str(&format!("#importMacros(LeMP.Prelude.Les3)\n{source}"));
    Ok(output
        .map_err(|error| error.to_string())?
        .text()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" "))
}

#[test]
fn each_keyword_form_gives_its_csharp() {
    for (les, csharp) in KEYWORD_FORMS.trim().lines().map(|line| line.split_once(" ⇒ ").unwrap())
    {
        assert_eq!(of_les3(les).as_deref(), Ok(csharp), "{les}");
    }
}

#[test]
fn the_directive_of_lesv3_counts_only_where_the_portable_subset_fails() {
    let portable = of_les3(".fn twice(n: i32): i32 { n * 2 }").unwrap();
    assert!(portable.contains("static int twice(int n)"), "{portable}");
    let error = of_les3(".class C { .fn F() { x = .break } }").unwrap_err();
    assert!(error.contains("is a statement in C#") && !error.contains("#class"), "{error}");
}
