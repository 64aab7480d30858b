//! Filling vectors with plain loops.
//!
//! Every user builds the compiler without optimisation. There, each `collect` or `extend` compiles
//! its own copy of the standard library's specialisations, size hints and folds, which came to a
//! third of all the compiler's code. A loop needs only `next`.

pub trait Collect: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut all = Vec::new();
        for item in self {
            all.push(item);
        }
        all
    }

    /// All the values, or else the first error.
    fn collect_ok<T, E>(self) -> Result<Vec<T>, E>
    where
        Self: Iterator<Item = Result<T, E>>,
    {
        let mut all = Vec::new();
        for item in self {
            all.push(item?);
        }
        Ok(all)
    }

    /// All the values, unless one is missing.
    fn collect_some<T>(self) -> Option<Vec<T>>
    where
        Self: Iterator<Item = Option<T>>,
    {
        self.map(|item| item.ok_or(())).collect_ok().ok()
    }
}

impl<I: Iterator> Collect for I {}

pub trait PushAll<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);

    /// Adds an item to a sorted vector that serves as a set.
    fn insert_sorted(&mut self, item: T)
    where
        T: Ord;
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }

    fn insert_sorted(&mut self, item: T)
    where
        T: Ord,
    {
        if let Err(at) = self.binary_search(&item) {
            self.insert(at, item);
        }
    }
}
