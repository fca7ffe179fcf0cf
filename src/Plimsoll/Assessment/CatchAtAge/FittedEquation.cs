namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>The catch equation as a type, so that a kernel is compiled for each, with no test of it left in its loops.</summary>
internal interface IFittedEquation
{
    static abstract bool IsBaranov { get; }
}

internal readonly struct Pope : IFittedEquation
{
    public static bool IsBaranov => false;
}

internal readonly struct Baranov : IFittedEquation
{
    public static bool IsBaranov => true;
}
