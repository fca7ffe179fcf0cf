using System.Text.RegularExpressions;
using Plimsoll.Biology;
using Plimsoll.Biology.Structured;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>How a report gives F, which starter.ss chooses.</summary>
/// <param name="model">The report's.</param>
/// <param name="firstAge">The stock's.</param>
internal sealed partial class SynthesisFBasis(SynthesisModel model, int firstAge)
{
    private readonly string _label = string.Concat(model.Report.After(ReportTable.Derived, "F_(std_)?(report_)?basis"));

    public FReporting Reporting
    {
        get
        {
            // The benchmarks are given as exploitation rates even where no F is asked for.
            if (Says("Exploit") || Says("no_F_report"))
            {
                var basis = Says("(num)") ? FBasis.ShareOfNumbers : FBasis.ShareOfBiomass;
                return new(basis, Within(model.Report.SummaryAge, model.AllAges.OldestAge));
            }

            if (Ages is { } ages && !Says("unweighted"))
            {
                return new(FBasis.PooledAges, ages);
            }

            return new(Says("sum(") ? FBasis.SumOfFleets : FBasis.AtAge);
        }
    }

    /// <summary>Null unless F is a plain mean over some ages.</summary>
    public AgeRange? MeanFAges => Says("unweighted") ? Ages : null;

    public bool IsKnown => Reporting.Basis != FBasis.AtAge || MeanFAges is not null;

    private AgeRange? Ages => AgesOf().Match(_label) is { Success: true, Groups: var ages }
        ? Within((int)SynthesisRow.Parse(ages["first"].Value), (int)SynthesisRow.Parse(ages["last"].Value))
        : null;

    /// <summary>
    /// The last year's F over F_MSY. It may be printed over that of a target, and is NaN if that isn't known.
    /// </summary>
    public double FinalRatio(double fmsy, double fAtTargetSpr)
    {
        var reported = model.Report.Derived($"F_{model.LastYear}");
        return _label switch
        {
            _ when Says(";log") || Says("multi") => double.NaN,
            _ when Says("abs_F") => reported / fmsy,
            _ when Says("/(Fmsy)") => reported,
            _ when Says("%SPR)") => reported * fAtTargetSpr / fmsy,
            _ => double.NaN,
        };
    }

    [GeneratedRegex("for_ages_(?:unweighted_)?(?<first>[0-9]{1,3})_(?<last>[0-9]{1,3})")]
    private static partial Regex AgesOf();

    private bool Says(string words) => _label.Contains(words, StringComparison.Ordinal);

    private AgeRange Within(int first, int last) =>
        new(Math.Clamp(first, firstAge, model.AllAges.OldestAge), Math.Clamp(last, firstAge, model.AllAges.OldestAge));
}
