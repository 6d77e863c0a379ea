use crate::cmp::Ordering;

impl PartialEq for () {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}
impl Eq for () {}
impl PartialOrd for () {
    fn partial_cmp(&self, _other: &Self) -> Option<Ordering> {
        Some(Ordering::Equal)
    }
}
impl Ord for () {
    fn cmp(&self, _other: &Self) -> Ordering {
        Ordering::Equal
    }
}
impl Default for () {
    fn default() -> Self {}
}

impl<A: PartialEq> PartialEq for (A,) {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}
impl<A: Eq> Eq for (A,) {}
impl<A: PartialOrd> PartialOrd for (A,) {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        A::partial_cmp(&self.0, &other.0)
    }
}
impl<A: Ord> Ord for (A,) {
    fn cmp(&self, other: &Self) -> Ordering {
        A::cmp(&self.0, &other.0)
    }
}
impl<A: Default> Default for (A,) {
    fn default() -> Self {
        (A::default(),)
    }
}

impl<A: PartialEq, B: PartialEq> PartialEq for (A, B) {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 && self.1 == other.1
    }
}
impl<A: Eq, B: Eq> Eq for (A, B) {}
impl<A: PartialOrd, B: PartialOrd> PartialOrd for (A, B) {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let mut order = A::partial_cmp(&self.0, &other.0)?;
        if order.is_eq() {
            order = B::partial_cmp(&self.1, &other.1)?;
        }
        Some(order)
    }
}
impl<A: Ord, B: Ord> Ord for (A, B) {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut order = A::cmp(&self.0, &other.0);
        if order.is_eq() {
            order = B::cmp(&self.1, &other.1);
        }
        order
    }
}
impl<A: Default, B: Default> Default for (A, B) {
    fn default() -> Self {
        (A::default(), B::default())
    }
}

impl<A: PartialEq, B: PartialEq, C: PartialEq> PartialEq for (A, B, C) {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 && self.1 == other.1 && self.2 == other.2
    }
}
impl<A: Eq, B: Eq, C: Eq> Eq for (A, B, C) {}
impl<A: PartialOrd, B: PartialOrd, C: PartialOrd> PartialOrd for (A, B, C) {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let mut order = A::partial_cmp(&self.0, &other.0)?;
        if order.is_eq() {
            order = B::partial_cmp(&self.1, &other.1)?;
        }
        if order.is_eq() {
            order = C::partial_cmp(&self.2, &other.2)?;
        }
        Some(order)
    }
}
impl<A: Ord, B: Ord, C: Ord> Ord for (A, B, C) {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut order = A::cmp(&self.0, &other.0);
        if order.is_eq() {
            order = B::cmp(&self.1, &other.1);
        }
        if order.is_eq() {
            order = C::cmp(&self.2, &other.2);
        }
        order
    }
}
impl<A: Default, B: Default, C: Default> Default for (A, B, C) {
    fn default() -> Self {
        (A::default(), B::default(), C::default())
    }
}

impl<A: PartialEq, B: PartialEq, C: PartialEq, D: PartialEq> PartialEq for (A, B, C, D) {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 && self.1 == other.1 && self.2 == other.2 && self.3 == other.3
    }
}
impl<A: Eq, B: Eq, C: Eq, D: Eq> Eq for (A, B, C, D) {}
impl<A: PartialOrd, B: PartialOrd, C: PartialOrd, D: PartialOrd> PartialOrd for (A, B, C, D) {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let mut order = A::partial_cmp(&self.0, &other.0)?;
        if order.is_eq() {
            order = B::partial_cmp(&self.1, &other.1)?;
        }
        if order.is_eq() {
            order = C::partial_cmp(&self.2, &other.2)?;
        }
        if order.is_eq() {
            order = D::partial_cmp(&self.3, &other.3)?;
        }
        Some(order)
    }
}
impl<A: Ord, B: Ord, C: Ord, D: Ord> Ord for (A, B, C, D) {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut order = A::cmp(&self.0, &other.0);
        if order.is_eq() {
            order = B::cmp(&self.1, &other.1);
        }
        if order.is_eq() {
            order = C::cmp(&self.2, &other.2);
        }
        if order.is_eq() {
            order = D::cmp(&self.3, &other.3);
        }
        order
    }
}
impl<A: Default, B: Default, C: Default, D: Default> Default for (A, B, C, D) {
    fn default() -> Self {
        (A::default(), B::default(), C::default(), D::default())
    }
}

