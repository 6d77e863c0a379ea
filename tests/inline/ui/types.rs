use les_macros::les;

les! {
    fn area(width: f64, height: u32) -> f64 {
        var label: String = "area";
        area(height, height) * width
    };

    fn moved(text: String) -> usize { drop(text); text.len() };

    unroll T in (u8; f32) {
        fn concatId(mask_, T)(x: T) -> u8 { x.count_ones().try_into().unwrap() };
    };

    fn grouped(n: u8) -> Vec!u8 { takes_text(Vec!u8::with_capacity((n + 1) -> usize)) };
}

fn takes_text(_: &str) -> Vec<u8> {
    Vec::new()
}

fn main() {}
