//! Random Rust whose values are moved, borrowed, captured and dropped, and say when.

mod expressions;
mod patterns;
mod statements;

#[derive(Clone, PartialEq)]
enum Ty {
    Int,
    Text,
    Loud,
    Vec(Box<Ty>),
    Option(Box<Ty>),
    Box(Box<Ty>),
    /// Of two elements.
    Array(Box<Ty>),
    Tuple(Box<[Ty; 2]>),
    Either(Box<[Ty; 2]>),
    Struct(usize),
}

struct Struct {
    fields: [Ty; 2],
    has_drop: bool,
}

/// What may be done with a place. Each allows those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Access {
    Nothing,
    Read,
    Change,
    Move,
}

#[derive(Clone)]
struct Variable {
    /// Its name, or `(*name)`.
    place: String,
    ty: Ty,
    access: Access,
    /// On every path to here, it has all of its value.
    is_whole: bool,
    moves: usize,
    uses: usize,
}

#[derive(Clone)]
struct Place {
    text: String,
    ty: Ty,
    /// An index of the variables.
    owner: usize,
}

#[derive(Clone)]
struct Function {
    name: String,
    params: [Ty; 3],
    /// It comes in an `Option`.
    result: Ty,
}

/// Where a jump may go.
#[derive(Clone, Default)]
struct Exits {
    loops: Vec<String>,
    result: Option<Ty>,
}

#[derive(Default)]
struct Generator {
    random: fastrand::Rng,
    structs: Vec<Struct>,
    functions: Vec<Function>,
    variables: Vec<Variable>,
    exits: Exits,
    serial: usize,
}

/// A file whose `main` runs one program for each seed.
pub(crate) fn file(seeds: std::ops::Range<u64>) -> String {
    let mut text = String::from(include_str!("prelude.txt"));
    for seed in seeds.clone() {
        let mut generator =
            Generator { random: fastrand::Rng::with_seed(seed), ..Generator::default() };
        text += &format!("mod p{seed} {{\nuse super::*;\n{}}}\n", generator.program());
    }
    let calls: String =
        seeds.map(|seed| format!("println!(\"seed {seed}\"); p{seed}::main();\n")).collect();
    text + &format!("fn main() {{\n{calls}}}\n")
}

impl Ty {
    fn name(&self) -> String {
        match self {
            Ty::Int => "i32".into(),
            Ty::Text => "String".into(),
            Ty::Loud => "Loud".into(),
            Ty::Vec(item) => format!("Vec<{}>", item.name()),
            Ty::Option(item) => format!("Option<{}>", item.name()),
            Ty::Box(item) => format!("Box<{}>", item.name()),
            Ty::Array(item) => format!("[{}; 2]", item.name()),
            Ty::Tuple(parts) => format!("({}, {})", parts[0].name(), parts[1].name()),
            Ty::Either(parts) => format!("Either<{}, {}>", parts[0].name(), parts[1].name()),
            Ty::Struct(id) => format!("S{id}"),
        }
    }
}

impl Generator {
    fn below(&mut self, count: usize) -> usize {
        self.random.u64(..count as u64) as usize
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        (!items.is_empty()).then(|| items[self.below(items.len())].clone())
    }

    fn fresh(&mut self, stem: &str) -> String {
        self.serial += 1;
        format!("{stem}{}", self.serial)
    }

    fn ty(&mut self, depth: usize) -> Ty {
        let inner = |this: &mut Self| this.ty(depth - 1);
        match self.below(if depth == 0 { 6 } else { 14 }) {
            0 => Ty::Int,
            1 => Ty::Text,
            2 | 3 if !self.structs.is_empty() => Ty::Struct(self.below(self.structs.len())),
            2..6 => Ty::Loud,
            6 => Ty::Vec(inner(self).into()),
            7 => Ty::Option(inner(self).into()),
            8 => Ty::Box(inner(self).into()),
            9 => Ty::Array(inner(self).into()),
            10 | 11 => Ty::Tuple([inner(self), inner(self)].into()),
            _ => Ty::Either([inner(self), inner(self)].into()),
        }
    }

    /// Mostly that of a place, so that variables get used.
    fn any_ty(&mut self) -> Ty {
        match self.place(Access::Read, &|_| true) {
            Some(place) if self.below(4) > 0 => place.ty,
            _ => self.ty(2),
        }
    }

    fn program(&mut self) -> String {
        let mut text = String::new();
        for id in 0..2 {
            let (fields, has_drop) = ([self.ty(1), self.ty(0)], self.below(3) == 0);
            let [a, b] = fields.each_ref().map(Ty::name);
            text += &format!(
                "#[derive(Clone, Debug)]\nstruct S{id} {{ a: {a}, b: {b} }}\n\
                 impl Score for S{id} {{ fn score(&self) -> i32 {{ self.b.mixed(&self.a) }} }}\n"
            );
            if has_drop {
                text += &format!(
                    "impl Drop for S{id} {{ fn drop(&mut self) {{ print!(\"~{{}} \", self.score()); }} }}\n"
                );
            }
            self.structs.push(Struct { fields, has_drop });
        }
        text.extend((0..2).map(|_| self.function()));
        (self.variables, self.exits) = Default::default();
        let start: String = (0..4).map(|_| self.declaration(1)).collect();
        text + &format!("pub fn main() {{\n{start}{}println!();\n}}\n", self.statements(9, 3))
    }

