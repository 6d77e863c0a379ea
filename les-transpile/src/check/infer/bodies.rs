//! The way in: the body of a function, a constant or a static.

use std::sync::Arc;

use les_core::internal::Sym;
use les_core::{Diagnostic, Node};

use super::patterns::Binder;
use super::{Checker, Want};
use crate::check::names::{Def, DefKind, Space};
use crate::check::traits::Solver;
use crate::check::typed::{Body, ExprId, ExprKind, Function, PatternId, Statement};
use crate::check::types::{Fold, Holds, Instance, Kind, List, Signature, Ty, Types};
use crate::check::{Failed, Program, errors};
use crate::lower::forms::{Binding, Item, Pattern};

impl<'a> Program<'a> {
    /// Of a function, a constant or a static. For a closure it is the body that holds it.
    pub(crate) fn body(&mut self, mut def: Def) -> Result<Arc<Body<'a>>, Failed> {
        if self[def].kind == DefKind::Closure {
            def = self[def].parent.ok_or(Failed)?;
        }
        self.memo(def, |it| &mut it.body, Self::check_body).unwrap_or(Err(Failed))
    }

    fn check_body(&mut self, def: Def) -> Result<Arc<Body<'a>>, Failed> {
        let Some(written) = self.written_body(def) else {
            let bare = Diagnostic::error(
                self[def].name_span(),
                format!("`{}` has no body", self[def].name),
            );
            return Err(self.fail_in(def, bare));
        };
        let before = self.error_count();
        let environment = self.environment(def);
        // With a bound missing, the code would seem to have faults that it has not.
        if self.error_count() > before {
            return Err(Failed);
        }
        let mut checker = Checker::new(Solver::new(self, environment), def);
        checker.item(written);
        checker.finish().map(Arc::new)
    }
}

/// Within a function, each `impl Trait` of its result is the type that the code gives.
struct Unveiling<'c, 'p, 'a>(&'c mut Checker<'p, 'a>);

impl Fold for Unveiling<'_, '_, '_> {
    const CHANGES: Holds = Holds::OPAQUE;

    fn types(&mut self) -> &mut Types {
        self.0.types()
    }

    fn change(&mut self, ty: Ty) -> Ty {
        let checker = &mut *self.0;
        let opaque = match checker.solver.kind(ty) {
            Kind::Opaque(it) if checker.solver.program[it.def].parent == Some(checker.owner) => it,
            _ => return self.fold_parts(ty),
        };
        if let Some(&(_, hidden)) = checker.opaques.iter().find(|it| it.0.def == opaque.def) {
            return hidden;
        }
        let hidden = checker.solver.fresh();
        checker.opaques.push((opaque, hidden));
        for promise in checker.solver.program.promises(opaque.def).iter() {
            let promise = promise.fold(self);
            self.0.solver.require(promise);
        }
        hidden
    }
}

impl<'p, 'a> Checker<'p, 'a> {
    fn new(solver: Solver<'p, 'a>, owner: Def) -> Self {
        let (body, variables, declared, origins, moving, loops) = Default::default();
        let (diverging, opaques, implicit, comments, irrefutable) = Default::default();
        Checker {
            errors_before: solver.program.error_count(),
            solver,
            owner,
            scope: owner,
            body,
            variables,
            declared,
            origins,
            function: 0,
            moving,
            loops,
            labels: 0,
            diverges: false,
            diverging,
            opaques,
            implicit,
            statement: Sym::Missing.at(les_core::Span::NONE),
            comments,
            irrefutable,
        }
    }

    fn item(&mut self, written: Node<'a>) {
        let (def, program) = (self.owner, &mut *self.solver.program);
        let (own, span) =
            (Instance { def, args: program.generics(def).identity }, program[def].name_span());
        self.solver.span = span;
        let (signature, params) = match Item::of(program[def].node) {
            Some(Item::Function(function)) if program[def].kind == DefKind::Function => {
                self.solver.span = function.result.map_or(span, Node::span);
                (self.solver.signature(own), function.params)
            }
            _ => {
                let ty = program.type_of(def);
                (Signature { params: List::EMPTY, result: self.solver.normalise(ty) }, &[][..])
            }
        };
        if self.solver.program.is_thorough(def) {
            self.compare_with_trait(own, signature);
        }
        let result = Unveiling(self).fold(signature.result);
        self.begin_function(def, result);
        self.body.functions[0].params = self.parameters(params, signature.params);
        let (comments, value) =
            (std::mem::take(&mut self.comments), self.function_value(written, result));
        if let ExprKind::Block(statements, _) = &mut self.body[value].kind {
            statements.splice(..0, comments.into_iter().map(Statement::Comment));
        }
        self.body.functions[0].value = value;
    }

