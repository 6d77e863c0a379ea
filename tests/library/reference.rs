//! The manual's list of the library's names comes from its source.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use quote::ToTokens;
use syn::{ImplItem, Item, ItemImpl, TraitItem, Type, UseTree, Visibility};

/// The page's own text ends here.
const START: &str = "## Built-in types";

/// The names in a module, or those of one type or trait.
#[derive(Default)]
struct Rows(Vec<(String, BTreeSet<String>)>);

impl Rows {
    fn add(&mut self, title: &str, names: impl IntoIterator<Item = String>) {
        match self.0.iter_mut().find(|row| row.0 == title) {
            Some(row) => row.1.extend(names),
            None => self.0.push((title.into(), names.into_iter().collect())),
        }
    }

    fn table(&self) -> String {
        let rows = self.0.iter().filter(|(_, names)| !names.is_empty()).map(|(title, names)| {
            format!("| {title} | `{}` |\n", Vec::from_iter(names.iter().cloned()).join("` `"))
        });
        format!("| in | names |\n| --- | --- |\n{}", rows.collect::<String>())
    }
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

/// The items of the module at `path`, which has no extension.
fn items(path: &Path) -> Vec<Item> {
    let file = if path.is_dir() { path.join("mod.rs") } else { path.with_extension("rs") };
    syn::parse_file(&fs::read_to_string(file).unwrap()).unwrap().items
}

/// Those, and the items of the modules that it keeps to itself.
fn all_items(path: &Path) -> Vec<Item> {
    let mut all = items(path);
    for item in all.clone() {
        if let Item::Mod(child) = item
            && !is_public(&child.vis)
        {
            all.extend(all_items(&path.join(child.ident.to_string())));
        }
    }
    all
}

fn imported(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(path) => imported(&path.tree),
        UseTree::Group(group) => group.items.iter().flat_map(imported).collect(),
        UseTree::Name(name) => vec![name.ident.to_string()],
        UseTree::Rename(_) | UseTree::Glob(_) => Vec::new(),
    }
}

fn exported(item: &Item) -> Vec<String> {
    let (visibility, name) = match item {
        Item::Use(it) if is_public(&it.vis) => return imported(&it.tree),
        Item::Const(it) => (&it.vis, &it.ident),
        Item::Enum(it) => (&it.vis, &it.ident),
        Item::Fn(it) => (&it.vis, &it.sig.ident),
        Item::Struct(it) => (&it.vis, &it.ident),
        Item::Trait(it) => (&it.vis, &it.ident),
        Item::Type(it) => (&it.vis, &it.ident),
        _ => return Vec::new(),
    };
    Vec::from_iter(is_public(visibility).then(|| name.to_string()))
}

fn members(block: &ItemImpl) -> impl Iterator<Item = String> {
    block.items.iter().filter_map(|member| match member {
        ImplItem::Const(it) if is_public(&it.vis) => Some(it.ident.to_string()),
        ImplItem::Fn(it) if is_public(&it.vis) => Some(it.sig.ident.to_string()),
        _ => None,
    })
}

fn built_in() -> Rows {
    let mut rows = Rows::default();
    for item in all_items(&crate::library().join("primitive")) {
        let Item::Impl(block) = item else { continue };
        let ty = block.self_ty.to_token_stream().to_string().replace(" ;", ";");
        let title = match block.generics.to_token_stream().to_string().as_str() {
            "< T : Integer >" => "integers".into(),
            "< T : Signed >" => "signed integers".into(),
            "< T : Unsigned >" => "unsigned integers".into(),
            "< T : Float >" => "floats".into(),
            _ if ty == "f32" || ty == "f64" => "floats".into(),
            _ => format!("`{ty}`"),
        };
        rows.add(&title, members(&block));
    }
    rows
}

fn add_module(rows: &mut Rows, name: &str, path: &Path, own: &[Item]) {
    let names: Vec<String> = own.iter().flat_map(exported).collect();
    rows.add(&format!("**{name}**"), names.clone());
    let is_file = path.is_dir() || path.with_extension("rs").exists();
    for item in if is_file { all_items(path) } else { Vec::new() } {
        let (owner, members) = match &item {
            Item::Impl(block) => {
                let Type::Path(ty) = &*block.self_ty else { continue };
                (ty.path.segments[0].ident.to_string(), Vec::from_iter(members(block)))
            }
            // Only `std` can call the methods of `SliceIndex`.
            Item::Trait(it) if it.ident != "SliceIndex" => {
                let methods = it.items.iter().filter_map(|member| match member {
                    TraitItem::Fn(method) => Some(method.sig.ident.to_string()),
                    _ => None,
                });
                (it.ident.to_string(), methods.collect())
            }
            _ => continue,
        };
        // An operator's trait, or one like it, says enough by its name.
        if names.contains(&owner) && (members.len() > 1 || matches!(item, Item::Impl(_))) {
            rows.add(&format!("`{name}::{owner}`"), members);
        }
    }
    add_children(rows, &format!("{name}::"), path, own);
}

fn add_children(rows: &mut Rows, prefix: &str, path: &Path, own: &[Item]) {
    for item in own {
        if let Item::Mod(child) = item
            && is_public(&child.vis)
            && child.ident != "prelude"
        {
            let path: PathBuf = path.join(child.ident.to_string());
            let own =
                child.content.as_ref().map_or_else(|| items(&path), |(_, inline)| inline.clone());
            add_module(rows, &format!("{prefix}{}", child.ident), &path, &own);
        }
    }
}

/// With `LES_BLESS=1`, this rewrites the page instead.
#[test]
fn the_manual_lists_each_name() {
    let mut modules = Rows::default();
    add_children(&mut modules, "", &crate::library(), &items(&crate::library().join("lib")));
    let path = crate::library().join("../../docs/library.md");
    let page = fs::read_to_string(&path).unwrap();
    let own_text = &page[..page.find(START).unwrap()];
    let wanted =
        format!("{own_text}{START}\n\n{}\n## Modules\n\n{}", built_in().table(), modules.table());
    if env::var_os("LES_BLESS").is_some() {
        return fs::write(path, wanted).unwrap();
    }
    assert!(page == wanted, "docs/library.md is out of date: run this test with LES_BLESS=1");
}
