using System.Text;
using System.Text.RegularExpressions;
using Plimsoll.Files.Input;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Stocks.Yearly;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>An index of a source. Its series start in the first year of history, with NaN for none.</summary>
internal sealed record SourceIndex
{
    public required string Name { get; init; }

    public required IndexUnits Units { get; init; }

    public required bool IsSurvey { get; init; }

    public required double[] Values { get; init; }

    /// <summary>What the source's model expected of it, where that is known.</summary>
    public required double[] Fitted { get; init; }

    /// <summary>Of each year's log error.</summary>
    public required double[] Sd { get; init; }

    /// <summary>The SD of the projected years, where that isn't drawn from the real ones.</summary>
    public double? ProjectedSd { get; init; }

    /// <summary>Set where it goes on in a simulation, although a value is overdue.</summary>
    public bool IsLate { get; init; }

    /// <summary>Null where it follows the fishery.</summary>
    public required double[]? Selectivity { get; init; }

    /// <summary>What it sees of the source's parts, where the source has a structure and says.</summary>
    public SurveyView? View { get; init; }

    /// <summary>
    /// Its age samples, and its time of year and selectivity by year where it has no view. Its name is ignored.
    /// </summary>
    public SurveyData? Detail { get; init; }

    /// <summary>Null where a default state-space model can't fit it.</summary>
    public StateSpace.CountedSurvey? Counted { get; init; }

    /// <summary>Set where it has ended, and is kept only for what it says of history.</summary>
    public bool HasEnded { get; init; }

    /// <summary>It follows abundance to this power.</summary>
    public double Power { get; init; } = 1;

    /// <summary>Set where its values don't rise and fall with the fish that it is meant to see.</summary>
    public bool IsUnrelated { get; init; }

    public required string Comment { get; init; }

    public bool HasEnoughValues => Values.Count(value => value > 0) >= 3;

    public int LastYear => Array.FindLastIndex(Values, value => value > 0);

    /// <summary>Its years count from 0, the first of history. It must have a value.</summary>
    public Cadence Cadence => Cadence.Of(Enumerable.Range(0, Values.Length).Where(year => Values[year] > 0))!;

    /// <summary>Null where it is yearly, or has ended.</summary>
    public int? Interval =>
        Values.Any(value => value > 0) && Cadence.Interval > 1 && (IsUpToDate || IsLate) ? Cadence.Interval : null;

    public bool IsUpToDate => !Cadence.IsOverdueBy(Values.Length - 1);

    public double ResidualSd => Statistics.Sd(Statistics.Finite([.. Values.Zip(Fitted, (seen, fitted) => Math.Log(seen / fitted))]));
}

/// <summary>The real observations of a source, by year from the first of history.</summary>
internal sealed partial record RealData
{
    public double[]? Catch { get; init; }

    /// <summary>What that catch counts, and so what a limit must.</summary>
    public CatchBasis Basis { get; init; } = CatchBasis.Removals;

    /// <summary>The first is the primary one.</summary>
    public IReadOnlyList<SourceIndex> Indices { get; init; } = [];

    /// <summary>The fish aged at each age; null for a year without a sample.</summary>
    public double[]?[] AgeSamples { get; init; } = [];

    public bool HasAges => AgeSamples.Any(sample => sample is not null);

    /// <summary>
    /// Keeps every index. Those that go on longest, if only every few years, come first; and the primary one is the
    /// survey among them with the lowest SD.
    /// </summary>
    public static List<SourceIndex> Choose(IReadOnlyList<SourceIndex> candidates, int firstYear, Account account)
    {
        var usable = candidates.Where(index => index.HasEnoughValues).ToList();
        var latest = usable.Select(index => index.LastYear).DefaultIfEmpty().Max();
        var chosen = usable
            .Select(index => index with
            {
                HasEnded = index.Cadence.IsOverdueBy(latest),
                IsLate = !index.Cadence.IsOverdueBy(latest)
                    && !index.IsUpToDate
                    && !index.Cadence.HasEndedBy(index.Values.Length - 1),
            })
            .OrderBy(index => index.HasEnded)
            .ThenBy(index => !index.IsSurvey)
            .ThenBy(index => index.ProjectedSd ?? Statistics.Mean(Statistics.Finite(index.Sd)))
            .ToList();
        if (candidates.Except(usable).Select(index => index.Name).ToList() is [_, ..] dropped)
        {
            account.LeftOut.Add($"Indices that have under three values: {string.Join(", ", dropped)}.");
        }

        chosen = WithColumnNames(chosen);
        if (chosen is [var primary, ..])
        {
            account.Assumptions.Add(
                $"The primary index is {primary.Name}, the {(primary.IsSurvey ? "survey" : "index")} with the lowest CV "
                + $"among those that were still going in {firstYear + latest}. "
                + "To change it, put another [[index]] first. "
                + "Each index keeps its latest selectivity, and is of the start of the year unless it has a timing.");
        }

        return chosen;
    }

