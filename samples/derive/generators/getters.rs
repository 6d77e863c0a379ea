/// A method that borrows each field: `name()`, or `_0()` for a tuple. Further arguments, such as
/// `pub`, go on each method. `#[getters(skip)]` leaves a field out; `#[getters(copy)]` copies it.
#[helpers(getters)]
define getters($item, $(..modifiers)) {
    impl<$(..item.generics())> ${item.ty()} where $(..item.predicates()) {
        $for field in item.fields().into_iter().filter(|field| !field.has("getters.skip")) {
            $let (name, ty) = (field.name(), field.ty());
            $let (ty, value) = match field.has("getters.copy") {
                true => (ty, quote { self.$name }),
                false => (quote { &$ty }, quote { &self.$name }),
            };
            #[$for line in field.docs() { doc = $line }]
            #[$(..modifiers)]
            fn ${field.variable()}(&self) -> $ty { $value }
        }
    }
}
