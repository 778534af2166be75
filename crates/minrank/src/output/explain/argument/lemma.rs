//! The general facts that a proof cites. Each is stated once, before the proof.

/// A fact behind one of the checker's rules: its name, and its statement with the reason or source.
pub(super) type Lemma = (&'static str, &'static str);

pub(super) const FORCING: Lemma = (
    "zero forcing",
    "Colour a set $B$ of vertices blue and the others white. A blue vertex $u$ with just one \
     white neighbour $v$ forces it to turn blue, written $u → v$. If all vertices turn blue, then \
     the nullity of $A$ is at most $|B|$. Indeed, if $A*x = 0$ and $x$ is zero on the blue \
     vertices, then row $u$ reads $a_[u,v]*x_[v] = 0$, so $x_[v] = 0$. Hence no null vector but 0 \
     vanishes on $B$.",
);

pub(super) const LOOP_FORCING: Lemma = (
    "forcing with a known diagonal",
    "Colour a set $B$ of vertices blue and the others white. A vertex $u$ of either colour forces \
     a white vertex $v$ to turn blue, written $u → v$, if $a_[u,v] ≠ 0$ and row $u$ is zero in \
     every other white column. Here $v$ may be $u$. If all vertices turn blue, then the nullity of \
     $A$ is at most $|B|$. Indeed, if $A*x = 0$ and $x$ is zero on the blue vertices, then row $u$ \
     reads $a_[u,v]*x_[v] = 0$, so $x_[v] = 0$.",
);

pub(super) const ODD_CYCLE: Lemma = (
    "odd cycles",
    "Let $A$ be symmetric, in characteristic other than 2. If a component of the white vertices \
     is an odd cycle with a zero diagonal, then it may turn blue. Its submatrix has for \
     determinant twice the product of its edges, so a null vector that is zero on the blue \
     vertices is zero on the cycle.",
);

pub(super) const SEMIDEFINITE: Lemma = (
    "positive semidefinite forcing",
    "Let $A$ be positive semidefinite. Colour a set $B$ of vertices blue and the others white. A \
     vertex $u$ forces a white vertex $v$ to turn blue, written $u → v$, if $a_[u,v] ≠ 0$ and row \
     $u$ is zero at the rest of the white component of $v$. If all vertices turn blue, then the \
     nullity of $A$ is at most $|B|$. Indeed, if a null vector $x$ is zero on the blue vertices, \
     then its part on each white component is a null vector too, and row $u$ gives $x_[v] = 0$.",
);

pub(super) const BALANCE: Lemma = (
    "forcing with known signs",
    "Let $A$ be real and positive semidefinite. Colour a set $B$ of vertices blue and the others \
     white. A blue vertex $u$ forces a white set $P$, written $u → P$, if no path through other \
     white vertices joins two of $P$ and $u$, their block is connected, and changing the signs of \
     some rows and columns makes all its edges negative. If all vertices turn blue, then the \
     nullity of $A$ is at most $|B|$. Indeed, eliminating the other white vertices changes only \
     the diagonal of that block. By Perron and Frobenius, a null vector that is zero at $u$ is \
     zero on $P$.",
);

pub(super) const GAME: Lemma = (
    "the forcing game",
    "Let $A$ have at most $q$ negative, or at most $q$ positive, eigenvalues. All vertices start \
     white. A player may spend a token to turn a vertex blue; may force $u → v$ for free, if \
     $a_[u,v] ≠ 0$ and row $u$ is zero in every other white column; or may offer more than $q$ \
     white components to an opponent, who hands back at least one, and then force as if only those \
     were white. If $k$ tokens turn all vertices blue against every opponent, then the nullity of \
     $A$ is at most $k$ (Butler, Grout and Hall, 2015).",
);

