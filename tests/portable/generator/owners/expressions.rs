//! Random expressions.

use super::{Access, Function, Generator, Ty};

impl Generator {
    /// An expression that tells its own type, and needs no parentheses around it.
    pub(super) fn expr(&mut self, ty: &Ty, depth: usize) -> String {
        let choice = self.below(if depth == 0 { 6 } else { 20 });
        let (depth, same) = (depth.saturating_sub(1), |it: &Ty| it == ty);
        let found = match choice {
            0..3 => self.place(Access::Move, &same).map(|place| format!("({{ {} }})", place.text)),
            3 => self
                .place(Access::Read, &same)
                .map(|place| format!("Clone::clone(&{})", place.text)),
            6 | 7 => self.place(Access::Move, &same).map(|place| format!("shown({})", place.text)),
            8 => self.place(Access::Change, &same).map(|place| {
                format!(
                    "mem::replace(&mut {}, {})",
                    place.text,
                    self.without(place.owner, |this| this.expr(ty, depth))
                )
            }),
            9..12 => Some(format!("({})", self.control(ty, depth))),
            12..15 => Some(self.passed_on(ty, depth)),
            15 => Some(self.closure_call(ty, depth)),
            16 | 17 => self.computed(ty, depth),
            _ => None,
        };
        found.unwrap_or_else(|| self.made(ty, depth))
    }

    fn made(&mut self, ty: &Ty, depth: usize) -> String {
        let part = |this: &mut Self, ty: &Ty| this.expr(ty, depth);
        match (ty, self.below(4)) {
            (Ty::Int, _) => format!("{}i32", self.below(40)),
            (Ty::Text, _) => format!("String::from(\"{}\")", self.fresh("é")),
            (Ty::Loud, _) => format!("Loud({})", self.fresh("")),
            (Ty::Vec(item), 0) => format!("Vec::<{}>::new()", item.name()),
            (Ty::Vec(item), 1) => format!("vec![{}; 2]", part(self, item)),
            (Ty::Vec(item), _) => {
                format!("vec![{}, {}, {}]", part(self, item), part(self, item), part(self, item))
            }
            (Ty::Option(item), 0) => format!("None::<{}>", item.name()),
            (Ty::Option(item), _) => format!("Some({})", part(self, item)),
            (Ty::Box(item), _) => format!("Box::new({})", part(self, item)),
            (Ty::Array(item), _) => format!("[{}, {}]", part(self, item), part(self, item)),
            (Ty::Tuple(parts), _) => {
                format!("({}, {})", part(self, &parts[0]), part(self, &parts[1]))
            }
            (Ty::Either(parts), choice) => {
                let name = ty.name().replacen('<', "::<", 1);
                match choice {
                    0 => format!("{name}::Left({})", part(self, &parts[0])),
                    1 => format!("({name}::Right {{ value: {} }})", part(self, &parts[1])),
                    _ => format!(
                        "{name}::Both({}, {})",
                        part(self, &parts[0]),
                        part(self, &parts[1])
                    ),
                }
            }
            (Ty::Struct(id), choice) => {
                let [a, b] = self.structs[*id].fields.clone();
                let last = part(self, &b);
                let base = if choice == 0 && !self.structs[*id].has_drop {
                    self.place(Access::Move, &|it| it == ty)
                } else {
                    None
                };
                let rest = base.map_or_else(
                    || format!("a: {}", part(self, &a)),
                    |base| format!("..{}", base.text),
                );
                format!("(S{id} {{ b: {last}, {rest} }})")
            }
        }
    }

    pub(super) fn test(&mut self, depth: usize) -> String {
        let first = format!("odd({})", self.score(depth));
        match self.below(6) {
            0 => format!("{first} && odd({})", self.maybe(|this| this.score(depth))),
            1 => format!("({first} || odd({}))", self.maybe(|this| this.score(depth))),
            _ => first,
        }
    }

    /// An integer that is read from a place, or from a temporary.
    fn score(&mut self, depth: usize) -> String {
        let ty = self.any_ty();
        match self.below(7) {
            0 => format!("hide({}).score()", self.expr(&ty, depth)),
            1 => format!(
                "(Box::new({}) as Box<dyn Score>).mixed(&Loud({}))",
                self.expr(&ty, depth),
                self.fresh("")
            ),
            2 | 3 => format!("{}.score()", self.expr(&ty, depth)),
            _ => self
                .place(Access::Read, &|_| true)
                .map_or("1".into(), |place| format!("{}.score()", place.text)),
        }
    }