    /// Its first parameter is a `&mut`, and its last a pattern.
    fn function(&mut self) -> String {
        let (name, params, result) = (self.fresh("f"), [(); 3].map(|()| self.ty(2)), self.ty(1));
        (self.variables, self.exits) =
            (Vec::new(), Exits { loops: Vec::new(), result: Some(result.clone()) });
        let changed = self.bind(&params[0], Access::Change);
        let owned = self.bind(&params[1], Access::Move);
        let pattern = self.pattern(&params[2], Access::Move, false);
        let body = self.statements(4, 2) + &format!("Some({})", self.expr(&result, 2));
        let [a, b, c] = params.each_ref().map(Ty::name);
        let head = format!(
            "fn {name}({changed}: &mut {a}, {owned}: {b}, {pattern}: {c}) -> Option<{}>",
            result.name()
        );
        self.functions.push(Function { name, params, result });
        format!("{head} {{\n{body}\n}}\n")
    }

    /// Declares a variable, which is a reference unless it may be moved, and gives its pattern.
    fn bind(&mut self, ty: &Ty, access: Access) -> String {
        let name = self.fresh("v");
        let (pattern, place) = match access {
            Access::Move => (format!("mut {name}"), name),
            _ => (name.clone(), format!("(*{name})")),
        };
        self.variables.push(Variable {
            place,
            ty: ty.clone(),
            access,
            is_whole: true,
            moves: 0,
            uses: 0,
        });
        pattern
    }

    /// Adds `place` and its parts, as far as they allow `access`.
    fn add_places(&self, place: Place, access: Access, all: &mut Vec<Place>) {
        let text = &place.text;
        let parts = match &place.ty {
            Ty::Box(item) => vec![(format!("(*{text})"), &**item)],
            Ty::Array(item) if access < Access::Move => vec![(format!("{text}[1]"), &**item)],
            Ty::Tuple(parts) => {
                vec![(format!("{text}.0"), &parts[0]), (format!("{text}.1"), &parts[1])]
            }
            Ty::Struct(id) if access < Access::Move || !self.structs[*id].has_drop => {
                let [a, b] = &self.structs[*id].fields;
                vec![(format!("{text}.a"), a), (format!("{text}.b"), b)]
            }
            _ => Vec::new(),
        };
        for (text, ty) in parts {
            self.add_places(Place { text, ty: ty.clone(), owner: place.owner }, access, all);
        }
        all.push(place);
    }

    /// A place whose type `fits`. For a move, its variable is then taken to be gone.
    fn place(&mut self, access: Access, fits: &dyn Fn(&Ty) -> bool) -> Option<Place> {
        let mut all = Vec::new();
        for (owner, it) in self.variables.iter().enumerate() {
            if it.is_whole && it.access >= access {
                self.add_places(
                    Place { text: it.place.clone(), ty: it.ty.clone(), owner },
                    access,
                    &mut all,
                );
            }
        }
        all.retain(|place| fits(&place.ty));
        let place = self.pick(&all)?;
        let variable = &mut self.variables[place.owner];
        variable.uses += 1;
        if access == Access::Move {
            variable.is_whole = false;
            variable.moves += 1;
        }
        Some(place)
    }

    /// Runs `write` for code that may not run, or not to its end, and forgets its variables.
    fn maybe(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let before = self.variables.clone();
        let text = write(self);
        self.join(&before);
        text
    }

    /// Runs `write` for each of `count` branches, which may all move one variable.
    fn branches(
        &mut self,
        count: usize,
        write: impl Fn(&mut Self, usize) -> String,
    ) -> Vec<String> {
        let before = self.variables.clone();
        let mut texts = Vec::new();
        for branch in 0..count {
            self.variables.truncate(before.len());
            self.variables
                .iter_mut()
                .zip(&before)
                .for_each(|(now, was)| now.is_whole = was.is_whole);
            texts.push(write(self, branch));
        }
        self.join(&before);
        texts
    }

    fn join(&mut self, before: &[Variable]) {
        self.variables.truncate(before.len());
        for (now, was) in self.variables.iter_mut().zip(before) {
            (now.is_whole, now.access) = (was.is_whole && now.moves == was.moves, was.access);
        }
    }

    /// Runs `write` for code that may run many times, and so moves nothing from outside.
    fn repeated(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        self.maybe(|this| {
            for variable in this.variables.iter_mut().filter(|it| it.access == Access::Move) {
                variable.access = Access::Change;
            }
            write(this)
        })
    }

    /// Runs `write` while a variable is borrowed.
    fn without(&mut self, owner: usize, write: impl FnOnce(&mut Self) -> String) -> String {
        self.maybe(|this| {
            this.variables[owner].access = Access::Nothing;
            write(this)
        })
    }

    /// Runs `write` for a closure's body, which no jump leaves.
    fn enclosed(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        let exits = std::mem::take(&mut self.exits);
        let text = self.maybe(|this| {
            this.variables
                .iter_mut()
                .filter(|it| !it.is_whole)
                .for_each(|it| it.access = Access::Nothing);
            write(this)
        });
        self.exits = exits;
        text
    }
}