pub(super) const CUT_VERTEX: Lemma = (
    "cut vertices",
    "Let a set $W$ of vertices meet the rest $H$ of a graph only through a vertex $v$ of $H$ \
     whose diagonal entry is unrestricted. Then the minimum rank of the graph is at least each of: \
     (a) $mr(W) + mr(H)$; (b) $mr(W + v) + mr(H - v)$; (c) $min(mr(W), mr(W + v) - 1) + mr(K)$, \
     where $K$ is $H$ with a leaf at $v$. This follows from the formula of Barioli, Fallat and \
     Hogben (2004).",
);

pub(super) const SEMIDEFINITE_CUT_VERTEX: Lemma = (
    "cut vertices, for semidefinite matrices",
    "Let a set $W$ of vertices meet the rest $H$ of a graph only through a vertex $v$ of $H$ \
     whose diagonal entry is unrestricted. Then the minimum rank of the graph is at least $mr(W + \
     v) + mr(H)$, and so at least $mr(W) + mr(H)$. Indeed, the Schur complement of the block on \
     $W$ splits a positive semidefinite matrix into one for $W + v$ and one for $H$, whose ranks \
     add.",
);

pub(super) const SEPARATION: Lemma = (
    "separation by two vertices",
    "Let a graph be the union of two sides that share only the vertices $r$ and $s$, whose \
     diagonal entries are unrestricted. Then its minimum rank is at least the least of six terms, \
     each the sum of the minimum ranks of the two sides: as they are; with a further edge from $r$ \
     to $s$ in each; with $s$ merged into $r$, plus 2; without $r$, plus 2; without $s$, plus 2; \
     and without both, plus 4. Where two edges fall together, the entry is unrestricted (van der \
     Holst, 2008).",
);

pub(super) const SIGNED_SCALING: Lemma = (
    "scaling, with signs",
    "The entries of $A$ on the edges of a forest may be taken to be $±1$. Going outward from a \
     root of each tree, a congruence by a positive diagonal matrix makes them so, and keeps the \
     signs, the inertia and the strong Arnold property.",
);

pub(super) const SUPERGRAPH: Lemma = (
    "adding edges",
    "Near a matrix with the strong Arnold property is another with the same inertia and that \
     property, and with any further edges (van der Holst, Lovász and Schrijver, 1999).",
);

pub(super) const COMPONENTS: Lemma = (
    "components",
    "If $A$ has the strong Arnold property, so has the block of each component, and at most one \
     block is singular. Indeed, null vectors $x$ and $y$ on two components would give $X = x*y^[T] \
     + y*x^[T]$.",
);

pub(super) const DIMENSION: Lemma = (
    "counting edges",
    "If $A$ has the strong Arnold property and nullity $k$, and its graph has $m$ edges and $b$ \
     bipartite components, then $k*(k + 1) ≤ 2*(m + b)$ (Hall, Hogben, Martin and Shader, 2010).",
);

pub(super) const PLANAR: Lemma = (
    "planar graphs",
    "Let $A$ have negative edges, at most one negative eigenvalue and the strong Arnold property. \
     Its nullity is at most 3 if its graph is planar, and at most 2 if that is outerplanar (Colin \
     de Verdière, 1990).",
);

pub(super) const TOROIDAL: Lemma = (
    "toroidal graphs",
    "Let $A$ have negative edges, at most one negative eigenvalue and the strong Arnold property. \
     Its nullity is at most 6 if its graph can be drawn on the torus (Colin de Verdière, 1990).",
);

pub(super) const DELETION: Lemma = (
    "deleting vertices",
    "Among semidefinite matrices with the strong Arnold property, and among those that have it \
     with negative edges and at most one negative eigenvalue, deleting a vertex does not raise the \
     least rank (van der Holst, Lovász and Schrijver, 1999).",
);

pub(super) const SCALING: Lemma = (
    "scaling",
    "The entries of $A$ above the diagonal on the edges of a forest may be taken to be 1. Going \
     outward from a root of each tree, a congruence by an invertible diagonal matrix makes them \
     so, and keeps the pattern, the rank and any inertia.",
);
