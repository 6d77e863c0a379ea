les_macros::les_export!("error.rs", derive(Error));
