use sample_errors::Error;

#[derive(Debug, Error)]
enum Silent {
    #[error("a")]
    A,
    B,
}

#[derive(Debug, Error)]
#[error(transparent)]
struct Wide(u8, u8);

#[derive(Debug, Error)]
#[error("two")]
struct Two(#[source] std::fmt::Error, #[source] std::fmt::Error);

fn main() {}
