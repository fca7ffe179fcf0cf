using Plimsoll.Formulas;
using Plimsoll.Observation;

namespace Plimsoll.Tests.Formulas;

public class FormulaTests
{
    private static readonly Dictionary<string, Term<int>> Names = new()
    {
        ["x"] = Term<int>.Series(_ => new Series(2000, new[] { 1, 2, double.NaN, 8, 16, double.NaN })),
        ["half"] = Term<int>.Number(_ => 0.5),
    };

    [Theory]
    [InlineData("1 + 2 * 3 - 4 / 8", 6.5)]
    [InlineData("-2^2 + 2^3^2 + 4^-half", 508.5)]
    [InlineData("10 - 3 - 2 + 1e1 * .5", 10)]
    [InlineData("if(1 < 2 & 2 >= 3 | half == 0.5, 7, 9)", 7)]
    [InlineData("min(3, 2, 5) + max(x) + abs(-1) + sqrt(exp(log(4)))", 21)]
    [InlineData("last(x)", 16)]
    [InlineData("mean(last(x, 3))", 12)]
    [InlineData("sum(last(x, 2, 3))", 3)]
    [InlineData("x[2001] + count(x[2001:2004]) + median(x)", 10)]
    [InlineData("mean(x > 1.5)", 0.75)]
    [InlineData("mean(x / lag(x, 1))", 2)]
    [InlineData("exp(log_slope(x))", 2)]
    [InlineData("x[1990]", double.NaN)]
    [InlineData("mean(last(x, 1e300))", double.NaN)]
    public void It_gives_the_value_worked_by_hand(string text, double expected) =>
        Assert.Equal(expected, FormulaReader<int>.Read(text, default, new(Names)).Evaluate(0), 1e-12);

    [Theory]
    [InlineData("2 * hlaf", "column 5", "Did you mean 'half'", "x, half")]
    [InlineData("maen(x)", "column 1", "Did you mean 'mean'")]
    [InlineData("(1 + 2", "column 7", "')' is missing")]
    [InlineData("1 + * 2", "column 5")]
    [InlineData("2 half", "column 3", "out of place")]
    [InlineData("2 * x", "must be one number")]
    [InlineData("1 + mean(3)", "column 5", "mean(series)")]
    [InlineData("System.IO.File.Delete('a')", "no name 'System'")]
    public void A_mistake_is_shown_at_its_column(string text, params string[] phrases) =>
        Refused(
            () => FormulaReader<int>.Read(text, new("study.toml", 4), new(Names)), ["study.toml, line 4", .. phrases]);

    [Fact]
    public void Nesting_and_length_are_bounded()
    {
        Refused(
            () => FormulaReader<int>.Read(new string('(', 300) + "1" + new string(')', 300), default, new(Names)),
            "nested");
        Refused(
            () => FormulaReader<int>.Read(string.Join('+', Enumerable.Repeat(1, 100_000)), default, new(Names)),
            "parts");
    }
}
