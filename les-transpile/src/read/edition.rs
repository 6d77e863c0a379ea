//! Rust's editions. One reader takes them all, so they matter only where we check code ourselves.

#[cfg_attr(not(feature = "cli"), allow(dead_code))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Edition {
    E2015,
    E2018,
    E2021,
    #[default]
    E2024,
}

#[cfg(feature = "cli")]
impl Edition {
    pub(crate) const ALL: [Edition; 4] = [Self::E2015, Self::E2018, Self::E2021, Self::E2024];

    pub(crate) fn year(self) -> &'static str {
        ["2015", "2018", "2021", "2024"][self as usize]
    }
}