    /// The result of a call, which may be one of this very function.
    pub(super) fn result_of_call(&mut self, callee: Instance, result: Ty) -> Ty {
        if callee.def != self.owner || self.opaques.is_empty() {
            return result;
        }
        let identity = self.solver.program.generics(self.owner).identity;
        let [called, own] =
            [callee.args, identity].map(|args| self.types().intern(Kind::Tuple(args)));
        if self.solver.try_unify(called, own) { Unveiling(self).fold(result) } else { result }
    }

    pub(super) fn begin_function(&mut self, def: Def, result: Ty) {
        self.function = self.body.functions.len();
        let (params, captures) = Default::default();
        self.body.functions.push(Function {
            def,
            params,
            result,
            value: ExprId(0),
            captures,
            consumes: false,
        });
    }

    pub(super) fn parameters(&mut self, written: &[Node<'a>], types: List) -> Vec<PatternId> {
        let (mut binder, mut patterns) = (Binder::default(), Vec::new());
        written.iter().for_each(|&param| self.keep_comments(param));
        for (index, param) in written.iter().filter_map(|&it| Binding::of(it)).enumerate() {
            let node = match Pattern::of(param.pattern) {
                Pattern::Reference { to, .. } if to.sym() == Sym::SelfValue => to,
                _ => param.pattern,
            };
            let ty = self.types().at(types, index);
            patterns.push(self.pattern(node, ty, &mut binder));
        }
        self.irrefutable.extend(&patterns);
        self.bring_into_scope(binder);
        patterns
    }

    pub(super) fn function_value(&mut self, written: Node<'a>, result: Ty) -> ExprId {
        if self.solver.shallow(result) == Ty::UNIT && written.head() == Sym::Braces {
            return self.unit_block(written);
        }
        let value = self.expr(written, Want::Type(result));
        self.coerce(value, result);
        value
    }

    /// A member of an `impl` has the type that its trait gives it.
    fn compare_with_trait(&mut self, own: Instance, signature: Signature) {
        let program = &mut *self.solver.program;
        let (name, span) = (program[own.def].name, program[own.def].name_span());
        let owner = program.parent_if(own.def, DefKind::Impl).filter(|_| !name.is_empty());
        let Some(of_trait) = owner.and_then(|it| program.header(it).of_trait) else { return };
        let Some(declared) = program.member_in(of_trait.def, name, Space::Values) else {
            let stray =
                format!("the trait `{}` has no member `{name}`", program[of_trait.def].name);
            let known = program.names_in(of_trait.def);
            let stray = if program.is_library(of_trait.def) {
                errors::not_in_library(span, &format!("`{}::{name}`", program[of_trait.def].name))
            } else {
                Diagnostic::error(span, stray)
            };
            return self.report(errors::with_similar(stray, name, &known));
        };
        let (inherited, theirs) = (program.generics(own.def).inherited, program.generics(declared));
        let args =
            [program.types.slice(of_trait.args), &program.types.slice(own.args)[inherited..]]
                .concat();
        let expected = program.types.instance(declared, &args);
        let expected = match program[declared].kind {
            DefKind::Function => self.solver.signature(expected),
            _ => {
                let ty = program.type_of(declared);
                Signature {
                    params: List::EMPTY,
                    result: self.solver.instantiate(ty, expected.args),
                }
            }
        };
        let is_veiled = self.types().holds(expected.result, Holds::OPAQUE);
        let result = if is_veiled { signature.result } else { expected.result };
        let [expected, found] = [(expected.params, result), (signature.params, signature.result)]
            .map(|(params, result)| self.types().intern(Kind::FnPointer(params, result)));
        if args.len() != theirs.params.len() || !self.solver.try_unify(expected, found) {
            let (expected, found) = (self.show(expected), self.show(found));
            let message = format!(
                "`{name}` differs from its trait's: expected `{expected}`, found `{found}`"
            );
            self.report(
                Diagnostic::error(span, message)
                    .with_help("give it the trait's signature and generic parameters"),
            );
        }
    }
}
