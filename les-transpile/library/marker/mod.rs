mod phantom_data;

pub use self::phantom_data::PhantomData;

pub trait Sized {}
pub trait Copy: Clone {}
pub trait Send {}
pub trait Sync {}
pub trait Unpin {}
