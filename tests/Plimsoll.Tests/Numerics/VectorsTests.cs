using Plimsoll.Numerics;

namespace Plimsoll.Tests.Numerics;

[Trait("Category", "Kernel")]
public class VectorsTests
{
    // On both sides of one and of two vectors, at every width.
    public static TheoryData<int> Lengths => [.. Enumerable.Range(0, 20), 31, 32, 33];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Sums_match_plain_loops(int length)
    {
        double[] first = Draw(length, "first"), second = Draw(length + 3, "second");
        Assert.Equal(first.Sum(), Vectors.Sum(first), 1e-12);
        Assert.Equal(first.Zip(second, (a, b) => a * b).Sum(), Vectors.Dot(first, second), 1e-11);
        Assert.Equal(first.Select(Math.Abs).DefaultIfEmpty().Max(), Vectors.Largest(first));
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Each_element_is_worked_on_and_nothing_beyond(int length)
    {
        double[] first = Draw(length, "first"), second = Draw(length + 9, "second");
        double[] positive = [.. first.Select(value => Math.Exp(40 * value))];
        void Check(Action<double[]> change, Func<int, double> expected)
        {
            double[] target = [.. second];
            change(target);
            Assert.Equal(second[length..], target[length..]);
            Assert.All(Enumerable.Range(0, length), i => Assert.Equal(expected(i), target[i], 1e-13 * (1 + Math.Abs(expected(i)))));
        }

        Check(target => Vectors.AddScaled(first, 3, target), i => second[i] + (3 * first[i]));
        Check(target => Vectors.Multiply(first, target, target), i => first[i] * second[i]);
        Check(target => Vectors.Exp(first, target), i => Math.Exp(first[i]));
        Check(target => Vectors.Log(positive, target), i => Math.Log(positive[i]));
    }

    [Fact]
    public void A_NaN_anywhere_is_the_largest()
    {
        Assert.Equal(double.NaN, Vectors.Largest([double.NaN, 5]));
        Assert.Equal(double.NaN, Vectors.Largest([5, double.NaN, 7]));
    }

    [Fact]
    public void A_list_that_is_too_short_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Vectors.AddScaled(new double[9], 1, new double[8]));

    private static double[] Draw(int length, string purpose)
    {
        var random = RandomKey.FromSeed(length).With(purpose).Stream();
        return [.. Enumerable.Range(0, length).Select(_ => random.Uniform(-5, 5))];
    }
}
