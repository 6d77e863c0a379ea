//! Random programs in the portable subset that are well typed, end, and never overflow.

mod expressions;
pub(crate) mod owners;
mod statements;

#[derive(Clone, PartialEq)]
enum Ty {
    Int(&'static str),
    Float(&'static str),
    Bool,
    Enum,
    Struct(usize),
    Array(Box<Ty>, usize),
}

const INTS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];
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
}
