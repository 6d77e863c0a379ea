use sample_enums::{Display, EnumIter, EnumString};

#[derive(Display)]
struct NoEnum;

#[derive(Display)]
enum Misspelt {
    #[strum(serialise = "a")]
    A,
}

#[derive(EnumString)]
#[strum(serialize_all = "Snake")]
enum NoCase {
    A,
}

#[derive(Display)]
enum NoText {
    #[strum(to_string = 1)]
    A,
}

struct Plain;

#[derive(EnumIter)]
enum NoDefault {
    A(u8, Plain),
}

fn main() {}