    fn control(&mut self, ty: &Ty, depth: usize) -> String {
        let body = |this: &mut Self| this.statements(1, depth) + &this.expr(ty, depth);
        match self.below(6) {
            0 => {
                let test = self.test(depth);
                format!(
                    "if {test} {{ {} }}",
                    self.branches(2, |this, _| body(this)).join(" } else { ")
                )
            }
            1 | 2 => self.selection(depth, &|this| this.expr(ty, depth)),
            3 => self.maybe(|this| {
                let (label, start) = (this.fresh("'a"), this.statements(1, depth));
                let (test, early) = (this.test(depth), this.maybe(|this| this.expr(ty, depth)));
                format!(
                    "{label}: {{ {start} if {test} {{ break {label} ({early}); }} {} }}",
                    this.expr(ty, depth)
                )
            }),
            _ => self.maybe(|this| {
                format!("{{ {}{} }}", this.jump(depth).unwrap_or_default(), body(this))
            }),
        }
    }

    /// A value that goes through a generic function, or out of a temporary.
    fn passed_on(&mut self, ty: &Ty, depth: usize) -> String {
        let other = self.any_ty();
        let two = |this: &mut Self, a: &Ty, b: &Ty| [this.expr(a, depth), this.expr(b, depth)];
        match self.below(8) {
            0 => format!("first({})", two(self, ty, &other).join(", ")),
            1 => {
                format!("second({}, Loud({})))", two(self, &other, ty).join(", ("), self.fresh(""))
            }
            2 => format!("better({})", two(self, ty, ty).join(", ")),
            3 => format!("({{ ({}).1 }})", two(self, &other, ty).join(", ")),
            4 => format!("({{ *Box::new({}) }})", self.expr(ty, depth)),
            5 => format!("Clone::clone(&{})", self.expr(ty, depth)),
            6 if self.exits.result.is_some() => {
                format!("({}?)", self.expr(&Ty::Option(ty.clone().into()), depth + 1))
            }
            _ => {
                let option = self.expr(&Ty::Option(ty.clone().into()), depth);
                format!("{option}.unwrap_or({})", self.expr(ty, depth))
            }
        }
    }

    fn closure_call(&mut self, ty: &Ty, depth: usize) -> String {
        let closure = self.closure(ty, depth);
        match self.below(3) {
            0 => format!("call({closure})"),
            1 => format!("({{ (Box::new({closure}) as Box<dyn FnOnce() -> {}>)() }})", ty.name()),
            _ => format!("({{ ({closure})() }})"),
        }
    }

    pub(super) fn closure(&mut self, ty: &Ty, depth: usize) -> String {
        let before = self.variables.clone();
        let body = self.enclosed(|this| this.statements(2, depth) + &this.expr(ty, depth));
        let used = |index: &usize| self.variables[*index].uses != before[*index].uses;
        let used: Vec<usize> = (0..before.len()).filter(used).collect();
        let is_move =
            self.below(2) == 0 && used.iter().all(|&index| before[index].access == Access::Move);
        for index in used.into_iter().filter(|_| is_move) {
            self.variables[index].is_whole = false;
            self.variables[index].moves += 1;
        }
        format!("{}|| -> {} {{ {body} }}", if is_move { "move " } else { "" }, ty.name())
    }

    /// What only one kind of type has.
    fn computed(&mut self, ty: &Ty, depth: usize) -> Option<String> {
        Some(match ty {
            Ty::Int => self.score(depth),
            Ty::Text => format!("({} + &{})", self.expr(ty, depth), self.expr(ty, depth)),
            Ty::Option(item) => {
                match self.place(Access::Change, &|it| it == ty || *it == Ty::Vec(item.clone()))? {
                    place if place.ty == *ty => format!("{}.take()", place.text),
                    place => format!("{}.pop()", place.text),
                }
            }
            Ty::Vec(item) => {
                let source = self.any_ty();
                let items = self.expr(&Ty::Vec(source.clone().into()), depth);
                let step = self.pick(&[
                    "",
                    ".rev()",
                    ".skip(1)",
                    ".take(2)",
                    ".filter(|it| odd(it.score()))",
                ])?;
                let map = self.repeated(|this| {
                    this.enclosed(|this| {
                        format!(
                            "|{}| {}",
                            this.pattern(&source, Access::Move, false),
                            this.expr(item, depth)
                        )
                    })
                });
                format!("({{ {items}.into_iter(){step}.map({map}).collect::<Vec<_>>() }})")
            }
            _ => return None,
        })
    }

    pub(super) fn call(
        &mut self,
        Function { name, params, .. }: &Function,
        depth: usize,
    ) -> String {
        let rest = |this: &mut Self| {
            format!("{}, {}", this.expr(&params[1], depth), this.expr(&params[2], depth))
        };
        match self.place(Access::Change, &|it| *it == params[0]) {
            Some(place) => {
                format!("{name}(&mut {}, {})", place.text, self.without(place.owner, rest))
            }
            None => format!("{name}(&mut {}, {})", self.expr(&params[0], depth), rest(self)),
        }
    }
}
