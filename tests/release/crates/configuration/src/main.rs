use std::collections::BTreeMap;

use les_core::{Code, ConfigError, from_str};
use serde::{Deserialize, Serialize};

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Config {
    port: u16,
    verbose: bool,
    owner: Vec<Owner>,
    shapes: Vec<Shape>,
    mode: Option<Shape>,
    server: BTreeMap<String, BTreeMap<u8, f32>>,
    size: Option<(i128, u128, char)>,
    when: Option<Code>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Owner {
    #[serde(alias = "called")]
    name: String,
    id: Option<u8>,
    address: Option<Address>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Address {
    city: String,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Shape {
    Dot,
    Circle(f64),
    Line(i8, i8),
    Path(Vec<Vec<u8>>),
    Home(Address),
    Rect {
        w: u8,
        h: u8,
    },
    #[serde(rename = "odd one")]
    Odd(u8, u8),
    #[serde(rename = "null")]
    Null,
}


fn main() -> Result<(), ConfigError> {
    let typed: Config = from_str(include_str!("../typed.les"))?;
    let written: Config = from_str(include_str!("../written.les"))?;
    assert_eq!(written, typed);
    println!("{}", typed.when.as_ref().map(Code::to_string).unwrap_or_default());
    println!("{:?}", Config { when: None, ..typed });
    Ok(())
}
