use les_macros::les_derive;

#[les_derive("../../../tmp/derive-sample/generators/display.les", display)]
struct NotAnEnum;

#[les_derive("../../../tmp/derive-sample/generators/getters.les", geters)]
struct Misspelt;

#[les_derive("../../../tmp/derive-sample/generators/builder.les", builder)]
struct WrongDefault {
    #[builder(default = "none")]
    retries: u8,
}

fn main() {}
