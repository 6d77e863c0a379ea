//! Transpiles the folder `les`, with one macro of our own.

use les_transpile::{Diagnostic, Error, Transpiler};

fn main() -> Result<(), Error> {
    let transpiler = Transpiler::new().with_macro("primes_below", |cx, call| {
        let limit = call.args().first().and_then(|&limit| cx.expand(limit).as_integer());
        let limit =
            limit.ok_or_else(|| Diagnostic::error(call, "`primes_below` takes a number"))?;
        let primes = (2..limit).filter(|&n| (2..n).all(|divisor| n % divisor != 0));
        Ok(cx.splice(&primes.map(|n| cx.builder().int(n)).collect::<Vec<_>>()).into())
    });
    transpiler.build("les")
}
