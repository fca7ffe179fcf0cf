using Plimsoll.Biology;
using Plimsoll.Files.Stocks;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>The real data of <c>cpars$Data</c>, set against the replicates' histories. As in openMSE, they start with history.</summary>
internal sealed class ConditionedData(SavedData saved, IReadOnlyList<StockSample> samples, Account account)
{
    /// <summary>Only so many replicates are averaged to find what the data should have been.</summary>
    private const int MostCompared = 25;

    private AssessedPast First => samples[0].Past;

    private int Years => First.Years.Count;

    public RealData Read()
    {
        var indices = RealData.Choose([.. saved.Indices(First.Years[0].Biology).Select(IndexOf)], First.FirstYear, account);
        if (indices.Count > 0)
        {
            account.Assumptions.Add("As in openMSE, each real index goes on with the SD of its residuals from the histories. Their autocorrelation is left out.");
        }

        var catches = ReadCatch();
        var ages = saved.AgeSamples();
        var fitsTheModel = ages?.FirstOrDefault()?.Length == samples[0].Biology.Ages && (catches is not null || indices.Count > 0);
        if (ages is not null && !fitsTheModel)
        {
            account.LeftOut.Add("The catch at age in cpars$Data, which must have the model's ages, and a catch or an index beside it.");
        }

        return new()
        {
            Catch = catches,
            Indices = indices,
            AgeSamples = fitsTheModel ? [.. ages!.Take(Years).Select(sample => sample.Sum() > 0 ? sample : null)] : [],
        };
    }

    private double[] InHistory(double[] values) => [.. values.Concat(Enumerable.Repeat(double.NaN, Years)).Take(Years)];

    private double[] Typical(Func<AssessedYear, double> value) =>
        [.. Enumerable.Range(0, Years).Select(year => Statistics.Median([.. samples.Take(MostCompared).Select(sample => value(sample.Past.Years[year]))]))];

    private double[]? ReadCatch()
    {
        var real = InHistory(saved.Yearly("Cat", Bounds.NonNegative));
        var modelled = Typical(Folding.Removals);
        var known = Enumerable.Range(0, Years).Where(year => real[year] >= 0).ToList();
        var ratio = known.Sum(year => real[year]) / known.Sum(year => modelled[year]);
        if (!(ratio > 0))
        {
            return null;
        }

        if (ratio is < 0.5 or > 2)
        {
            account.Warnings.Add(Invariant(
                $"the catches in cpars$Data are {ratio:G3} times the model's own, so they seem to be in other units. They were divided by that, and limits are in the model's units."));
            return AtEachAge.Product(real, 1 / ratio);
        }

        if (Math.Abs(ratio - 1) > 0.1)
        {
            account.Warnings.Add(Invariant(
                $"the catches in cpars$Data are {ratio - 1:+0%;-0%} from the model's own. Procedures see the real ones in history, and the model's after it."));
        }

        return real;
    }

    private SourceIndex IndexOf(SavedIndex index)
    {
        var last = samples[0].Biology;
        var sees = index.Follows switch
        {
            IndexBasis.Total => last.AtEach(_ => 1),
            IndexBasis.Spawning when index.Units == IndexUnits.Numbers && last.Maturity is { } maturity => maturity,
            IndexBasis.Spawning => AtEachAge.Ratio(Folding.SchedulesOf(last).Life.SpawningOutput, last.Weight!),
            _ => index.Selectivity is null ? null : last.Vulnerability,
        };
        var selectivity = index.Selectivity is null ? sees : AtEachAge.Product(sees!, index.Selectivity);
        double Abundance(AssessedYear year)
        {
            var seen = AtEachAge.Product(year.Numbers, selectivity ?? year.Biology.Vulnerability ?? last.Vulnerability!);
            return (index.Units == IndexUnits.Weight ? AtEachAge.Product(seen, year.Biology.Weight!) : seen).Sum();
        }

        var values = selectivity?.Max() == 0 ? InHistory([]) : InHistory(index.Values);
        var source = new SourceIndex
        {
            Name = index.Name,
            Units = index.Units,
            IsSurvey = true,
            Values = values,
            Fitted = Typical(Abundance),
            Sd = [.. values.Zip(InHistory(index.Cvs), (value, cv) => value > 0 ? Lognormal.SdOf(cv > 0 ? cv : 0.2) : double.NaN)],
            Selectivity = selectivity,
            Comment = $"{index.Name} of cpars$Data, which follows the {Spelling.Of(index.Follows)} stock",
        };
        return source with { ProjectedSd = Math.Clamp(source.ResidualSd, 0.01, 3) };
    }
}
