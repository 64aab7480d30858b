//! Where a stack's refused values would be. Keeping those apart lets a list be moved in one piece.

use alloc::boxed::Box;
use alloc::vec::Vec;

/// What few parses need of a stack. It knows no type, so a grammar compiles none of this.
#[derive(Default)]
pub(super) struct Holes(Option<Box<Places>>);

#[derive(Default)]
struct Places {
    /// For each hole, how many values are below it.
    holes: Vec<usize>,
    /// For each seed that is held, how many values and holes are below it, and whether it is a hole.
    held: Vec<(usize, usize, bool)>,
}

/// Each method is told how many values the stack has.
impl Holes {
    #[inline]
    pub fn may_exist(&self) -> bool {
        self.0.is_some()
    }

    #[cold]
    pub fn push(&mut self, len: usize) {
        self.places().holes.push(len);
    }

    /// Removes those among the last `count` values and holes, and gives how many there were.
    #[cold]
    pub fn pop(&mut self, len: usize, count: usize) -> usize {
        let mut popped = 0;
        while self.places().holes.pop_if(|below| len - *below < count - popped).is_some() {
            popped += 1;
        }
        popped
    }

    /// Notes where the top of the stack is.
    pub fn hold(&mut self, len: usize) {
        let is_hole = self.pop(len, 1) > 0;
        let Places { holes, held } = self.places();
        held.push((len - usize::from(!is_hole), holes.len(), is_hole));
    }

    /// Moves that to the top, if it is a hole. Otherwise it gives the index of the value to move.
    pub fn release(&mut self, len: usize) -> Option<usize> {
        let Places { holes, held } = self.places();
        let (index, earlier, is_hole) = held.pop()?;
        if is_hole {
            holes.push(len);
            return None;
        }
        holes[earlier..].iter_mut().for_each(|below| *below -= 1);
        Some(index)
    }

    fn places(&mut self) -> &mut Places {
        self.0.get_or_insert_default()
    }
}
