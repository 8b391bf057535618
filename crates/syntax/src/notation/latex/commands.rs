//! What LaTeX's commands mean to a formula.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// The grammar spells it so.
    Spelling(&'static str),
    /// The grammar knows it by the same name, or takes it for a name.
    Name,
    /// A name whose argument may lack brackets.
    Function,
    /// The bracket that opens this function's argument.
    Rounding(&'static str),
    /// The one that closes it.
    RoundingEnd(&'static str),
    /// It changes only the looks.
    Nothing,
    /// It and its argument change only the looks.
    Decoration,
    /// A narrow space.
    Space,
    /// It may part two clauses.
    Break,
    /// It starts or ends mathematics.
    Delimiter,
    /// Its argument is words.
    Text,
    /// Its argument is mathematics.
    Font,
    /// Its arguments go in place of each `#`.
    Pattern(&'static str),
    /// A sum or a product, by the grammar's name.
    Fold(&'static str),
}

pub(super) const FRACTION: &str = "((#)/(#))";
pub(super) const BINOMIAL: &str = " binomial(#, #)";

pub(super) fn meaning(command: &str) -> Option<Meaning> {
    use Meaning::*;
    Some(match command.strip_prefix('\\')? {
        "cdot" | "times" | "ast" | "cdotp" => Spelling("*"),
        "div" => Spelling("/"),
        "ge" | "geq" | "geqslant" | "geqq" => Spelling(">="),
        "le" | "leq" | "leqslant" | "leqq" => Spelling("<="),
        "ne" | "neq" => Spelling("≠"),
        "lvert" | "rvert" | "vert" | "mid" => Spelling("|"),
        "nmid" => Spelling("∤"),
        "gcd" | "min" | "max" => Name,
        "gt" => Spelling(">"),
        "lt" => Spelling("<"),
        "equiv" | "coloneqq" | "coloneq" | "triangleq" => Spelling("="),
        "colon" => Spelling(":"),
        "lfloor" => Rounding("floor"),
        "lceil" => Rounding("ceiling"),
        "rfloor" => RoundingEnd("floor"),
        "rceil" => RoundingEnd("ceiling"),
        "rparen" => Spelling(")"),
        "cos" | "sin" => Function,
        "lparen" => Spelling("("),
        "lbrack" => Spelling("["),
        "rbrack" => Spelling("]"),
        "bmod" | "mod" | "%" => Spelling(" mod "),
        "oplus" => Spelling(" xor "),
        "forall" => Spelling(" for all "),
        "land" | "wedge" => Spelling(" and "),
        "lor" | "vee" => Spelling(" or "),
        "dots" | "ldots" | "cdots" | "dotsc" | "dotsb" => Spelling("..."),
        "_" => Spelling("_"),
        "Gamma" | "pi" | "alpha" | "beta" | "gamma" | "delta" | "epsilon" | "theta" | "lambda"
        | "mu" | "nu" | "xi" | "rho" | "sigma" | "tau" | "phi" | "varphi" | "psi" | "omega"
        | "ell" => Name,
        "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr"
        | "biggl" | "biggr" | "Biggl" | "Biggr" | "displaystyle" | "textstyle" | "limits"
        | "nolimits" | "nonumber" | "notag" | "large" | "Large" | "small" | "rm" | "!" => Nothing,
        "label" | "tag" | "color" | "phantom" | "vphantom" => Decoration,
        "," | ":" | ";" | " " | "\n" | "space" | "thinspace" | "enspace" => Space,
        "\\" | "quad" | "qquad" | "cr" | "newline" | "hspace" | "hfill" => Break,
        "[" | "]" | "(" | ")" => Delimiter,
        "text" | "textrm" | "textit" | "textbf" | "textnormal" | "mbox" | "hbox" | "mathrm"
        | "operatorname" => Text,
        "mathit" | "mathbf" | "mathsf" | "mathtt" | "boldsymbol" | "boxed" | "ensuremath" => Font,
        "frac" | "dfrac" | "tfrac" | "cfrac" => Pattern(FRACTION),
        "binom" | "dbinom" | "tbinom" => Pattern(BINOMIAL),
        "sqrt" => Pattern(" sqrt(#)"),
        "pmod" => Pattern(" (mod #)"),
        "sum" => Fold(" Sum_{"),
        "prod" => Fold(" Product_{"),
        _ => return None,
    })
}

/// Environments that only lay equations out, each with the number of its arguments.
pub(super) fn layout_arguments(environment: &str) -> Option<usize> {
    match environment {
        "equation" | "displaymath" | "math" | "align" | "aligned" | "gather" | "gathered"
        | "split" | "multline" | "flalign" | "eqnarray" | "cases" | "dcases" | "rcases"
        | "matrix" => Some(0),
        "array" | "alignat" | "alignedat" => Some(1),
        _ => None,
    }
}
