using Plimsoll.Assessment.StateSpace;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Numerics;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.StateSpace;

/// <summary>One sample of a state-space fit.</summary>
/// <param name="Parameters">Its own.</param>
/// <param name="Errors">What it adds to each state, on the log scale.</param>
internal sealed record JointDraw(double[] Parameters, double[] Errors);

/// <summary>
/// Samples from the joint normal distribution of a fit's parameters and states. The first is the estimate itself, and
/// the rest come in pairs with opposite errors.
/// </summary>
internal sealed class JointDraws
{
    /// <summary>
    /// A normal with a larger SD, on the log scale, would draw values that the likelihood rules out. A catchability may
    /// have one, where a power makes up for it.
    /// </summary>
    private const double MostError = 1;

    private readonly List<JointDraw> _samples;
    private readonly string[] _held;

    /// <param name="fit">It has converged.</param>
    /// <param name="count">How many to draw.</param>
    public JointDraws(StateSpaceFit fit, int count)
    {
        Fit = fit;
        using var errors = new JointErrors(fit);
        var varying = errors.Within(position =>
            fit.Parameters.BlockOf(position) == fit.Parameters.Catchability ? JointErrors.MostError : MostError);
        _held = [.. fit.Parameters.Free.Except(varying.Positions).Select(fit.Parameters.InWords)];
        _samples = [new(fit.Best.Parameters, new double[fit.States.Count])];
        for (var pair = 1; _samples.Count < count; pair++)
        {
            var (ofParameters, ofStates) = errors.Draw(varying, RandomKey.FromSeed(pair).With("joint").Stream());
            JointDraw With(double sign) => new(
                Each.Of(ofParameters.Length, i => fit.Best.Parameters[i] + (sign * ofParameters[i])),
                AtEachAge.Product(ofStates, sign));
            _samples.AddRange([With(1), With(-1)]);
        }
    }

    public StateSpaceFit Fit { get; }

    public JointDraw Of(int sample) => _samples[sample];

    /// <summary>A source's year, with a sample's errors in its numbers and F.</summary>
    public SourceYear Applied(int sample, SourceYear year)
    {
        var errors = _samples[sample].Errors;
        var f = AtEachAge.Product(year.Fishing.F, Fit.States.FIn(errors, year.Year));
        var fishing = year.Fishing with { F = Array.ConvertAll(f, rate => Math.Min(rate, Limits.F)) };
        return year with
        {
            Numbers = AtEachAge.Product(year.Numbers, Fit.States.NumbersIn(errors, year.Year)),
            Fishing = fishing,
            Fleets = [fishing],
        };
    }

    public void Explain(Account account)
    {
        account.Assumptions.Add(
            "The first sample is the estimate. The others draw every year's numbers and F, and the model's parameters, "
            + "from the fit's joint normal distribution.");
        if (_held.Length > 0)
        {
            account.Assumptions.Add(
                $"The data hardly settle {Spelling.List(_held)}, so every sample keeps the estimate of that.");
        }
    }
}
