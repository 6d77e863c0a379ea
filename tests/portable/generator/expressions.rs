//! Random expressions.

use super::{FLOATS, Function, Generator, Ty};

impl Generator {
    pub(super) fn number(&mut self, ty: &str) -> String {
        let bits = ty[1..].parse().unwrap_or(64);
        let raw = match self.below(6) {
            0 => self.pick(&[0, u128::MAX, 1 << 127, u128::MAX >> 1]),
            1 | 2 => self.random.u128(..),
            _ => self.random.u128(..20) << (128 - bits),
        };
        if ty.starts_with('i') {
            (raw as i128 >> (128 - bits)).to_string()
        } else {
            (raw >> (128 - bits)).to_string()
        }
    }

    /// A literal, a struct or an array; with a `depth`, its parts are any expressions.
    pub(super) fn made(&mut self, ty: &Ty, depth: Option<usize>) -> String {
        let part = |this: &mut Self, ty: &Ty| match depth {
            Some(depth) => this.expr(ty, depth),
            None => this.made(ty, None),
        };
        match ty {
            Ty::Int(name) => format!("({}{name})", self.number(name)),
            Ty::Float(name) => format!("({}{name})", self.pick(&FLOATS)),
            Ty::Bool => self.pick(&["true", "false"]).into(),
            Ty::Enum => format!("({}::{})", self.name(ty), self.pick(&["A", "B", "C", "D"])),
            Ty::Struct(id) => {
                let (types, first) = (self.structs[*id].clone(), self.below(3));
                let each = (first..first + 3)
                    .map(|at| format!("f{}: {}", at % 3, part(self, &types[at % 3])));
                let fields: Vec<_> = each.collect();
                format!("{}({})", self.name(ty), fields.join(", "))
            }
            Ty::Array(item, length) if self.below(3) == 0 => {
                format!("([{}: {length}])", part(self, item))
            }
            Ty::Array(item, length) => {
                format!(
                    "([{}])",
                    (0..*length).map(|_| part(self, item)).collect::<Vec<_>>().join(", ")
                )
            }
        }
    }

    /// An expression that tells its own type, and needs no parentheses around it.
    pub(super) fn expr(&mut self, ty: &Ty, depth: usize) -> String {
        let choice = self.below(if depth == 0 { 4 } else { 22 });
        let depth = depth.saturating_sub(1);
        let found = match choice {
            0 => None,
            1..6 => self.place(false, depth, &|it| it == ty).map(|found| found.0),
            6..10 => Some(self.control_value(ty, depth)),
            10 | 11 => self.call(ty, depth),
            _ => match ty {
                Ty::Int(name) => self.integer(name, depth),
                Ty::Float(name) => Some(self.float(name, depth)),
                Ty::Bool => Some(self.test(depth)),
                _ => Some(self.made(ty, Some(depth))),
            },
        };
        found.unwrap_or_else(|| self.made(ty, None))
    }

    fn control_value(&mut self, ty: &Ty, depth: usize) -> String {
        let block = |this: &mut Self| {
            this.scope(|this| {
                format!("{{ {}{} }}", this.statements(1, depth), this.expr(ty, depth))
            })
        };
        match self.below(7) {
            0 | 1 => format!(
                "({} ? {} : {})",
                self.test(depth),
                self.expr(ty, depth),
                self.expr(ty, depth)
            ),
            2 => format!("(if {} {} else {})", self.test(depth), block(self), block(self)),
            3 => format!("({})", block(self)),
            4 => format!("({})", self.selection(depth, &|this| this.expr(ty, depth))),
            5 => self.in_header(|this| {
                let (label, test) = (this.fresh("pick"), this.test(depth));
                let (early, late) = (this.expr(ty, depth), this.expr(ty, depth));
                match this.below(2) {
                    0 => format!("(loop {{ if {test} {{ break ({early}); }}; break ({late}); }})"),
                    _ => {
                        format!("({label}: {{ if {test} {{ break {label} ({early}); }}; {late} }})")
                    }
                }
            }),
            _ => match self.jump() {
                Some(jump) => format!(
                    "(if {} {{ {} }} else {{ {jump} }})",
                    self.test(depth),
                    self.expr(ty, depth)
                ),
                None => self.made(ty, Some(depth)),
            },
        }
    }

    pub(super) fn selection(&mut self, depth: usize, arm: &dyn Fn(&mut Self) -> String) -> String {
        let (enumeration, int) = (self.name(&Ty::Enum), self.int());
        let (ty, patterns) = match self.below(5) {
            0 => (Ty::Enum, ["A", "D", "B", "C"].map(|it| format!("{enumeration}::{it}")).to_vec()),
            1 => (Ty::Bool, vec!["true".into(), "false".into()]),
            2 => (int, ["0", "1 | 2 | 7", "2 | 3", "_"].map(String::from).to_vec()),
            3 => (int, ["0...9", "11 | (15..100)", "_"].map(String::from).to_vec()),
            _ => (
                int,
                vec![
                    format!("when(n, n > 4 && {})", self.in_header(|this| this.test(depth))),
                    "1".into(),
                    "_".into(),
                ],
            ),
        };
        let subject = self.expr(&ty, depth);
        let arms: Vec<_> =
            patterns.iter().map(|pattern| format!("{pattern} => {}", arm(self))).collect();
        format!("match ({{ {subject} }}) {{ {} }}", arms.join("; "))
    }

