//! Derives without a proc-macro crate: each is a macro in `generators/`.

use les_macros::{les_derive, les_rewrite};
use serde::Serialize;

#[les_derive("generators/builder.rs", builder)]
#[les_derive("generators/getters.rs", getters(pub))]
#[derive(Debug, Serialize)]
#[serde(rename_all = "UPPERCASE")]
struct Request<'a, B: Clone = String, const N: usize = 2>
where
    [u8; N]: Serialize,
{
    /// Where it goes.
    #[serde(rename = "to")]
    url: &'a str,
    #[builder(default = 60 / 2)]
    #[getters(copy)]
    timeout: u32,
    r#type: B,
    #[getters(skip)]
    flags: [u8; N],
    #[cfg(any())]
    never: Missing,
}

#[derive(Debug, Serialize)]
#[les_derive("generators/builder.rs", builder)]
#[les_derive("generators/getters.rs", getters)]
struct Pair<T>(T, #[serde(skip)] char);

#[les_derive("generators/builder.rs", builder)]
#[derive(Debug)]
struct Nothing;

#[les_derive("generators/display.rs", display)]
#[derive(Serialize)]
enum Failure<'a, E> {
    TimedOut,
    #[display("cannot open {path} ({code:#x})")]
    #[serde(rename = "open")]
    Open {
        path: &'a str,
        code: u8,
    },
    #[display("caused by {_0}")]
    Nested(E),
    #[cfg(any())]
    Never(Missing),
}

#[les_rewrite("generators/rules.les")]
fn brighten(level: u8, factor: u8) -> u8 {
    level * factor + 10
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let request = Request::builder().url("/home").r#type("text").flags([1, 2, 3]).build()?;
    println!("{} {} {}", request.url(), request.timeout(), request.r#type());
    println!("{}", serde_json::to_string(&request)?);
    println!("{:?}", Request::<u8, 1>::builder().timeout(1).build());

    let pair = Pair::builder()._0(1.5)._1('x').build()?;
    println!("{} {} {:?}", pair._0(), pair._1(), Nothing::builder().build()?);

    let open: Failure<u8> = Failure::Open { path: "a.txt", code: 13 };
    println!("{}; {}", Failure::Nested(open), Failure::<u8>::TimedOut);
    println!("{} {}", brighten(5, 3), brighten(200, 3));
    Ok(())
}
