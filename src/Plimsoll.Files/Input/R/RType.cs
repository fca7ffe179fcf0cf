namespace Plimsoll.Files.Input.R;

/// <summary>The kinds of item in R's serialization (R Internals, sections 1.1.1 and 1.8), by their codes.</summary>
internal enum RType
{
    Symbol = 1,
    PairList = 2,
    Closure = 3,
    Environment = 4,
    Promise = 5,
    Call = 6,
    Special = 7,
    Builtin = 8,
    Characters = 9,
    Logical = 10,
    Integer = 13,
    Real = 14,
    Complex = 15,
    Strings = 16,
    Dots = 17,
    List = 19,
    Expressions = 20,
    ByteCode = 21,
    ExternalPointer = 22,
    WeakReference = 23,
    Raw = 24,
    S4 = 25,
    Compact = 238,

    /// <summary>This and the next, with the two kinds of shared code, are found only in byte code.</summary>
    PairListWithAttributes = 239,
    CallWithAttributes = 240,
    BaseEnvironment = 241,
    EmptyEnvironment = 242,
    SharedCodeReference = 243,
    SharedCodeDefinition = 244,
    Persistent = 247,
    Package = 248,
    Namespace = 249,
    BaseNamespace = 250,
    MissingArgument = 251,
    Unbound = 252,
    GlobalEnvironment = 253,
    Null = 254,
    Reference = 255,
}

/// <summary>The word that starts each item.</summary>
internal readonly record struct RFlags(int Bits)
{
    public RType Type => (RType)(Bits & 0xFF);

    public bool HasAttributes => (Bits & (1 << 9)) != 0;

    public bool HasTag => (Bits & (1 << 10)) != 0;

    public bool IsLatin1 => (Bits & (1 << 14)) != 0;

    /// <summary>A reference's number, from 1; or 0 where that follows as a word of its own.</summary>
    public int PackedReference => Bits >>> 8;

    public bool IsCell => Type is RType.PairList or RType.Closure or RType.Promise or RType.Call or RType.Dots;
}
