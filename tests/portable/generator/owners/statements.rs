//! Random statements.

use super::{Access, Generator, Ty};

impl Generator {
    pub(super) fn statements(&mut self, most: usize, depth: usize) -> String {
        (0..self.below(most + 1) + most / 2).map(|_| self.statement(depth)).collect()
    }

    fn block(&mut self, depth: usize) -> String {
        self.maybe(|this| format!("{{\n{}}}\n", this.statements(2, depth)))
    }

    /// A jump under a condition.
    pub(super) fn jump(&mut self, depth: usize) -> Option<String> {
        if let Some(label) = self.pick(&self.exits.loops.clone()) {
            let word = self.pick(&["break", "continue"])?;
            return Some(format!("if {} {{ {word} {label}; }}\n", self.test(depth)));
        }
        let result = Ty::Option(self.exits.result.clone()?.into());
        Some(format!(
            "if {} {{ return {}; }}\n",
            self.test(depth),
            self.maybe(|this| this.expr(&result, 0))
        ))
    }

    pub(super) fn declaration(&mut self, depth: usize) -> String {
        let ty = self.any_ty();
        match (self.below(10), self.pick(&self.functions.clone())) {
            (0..3, Some(function)) => {
                let call = self.call(&function, depth);
                format!(
                    "let {} = {call};\n",
                    self.bind(&Ty::Option(function.result.into()), Access::Move)
                )
            }
            (3, _) => {
                let pattern = self.bind(&ty, Access::Move);
                self.variables.last_mut().unwrap().is_whole = false;
                format!("let {pattern}: {};\n", ty.name())
            }
            // The temporary lives as long as the variable.
            (4, _) => {
                let value = self.expr(&ty, depth);
                format!("let {} = &mut {{ {value} }};\n", self.bind(&ty, Access::Change))
            }
            (choice, _) => {
                let place =
                    if choice == 5 { self.place(Access::Move, &|it| *it == ty) } else { None };
                let value = place.map_or_else(|| self.expr(&ty, depth), |place| place.text);
                match self.pick(&self.exits.loops.clone()) {
                    Some(label) if choice < 8 => {
                        format!(
                            "let {} = ({value}) else {{ continue {label} }};\n",
                            self.pattern(&ty, Access::Move, true)
                        )
                    }
                    _ => format!("let {} = {value};\n", self.pattern(&ty, Access::Move, false)),
                }
            }
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        let inner = depth.saturating_sub(1);
        let found = match self.below(if depth == 0 { 9 } else { 16 }) {
            0 | 1 => None,
            2 | 3 => self.assignment(inner),
            4 | 5 => self.change(inner),
            6 => self
                .place(Access::Read, &|_| true)
                .map(|place| format!("println!(\"{{:?}}\", {});\n", place.text)),
            7 | 8 => {
                let ty = self.any_ty();
                let (start, end) =
                    self.pick(&[("drop(", ")"), ("let _ = ", ""), ("_ = ", ""), ("", "")]).unwrap();
                Some(format!("{start}{}{end};\n", self.expr(&ty, inner)))
            }
            9 | 10 => Some(format!(
                "if {} {}",
                self.test(inner),
                self.branches(2, |this, _| this.block(inner)).join("else ")
            )),
            11 => self.jump(inner),
            12 => Some(self.selection(inner, &|this| this.statements(2, inner)) + "\n"),
            13 => Some(self.stored_closure(inner)),
            _ => Some(self.any_loop(inner)),
        };
        found.unwrap_or_else(|| self.declaration(inner))
    }

    /// To a whole variable, which may have been moved.
    fn assignment(&mut self, depth: usize) -> Option<String> {
        let owners =
            (0..self.variables.len()).filter(|&index| self.variables[index].access == Access::Move);
        let owner = self.pick(&owners.collect::<Vec<_>>())?;
        let value = self.expr(&self.variables[owner].ty.clone(), depth);
        let variable = &mut self.variables[owner];
        variable.is_whole = true;
        variable.uses += 1;
        Some(format!("{} = {value};\n", variable.place))
    }

    fn change(&mut self, depth: usize) -> Option<String> {
        let place = self.place(Access::Change, &|_| true)?;
        let (text, ty) = (&place.text, &place.ty);
        Some(self.without(place.owner, |this| match (ty, this.below(6)) {
            (Ty::Vec(item), 0 | 1) => format!("{text}.push({});\n", this.expr(item, depth)),
            (Ty::Vec(_), 2) => format!("{text}.retain(|it| odd(it.score()));\n"),
            (Ty::Vec(_), 3) => format!("{text}.extend({});\n", this.expr(ty, depth)),
            (Ty::Text, 0..3) => format!("{text} += &{};\n", this.expr(ty, depth)),
            (Ty::Int, 0..3) => format!("{text} ^= {};\n", this.expr(ty, depth)),
            (_, 3) => {
                let other = this.place(Access::Change, &|it| it == ty);
                format!(
                    "mem::swap(&mut {text}, &mut {});\n",
                    other.map_or_else(|| this.expr(ty, depth), |it| it.text)
                )
            }
            _ => format!("{text} = {};\n", this.expr(ty, depth)),
        }))
    }

    /// A closure that may never be called, so that it drops what it took.
    fn stored_closure(&mut self, depth: usize) -> String {
        let (name, ty, before) = (self.fresh("f"), self.any_ty(), self.variables.clone());
        let closure = self.closure(&ty, depth);
        self.maybe(|this| {
            for (now, _) in
                this.variables.iter_mut().zip(&before).filter(|(now, was)| now.uses != was.uses)
            {
                now.access = Access::Nothing;
            }
            format!(
                "{{ let mut {name} = {closure};\n{}if {} {{ {name}(); }} }}\n",
                this.statements(2, depth),
                this.test(depth)
            )
        })
    }

    fn any_loop(&mut self, depth: usize) -> String {
        let label = self.fresh("'a");
        let rounds = |this: &mut Self, head: &dyn Fn(&mut Self) -> String| {
            this.repeated(|this| {
                let head = head(this);
                this.exits.loops.push(label.clone());
                let body = this.block(depth);
                this.exits.loops.pop();
                format!("{label}: {head} {body}")
            })
        };
        let access = self.pick(&[Access::Read, Access::Change]).unwrap();
        match (self.below(4), self.place(access, &|it| matches!(it, Ty::Vec(_) | Ty::Array(_)))) {
            (0 | 1, Some(place)) => self.without(place.owner, |this| {
                let (Ty::Vec(item) | Ty::Array(item)) = &place.ty else { unreachable!() };
                let sign = if access == Access::Read { "&" } else { "&mut " };
                rounds(this, &|this| {
                    format!("for {} in {sign}{}", this.pattern(item, access, false), place.text)
                })
            }),
            (choice, _) => {
                let item = self.any_ty();
                let whole = [Ty::Vec, Ty::Array][self.below(2)](item.clone().into());
                let (name, items) = (self.fresh("items"), self.expr(&whole, depth));
                if choice == 2 {
                    let head = |this: &mut Self| {
                        format!(
                            "while let Some({}) = {name}.next()",
                            this.pattern(&item, Access::Move, true)
                        )
                    };
                    return format!(
                        "let mut {name} = {items}.into_iter();\n{}",
                        rounds(self, &head)
                    );
                }
                rounds(self, &|this| {
                    format!("for {} in {items}", this.pattern(&item, Access::Move, false))
                })
            }
        }
    }
}
