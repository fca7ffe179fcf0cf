using Plimsoll.Biology;
using Plimsoll.Files.Importing.Detail;
using Plimsoll.Files.Input.R;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Files.Importing.Asap;

/// <summary>What ASAP fitted for each fleet and index, with the weights that it gave them.</summary>
internal sealed class AsapDetail(AsapResult asap)
{
    /// <summary>A block of sel.input.mats has a row for each age, and these for the parameters of its curves.</summary>
    private const int CurveRows = 6;

    private const double MostSd = 2;

    private IEnumerable<int> Years => Enumerable.Range(0, asap.YearCount);

    public SourceDetail Read()
    {
        var lambda = asap.Control.Find("singles")?.Number("lambda.recruit.devs") ?? double.NaN;
        var cvs = asap.Control.Find("recruit.cv")?.Numbers ?? [];
        return new()
        {
            Catches =
            [
                .. asap.Fleets.SelectMany(fleet => (SourceCatch?[])[Landings(fleet), Discards(fleet)])
                .OfType<SourceCatch>(),
            ],
            RecruitmentSd = cvs.Length > 0 && lambda >= 0 ? Math.Round(SdOf(Statistics.Median(cvs), lambda), 4) : null,
        };
    }

    /// <summary>An index's selectivity in a year, at the ages that it sees. It may follow a fleet's.</summary>
    public double[] SelectivityOf(int index, int year)
    {
        var fleet = FleetFollowedBy(index);
        bool IsSeen(int age) =>
            age + 1 >= Setting("index.sel.start.age", index) && age + 1 <= Setting("index.sel.end.age", index);
        return asap.Ages.AtEach(age => !IsSeen(age) ? 0
            : fleet is null ? asap.Parts["index.sel"].At(index, age)
            : asap.OfFleet("fleet.sel.mats", "sel.m", fleet.Value).At(year, age));
    }

    /// <summary>A month of -1 stands for the whole year.</summary>
    public SurveyTime TimeOf(int index) => Setting("index.month", index) is >= 0 and var month
        ? new(Math.Clamp((month - 1) / 12, 0, StructureWriter.LatestTiming))
        : SurveyTime.YearRound;

    /// <summary>Null where it sees no fish.</summary>
    public SurveyData? OfIndex(int index, string name)
    {
        Selection In(int year) => new(SelectivityOf(index, year))
        {
            Weight = asap.Weights($"index.WAA.{name}", year),
            IsHeld = FleetFollowedBy(index) is { } fleet
                ? HeldByFleet(fleet, year)
                : Held("index.sel.ini", index, SelectivityOf(index, year)),
        };

        var isOfNumbers = Setting("index.units.proportions", index) != 1 && Setting("index.age.comp.flag", index) != 0;
        var shares = isOfNumbers ? asap.Parts.Find("index.comp.mats")?.Find($"{name}.ob") : null;
        var walk = asap.Parts.Find("q.random.walk")?.Find($"q.{name}")?.Numbers ?? [];
        return Listed(In) is not { } selectivity ? null : new()
        {
            Name = name,
            Time = TimeOf(index),
            SampleTime = TimeOf(index),
            CatchabilitySd = walk.Distinct().Count() > 1 ? SourceDetail.WanderingSd : 0,
            Selectivity = selectivity,
            Ages = Samples(
                shares,
                "index.Neff.init",
                index,
                Setting("index.sel.start.age", index),
                Setting("index.sel.end.age", index)),
        };
    }

    // A lambda multiplies a term of the likelihood.
    private static double SdOf(double cv, double lambda) => Math.Min(Lognormal.SdOf(cv) / Math.Sqrt(lambda), MostSd);

    private double Setting(string key, int index) => asap.Control.Find(key)?.At(index) ?? double.NaN;

    private int? FleetFollowedBy(int index) =>
        Setting("index.sel.choice", index) is > 0 and var fleet ? (int)fleet - 1 : null;

    private SourceCatch? Landings(int fleet) =>
        CatchOf(fleet, CatchKind.Landings, new("catch", "lambda.catch.tot", "FAA.directed"));

    private SourceCatch? Discards(int fleet) =>
        CatchOf(fleet, CatchKind.Discards, new("discard", "lambda.Discard.tot", "FAA.discarded"));

