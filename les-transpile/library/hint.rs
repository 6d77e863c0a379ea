pub fn black_box<T>(value: T) -> T {
    value
}
pub unsafe fn unreachable_unchecked() -> ! {
    panic!("hint::unreachable_unchecked must never be reached")
}
pub unsafe fn assert_unchecked(condition: bool) {
    assert!(condition, "hint::assert_unchecked must never be called when the condition is false");
}
