//! The library's intrinsics.

use super::C;
use super::helpers::Helper;
use super::needs::Header;
use crate::check::flat::{Intrinsic, Op, Value};
use crate::check::types::{Kind, Ty};
use crate::emit::c_family::curly::{Code, Make};
use crate::emit::c_family::statements::Statements;
use crate::lower::forms::BinaryOp;

impl<'a> C<'a> {
    /// `of` is its first type argument.
    pub(super) fn intrinsic(
        &mut self,
        value: Value<'a>,
        intrinsic: Intrinsic,
        of: Ty,
        args: &[Value<'a>],
    ) -> Code<'a> {
        use Intrinsic::*;
        let (helper, ty) = match (intrinsic, self.kind(of)) {
            (Uninit, _) => return self.compound(value),
            (SubSlice | SubSliceMut | SliceAsMut | SliceFromRef | SliceFromMut, _)
            | (StrAsBytes | StrFromBytes | StrFromBytesMut, _) => return self.slice(value),
            (SliceAsArray, _) => {
                let first = self.first_item(args[0]);
                return self.converted(value.ty, first);
            }
            (CharFromU32, _) => return self.value(args[0]),
            (Free | FreeBox, _) => {
                let memory = match self.kind(self.inner(args[0].ty)) {
                    Kind::Slice(_) | Kind::Str => self.first_item(args[0]),
                    Kind::Dyn(..) => self.member_of(args[0], "self"),
                    _ => self.value(args[0]),
                };
                return self.call_helper(Helper::Free, Ty::UNIT, &[memory]);
            }
            (Copy, _) => {
                let parts = [self.value(args[0]), self.first_item(args[1])];
                return self.call_helper(Helper::Copy, args[0].ty, &parts);
            }
            (WriteStdout | WriteStderr, _) => {
                let parts = [
                    self.value(args[0]),
                    if intrinsic == WriteStdout { "stdout" } else { "stderr" }.into(),
                ];
                return self.call_helper(Helper::Put, Ty::STR_REF, &parts);
            }
            (SameText, _) if !self.whole.works_on_text => {
                let (compare, sides) =
                    (self.library(Header::String, "strcmp"), self.arguments(args));
                return self.infix(self.call(compare, &sides), "==", "0".into());
            }
            (WrappingAdd, Kind::Int(int)) => {
                return self.wrapping(BinaryOp::Add, int, args[0], args[1]);
            }
            (WrappingSub, Kind::Int(int)) => {
                return self.wrapping(BinaryOp::Sub, int, args[0], args[1]);
            }
            (WrappingMul, Kind::Int(int)) => {
                return self.wrapping(BinaryOp::Mul, int, args[0], args[1]);
            }
            (Abort, _) => match args[0].op {
                _ if !self.whole.works_on_text => (Helper::Panic, Ty::UNIT),
                // The library adds nothing before a literal, unless that is empty.
                Op::Str(text) if !text.is_empty() => {
                    let message = self.string(text);
                    return self.call_helper(Helper::Panic, Ty::UNIT, &[message]);
                }
                _ => (Helper::Abort, Ty::STR_REF),
            },
            (Allocate, _) => (Helper::Allocate, value.ty),
            (CompareBytes, _) => (Helper::Compare, args[0].ty),
            (SameText, _) => (Helper::SameText, Ty::STR_REF),
            (WritePanic, _) => (Helper::Explain, Ty::STR_REF),
            (AddOverflows, _) => (Helper::AddOverflows, of),
            (SubOverflows, _) => (Helper::SubOverflows, of),
            (MulOverflows, _) => (Helper::MulOverflows, of),
            (CountOnes, _) => (Helper::CountOnes, of),
            (LeadingZeros, _) => (Helper::LeadingZeros, of),
            (TrailingZeros, _) => (Helper::TrailingZeros, of),
            (FloatToBits, _) => (Helper::ToBits, of),
            (FloatFromBits, _) => (Helper::FromBits, of),
            _ => return self.math(intrinsic.name(), args),
        };
        let args = self.arguments(args);
        self.call_helper(helper, ty, &args)
    }
}
