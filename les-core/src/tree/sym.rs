//! The names that readers, the prelude and back ends dispatch on.

use super::interner::{find_known, hash};
use super::node::Data;
use super::{Name, Node};
use crate::Span;

macro_rules! syms {
    ($($sym:ident = $text:literal,)*) => {
        /// A well-known name, so that a `match` on a node's head is a jump.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u16)]
        pub enum Sym {
            /// Any name that is not listed, or no name.
            Other,
            $(#[doc = concat!("`", $text, " `")] $sym,)*
        }

        pub(super) const TEXTS: &[&str] = &["", $($text,)*];

        pub(super) static KNOWN: [Data<'static>; TEXTS.len()] = [
            Data::Id { sym: Sym::Missing, is_plain: false, hash: hash(b""), text: "" },
            $(Data::Id { sym: Sym::$sym, is_plain: false, hash: hash($text.as_bytes()), text: $text },)*
        ];
    };
}

impl Sym {
    /// The well-known name with this text, or [`Sym::Other`].
    pub fn of(text: &str) -> Sym {
        find_known(text, hash(text.as_bytes())).unwrap_or(Sym::Other)
    }

    /// The well-known name of an operator of one or two characters, for tables built at compile time.
    pub(crate) const fn of_operator(text: &[u8]) -> Sym {
        let mut index = Sym::Dot as usize;
        while index < Sym::InOperator as usize {
            let same = match (TEXTS[index].as_bytes(), text) {
                ([_, a], [x]) => *a == *x,
                ([_, a, b], [x, y]) => *a == *x && *b == *y,
                _ => false,
            };
            if same && let Data::Id { sym, .. } = KNOWN[index] {
                return sym;
            }
            index += 1;
        }
        Sym::Other
    }

    /// False for an operator, a bracket and any name that is not listed.
    #[inline]
    pub const fn is_word_or_form(self) -> bool {
        self as u16 >= Sym::As as u16
    }

    /// The name.
    #[inline]
    pub const fn name(self) -> Name<'static> {
        Name(&KNOWN[self as usize])
    }

    /// The name's text.
    #[inline]
    pub const fn as_str(self) -> &'static str {
        TEXTS[self as usize]
    }

    /// An identifier of this name.
    #[inline]
    pub const fn at(self, span: Span) -> Node<'static> {
        Node::new(self.name().0, span)
    }
}