impl<A: PartialEq, B: PartialEq, C: PartialEq, D: PartialEq, E: PartialEq> PartialEq
    for (A, B, C, D, E)
{
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
            && self.1 == other.1
            && self.2 == other.2
            && self.3 == other.3
            && self.4 == other.4
    }
}
impl<A: Eq, B: Eq, C: Eq, D: Eq, E: Eq> Eq for (A, B, C, D, E) {}
impl<A: PartialOrd, B: PartialOrd, C: PartialOrd, D: PartialOrd, E: PartialOrd> PartialOrd
    for (A, B, C, D, E)
{
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let mut order = A::partial_cmp(&self.0, &other.0)?;
        if order.is_eq() {
            order = B::partial_cmp(&self.1, &other.1)?;
        }
        if order.is_eq() {
            order = C::partial_cmp(&self.2, &other.2)?;
        }
        if order.is_eq() {
            order = D::partial_cmp(&self.3, &other.3)?;
        }
        if order.is_eq() {
            order = E::partial_cmp(&self.4, &other.4)?;
        }
        Some(order)
    }
}
impl<A: Ord, B: Ord, C: Ord, D: Ord, E: Ord> Ord for (A, B, C, D, E) {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut order = A::cmp(&self.0, &other.0);
        if order.is_eq() {
            order = B::cmp(&self.1, &other.1);
        }
        if order.is_eq() {
            order = C::cmp(&self.2, &other.2);
        }
        if order.is_eq() {
            order = D::cmp(&self.3, &other.3);
        }
        if order.is_eq() {
            order = E::cmp(&self.4, &other.4);
        }
        order
    }
}
impl<A: Default, B: Default, C: Default, D: Default, E: Default> Default for (A, B, C, D, E) {
    fn default() -> Self {
        (A::default(), B::default(), C::default(), D::default(), E::default())
    }
}

impl<A: PartialEq, B: PartialEq, C: PartialEq, D: PartialEq, E: PartialEq, F: PartialEq> PartialEq
    for (A, B, C, D, E, F)
{
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
            && self.1 == other.1
            && self.2 == other.2
            && self.3 == other.3
            && self.4 == other.4
            && self.5 == other.5
    }
}
impl<A: Eq, B: Eq, C: Eq, D: Eq, E: Eq, F: Eq> Eq for (A, B, C, D, E, F) {}
impl<A: PartialOrd, B: PartialOrd, C: PartialOrd, D: PartialOrd, E: PartialOrd, F: PartialOrd>
    PartialOrd for (A, B, C, D, E, F)
{
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let mut order = A::partial_cmp(&self.0, &other.0)?;
        if order.is_eq() {
            order = B::partial_cmp(&self.1, &other.1)?;
        }
        if order.is_eq() {
            order = C::partial_cmp(&self.2, &other.2)?;
        }
        if order.is_eq() {
            order = D::partial_cmp(&self.3, &other.3)?;
        }
        if order.is_eq() {
            order = E::partial_cmp(&self.4, &other.4)?;
        }
        if order.is_eq() {
            order = F::partial_cmp(&self.5, &other.5)?;
        }
        Some(order)
    }
}
impl<A: Ord, B: Ord, C: Ord, D: Ord, E: Ord, F: Ord> Ord for (A, B, C, D, E, F) {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut order = A::cmp(&self.0, &other.0);
        if order.is_eq() {
            order = B::cmp(&self.1, &other.1);
        }
        if order.is_eq() {
            order = C::cmp(&self.2, &other.2);
        }
        if order.is_eq() {
            order = D::cmp(&self.3, &other.3);
        }
        if order.is_eq() {
            order = E::cmp(&self.4, &other.4);
        }
        if order.is_eq() {
            order = F::cmp(&self.5, &other.5);
        }
        order
    }
}
impl<A: Default, B: Default, C: Default, D: Default, E: Default, F: Default> Default
    for (A, B, C, D, E, F)
{
    fn default() -> Self {
        (A::default(), B::default(), C::default(), D::default(), E::default(), F::default())
    }
}

