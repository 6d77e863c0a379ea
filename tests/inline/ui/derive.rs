use les_macros::les_derive;

#[les_derive("../../../../samples/derive/generators/display.les", display)]
struct NotAnEnum;

#[les_derive("../../../../samples/derive/generators/getters.les", geters)]
struct Misspelt;

#[les_derive("../../../../samples/derive/generators/builder.les", builder)]
struct WrongDefault {
    #[builder(default = "none")]
    retries: u8,
}

fn main() {}
