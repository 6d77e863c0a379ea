//! The functions of the library's `intrinsics.rs` that each target supplies. The specialiser sees to
//! the others.

use super::Effects;

macro_rules! intrinsics {
    ($($effects:ident: $($variant:ident $name:literal),*;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Intrinsic {
            $($($variant,)*)*
        }

        impl Intrinsic {
            pub(crate) fn named(name: &str) -> Option<Self> {
                match name {
                    $($($name => Some(Self::$variant),)*)*
                    _ => None,
                }
            }

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $($(Self::$variant => $name,)*)*
                }
            }

            pub(crate) fn effects(self) -> Effects {
                match self {
                    $($(Self::$variant)|* => Effects::$effects,)*
                }
            }
        }
    };
}

impl Intrinsic {
    pub(crate) fn prints(self) -> bool {
        matches!(self, Self::WriteStdout | Self::WriteStderr | Self::WritePanic)
    }
}

intrinsics! {
    CALL: Free "free", FreeBox "free_box", Copy "copy", WriteStdout "write_stdout",
        WriteStderr "write_stderr", WritePanic "write_panic";
    QUIET_CALL: Allocate "allocate", Abort "abort";
    LOAD: CompareBytes "compare_bytes", SameText "same_text";
    VARIES: Uninit "uninit", SubSlice "sub_slice", SubSliceMut "sub_slice_mut",
        SliceAsMut "slice_as_mut", SliceAsArray "slice_as_array", SliceFromRef "slice_from_ref",
        SliceFromMut "slice_from_mut", StrAsBytes "str_as_bytes", StrFromBytes "str_from_bytes",
        StrFromBytesMut "str_from_bytes_mut", CharFromU32 "char_from_u32",
        WrappingAdd "wrapping_add", WrappingSub "wrapping_sub", WrappingMul "wrapping_mul",
        AddOverflows "add_overflows", SubOverflows "sub_overflows", MulOverflows "mul_overflows",
        CountOnes "count_ones", LeadingZeros "leading_zeros", TrailingZeros "trailing_zeros",
        FloatToBits "float_to_bits", FloatFromBits "float_from_bits",
        Fabs "fabs", Floor "floor", Ceil "ceil", Trunc "trunc", Round "round", Sqrt "sqrt",
        Cbrt "cbrt", Exp "exp", Exp2 "exp2", Expm1 "expm1", Log "log", Log2 "log2", Log10 "log10",
        Log1p "log1p", Sin "sin", Cos "cos", Tan "tan", Asin "asin", Acos "acos", Atan "atan",
        Sinh "sinh", Cosh "cosh", Tanh "tanh", Pow "pow", Atan2 "atan2", Hypot "hypot", Fma "fma";
}
