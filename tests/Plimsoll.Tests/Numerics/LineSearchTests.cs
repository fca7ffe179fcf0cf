using Plimsoll.Numerics;

namespace Plimsoll.Tests.Numerics;

public class LineSearchTests
{
    [Theory]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(4)]
    public void Judging_short_steps_by_their_slopes_finds_the_same_minimum_with_fewer_values(double start)
    {
        Bowl careful = new(), quick = new();
        double[] x = [start, -start, start], y = [.. x];
        var exact = new Bfgs().Minimise(careful, x, Tolerance.Tight, mostSteps: 100);
        var estimated = new Bfgs { SkipsValues = true }.Minimise(quick, y, Tolerance.Tight, mostSteps: 100);

        Assert.True(exact.Converged && estimated.Converged);
        Assert.All(y, each => Assert.Equal(0, each, 1e-4));

        // The estimate leaves out the third-order term, which for the longest of short steps is 0.5^1.5 / 12.
        Assert.Equal(exact.Value, estimated.Value, 0.03);
        Assert.InRange(quick.Values, 1, careful.Values - 2);
    }

    [Fact]
    public void A_short_step_that_overshoots_is_refused()
    {
        var bowl = new Bowl();
        var line = new LineSearch(bowl, value: 0, new double[1], new double[1]);
        Assert.False(line.TakeShortStep([0.1], against: [0.3], descent: 0.03));
        Assert.Equal(0, line.Value);
    }

    // The sum of (1 + i/2)(e^x - x), whose minimum is at 0.
    private sealed class Bowl : IStagedObjective
    {
        private double[] _x = [];

        public int Values { get; private set; }

        public double Evaluate(ReadOnlySpan<double> x, Span<double> gradient)
        {
            MoveTo(x);
            FindGradient(gradient);
            return Value();
        }

        public void MoveTo(ReadOnlySpan<double> x) => _x = x.ToArray();

        public double Value()
        {
            Values++;
            return _x.Select((x, i) => (1 + (i / 2.0)) * (Math.Exp(x) - x)).Sum();
        }

        public void FindGradient(Span<double> gradient)
        {
            for (var i = 0; i < gradient.Length; i++)
            {
                gradient[i] = (1 + (i / 2.0)) * (Math.Exp(_x[i]) - 1);
            }
        }
    }
}
