pub trait Drop {
    fn drop(&mut self);
}
