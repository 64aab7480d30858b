//! The marks that tie the gaps of an updated text to old ones.

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Part {
    Trail,
    Middle,
    Lead,
}

/// Weakest first. Among equals the first counts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Claim {
    /// The new gap has a token on one side that the old one had.
    Beside,
    /// It is in the same place.
    InPlace,
    Element,
    /// As strong as that of an element that stays.
    Dropped,
    /// Its element has come from another list.
    Moved,
}

/// Where the white space between two elements comes from.
#[derive(Clone, Copy)]
pub(super) enum Middle {
    Own(usize),
    Like(usize),
    Fresh,
}

/// Ties a new gap to an old one.
#[derive(Clone, Copy)]
pub(super) enum Stitch {
    /// What comes next stands for what came after this gap.
    Reach(usize),
    Leave(usize),
    Middle(Middle),
    Claim(usize, Part, Claim),
}

impl Claim {
    pub fn rank(self) -> u8 {
        match self {
            Claim::Beside => 0,
            Claim::InPlace => 1,
            Claim::Element | Claim::Dropped => 2,
            Claim::Moved => 3,
        }
    }
}
