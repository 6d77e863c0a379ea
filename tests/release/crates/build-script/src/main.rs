//! Uses what `build.rs` has made of `les/primes.les`.

mod primes {
    include!(concat!(env!("OUT_DIR"), "/primes.rs"));
}

fn main() {
    println!("{:?} {}", primes::PRIMES, primes::is_small_prime(21));
}
