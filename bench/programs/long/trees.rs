//! Boxes and recursion: search trees that are built, walked and dropped.

struct Node {
    key: u32,
    left: Option<Box<Node>>,
    right: Option<Box<Node>>,
}

fn insert(tree: &mut Option<Box<Node>>, key: u32) {
    match tree {
        None => *tree = Some(Box::new(Node { key, left: None, right: None })),
        Some(node) if key < node.key => insert(&mut node.left, key),
        Some(node) => insert(&mut node.right, key),
    }
}

fn height(tree: &Option<Box<Node>>) -> u32 {
    match tree {
        Some(node) => 1 + height(&node.left).max(height(&node.right)),
        None => 0,
    }
}

fn main() {
    let (mut seed, mut total) = (1u32, 0);
    for _ in 0..300 {
        let mut tree = None;
        for _ in 0..20_000 {
            seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
            insert(&mut tree, seed >> 8);
        }
        total += height(&tree);
    }
    println!("{total}");
}
