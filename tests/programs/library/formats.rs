use std::fmt::{self, Debug, Display, Formatter, Write};

#[derive(Debug)]
enum Tree {
    Leaf,
    Pair(Box<Tree>, (u8,)),
    Named { name: &'static str, rest: Vec<Tree> },
}

struct Flags;

impl Display for Flags {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let flags = (f.fill(), f.align(), f.width(), f.precision(), f.sign_plus(), f.alternate(), f.sign_aware_zero_pad());
        write!(f, "{flags:?}")?;
        f.write_char('é')?;
        Write::write_str(f, "|")?;
        f.pad("pad")?;
        f.pad_integral(false, "0z", "12")
    }
}

/// Each builder, with so many entries.
struct Built(usize);

impl Debug for Built {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let pairs = || (0..self.0).map(|n| ([n], Some(n)));
        macro_rules! each {
            ($($finish:ident)*) => {$(
                pairs().fold(&mut f.debug_struct("S"), |built, (_, value)| built.field("a", &value)).$finish()?;
                pairs().fold(&mut f.debug_tuple("T"), |built, pair| built.field(&pair)).$finish()?;
                f.debug_list().entries(pairs()).$finish()?;
                f.debug_set().entries(0..self.0).$finish()?;
                f.debug_map().entries(pairs()).$finish()?;
            )*};
        }
        each!(finish finish_non_exhaustive);
        f.debug_map().key(&format_args!("two\nlines")).value(&()).finish()
    }
}

/// Fails when it is full.
struct Short(usize);

impl Write for Short {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = self.0.checked_sub(text.len()).ok_or(fmt::Error)?;
        Ok(())
    }
}

fn write_to(mut out: impl Write) -> fmt::Result {
    out.write_char('a')?;
    out.write_str("b")?;
    writeln!(out, "{:?}", Built(1))
}

pub fn main() {
    macro_rules! integers {
        ($($n:expr),*) => {$(
            let n = $n;
            println!("{n} {n:+} {n:7} {n:<7}| {n:*^+8} {n:07} {n:<+07} {n:#b} {n:#010x} {n:X} {n:#o} {n:>#8X?} {n:02x?} {n:.1}");
            println!("{n:e} {n:.1E} {n:+012.0e} {n:.5e} {0:b} {0:o} {0:x} {0:X} {0:e} {0:E}", &n);
            println!("{0} {0:?} {0:b} {0:o} {0:x} {0:X}", &mut { n });
        )*};
    }
    integers!(0u8, -1i8, 1250i16, 1350u32, 99_500usize, i64::MIN, u128::MAX, i128::MIN);
    show!(through_traits(&10u8), through_traits(&mut -10i8), exponents(&1200));
    for text in ["", "é🦀", "a longer one"] {
        let width = 5;
        println!("[{text:5}] [{text:>width$}] [{text:é^6.2}] [{text:.0}] [{text:08}] [{:.*}] [{text:>7?}]", 3, text);
    }
    println!("{:>3} {:>5?} {:<6} {:^7?} {:>4?} {:.1}", 'é', '\'', true, false, (), true);
    println!("{Flags} {Flags:x<+#09.2} {Flags:^8} {Flags:>+#8}");
    let tree = Tree::Named { name: "a\"'\n", rest: vec![Tree::Leaf, Tree::Pair(Box::new(Tree::Leaf), (10,))] };
    println!("{tree:?} {tree:#?} {tree:#04x?} {:5.1?} {:#?}", [Some(1.25), None], [(); 0]);
    for count in 0..3 {
        println!("{0:?}\n{0:#?}", Built(count));
    }
    for room in [0, 1, 9, 999] {
        show!(write_to(&mut Short(room)));
    }
    let mut text = String::new();
    fmt::write(&mut text, format_args!("{}{{}}", format_args!("{:>2}", text_of(1)))).unwrap();
    show!(text, fmt::format(format_args!("{}", 1.0)), format_args!("plain").as_str(), format_args!("{text}").as_str(), dbg!(1));
    eprint!("");
    let pointers: (fn(), fn(&str) -> &str, fn(u8, u8) -> u8, fn(u8, u8, u8) -> u8) = (main, str::trim, u8::min, u8::clamp);
    show!(format!("{pointers:?}").matches("0x").count());
    show!(by_reference(&1), by_reference(&mut 2));
}

fn through_traits(n: impl Display + fmt::Binary + fmt::Octal + fmt::LowerHex + fmt::UpperHex) -> String {
    format!("{n} {n:b} {n:o} {n:x} {n:X}")
}

fn by_reference<T: Display>(value: T) -> String {
    (&value as &dyn Display).to_string()
}

fn exponents(n: impl fmt::LowerExp + fmt::UpperExp) -> String {
    format!("{n:e} {n:E}")
}

fn text_of(value: impl ToString) -> String {
    value.to_string()
}
