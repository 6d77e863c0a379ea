les_macros::les_export!(
    "enums.rs",
    derive(EnumString, Display, AsRefStr, IntoStaticStr, EnumIter, EnumCount)
);
