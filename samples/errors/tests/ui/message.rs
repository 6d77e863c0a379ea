use sample_errors::Error;

#[derive(Debug, Error)]
#[error("{missing}")]
struct Unknown;

fn main() {}
