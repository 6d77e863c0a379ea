//! Random statements.

use super::{Generator, NAMES, Ty, Variable};

impl Generator {
    pub(super) fn jump(&mut self) -> Option<String> {
        if self.loops.is_empty() || self.below(8) == 0 {
            let result = self.result.clone()?;
            return Some(format!("return ({})", self.expr(&result, 0)));
        }
        let (word, label) = (self.pick(&["break", "continue"]), self.pick(&self.loops.clone()));
        Some(if self.jumps_plainly && self.below(2) == 0 {
            word.into()
        } else {
            format!("{word} {label}")
        })
    }

    pub(super) fn statements(&mut self, most: usize, depth: usize) -> String {
        (0..=self.below(most) + most / 2).map(|_| self.statement(depth) + ";\n").collect()
    }

    fn block(&mut self, depth: usize) -> String {
        self.scope(|this| format!("{{\n{}}}", this.statements(2, depth)))
    }

    pub(super) fn declaration(&mut self, depth: usize) -> String {
        let (name, mut ty) = (self.pick(&NAMES), self.ty(2));
        let text = match (self.below(6), ty.clone()) {
            // Only its last use tells this variable's type.
            (0, Ty::Int(int)) => format!(
                "var {name} = {}; print!(\"{{}} \", {name} << 3); noisy_{int}({name})",
                self.number(int)
            ),
            (1, _) if !self.functions.is_empty() => {
                let function = self.pick(&self.functions.clone());
                ty = function.result.clone();
                format!("var {name} = {}", self.call_of(&function, depth))
            }
            (2, _) => format!("var {name}: {} = {}", self.name(&ty), self.expr(&ty, depth)),
            _ => format!("var {name} = {}", self.expr(&ty, depth)),
        };
        self.declare(name, ty, true);
        text
    }

    fn statement(&mut self, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        let found = match self.below(if depth == 0 { 8 } else { 18 }) {
            0 => None,
            1 | 2 => self
                .place(true, depth, &|_| true)
                .map(|(place, ty, _)| format!("{place} = {}", self.expr(&ty, depth))),
            3 | 4 => self.compound_assignment(depth),
            5..8 => Some(self.print(depth)),
            8 => Some(format!(
                "if {} {} else {}",
                self.test(inner),
                self.block(inner),
                self.block(inner)
            )),
            9 => self.jump().map(|jump| format!("if {} {{ {jump}; }}", self.test(inner))),
            10 => Some(self.selection(inner, &|this| this.block(inner))),
            11 => self.borrowing_block(inner),
            15 | 16 => Some(self.handler(inner)),
            17 => Some(self.membership(inner)),
            _ => Some(self.scope(|this| this.any_loop(inner))),
        };
        found.unwrap_or_else(|| self.declaration(depth))
    }

    /// `on_finally` or `on_return`. No jump leaves it but a `return` from the latter.
    fn handler(&mut self, depth: usize) -> String {
        let (loops, result) = (std::mem::take(&mut self.loops), self.result.clone());
        let text = match result.clone().filter(|_| self.below(3) == 0) {
            Some(ty) => self.scope(|this| {
                let name = this.pick(&NAMES);
                this.declare(name, ty, true);
                format!("on_return {name} {}", this.block(depth))
            }),
            None => {
                self.result = None;
                format!("on_finally {}", self.block(depth))
            }
        };
        (self.loops, self.result) = (loops, result);
        text
    }

    fn membership(&mut self, depth: usize) -> String {
        let ty = self.int();
        let [item, low, high] = [(); 3].map(|()| self.expr(&ty, depth));
        format!("println!(\"{{}}\", #in({item}, ({low}) {} ({high})))", self.pick(&["..", "..."]))
    }

    fn compound_assignment(&mut self, depth: usize) -> Option<String> {
        let (place, ty, _) =
            self.place(true, depth, &|it| matches!(it, Ty::Int(_) | Ty::Float(_) | Ty::Bool))?;
        let value = self.expr(&ty, depth);
        Some(match (ty, self.below(3)) {
            (Ty::Float(_), _) => {
                format!("{place} {}= {value}", self.pick(&["+", "-", "*", "/", "%"]))
            }
            (Ty::Int(_), 0) => {
                format!("{place} {}= (({value} & 3) + 1)", self.pick(&["<<", ">>", "/", "%"]))
            }
            _ => format!("{place} {}= {value}", self.pick(&["&", "|", "^"])),
        })
    }

