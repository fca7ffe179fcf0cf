using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Simulation.Findings;

/// <summary>Whether one replicate's F_MSY, or what stands for it, is fit to aim at and to judge by.</summary>
internal sealed class TargetCheck
{
    /// <summary>An F is close to the crash if this multiple of it would end the stock.</summary>
    public const double Margin = 1.2;

    /// <summary>Enough to find what holds in more than a few replicates, and quick beside the shortest run.</summary>
    private const int MostChecked = 40;

    private const int Halvings = 24;

    private readonly StockTraits _traits;
    private readonly Equilibrium _equilibrium;
    private readonly double _f;

    private TargetCheck(StockTraits traits, ReferenceBasis basis)
    {
        var dynamics = traits.Dynamics;
        _traits = traits;
        _equilibrium = new(dynamics with { MaxF = Limits.F }, traits.Biology.Usual);
        _f = basis switch
        {
            ReferenceBasis.Spr => _equilibrium.FAtSpr(dynamics.Reference.Spr),
            ReferenceBasis.Stated => dynamics.FromStated(dynamics.Reference.Fmsy!.Value, traits.Biology.Usual),
            _ => traits.ReferencePoints.Fmsy,
        };
        IsAtBound = basis == ReferenceBasis.Msy ? dynamics.IsAtMaxF(_f) : double.IsNaN(_f);
        IsNearCrash = !IsAtBound && Crashes(Margin * _f);
    }

    /// <summary>As results report it.</summary>
    public double F => Reported(_f);

    /// <summary>Whether its search ended at the highest F.</summary>
    public bool IsAtBound { get; }

    public bool IsNearCrash { get; }

    /// <summary>Whether the gear's length of full selection is one that the fish don't grow to.</summary>
    public bool IsSelectedAboveLinf => _traits.Gear.FullySelectedLength > _traits.Life.Growth?.Linf;

    /// <summary>Those of a case's first replicates, whose histories needn't be drawn for it.</summary>
    /// <param name="studyCase">The stock and scenario.</param>
    /// <param name="seed">The study's.</param>
    /// <param name="basis">What stands for F_MSY. By default, what the stock uses.</param>
    public static List<TargetCheck> Of(StudyCase studyCase, long seed, ReferenceBasis? basis = null)
    {
        var model = studyCase.Model.Histories.Traits;
        TargetCheck Check(int number)
        {
            var request = new HistoryRequest(Replicate.KeyOf(studyCase.Stock, seed, number), number, studyCase.Years);
            return new(model.Draw(request.DrawsOfRound(0)), basis ?? model.Reference.Basis);
        }

        return [.. Enumerable.Range(1, Math.Min(studyCase.Replicates, MostChecked)).Select(Check)];
    }

    /// <summary>How close some that are near their crash are to it, as a clause.</summary>
    public static string CrashInWords(IReadOnlyList<TargetCheck> checks)
    {
        string Median(Func<TargetCheck, double> value) =>
            FormattableString.Invariant($"{Statistics.Round(Statistics.Median([.. checks.Select(value)]), 3)}");

        return $"F_MSY is typically {Median(check => check.F)}, "
            + $"and the stock dies out at an F of {Median(check => check.CrashF())}";
    }

    // The lowest F that the stock can't persist under, for one that is near it.
    private double CrashF()
    {
        var safe = 0.0;
        var fatal = Margin * _f;
        for (var halving = 0; halving < Halvings; halving++)
        {
            var middle = (safe + fatal) / 2;
            (safe, fatal) = Crashes(middle) ? (safe, middle) : (middle, fatal);
        }

        return Reported(fatal);
    }

    private bool Crashes(double f) => !(_equilibrium.At(f).Ssb > 0);

    private double Reported(double f) => _traits.Dynamics.Reported(f, _traits.Biology.Usual);
}
