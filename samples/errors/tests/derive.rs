//! What users of `#[derive(Error)]` get.
#![deny(warnings)]

use std::error::Error as _;
use std::path::PathBuf;
use std::{fmt, io};

use sample_errors::Error;

const UNIT: &str = "kB";

fn hex(code: &u8, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{code:#x}")
}

#[derive(Debug, Error)]
#[error("unknown")]
enum Failure {
    Inherited,
    #[error("{path} has {size:>width$} {UNIT}, {{{type:?}}}")]
    Named {
        path: PathBuf,
        size: u32,
        width: usize,
        r#type: char,
    },
    #[error("{1:01$} of {total}", total = .0.0 + .0.1)]
    Tuple((u8, u8), usize),
    #[error(fmt = hex)]
    Code(u8),
    #[error("cannot read")]
    Read(#[from] io::Error),
    #[error("maybe")]
    Maybe {
        source: Option<Box<dyn std::error::Error + Send + Sync>>,
    },
    #[error(transparent)]
    Inner(Box<Failure>),
}

#[test]
fn a_message_names_fields_constants_and_arguments() {
    let named = Failure::Named { path: "a.txt".into(), size: 7, width: 3, r#type: 'x' };
    assert_eq!(named.to_string(), "a.txt has   7 kB, {'x'}");
    let others = [Failure::Inherited, Failure::Tuple((1, 2), 3), Failure::Code(255)];
    assert_eq!(others.map(|it| it.to_string()), ["unknown", "003 of 3", "0xff"]);
}

#[test]
fn a_source_is_found_and_passed_through() {
    let source = |error: Failure| error.source().map(|source| source.to_string());
    let read = || Failure::from(io::Error::other("disk"));
    assert_eq!(source(read()).as_deref(), Some("disk"));
    assert_eq!(source(Failure::Maybe { source: Some("boxed".into()) }).as_deref(), Some("boxed"));
    assert_eq!([source(Failure::Maybe { source: None }), source(Failure::Inherited)], [None, None]);
    let inner = Failure::Inner(Box::new(read()));
    assert_eq!((inner.to_string(), source(inner)), ("cannot read".into(), Some("disk".into())));
}

#[test]
fn bounds_follow_from_the_message() {
    #[derive(Debug)]
    struct Opaque;

    #[derive(Debug, Error)]
    #[error("{0} {1:?}")]
    struct Both<'a, A, B, C: ?Sized>(A, B, &'a C);

    let error: &dyn std::error::Error = &Both(1, Opaque, &Opaque);
    assert_eq!(error.to_string(), "1 Opaque");
}

mod with_names_of_its_own {
    #![allow(dead_code)]

    mod core {}
    struct Option;
    struct Result;
    struct Some;
    struct Send;

    #[derive(Debug, sample_errors::Error)]
    enum Never {}

    macro_rules! declare {
        ($name:ident, $text:literal, $($field:tt)*) => {
            #[derive(Debug, sample_errors::Error)]
            #[error($text)]
            struct $name { $($field)*, #[source] cause: ::core::fmt::Error }
        };
    }
    declare!(Error, "{formatter} {cause:?}", formatter: u8);

    #[test]
    fn the_derive_takes_no_name_from_the_code_around_it() {
        assert_eq!(Error { formatter: 1, cause: ::core::fmt::Error }.to_string(), "1 Error");
    }
}

/// The place and the wording of each message are in the `.stderr` file beside its case.
#[test]
fn errors_point_at_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