    fn print(&mut self, depth: usize) -> String {
        let args = [(); 2].map(|()| {
            let ty = Some(self.ty(0)).filter(|ty| *ty != Ty::Enum).unwrap_or(Ty::Float("f64"));
            let style = if matches!(ty, Ty::Float(_)) {
                self.pick(&["", "", ":.0", ":.2", ":.9"])
            } else {
                ""
            };
            (style, self.expr(&ty, depth))
        });
        let [(first, a), (second, b)] = args;
        match self.below(4) {
            0 => format!("println!(\"{{1{second}}} {{0{first}}} {{1}}\", {{ {a} }}, {b})"),
            _ => format!("println!(\"{{{first}}} % {{{second}}}\", {{ {a} }}, {b})"),
        }
    }

    /// A block that changes something through a reference.
    fn borrowing_block(&mut self, depth: usize) -> Option<String> {
        let (place, ty, owner) = self.place(true, depth, &|_| true)?;
        let name = self.fresh("link");
        Some(self.without(&owner, |this| {
            let other = this.place(true, 0, &|it| *it == ty).filter(|_| this.is_elaborate);
            let (other, other_owner) = other.map(|it| (it.0, it.2)).unwrap_or_default();
            this.without(&other_owner, |this| {
                let mut text = format!("{{ var {name} = &mut({place});\n");
                if !other.is_empty() {
                    text += &format!("if {} {{ {name} = &mut({other}); }};\n", this.test(depth));
                }
                text += &format!("(*{name}) = {};\n", this.expr(&ty, depth));
                this.variables.push(Variable {
                    place: format!("(*{name})"),
                    name,
                    ty,
                    is_mutable: true,
                });
                text + &this.statements(2, depth) + "}"
            })
        }))
    }

    fn any_loop(&mut self, depth: usize) -> String {
        let (label, counter, mut ty) = (self.fresh("round"), self.fresh("i"), self.int());
        let name = self.name(&ty);
        let bound = self.in_header(|this| format!("({} & 3)", this.expr(&ty, depth)));
        let row = self.place(false, 0, &|it| matches!(it, Ty::Array(..)));
        let start = format!("var {counter}::{name} = 0");
        let (before, header, first, after) = match (self.below(8), row) {
            (0, Some((place, Ty::Array(item, _), _))) => {
                ty = *item;
                ("".into(), format!("for {counter} in ({place})"), "".into(), "".into())
            }
            (0..3, _) => {
                let (dots, order) = (self.pick(&["..", "..."]), self.pick(&["", "", ".rev()"]));
                (
                    "".into(),
                    format!("for {counter} in ((1 {dots} {bound}){order})"),
                    "".into(),
                    "".into(),
                )
            }
            (3, _) => (
                "".into(),
                format!("for {counter} in (({name}::MAX - 1) ... ({name}::MAX))"),
                "".into(),
                "".into(),
            ),
            (4, _) => {
                let step = self.pick(&[
                    "C++",
                    "C += noisy_T(1)",
                    "C = (if C > 1 { C + 2 } else { print!(\"s\"); C + 1 })",
                ]);
                let step = step.replace('C', &counter).replace('T', &name);
                (
                    "".into(),
                    format!("for ({start}; {counter} < {bound}; {step})"),
                    "".into(),
                    "".into(),
                )
            }
            (5, _) => (
                format!("{start}; "),
                format!("while ({counter}++) < {bound}"),
                "".into(),
                "".into(),
            ),
            (6, _) => (
                format!("{start}; "),
                "do".into(),
                format!("{counter}++; "),
                format!(" while ({counter} < {bound})"),
            ),
            _ => (
                format!("{start}; "),
                "loop".into(),
                format!("if (++{counter}) > 2 {{ break; }}; "),
                String::new(),
            ),
        };
        self.declare(&counter, ty, false);
        self.loops.push(label.clone());
        let outer = std::mem::replace(&mut self.jumps_plainly, true);
        let body = self.statements(3, depth);
        self.jumps_plainly = outer;
        self.loops.pop();
        format!("{before}{label}: ({header} {{ {first}\n{body}}}{after})")
    }
}