    // A series that ASAP didn't fit has its predictions, as has a year that it had no value for.
    private SourceCatch? CatchOf(int fleet, CatchKind kind, CatchNames names)
    {
        var lambda = Setting(names.Lambda, fleet);
        double Of(string what, int year) => asap.Parts[$"{names.Stem}.{what}"].At(fleet, year);
        bool IsFitted(int year) => lambda is not 0 && Of("obs", year) >= 0;
        double Cv(int year) => asap.Control.Find($"{names.Stem}.tot.cv")?.At(year, fleet) ?? double.NaN;
        Selection In(int year) => new(asap.Ages.AtEach(age => asap.OfFleet("fleet.FAA", names.F, fleet).At(year, age)))
        {
            Weight = asap.FleetWeights(names.Stem, fleet, year),
            IsHeld = HeldByFleet(fleet, year),
        };

        if (Listed(In) is not { } selectivity)
        {
            return null;
        }

        double Age(string name) => asap.Parts.Find(name)?.At(fleet) ?? double.NaN;
        var shares = asap.FindOfFleet("catch.comp.mats", names.Stem, fleet, ".ob");
        return new(asap.Layout.IsPlain ? null : fleet, new()
        {
            Name = "",
            Kind = kind,
            Catch = new(asap.FirstYear, Years.Select(year => Of(IsFitted(year) ? "obs" : "pred", year)).ToArray()),
            Sd = new(
                asap.FirstYear, Years.Select(year => IsFitted(year) ? SdOf(Cv(year), lambda) : double.NaN).ToArray()),
            Selectivity = selectivity,
            Ages = Samples(
                shares, $"fleet.{names.Stem}.Neff.init", fleet, Age("fleet.sel.start.age"), Age("fleet.sel.end.age")),
        });
    }

    // Each year in which it takes any fish, scaled to a peak of 1. A block's years then differ only by rounding.
    private ByYear<Selection>? Listed(Func<int, Selection> inYear)
    {
        const double Rounding = 1e-4;
        List<(int Year, Selection Value)> listed = [];
        foreach (var year in Years)
        {
            var selection = inYear(year);
            if (selection.Selectivity.All(value => value >= 0) && selection.Selectivity.Max() is > 0 and var peak)
            {
                var scaled = AtEachAge.Product(selection.Selectivity, 1 / peak);
                var before = listed.LastOrDefault().Value?.Selectivity;
                var isSame = before?.Zip(scaled).All(pair => Math.Abs(pair.First - pair.Second) < Rounding) == true;
                var isWeighed = selection.Weight?.All(weight => weight >= 0) == true;
                selection = selection with
                {
                    Selectivity = isSame ? before! : scaled,
                    Weight = isWeighed ? selection.Weight : null,
                };
                listed.Add((asap.FirstYear + year, selection));
            }
        }

        return listed.Count > 0 ? new(listed) : null;
    }

    private bool[]? HeldByFleet(int fleet, int year) =>
        asap.Parts.Find("fleet.sel.blocks")?.At(fleet, year) is >= 1 and var block
        && asap.FindOfFleet("fleet.sel.mats", "sel.m", fleet) is { } reported
            ? Held("fleet.sel.ini", (int)block - 1, asap.Ages.AtEach(age => reported.At(year, age)))
            : null;

    // An age is held if ASAP reports its first guess and never estimates it, or estimates nothing in its block.
    private bool[]? Held(string matrix, int block, double[] reported)
    {
        if (asap.Parts.Find("sel.input.mats")?.Find(matrix) is not { } inputs)
        {
            return null;
        }

        var rows = asap.Ages.Ages + CurveRows;
        double Guess(int row) => inputs.At((block * rows) + row, 0);
        bool IsEstimated(int row) => inputs.At((block * rows) + row, 1) > 0;
        var estimatesAny = Enumerable.Range(0, rows).Any(IsEstimated);
        return Each.Of(reported.Length, age =>
            !estimatesAny || (!IsEstimated(age) && Math.Abs(Guess(age) - reported[age]) < 1e-4));
    }

    // The matrix has every age, or only those that are seen.
    private AgeSamples? Samples(RPart? shares, string sizes, int series, double startAge, double endAge)
    {
        if (shares is null || asap.Parts.Find(sizes) is not { } effective)
        {
            return null;
        }

        var first = startAge is >= 1 ? Math.Min((int)startAge, asap.Ages.Ages) : 1;
        var last = endAge >= first ? Math.Min((int)endAge, asap.Ages.Ages) : asap.Ages.Ages;
        var skipped = shares.Sizes.ElementAtOrDefault(1) == asap.Ages.Ages ? first - 1 : 0;
        double[] SharesIn(int year) => Each.Of(last - first + 1, age => shares.At(year, skipped + age));
        return SourceDetail.SamplesOf(
            first, Years.Select(year => (asap.FirstYear + year, SharesIn(year), effective.At(series, year))));
    }

    /// <summary>The names under which the result keeps landings or discards.</summary>
    private sealed record CatchNames(string Stem, string Lambda, string F);
}
