//! Types, and the types of what a program declares.

mod bounds;
mod constants;
mod fold;
mod generics;
mod items;
mod numbers;
mod show;
mod ty;
mod written;

pub(super) use constants::{Discriminants, integer_literal};
pub(super) use fold::Fold;
pub(crate) use generics::Generics;

pub(crate) use items::{Adt, Shape, Signature, Variant};
pub(crate) use numbers::{Float, Int};
pub(crate) use ty::{Class, Holds, Instance, Kind, LARGEST, List, Ty, Types};
pub(super) use written::{Omitted, Written};
