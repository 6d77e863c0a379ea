//! What the library leaves to each target.

use super::CSharp;
use super::runtime::short_name;
use crate::check::flat::{Intrinsic, Value};
use crate::check::types::{Int, Kind, Ty};
use crate::emit::c_family::curly::{Code, Make};
use crate::emit::c_family::statements::Statements;
use crate::lower::forms::BinaryOp;

impl<'a> CSharp<'a, '_> {
    /// `ty` is its first type argument.
    pub(super) fn intrinsic(&mut self, intrinsic: Intrinsic, ty: Ty, value: Value<'a>) -> Code<'a> {
        use Intrinsic::*;
        if let Some(int) = self.int_of(ty)
            && let Some(code) = self.of_integers(intrinsic, int, value.args)
        {
            return code;
        }
        match (intrinsic, value.args) {
            (Allocate, &[count]) => {
                let (count, name) = (self.given(count), self.type_name(value.ty));
                let room = self.room_for(ty, count);
                self.call(self.pool.concat(&["new ", name]), &[room])
            }
            (Uninit, _) => match self.kind(ty) {
                Kind::Array(item, length) => {
                    self.room_for(item, self.word(&self.whole.program.show(length)))
                }
                _ => self.default_of(ty),
            },
            (Copy, &[from, to]) => {
                let from = self.value(from);
                let args: Vec<_> = [self.value(to)].into_iter().chain(self.copier(ty)).collect();
                self.call(self.member(from, "CopyTo"), &args)
            }
            (SubSlice | SubSliceMut, &[slice, start, end]) => {
                let (slice, bounds) = (self.value(slice), [self.given(start), self.given(end)]);
                self.call(self.member(slice, "Part"), &bounds)
            }
            (SliceAsMut, &[slice]) => self.value(slice),
            (SliceAsArray, &[slice]) if self.is_view(value.ty) => self.value(slice),
            (SliceAsArray, &[slice]) => {
                let code = self.value(slice);
                if self.model.cuts_slices {
                    self.call(self.member(code, "ToArray"), &[])
                } else {
                    code
                }
            }
            (SliceFromRef, &[only]) => {
                let (item, name) = (self.followed(only), self.type_name(ty));
                self.as_slice(value.ty, self.created(&format!("{name}[]"), &[item]))
            }

            (SliceFromMut, _) => self.refuse(value.span, "a `&mut` to one value as a slice"),
            (CompareBytes, &[left, right]) => self.helper_call("CompareBytes", &[left, right]),
            (CharFromU32, &[code]) => self.value(code),
            (FloatToBits, &[float]) => {
                let float = self.value(float);
                if ty == Ty::F64 {
                    return self.unchecked(self.cast(
                        "ulong",
                        self.call("System.BitConverter.DoubleToInt64Bits", &[float]),
                    ));
                }
                let bytes = self.call("System.BitConverter.GetBytes", &[self.cast("float", float)]);
                self.cast("ulong", self.call("System.BitConverter.ToUInt32", &[bytes, "0".into()]))
            }
            (FloatFromBits, &[bits]) => {
                let bits = self.value(bits);
                if ty == Ty::F64 {
                    return self.call(
                        "System.BitConverter.Int64BitsToDouble",
                        &[self.unchecked(self.cast("long", bits))],
                    );
                }
                let bytes = self.call(
                    "System.BitConverter.GetBytes",
                    &[self.unchecked(self.cast("uint", bits))],
                );
                self.call("System.BitConverter.ToSingle", &[bytes, "0".into()])
            }
            _ if matches!(self.kind(ty), Kind::Float(_)) => self.of_floats(intrinsic, value),
            _ => self.of_text(intrinsic, value.args),
        }
    }

    /// An array as a reference of the type `ty` to a slice.
    pub(super) fn as_slice(&mut self, ty: Ty, array: Code<'a>) -> Code<'a> {
        let name = self.type_name(ty);
        if self.model.cuts_slices {
            self.call(self.pool.concat(&["new ", name]), &[array])
        } else {
            array
        }
    }

    pub(super) fn helper_call(&mut self, helper: &'static str, args: &[Value<'a>]) -> Code<'a> {
        let (name, args): (_, Vec<_>) =
            (self.helper(helper), args.iter().map(|&it| self.given(it)).collect());
        self.call(name, &args)
    }

    fn of_integers(
        &mut self,
        intrinsic: Intrinsic,
        int: Int,
        args: &[Value<'a>],
    ) -> Option<Code<'a>> {
        use Intrinsic::*;
        let (op, wraps) = match intrinsic {
            WrappingAdd | AddOverflows => (BinaryOp::Add, intrinsic == WrappingAdd),
            WrappingSub | SubOverflows => (BinaryOp::Sub, intrinsic == WrappingSub),
            WrappingMul | MulOverflows => (BinaryOp::Mul, intrinsic == WrappingMul),
            CountOnes | LeadingZeros | TrailingZeros => {
                return Some(self.count_bits(intrinsic, int, args[0]));
            }
            _ => return None,
        };
        let ty = self.integer_type(int);
        if wraps {
            let (a, b) = self.sides(op, args[0], args[1]);
            let result = self.infix(a, op.text(), b);
            return Some(self.unchecked(if int.is_narrow() {
                self.cast(ty, result)
            } else {
                result
            }));
        }
        let sign = op.text();
        let test = match (op, int.is_signed()) {
            _ if int.bits() <= 32 && int != Int::U32 => {
                format!("(long)a {sign} b != unchecked(({ty})(a {sign} b))")
            }
            (BinaryOp::Add, false) => "unchecked(a + b) < a".into(),
            (BinaryOp::Sub, false) => "a < b".into(),
            (BinaryOp::Add, true) => "b < 0 ? unchecked(a + b) > a : unchecked(a + b) < a".into(),
            (BinaryOp::Sub, true) => "b < 0 ? unchecked(a - b) < a : unchecked(a - b) > a".into(),
            (_, false) => "a != 0 && unchecked(a * b) / a != b".into(),
            (_, true) => {
                format!("a == -1 ? b == {ty}.MinValue : a != 0 && unchecked(a * b) / a != b")
            }
        };
        let usual = format!("{op:?}Overflows{}", short_name(int));
        let name = self
            .made_helper(&usual, |name| format!("static bool {name}({ty} a, {ty} b) => {test};"));
        let args = [self.given(args[0]), self.given(args[1])];
        Some(self.call(name, &args))
    }

    fn count_bits(&mut self, intrinsic: Intrinsic, int: Int, value: Value<'a>) -> Code<'a> {
        let (class, ty, width) = (self.helper("Bits"), self.integer_type(int), int.bits());
        let bits = match int {
            _ if int.is_wide() => "x.High, x.Low".into(),
            _ if int.is_signed() => format!("unchecked(({})x)", self.integer_type(int.unsigned())),
            _ => "x".to_owned(),
        };
        let count = match intrinsic {
            Intrinsic::CountOnes => format!("{class}.Ones({bits})"),
            Intrinsic::LeadingZeros => format!("{width} - {class}.Length({bits})"),
            _ => format!("{class}.Trailing({bits}, {width})"),
        };
        let usual = format!("{intrinsic:?}{}", short_name(int));
        let (name, value) = (
            self.made_helper(&usual, |name| format!("static uint {name}({ty} x) => {count};")),
            self.given(value),
        );
        self.call(name, &[value])
    }

    fn of_floats(&mut self, intrinsic: Intrinsic, value: Value<'a>) -> Code<'a> {
        use Intrinsic::*;
        let name = match intrinsic {
            Fabs => "System.Math.Abs".into(),
            Ceil => "System.Math.Ceiling".into(),
            Trunc => "System.Math.Truncate".into(),
            Round | Cbrt | Exp2 | Expm1 | Log2 | Log1p | Hypot | Fma => {
                format!("{}.{intrinsic:?}", self.helper("Maths"))
            }
            _ => format!("System.Math.{intrinsic:?}"),
        };
        let args: Vec<_> = value.args.iter().map(|&arg| self.value(arg)).collect();
        let call = self.call(self.system(&name), &args);
        if value.ty == Ty::F32 && intrinsic != Fabs { self.cast("float", call) } else { call }
    }
}