    fn call(&mut self, ty: &Ty, depth: usize) -> Option<String> {
        let function = self.functions.iter().find(|it| it.result == *ty)?.clone();
        Some(self.call_of(&function, depth))
    }

    pub(super) fn call_of(
        &mut self,
        Function { name, params, .. }: &Function,
        depth: usize,
    ) -> String {
        let made = |this: &mut Self, ty| {
            (format!("({{ {} }})", this.expr(ty, depth)), ty.clone(), String::new())
        };
        let changed = self
            .place(true, depth, &|it| *it == params[0])
            .unwrap_or_else(|| made(self, &params[0]));
        let rest = self.without(&changed.2, |this| {
            let read = this
                .place(false, depth, &|it| *it == params[1])
                .unwrap_or_else(|| made(this, &params[1]));
            format!("&{}, {}", read.0, this.without(&read.2, |this| this.expr(&params[2], depth)))
        });
        format!("{name}(&mut({}), {rest})", changed.0)
    }

    fn integer(&mut self, name: &'static str, depth: usize) -> Option<String> {
        let (ty, other, is_signed) = (Ty::Int(name), self.int(), name.starts_with('i'));
        let (a, plain) = (self.expr(&ty, depth), self.number(name));
        let b = if self.below(3) == 0 { format!("({plain})") } else { self.expr(&ty, depth) };
        let is_row = |it: &Ty| matches!(it, Ty::Array(item, _) if **item == ty);
        let part = if self.is_elaborate { self.pick(&["", "[1.._]", "[0..1]"]) } else { "" };
        Some(match self.below(17) {
            0 | 1 => format!(
                "{a}.{}({b})",
                self.pick(&["wrapping_add", "wrapping_sub", "wrapping_mul", "min", "max"])
            ),
            2 => format!("({a} {} {b})", self.pick(&["&", "|", "^"])),
            3 => format!(
                "(({a} % 11) {} ({} % 11))",
                self.pick(&["+", "*", if is_signed { "-" } else { "+" }]),
                self.expr(&ty, depth)
            ),
            4 => format!("({a} {} (({} & 7) + 1))", self.pick(&["/", "%"]), self.expr(&ty, depth)),
            5 => format!("({a} {} ({} & 7))", self.pick(&["<<", ">>"]), self.expr(&other, depth)),
            6 => format!("(!{a})"),
            7 if is_signed => format!("(-({a} / 2).abs())"),
            7..10 => {
                let from = self.ty(0);
                format!("as({}, {name})", self.expr(&from, depth))
            }
            10 | 11 => format!("noisy_{name}({b})"),
            12 | 13 => {
                format!("bump_{name}(&mut({}))", self.place(true, depth, &|it| *it == ty)?.0)
            }
            14 => format!("sum_{name}(&{}{part})", self.place(false, depth, &is_row)?.0),
            15 => format!("stir_{name}(&mut({}{part}))", self.place(true, depth, &is_row)?.0),
            _ => {
                let steps = [(); 2].map(|()| self.pick(&["(c++)", "(++c)", "(c--)", "(--c)", "c"]));
                format!("({{ var c::{name} = 9; {} * 3 + {} + c }})", steps[0], steps[1])
            }
        })
    }

    fn float(&mut self, name: &'static str, depth: usize) -> String {
        let (a, b) = (self.expr(&Ty::Float(name), depth), self.expr(&Ty::Float(name), depth));
        match self.below(7) {
            0..3 => format!("({a} {} {b})", self.pick(&["+", "-", "*", "/", "%"])),
            3 => format!("(-{a}.{}())", self.pick(&["sqrt", "abs", "floor", "ceil"])),
            // Which zero is the lesser is not settled.
            4 => format!("({a}.{}({b}) + 0.0)", self.pick(&["min", "max"])),
            _ => {
                let from = if self.below(3) == 0 {
                    Ty::Float(self.pick(&["f32", "f64"]))
                } else {
                    self.int()
                };
                format!("as({}, {name})", self.expr(&from, depth))
            }
        }
    }

    pub(super) fn test(&mut self, depth: usize) -> String {
        let (ty, operators) = match (self.below(6), self.ty(1)) {
            (0 | 1, _) => (Ty::Bool, &["&&", "||", "&&", "||", "&", "|", "^", "<"][..]),
            (_, ty @ (Ty::Int(_) | Ty::Float(_))) => (ty, &["==", "!=", "<", "<=", ">", ">="][..]),
            (_, ty) => (ty, &["==", "!="][..]),
        };
        // `==` borrows a struct or an array, unless a block copies it.
        let (left, right) = (self.expr(&ty, depth), self.expr(&ty, depth));
        let left = if matches!(ty, Ty::Int(_) | Ty::Float(_) | Ty::Bool) {
            left
        } else {
            format!("({{ {left} }})")
        };
        format!("({}({left} {} {right}))", self.pick(&["", "", "!"]), self.pick(operators))
    }
}
