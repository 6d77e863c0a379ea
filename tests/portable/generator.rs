//! Random programs in the portable subset that are well typed, end, and never overflow.

#[derive(Clone, PartialEq)]
enum Ty {
    Int(&'static str),
    Float(&'static str),
    Bool,
    Enum,
    Struct(usize),
    Array(Box<Ty>, usize),
}

const INTS: [&str; 10] = ["i8", "i16", "i32", "i64", "isize", "u8", "u16", "u32", "u64", "usize"];
/// Few, so that they shadow each other; and some are reserved in C or C#.
const NAMES: [&str; 10] = ["a", "b", "x", "temp", "auto", "base", "exit", "result", "x_2", "out"];
const FLOATS: [&str; 9] =
    ["0.0", "0.1", "-2.5", "3.0", "1e10", "0.125", "-1e-7", "16777217.0", "3e37"];

#[derive(Clone)]
struct Variable {
    name: String,
    /// How a place starts: the name, or `(*name)`.
    place: String,
    ty: Ty,
    is_mutable: bool,
}

#[derive(Clone)]
struct Function {
    name: String,
    params: Vec<Ty>,
    result: Ty,
}

pub(crate) struct Generator {
    random: fastrand::Rng,
    /// Starts each item's name, so that several programs can share a file.
    prefix: String,
    /// Whether references are stored and slices are cut, for which C# has other representations.
    is_elaborate: bool,
    structs: Vec<Vec<Ty>>,
    constants: Vec<Variable>,
    functions: Vec<Function>,
    variables: Vec<Variable>,
    /// The loops that a jump may leave, and whether it may do so without a label.
    loops: Vec<String>,
    jumps_plainly: bool,
    result: Option<Ty>,
    serial: usize,
}

/// A file whose `main` runs one program for each seed.
pub(crate) fn file(seeds: std::ops::Range<u64>, is_elaborate: bool) -> String {
    let mut text = String::new();
    for ty in INTS {
        text += &format!(
            "fn noisy_{ty}(n::{ty})::{ty} {{ print!(\"<{{}}>\", n); n }};\n\
             fn bump_{ty}(n: &mut({ty}))::{ty} {{ *n = n.wrapping_mul(3).wrapping_add(1); *n }};\n\
             fn sum_{ty}(xs: &[{ty}])::{ty} {{ var s::{ty} = 0; for x in xs {{ s = s.wrapping_add(*x); }}; s }};\n\
             fn stir_{ty}(xs: &mut([{ty}]))::{ty} {{ for i in (1..xs.len()) {{ xs[i] ^= xs[i - 1]; }}; sum_{ty}(xs) }};\n"
        );
    }
    let calls: String =
        seeds.clone().map(|seed| format!("println!(\"seed {seed}\"); p{seed}_main();\n")).collect();
    text.extend(seeds.map(|seed| Generator::new(seed, is_elaborate).program()));
    text + &format!("fn main() {{\n{calls}}};\n")
}

impl Generator {
    fn new(seed: u64, is_elaborate: bool) -> Self {
        let (structs, constants, functions, variables, loops, jumps_plainly, result, serial) =
            Default::default();
        let prefix = format!("p{seed}_");
        Generator {
            random: fastrand::Rng::with_seed(seed),
            prefix,
            is_elaborate,
            structs,
            constants,
            functions,
            variables,
            loops,
            jumps_plainly,
            result,
            serial,
        }
    }

    fn below(&mut self, count: usize) -> usize {
        self.random.u64(..count as u64) as usize
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn fresh(&mut self, stem: &str) -> String {
        self.serial += 1;
        format!("{stem}{}", self.serial)
    }

    fn int(&mut self) -> Ty {
        Ty::Int(self.pick(&INTS))
    }

    fn ty(&mut self, depth: usize) -> Ty {
        match self.below(if depth == 0 { 8 } else { 13 }) {
            0 => Ty::Float(self.pick(&["f32", "f64"])),
            1 => self.pick(&[Ty::Bool, Ty::Enum]),
            8 | 9 if !self.structs.is_empty() => Ty::Struct(self.below(self.structs.len())),
            10.. => Ty::Array(Box::new(self.ty(depth - 1)), 1 + self.below(3)),
            _ => self.int(),
        }
    }

    fn name(&self, ty: &Ty) -> String {
        match ty {
            Ty::Int(name) | Ty::Float(name) => (*name).into(),
            Ty::Bool => "bool".into(),
            Ty::Enum => format!("{}E", self.prefix),
            Ty::Struct(id) => format!("{}S{id}", self.prefix),
            Ty::Array(item, length) => format!("[{}: {length}]", self.name(item)),
        }
    }

    fn program(&mut self) -> String {
        let (prefix, derive) = (self.prefix.clone(), "@[derive(Clone, Copy, PartialEq)]");
        let mut items = vec![format!("{derive} enum {prefix}E {{ A; B = 5; C; D = -3 }}")];
        for id in 0..2 {
            let types: Vec<_> = (0..3).map(|_| self.ty(2)).collect();
            let fields: Vec<_> = types
                .iter()
                .enumerate()
                .map(|(at, ty)| format!("f{at}: {}", self.name(ty)))
                .collect();
            items.push(format!("{derive} struct {prefix}S{id} {{ {} }}", fields.join("; ")));
            self.structs.push(types);
        }
        for _ in 0..2 {
            let (name, ty) = (self.fresh(&format!("{prefix}K")), self.ty(1));
            items.push(format!("const {name}: {} = {}", self.name(&ty), self.made(&ty, None)));
            self.constants.push(Variable { place: name.clone(), name, ty, is_mutable: false });
        }
        items.extend((0..2).map(|_| self.function()));
        (self.variables, self.result) = (self.constants.clone(), None);
        let start: String = (0..4).map(|_| self.declaration(1) + ";\n").collect();
        items.push(format!(
            "fn {prefix}main() {{\n{start}{}{}}}",
            self.statements(7, 3),
            self.dump()
        ));
        // Items may come in any order.
        let turn = self.below(items.len());
        items.rotate_left(turn);
        items.join(";\n") + ";\n"
    }

    /// A function whose first parameter is a `&mut`, and whose second is a `&`.
    fn function(&mut self) -> String {
        let (name, result) = (self.fresh(&format!("{}f", self.prefix)), self.ty(1));
        let params: Vec<_> = (0..3).map(|_| self.ty(2)).collect();
        (self.variables, self.result) = (self.constants.clone(), Some(result.clone()));
        for (ty, (name, place)) in params.iter().zip([("m", "(*m)"), ("r", "(*r)"), ("v", "v")]) {
            let is_mutable = name != "r";
            self.variables.push(Variable {
                name: name.into(),
                place: place.into(),
                ty: ty.clone(),
                is_mutable,
            });
        }
        let [m, r, v, to] = [&params[0], &params[1], &params[2], &result].map(|ty| self.name(ty));
        let body = self.statements(3, 2) + &self.expr(&result, 2);
        self.functions.push(Function { name: name.clone(), params, result });
        format!("fn {name}(m: &mut({m}), r: &{r}, v: {v}) -> {to} {{\n{body}\n}}")
    }

    /// Prints a part of each variable.
    fn dump(&mut self) -> String {
        let each = self.visible().into_iter().map(|variable| {
            let (mut place, mut ty) = (variable.place, variable.ty);
            while let Some((step, inner)) = self.step(&ty, 0) {
                (place, ty) = (place + &step, inner);
            }
            let shown = if ty == Ty::Enum { format!("as({place}, i32)") } else { place };
            format!("println!(\"{{}}\", {shown});\n")
        });
        each.collect()
    }

    fn visible(&self) -> Vec<Variable> {
        let is_last = |at: usize| {
            self.variables[at + 1..].iter().all(|it| it.name != self.variables[at].name)
        };
        (0..self.variables.len())
            .filter(|&at| is_last(at))
            .map(|at| self.variables[at].clone())
            .collect()
    }

    /// A way into a struct or an array.
    fn step(&mut self, ty: &Ty, depth: usize) -> Option<(String, Ty)> {
        match ty {
            Ty::Struct(id) => {
                let field = self.below(3);
                Some((format!(".f{field}"), self.structs[*id][field].clone()))
            }
            Ty::Array(item, length) if depth == 0 => {
                Some((format!("[{}]", self.below(*length)), (**item).clone()))
            }
            Ty::Array(item, length) => Some((
                format!("[{} % {length}]", self.expr(&Ty::Int("usize"), depth - 1)),
                (**item).clone(),
            )),
            _ => None,
        }
    }

    /// A place whose type `fits`, with that type and the name of its variable.
    fn place(
        &mut self,
        must_change: bool,
        depth: usize,
        fits: &dyn Fn(&Ty) -> bool,
    ) -> Option<(String, Ty, String)> {
        let candidates: Vec<_> =
            self.visible().into_iter().filter(|it| it.is_mutable || !must_change).collect();
        for _ in 0..candidates.len() * 2 {
            let Variable { name, mut place, mut ty, .. } = self.pick(&candidates);
            while !fits(&ty) || self.below(3) == 0 {
                let Some((step, inner)) = self.step(&ty, depth.min(1)) else { break };
                (place, ty) = (place + &step, inner);
            }
            if fits(&ty) {
                return Some((place, ty, name));
            }
        }
        None
    }

    /// Runs `write` and then forgets its variables.
    fn scope(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.variables.clone();
        let text = write(self);
        self.variables = outer;
        text
    }

    /// Runs `write` while the variable `name` is borrowed.
    fn without(&mut self, name: &str, write: impl FnOnce(&mut Self) -> String) -> String {
        self.scope(|this| {
            this.variables.retain(|it| it.name != name);
            write(this)
        })
    }

    /// Runs `write` for a loop's header, from which nothing may jump.
    fn in_header(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = std::mem::take(&mut self.loops);
        let text = write(self);
        self.loops = outer;
        text
    }

    fn declare(&mut self, name: &str, ty: Ty, is_mutable: bool) {
        self.variables.push(Variable { name: name.into(), place: name.into(), ty, is_mutable });
    }

    fn number(&mut self, ty: &str) -> String {
        let bits = ty[1..].parse().unwrap_or(64);
        let raw = match self.below(6) {
            0 => self.pick(&[0, u64::MAX, 1 << 63, u64::MAX >> 1]),
            1 | 2 => self.random.u64(..),
            _ => (self.random.u64(..) % 20) << (64 - bits),
        };
        if ty.starts_with('i') {
            (raw as i64 >> (64 - bits)).to_string()
        } else {
            (raw >> (64 - bits)).to_string()
        }
    }

    /// A literal, a struct or an array; with a `depth`, its parts are any expressions.
    fn made(&mut self, ty: &Ty, depth: Option<usize>) -> String {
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
    fn expr(&mut self, ty: &Ty, depth: usize) -> String {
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

    fn selection(&mut self, depth: usize, arm: &dyn Fn(&mut Self) -> String) -> String {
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

    fn call_of(&mut self, Function { name, params, .. }: &Function, depth: usize) -> String {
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

    fn test(&mut self, depth: usize) -> String {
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

    fn jump(&mut self) -> Option<String> {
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

    fn statements(&mut self, most: usize, depth: usize) -> String {
        (0..=self.below(most) + most / 2).map(|_| self.statement(depth) + ";\n").collect()
    }

    fn block(&mut self, depth: usize) -> String {
        self.scope(|this| format!("{{\n{}}}", this.statements(2, depth)))
    }

    fn declaration(&mut self, depth: usize) -> String {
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
        let found = match self.below(if depth == 0 { 8 } else { 15 }) {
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
            _ => Some(self.scope(|this| this.any_loop(inner))),
        };
        found.unwrap_or_else(|| self.declaration(depth))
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