impl<
    A: PartialEq,
    B: PartialEq,
    C: PartialEq,
    D: PartialEq,
    E: PartialEq,
    F: PartialEq,
    G: PartialEq,
> PartialEq for (A, B, C, D, E, F, G)
{
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
            && self.1 == other.1
            && self.2 == other.2
            && self.3 == other.3
            && self.4 == other.4
            && self.5 == other.5
            && self.6 == other.6
    }
}
impl<A: Eq, B: Eq, C: Eq, D: Eq, E: Eq, F: Eq, G: Eq> Eq for (A, B, C, D, E, F, G) {}
impl<
    A: PartialOrd,
    B: PartialOrd,
    C: PartialOrd,
    D: PartialOrd,
    E: PartialOrd,
    F: PartialOrd,
    G: PartialOrd,
> PartialOrd for (A, B, C, D, E, F, G)
{
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let mut order = A::partial_cmp(&self.0, &other.0)?;
        if order.is_eq() {
            order = B::partial_cmp(&self.1, &other.1)?;
        }
        if order.is_eq() {
            order = C::partial_cmp(&self.2, &other.2)?;
        }
        if order.is_eq() {
            order = D::partial_cmp(&self.3, &other.3)?;
        }
        if order.is_eq() {
            order = E::partial_cmp(&self.4, &other.4)?;
        }
        if order.is_eq() {
            order = F::partial_cmp(&self.5, &other.5)?;
        }
        if order.is_eq() {
            order = G::partial_cmp(&self.6, &other.6)?;
        }
        Some(order)
    }
}
impl<A: Ord, B: Ord, C: Ord, D: Ord, E: Ord, F: Ord, G: Ord> Ord for (A, B, C, D, E, F, G) {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut order = A::cmp(&self.0, &other.0);
        if order.is_eq() {
            order = B::cmp(&self.1, &other.1);
        }
        if order.is_eq() {
            order = C::cmp(&self.2, &other.2);
        }
        if order.is_eq() {
            order = D::cmp(&self.3, &other.3);
        }
        if order.is_eq() {
            order = E::cmp(&self.4, &other.4);
        }
        if order.is_eq() {
            order = F::cmp(&self.5, &other.5);
        }
        if order.is_eq() {
            order = G::cmp(&self.6, &other.6);
        }
        order
    }
}
impl<A: Default, B: Default, C: Default, D: Default, E: Default, F: Default, G: Default> Default
    for (A, B, C, D, E, F, G)
{
    fn default() -> Self {
        (
            A::default(),
            B::default(),
            C::default(),
            D::default(),
            E::default(),
            F::default(),
            G::default(),
        )
    }
}

impl<
    A: PartialEq,
    B: PartialEq,
    C: PartialEq,
    D: PartialEq,
    E: PartialEq,
    F: PartialEq,
    G: PartialEq,
    H: PartialEq,
> PartialEq for (A, B, C, D, E, F, G, H)
{
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
            && self.1 == other.1
            && self.2 == other.2
            && self.3 == other.3
            && self.4 == other.4
            && self.5 == other.5
            && self.6 == other.6
            && self.7 == other.7
    }
}
impl<A: Eq, B: Eq, C: Eq, D: Eq, E: Eq, F: Eq, G: Eq, H: Eq> Eq for (A, B, C, D, E, F, G, H) {}
impl<
    A: PartialOrd,
    B: PartialOrd,
    C: PartialOrd,
    D: PartialOrd,
    E: PartialOrd,
    F: PartialOrd,
    G: PartialOrd,
    H: PartialOrd,