    /// <summary>
    /// Keeps every survey. Those with no value overdue by this year go on in a simulation, and the primary one is that
    /// among them which sees several ages and has the lowest SD.
    /// </summary>
    /// <param name="surveys">The source's.</param>
    /// <param name="recentYear">A position among history's years.</param>
    /// <param name="account">Where to say what was done.</param>
    public static List<SourceIndex> Rank(IReadOnlyList<SourceIndex> surveys, int recentYear, Account account)
    {
        var usable = surveys.Where(index => index.HasEnoughValues).ToList();
        if (surveys.Except(usable).Select(index => index.Name).ToList() is [_, ..] dropped)
        {
            account.LeftOut.Add($"Surveys with under three values in the stock's years and ages: {string.Join(", ", dropped)}.");
        }

        var ranked = WithColumnNames(
        [
            .. usable
                .OrderByDescending(index => Math.Min(index.Cadence.NextYear - 1, recentYear))
                .ThenBy(index => index.IsUnrelated)
                .ThenBy(index => index.Selectivity?.Count(seen => seen > 0) == 1)
                .ThenBy(index => Statistics.Mean(Statistics.Finite(index.Sd)))
                .Select(index => index with { IsLate = !index.IsUpToDate && !index.Cadence.IsOverdueBy(recentYear) }),
        ]);
        if (ranked is [var primary, ..])
        {
            account.Assumptions.Add(
                $"The primary index is {primary.Name}, the most precise of the surveys that go on longest. "
                + "To change it, put another [[index]] first. "
                + "Each survey is one number a year, and follows the stock at the start of the year, "
                + "with a selectivity that allows for the deaths before it.");
        }

        return ranked;
    }

    /// <summary>Writes how a simulation goes on observing an assessed stock, and what interim rules start from.</summary>
    /// <param name="draft">The stock.</param>
    /// <param name="lastYear">That of its history.</param>
    /// <param name="ageSampleSize">For simulated samples, where there are no real ones.</param>
    public void WriteMonitoringTo(StockDraft draft, int lastYear, double ageSampleSize)
    {
        const double CatchSd = 0.05;
        var keys = draft[ObservationKeys.Section].Set(ObservationKeys.CatchSd, CatchSd, "assumed, for the total catch");
        if (!HasAges)
        {
            keys.Set(ObservationKeys.AgeSampleSize, Math.Min(Math.Round(ageSampleSize), Sampling.CatchSampler.LargestSample));
            keys.Set(ObservationKeys.SampleDiscards, true, "the samples are of all the fish killed");
        }

        if (Indices.Count == 0)
        {
            draft.Account.Assumptions.Add(
                "The source has no usable index, "
                + "so a simulation invents one that follows the fishery's vulnerable biomass, with an SD of 0.2.");
        }

        var primary = Indices.Count > 0 ? Indices[0] : null;
        draft.LastAssessment = new LastAssessment
        {
            Year = lastYear,
            ReferenceCatch = 0,
            ComputedBy = LastAssessment.ByImport,
            ReferenceIndex = primary?.Values[primary.LastYear] ?? double.NaN,
            BufferSd = primary is null ? double.NaN : primary.ResidualSd * Statistics.Mean(Statistics.Finite(primary.Values)),
        };
    }

    public void WriteTo(StockDraft draft, int firstYear, int firstAge)
    {
        draft.Indices = Indices;
        Dictionary<string, double[]> series = Catch is null ? [] : new() { ["catch"] = Catch };
        foreach (var index in Indices)
        {
            series[index.Name] = index.Values;
            series[$"{index.Name}_sd"] = index.Sd;
            draft.Add(IndexKeys.Section)
                .Set(IndexKeys.Name, index.Name)
                .Set(IndexKeys.Units, index.Units, index.Comment)
                .Set(IndexKeys.Sd, index.ProjectedSd, "in the projection")
                .Set(IndexKeys.Power, index.Power == 1 ? null : index.Power, "as the source estimated it")
                .Set(IndexKeys.Continues, index.IsLate || index.HasEnded ? index.IsLate : null)
                .Set(IndexKeys.Interval, index.Interval, "the years between its latest surveys");
        }

        if (series.Count == 0)
        {
            return;
        }

        var holds = $"{Spelling.Of(Basis)}, and the indices with their log SDs";
        draft.Attach(
            StockKeys.Data, StockKeys.Series, "series.csv", SampleTables.ByRow("year", firstYear, series), holds);
        if (HasAges)
        {
            draft.Attach(StockKeys.Data, StockKeys.CatchAtAge, "catch-at-age.csv", CatchAtAge(firstYear, firstAge), "the fish aged");
        }
    }

    // A name must be one that the series table can have, and that nothing else in it has.
    private static List<SourceIndex> WithColumnNames(List<SourceIndex> indices)
    {
        HashSet<string> taken = [];
        return indices.ConvertAll(index =>
        {
            var column = NotInAName().Replace(Heading.NameOf(index.Name), "_");
            column = Heading.NameOf(column).Trim('_');

            // Whole numbers under a heading such as "survey" would be read as the codes of several surveys.
            var isWhole = !index.Values.Any(value => Math.Abs(value - Math.Round(value)) > 1e-7 * value);
            column += isWhole && RowLabels.IsNamedAsLabels(column) ? "_1" : "";
            for (var number = 1; Reserved().IsMatch(column) || !taken.Add(column); number++)
            {
                column = $"index_{number}";
            }

            return index with { Name = column };
        });
    }

    [GeneratedRegex("[^a-z0-9_]")]
    private static partial Regex NotInAName();

    [GeneratedRegex("^(years?|yr|catch|effort|biomass|depletion|recruitment|mean_length|.*_sd|.*_cv|)$")]
    private static partial Regex Reserved();

    private byte[] CatchAtAge(int firstYear, int firstAge)
    {
        var sampled = AgeSamples.Index().Where(year => year.Item is not null).ToList();
        var headings = sampled[0].Item!.Select((_, position) => $"{firstAge + position}");
        var rows = sampled.Select(year => year.Item!.Select(count => (object?)Math.Round(count, 4)).Prepend(firstYear + year.Index));
        return Encoding.UTF8.GetBytes(Csv.Of(["year", .. headings], rows, digits: 7));
    }
}
