//! Parsers that are made of closures, for a small language of settings.

type Parsed<'a, T> = Option<(T, &'a str)>;

trait Parser<'a, T>: Fn(&'a str) -> Parsed<'a, T> + Sized {
    fn map<U>(self, f: impl Fn(T) -> U) -> impl Parser<'a, U> {
        move |text| self(text).map(|(value, rest)| (f(value), rest))
    }

    fn or(self, other: impl Parser<'a, T>) -> impl Parser<'a, T> {
        move |text| self(text).or_else(|| other(text))
    }
}

impl<'a, T, F: Fn(&'a str) -> Parsed<'a, T>> Parser<'a, T> for F {}

fn word<'a>(wanted: &'static str) -> impl Parser<'a, ()> {
    move |text: &'a str| Some(((), text.trim_start().strip_prefix(wanted)?))
}

fn run_of<'a, P>(fits: P) -> impl Parser<'a, &'a str>
where
    P: Fn(&char) -> bool,
{
    move |text: &'a str| {
        let text = text.trim_start();
        Some(text.split_at(text.find(|c| !fits(&c)).unwrap_or(text.len()))).filter(|(run, _)| !run.is_empty())
    }
}

fn both<'a, A, B>(first: impl Parser<'a, A>, second: impl Parser<'a, B>) -> impl Parser<'a, (A, B)> {
    move |text| {
        let (a, text) = first(text)?;
        let (b, text) = second(text)?;
        Some(((a, b), text))
    }
}

fn list<'a, T: 'a>(open: &'static str, item: impl Parser<'a, T> + 'a, close: &'static str) -> Box<dyn Fn(&'a str) -> Parsed<'a, Vec<T>> + 'a> {
    let items = move |mut text| {
        let mut items = vec![];
        while let Some((next, rest)) = item(text) {
            items.push(next);
            text = word(",")(rest).map_or(rest, |((), rest)| rest);
        }
        Some((items, text))
    };
    Box::new(both(word(open), both(items, word(close))).map(|(_, (items, _))| items))
}

#[derive(Debug)]
enum Setting<'a> {
    Number(u32),
    Name(&'a str),
    List(Vec<Self>),
    Group(Vec<(&'a str, Self)>),
}

fn setting(text: &str) -> Parsed<'_, Setting<'_>> {
    let name = || run_of(char::is_ascii_alphabetic);
    let number = run_of(char::is_ascii_digit).map(|digits| Setting::Number(digits.parse().unwrap_or(u32::MAX)));
    let field = both(both(name(), word("=")).map(|pair| pair.0), setting);
    number.or(name().map(Setting::Name)).or(list("[", setting, "]").map(Setting::List)).or(list("{", field, "}").map(Setting::Group))(text)
}

fn total(setting: &Setting) -> u64 {
    match *setting {
        Setting::Number(n) => n.into(),
        Setting::Name(name) => name.len() as _,
        Setting::List(ref items) => items.iter().map(total).sum(),
        Setting::Group(ref fields) => fields.iter().map(|(_, value)| value).map(total).product(),
    }
}

fn main() {
    for text in ["42 left", "[a, [1 2], 99999999999]", "{ size = [3, 4], mode = { fast = yes } }", "[1, ", "{ = }"] {
        match setting(text) {
            Some((setting, rest)) => println!("{setting:?} makes {}, then {rest:?}", total(&setting)),
            None => println!("no setting in {text:?}"),
        }
    }
}
