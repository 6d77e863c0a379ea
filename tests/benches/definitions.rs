//! Whether many definitions slow each call down: `cargo bench -p les-tests --bench definitions`.

use std::time::{Duration, Instant};

use les_transpile::{Input, Syntax, Transpiler};

/// The best time for 200,000 calls, without that of reading the definitions.
fn time_of_calls(definitions: usize) -> Duration {
    let head: String =
        (0..definitions).map(|n| format!("define m{n:04}($x) {{ $x * 2 }};\n")).collect();
    let calls: String =
        (0..200_000).map(|n| format!("f(m{:04}(a + b), c);\n", n % definitions)).collect();
    let best = |source: &str| {
        let once = |_| {
            let start = Instant::now();
            Transpiler::new().expand(Input::text(source), Syntax::Json).unwrap();
            start.elapsed()
        };
        (0..9).map(once).min().unwrap()
    };
    best(&(head.clone() + &calls)) - best(&head)
}

fn main() {
    let [many, few] = [5000, 5].map(time_of_calls);
    println!(
        "5,000 definitions against 5: {many:.2?} / {few:.2?} = {:.2}",
        many.div_duration_f64(few)
    );
}
