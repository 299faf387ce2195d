//! The constructions that a builtin calls directly, and whose whole working is a sentence or two.

#[derive(Clone, Copy)]
pub struct Recipe(pub(super) &'static str);

pub const WITHOUT_EPSILON: Recipe =
    Recipe("Remove the ε-moves that it has, as `remove_epsilon` does:");

pub const WITHOUT_EPSILON_RULES: Recipe =
    Recipe("The grammar is context-free, so only its ε-rules must go.");

pub const TRIM_TURING: Recipe = Recipe(
    "The moves that leave a halting state go, and so do the states to which no other moves lead from the start.",
);

pub const LEAST_WORDS: Recipe =
    Recipe("The words that have a proper prefix in L are those of LΣ⁺, so take them away from L.");

pub const GREATEST_WORDS: Recipe = Recipe(
    "The proper prefixes of the words of L are its right quotient by Σ⁺, so take them away from L.",
);

pub const MINIMAL: Recipe = Recipe(
    "A minimal machine is deterministic, reaches every state, and has some word that tells each two states apart.",
);

pub const CONCAT_DIRECTLY: Recipe = Recipe(
    "Each move into an accepting state of the first machine also enters the start states of the second. Those start \
     too if the first machine accepts ε. Only the second machine's states accept.",
);

pub const PLUS_DIRECTLY: Recipe = Recipe(
    "Each accepting state also gets the moves of the start states, and so can begin another word.",
);

pub const STAR_DIRECTLY: Recipe = Recipe(
    "Each accepting state also gets the moves of the start states, and so can begin another word. So does a new start, \
     which accepts ε.",
);

pub const DFA_OF_MOORE: Recipe =
    Recipe("The states and moves stay. A state accepts if its output is one of those given.");

pub const TO_MEALY: Recipe = Recipe(
    "The states stay. Each move writes what its target wrote, and nothing is written before the \
     first.",
);

pub const TO_MOORE: Recipe = Recipe(
    "A state is a pair of an old state and the output of the move into it, which it writes. The \
     start's output is arbitrary: it is the first symbol in order.",
);

pub const UNFOLD: Recipe = Recipe(
    "A state is a path from the start. To follow an edge, cut the path back to the first visit of \
     its last vertex, and then add the edge.",
);

pub const FROM_PATH_REGEX: Recipe = Recipe(
    "Walk each term from vertex 0, making a new vertex wherever an edge is missing, and let its \
     end accept. Each term under a star is walked likewise, but its last letter leads back. \
     That gives this source:",
);

pub const FLATTEN: Recipe = Recipe(
    "Each linear set becomes a word for its base, followed by a starred word for each period.",
);

pub const TURING_OF_TRANSDUCER: Recipe = Recipe(
    "The machine erases its input while it writes the output on a second tape, and then moves the \
     output to the first.",
);
