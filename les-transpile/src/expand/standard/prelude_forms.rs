//! The help on LeMP's macros that are forms of the prelude here, and so outlast expansion.

pub(super) struct PreludeForm {
    /// The usual name first.
    pub(super) names: &'static [&'static str],
    pub(super) forms: &'static [&'static str],
    pub(super) about: &'static str,
    pub(super) example: &'static str,
}

pub(super) const FORMS: &[PreludeForm] = &[
    PreludeForm {
        names: &["on_finally", "#on_finally"],
        forms: &["on_finally { code }", "#on_finally({ code })"],
        about: "Runs the code whenever control leaves the rest of the block: at its end, and by `return`, \
            `!!`, `break` or `continue`. A panic runs no handler.",
        example: "fn work(n: u8) { on_finally { println!(\"done\") }; if n == 0 { return }; step(n) };",
    },
    PreludeForm {
        names: &["on_return", "#on_return"],
        forms: &["on_return { code }", "on_return r { code }", "#on_return(r, { code })"],
        about: "Runs the code when the function is left from the rest of the block. `r` is the result, \
            which the code may change.",
        example: "fn grade(n: u8) -> u8 { on_return r { r = r.min(10) }; n / 5 };",
    },
    PreludeForm {
        names: &["on_error", "on_throw", "#on_error", "#on_throw"],
        forms: &["on_error { code }", "on_error e { code }", "#on_error(e, { code })"],
        about: "Like `on_return`, but only for an `Err` or a `None`. `e` refers to the error. Under LeMP's \
            prelude it runs for an exception, which goes on its way. Also named `on_throw`.",
        example: "fn save() -> io::Result!(()) { on_error e { undo(e) }; write()!!; Ok(()) };",
    },
    PreludeForm {
        names: &["on_throw_catch", "on_error_catch"],
        forms: &["on_throw_catch { code }", "on_throw_catch (e::T) { code }"],
        about: "Under LeMP's prelude only: catches an exception from the rest of the block. Also named \
            `on_error_catch`.",
        example: "#importMacros(LeMP.Prelude.Les);\nfn Save() { on_throw_catch e { Log(e) }; Write() };",
    },
    PreludeForm {
        names: &["#saveAndRestore"],
        forms: &["#saveAndRestore(place = value)", "#saveAndRestore(place)"],
        about: "Sets the place, or only keeps a clone of it, and puts the old value back as `on_finally` \
            would.",
        example: "fn quietly(log: &mut(Log)) { #saveAndRestore(log.level = 0); run(log) };",
    },
    PreludeForm {
        names: &["#requires"],
        forms: &["@[#requires(condition, …)] fn …"],
        about: "Stops the program if a condition is false when the function is entered. On a parameter, \
            `_` is that parameter.",
        example: "@[#requires(lo <= hi)] fn span(lo: u8, @[#requires(_ < 100)] hi: u8) -> u8 { hi - lo };",
    },
    PreludeForm {
        names: &["#ensures"],
        forms: &["@[#ensures(condition, …)] fn …"],
        about: "Stops the program if a condition is false when the function is left. `_` is the result.",
        example: "@[#ensures(_ >= n)] fn twice(n: u8) -> u8 { n * 2 };",
    },
    PreludeForm {
        names: &["#in"],
        forms: &["#in(x, a..b)", "#in(x, xs)", "x `in` a..b"],
        about: "Whether `x` lies in the range, or `xs.contains(&x)`. Each operand is evaluated once, in the \
            order written.",
        example: "fn is_digit(c: char) -> bool { #in(c, '0'...'9') };",
    },
    PreludeForm {
        names: &["??", "#orElse"],
        forms: &["a ?? b", "#orElse(a, b)"],
        about: "The value of the `Option` `a`, or else `b`, which is evaluated only then.",
        example: "fn twice(x: Option!u8) -> u8 { (x ?? (return 0)) * 2 };",
    },
    PreludeForm {
        names: &["??=", "#orAssign"],
        forms: &["place ??= value", "#orAssign(place, value)"],
        about: "Stores `Some(value)` if the place is `None`.",
        example: "fn fill(cache: &mut(Option!u8)) { *cache ??= compute() };",
    },
];
