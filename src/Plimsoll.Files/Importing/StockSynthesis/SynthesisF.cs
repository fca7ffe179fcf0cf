using System.Text.RegularExpressions;
using Plimsoll.Biology;
using Plimsoll.Operating.Traits;
using static Plimsoll.Files.Importing.StockSynthesis.SynthesisReport;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>Stock Synthesis reports F in whichever way starter.ss asks. This puts ours the same way, at equilibrium.</summary>
internal sealed partial class SynthesisF(SynthesisModel model, SynthesisFold fold)
{
    private readonly AgeTable _biology = fold.Biology;

    public FMeasure Measure()
    {
        var basis = string.Concat(model.Report.After(Derived, "F_(std_)?report_basis"));
        bool Says(string words) => basis.Contains(words, StringComparison.Ordinal);

        // The benchmarks are given as exploitation rates even where no F is asked for.
        if (Says("Exploit") || Says("no_F_report"))
        {
            return Exploitation(byWeight: !Says("(num)"));
        }

        if (AgeRange().Match(basis) is { Success: true } range)
        {
            return OverAges((int)Parse(range.Groups["first"].Value), (int)Parse(range.Groups["last"].Value), weighted: !Says("unweighted"));
        }

        return Says("sum(") && SumOfFullFs() is > 0 and var perApical
            ? new(f => f * perApical, "the sum of the fleets' full Fs")
            : new(f => f, "at the most vulnerable age; the report doesn't say how its own is measured");
    }

    [GeneratedRegex("for_ages_(?:unweighted_)?(?<first>[0-9]+)_(?<last>[0-9]+)")]
    private static partial Regex AgeRange();

    private FMeasure Exploitation(bool byWeight)
    {
        var ones = _biology.AtEach(_ => 1);
        var catchWorth = byWeight ? Folding.SchedulesOf(_biology).Fishing.CatchWeight : ones;
        var stockWorth = byWeight ? _biology.Weight! : ones;
        var summaryAge = model.Report.SummaryAge;
        double Rate(double f)
        {
            var ages = PerRecruit(f);
            var caught = ages.Zip(catchWorth, (age, worth) => age.Killed * worth).Sum();
            return caught / ages.Zip(stockWorth, (age, worth) => age.Age >= summaryAge ? age.Alive * worth : 0).Sum();
        }

        return new(Rate, $"catch over the stock of age {summaryAge} and older, in {(byWeight ? "weight" : "numbers")}");
    }

    // The weighted F is ln of the fish that M alone would leave, less ln of those that are left.
    private FMeasure OverAges(int first, int last, bool weighted)
    {
        double Mean(double f)
        {
            var ages = PerRecruit(f).Where(age => age.Age >= first && age.Age <= last).ToList();
            return weighted
                ? Math.Log(ages.Sum(age => age.Alive * Math.Exp(-age.M)) / ages.Sum(age => age.Alive * Math.Exp(-age.M - age.F)))
                : ages.Sum(age => age.F) / ages.Count;
        }

        return new(Mean, $"the {(weighted ? "F of all the fish" : "plain mean F")} of ages {first} to {last}");
    }

    // Its recent ratio to ours. Continuous Fs are yearly rates in each season, and harvest rates are of the season itself.
    private double SumOfFullFs()
    {
        double InYear(int year) => model.FishingFleets.Sum(fleet =>
            (model.Total(year, $"F:_{fleet.Number}") / model.Seasons) + model.Total(year, $"Hrate:_{fleet.Number}"));

        var recent = model.Years.Zip(fold.Past.Years).Where(year => year.Second.F > 0).TakeLast(SynthesisFold.RecentYears).ToList();
        return recent.Sum(year => InYear(year.First)) / recent.Sum(year => year.Second.F);
    }

    private List<AgeAtEquilibrium> PerRecruit(double f)
    {
        List<AgeAtEquilibrium> ages = [];
        var alive = 1.0;
        foreach (var (m, fishing) in _biology.NaturalMortality!.Zip(AtEachAge.Product(_biology.Vulnerability!, f)))
        {
            var survival = Math.Exp(-m - fishing);
            var isOldest = ages.Count == _biology.Ages - 1;
            ages.Add(new(_biology.FirstAge + ages.Count, isOldest ? alive / (1 - survival) : alive, m, fishing));
            alive *= survival;
        }

        return ages;
    }

    private sealed record AgeAtEquilibrium(int Age, double Alive, double M, double F)
    {
        public double Killed => Alive * F / (F + M) * (1 - Math.Exp(-F - M));
    }
}