syms! {
    // Trivia and placeholders.
    Missing = "",
    InParens = "%inParens",
    Underscore = "_",
    Hash = "#",
    Splice = "#splice",
    RawText = "#rawText",

    // Brackets.
    Braces = "'{}",
    Array = "'[]",
    Index = "'suf[]",
    Tuple = "'tuple",
    Of = "'of",

    // Operators.
    Dot = "'.",
    ColonColon = "'::",
    NullDot = "'?.",
    Dollar = "'$",
    Colon = "':",
    Question = "'?",
    Arrow = "'->",
    Lambda = "'=>",
    Pipe = "'|>",
    Add = "'+",
    Sub = "'-",
    Mul = "'*",
    Div = "'/",
    Rem = "'%",
    Pow = "'**",
    Shl = "'<<",
    Shr = "'>>",
    BitAnd = "'&",
    BitOr = "'|",
    BitXor = "'^",
    Tilde = "'~",
    Not = "'!",
    AndAnd = "'&&",
    OrOr = "'||",
    Eq = "'==",
    Ne = "'!=",
    Lt = "'<",
    Le = "'<=",
    Gt = "'>",
    Ge = "'>=",
    Assign = "'=",
    Declare = "':=",
    AddAssign = "'+=",
    SubAssign = "'-=",
    MulAssign = "'*=",
    DivAssign = "'/=",
    RemAssign = "'%=",
    ShlAssign = "'<<=",
    ShrAssign = "'>>=",
    BitAndAssign = "'&=",
    BitOrAssign = "'|=",
    BitXorAssign = "'^=",
    DotDot = "'..",
    DotDotDot = "'...",
    DotDotLt = "'..<",
    DotDotEq = "'..=",
    PreInc = "'++",
    PreDec = "'--",
    PostInc = "'suf++",
    PostDec = "'suf--",
    NotNot = "'!!",
    PostBangs = "'suf!!",
    InOperator = "'in",
    AsOperator = "'as",

    // The words of the prelude.
    As = "as",
    Async = "async",
    Await = "await",
    Box = "box",
    Break = "break",
    Const = "const",
    Continue = "continue",
    Crate = "crate",
    Do = "do",
    Dyn = "dyn",
    Else = "else",
    Enum = "enum",
    Extern = "extern",
    False = "false",
    Fn = "fn",
    For = "for",
    Generic = "generic",
    If = "if",
    Impl = "impl",
    Import = "import",
    In = "in",
    Let = "let",
    Loop = "loop",
    Match = "match",
    Mod = "mod",
    Move = "move",
    Mut = "mut",
    Pub = "pub",
    Ref = "ref",
    Return = "return",
    Static = "static",
    Struct = "struct",
    Super = "super",
    Trait = "trait",
    True = "true",
    Try = "try",
    Type = "type",
    Union = "union",
    Unless = "unless",
    Unsafe = "unsafe",
    Use = "use",
    Var = "var",
    When = "when",
    Where = "where",
    While = "while",
    Doc = "doc",
    SelfValue = "self",
    SelfType = "Self",
    Rest = "..",
    Variadic = "...",
    Never = "!",
    Glob = "*",
    MacroRules = "macro_rules",

    // Rust's other reserved words.
    Abstract = "abstract",
    Become = "become",
    Final = "final",
    Gen = "gen",
    Macro = "macro",
    Override = "override",
    Priv = "priv",
    Typeof = "typeof",
    Unsized = "unsized",
    Virtual = "virtual",
    Yield = "yield",

    // The prelude's names for types.
    Int = "int",
    Long = "long",
    Uint = "uint",
    Ulong = "ulong",
    Short = "short",
    Ushort = "ushort",
    Byte = "byte",
    Sbyte = "sbyte",
    Float = "float",
    Double = "double",
    String = "string",
    Void = "void",

    // Rust's primitive types.
    I8 = "i8",
    I16 = "i16",
    I32 = "i32",
    I64 = "i64",
    I128 = "i128",
    Isize = "isize",
    U8 = "u8",
    U16 = "u16",
    U32 = "u32",
    U64 = "u64",
    U128 = "u128",
    Usize = "usize",
    F32 = "f32",
    F64 = "f64",
    Bool = "bool",
    Char = "char",
    Str = "str",

    // Core forms.
    CoreFn = "#fn",
    CoreVar = "#var",
    CoreLet = "#let",
    CoreConst = "#const",
    CoreStatic = "#static",
    CoreStruct = "#struct",
    CoreEnum = "#enum",
    CoreUnion = "#union",
    CoreTrait = "#trait",
    CoreImpl = "#impl",
    CoreType = "#type",
    CoreMod = "#mod",
    CoreUse = "#use",
    CoreImport = "#import",
    CoreIf = "#if",
    CoreWhile = "#while",
    CoreDoWhile = "#doWhile",
    CoreLoop = "#loop",
    CoreFor = "#for",
    CoreForIn = "#forIn",
    CoreForeach = "#foreach",
    CoreMatch = "#match",
    CoreArm = "#arm",
    CoreLabeled = "#labeled",
    CoreBreak = "#break",
    CoreContinue = "#continue",
    CoreReturn = "#return",
    CoreClosure = "#closure",
    CoreConstruct = "#construct",
    CoreCast = "#cast",
    CoreTry = "#try",
    CoreAwait = "#await",
    CoreAsync = "#async",
    CoreUnsafe = "#unsafe",
    CoreMut = "#mut",
    CoreMacro = "#macro",
    CorePublic = "#public",
    CoreWhere = "#where",
    CoreGenerics = "#generics",
    CoreExtern = "#extern",
    CoreAlias = "#alias",
    CoreVariant = "#variant",
    CoreExternCrate = "#externCrate",
    CoreInnerAttr = "#innerAttr",
    CoreConstBlock = "#constBlock",
    CoreRefMut = "#refMut",
    CoreRepeat = "#repeat",
    CorePattern = "#pattern",
    CorePtrConst = "#ptrConst",
    CorePtrMut = "#ptrMut",
    CoreRawConst = "#rawConst",
    CoreRawMut = "#rawMut",
    CoreDyn = "#dyn",
    CoreImplTrait = "#implTrait",
    CoreFnType = "#fnType",
    CoreForAll = "#forAll",
    CoreQualified = "#qualified",
    CoreAt = "#at",
    CoreGeneric = "#generic",
    CoreDiscard = "#discard",
    CoreValue = "#value",
    CoreUnit = "#unit",
    CoreSpaced = "#spaced",
    CoreMove = "#move",
    CoreTokens = "#tokens",
    CoreBareDyn = "#bareDyn",
    CoreWhereFirst = "#whereFirst",
    CoreDefine = "#define",
    CoreUnroll = "#unroll",
    CorePaste = "#concatId",
    CoreComptime = "#comptime",
    CoreQuote = "#quote",
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_name_is_listed_once_and_found() {
        for (index, text) in TEXTS.iter().enumerate().skip(1) {
            assert_eq!(Sym::of(text) as usize, index, "{text}");
        }
    }
}