> PartialOrd for (A, B, C, D, E, F, G, H)
{
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let mut order = A::partial_cmp(&self.0, &other.0)?;
        if order.is_eq() {
            order = B::partial_cmp(&self.1, &other.1)?;
        }
        if order.is_eq() {
            order = C::partial_cmp(&self.2, &other.2)?;
        }
        if order.is_eq() {
            order = D::partial_cmp(&self.3, &other.3)?;
        }
        if order.is_eq() {
            order = E::partial_cmp(&self.4, &other.4)?;
        }
        if order.is_eq() {
            order = F::partial_cmp(&self.5, &other.5)?;
        }
        if order.is_eq() {
            order = G::partial_cmp(&self.6, &other.6)?;
        }
        if order.is_eq() {
            order = H::partial_cmp(&self.7, &other.7)?;
        }
        Some(order)
    }
}
impl<A: Ord, B: Ord, C: Ord, D: Ord, E: Ord, F: Ord, G: Ord, H: Ord> Ord
    for (A, B, C, D, E, F, G, H)
{
    fn cmp(&self, other: &Self) -> Ordering {
        let mut order = A::cmp(&self.0, &other.0);
        if order.is_eq() {
            order = B::cmp(&self.1, &other.1);
        }
        if order.is_eq() {
            order = C::cmp(&self.2, &other.2);
        }
        if order.is_eq() {
            order = D::cmp(&self.3, &other.3);
        }
        if order.is_eq() {
            order = E::cmp(&self.4, &other.4);
        }
        if order.is_eq() {
            order = F::cmp(&self.5, &other.5);
        }
        if order.is_eq() {
            order = G::cmp(&self.6, &other.6);
        }
        if order.is_eq() {
            order = H::cmp(&self.7, &other.7);
        }
        order
    }
}
impl<A: Default, B: Default, C: Default, D: Default, E: Default, F: Default, G: Default, H: Default>
    Default for (A, B, C, D, E, F, G, H)
{
    fn default() -> Self {
        (
            A::default(),
            B::default(),
            C::default(),
            D::default(),
            E::default(),
            F::default(),
            G::default(),
            H::default(),
        )
    }
}

impl FromIterator<()> for () {
    fn from_iter<I: IntoIterator<Item = ()>>(items: I) {
        for () in items {}
    }
}
impl<A, B, X: Extend<A>, Y: Extend<B>> Extend<(A, B)> for (X, Y) {
    fn extend<I: IntoIterator<Item = (A, B)>>(&mut self, items: I) {
        for (a, b) in items {
            self.0.extend(Some(a));
            self.1.extend(Some(b));
        }
    }
}
impl<A, B, X: Default + Extend<A>, Y: Default + Extend<B>> FromIterator<(A, B)> for (X, Y) {
    fn from_iter<I: IntoIterator<Item = (A, B)>>(items: I) -> Self {
        let mut both = (X::default(), Y::default());
        both.extend(items);
        both
    }
}
impl<T> From<[T; 2]> for (T, T) {
    fn from([a, b]: [T; 2]) -> Self {
        (a, b)
    }
}
impl<T> From<[T; 3]> for (T, T, T) {
    fn from([a, b, c]: [T; 3]) -> Self {
        (a, b, c)
    }
}
impl<T> From<[T; 4]> for (T, T, T, T) {
    fn from([a, b, c, d]: [T; 4]) -> Self {
        (a, b, c, d)
    }
}
impl<A, B, C, X: Default + Extend<A>, Y: Default + Extend<B>, Z: Default + Extend<C>>
    FromIterator<(A, B, C)> for (X, Y, Z)
{
    fn from_iter<I: IntoIterator<Item = (A, B, C)>>(items: I) -> Self {
        let (x, (y, z)): (X, (Y, Z)) = items.into_iter().map(|(a, b, c)| (a, (b, c))).collect();
        (x, y, z)
    }
}
