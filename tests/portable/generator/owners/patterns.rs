//! Random patterns.

use super::{Access, Generator, Ty};

impl Generator {
    /// Declares its variables: the values, for `Access::Move`, or else references.
    pub(super) fn pattern(&mut self, ty: &Ty, access: Access, may_fail: bool) -> String {
        // The order in which rustc drops an array depends on which variants it has ruled out in it.
        let may_fail = may_fail && !(access == Access::Move && matches!(ty, Ty::Array(_)));
        let part = |this: &mut Self, ty: &Ty| this.pattern(ty, access, may_fail);
        match (self.below(8), ty) {
            (0, _) => "_".into(),
            (1, _) => self.bind(ty, access),
            (2, Ty::Tuple(parts)) => format!("(.., {})", part(self, &parts[1])),
            (_, Ty::Tuple(parts)) => {
                format!("({}, {})", part(self, &parts[0]), part(self, &parts[1]))
            }
            (2, Ty::Array(item)) => format!("[{}, ..]", part(self, item)),
            (_, Ty::Array(item)) => format!("[{}, {}]", part(self, item), part(self, item)),
            (choice, Ty::Struct(id)) if access < Access::Move || !self.structs[*id].has_drop => {
                let [a, b] = self.structs[*id].fields.clone();
                let last = part(self, &b);
                let rest = if choice < 4 { "..".into() } else { format!("a: {}", part(self, &a)) };
                format!("S{id} {{ b: {last}, {rest} }}")
            }
            (2, Ty::Option(_)) if may_fail => "None".into(),
            (_, Ty::Option(item)) if may_fail => format!("Some({})", part(self, item)),
            (2 | 3, Ty::Either(parts)) if may_fail => {
                let left = part(self, &parts[0]);
                format!("(Either::Left({left}) | Either::Both({left}, _))")
            }
            (4 | 5, Ty::Either(parts)) if may_fail => {
                format!("Either::Right {{ value: {} }}", part(self, &parts[1]))
            }
            (_, Ty::Either(parts)) if may_fail => {
                format!("Either::Both({}, {})", part(self, &parts[0]), part(self, &parts[1]))
            }
            (2..5, Ty::Int) if may_fail => "(0..20 | 33)".into(),
            (2..4, _) => "_".into(),
            _ => self.bind(ty, access),
        }
    }

    /// Runs `write` with something to match: its text, its type, and what its bindings get.
    pub(super) fn with_subject(
        &mut self,
        depth: usize,
        write: impl FnOnce(&mut Self, String, &Ty, Access) -> String,
    ) -> String {
        let (access, sign) = [
            (Access::Read, "&"),
            (Access::Change, "&mut "),
            (Access::Move, ""),
            (Access::Move, ""),
        ][self.below(4)];
        match self.place(access, &|ty| !matches!(ty, Ty::Text | Ty::Loud)) {
            Some(place) if self.below(3) > 0 => self.without(place.owner, |this| {
                write(this, format!("{sign}{}", place.text), &place.ty, access)
            }),
            _ => {
                let ty = self.ty(2);
                let subject = format!("{sign}{{ {} }}", self.expr(&ty, depth));
                self.maybe(|this| write(this, subject, &ty, access))
            }
        }
    }

    /// A `match` or an `if let`.
    pub(super) fn selection(&mut self, depth: usize, arm: &dyn Fn(&mut Self) -> String) -> String {
        self.with_subject(depth, |this, subject, ty, access| {
            if this.below(3) == 0 {
                let branches = this.branches(2, |this, branch| match branch {
                    0 => format!(
                        "if let {} = ({subject}){} {{ {} }}",
                        this.pattern(ty, access, true),
                        this.guard(" &&"),
                        arm(this)
                    ),
                    _ => format!("{{ {} }}", arm(this)),
                });
                return branches.join(" else ");
            }
            let arms = this.branches(3, |this, branch| {
                let pattern = this.pattern(ty, access, branch < 2);
                let guard = if branch < 2 { this.guard(" if") } else { String::new() };
                format!("{pattern}{guard} => {{ {} }}\n", arm(this))
            });
            format!("match ({subject}) {{\n{}}}", arms.concat())
        })
    }

    /// Nothing, or `word` and a test that changes nothing.
    fn guard(&mut self, word: &str) -> String {
        match self.place(Access::Read, &|_| true) {
            Some(place) if self.below(2) == 0 => {
                format!("{word} odd({}.mixed(&Loud({})))", place.text, self.fresh(""))
            }
            _ => String::new(),
        }
    }
}
