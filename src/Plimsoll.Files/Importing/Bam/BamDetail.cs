using Plimsoll.Biology;
using Plimsoll.Files.Importing.Detail;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>What BAM fitted: each fleet's catch, the indices, and the age samples of both.</summary>
internal sealed class BamDetail
{
    private readonly BamFile _bam;
    private readonly BamHistory _history;
    private readonly Account _account;
    private readonly List<BamSamples> _unclaimed;

    public BamDetail(BamFile bam, BamHistory history, Account account)
    {
        _bam = bam;
        _history = history;
        _account = account;

        // The fitted values of a model with separate sexes can't be matched by one selectivity.
        var views = history.Life.Sexes.Count == 1 ? new BamViews(bam, history) : null;
        var samples = views is null ? [] : BamSamples.In(bam, views);
        var hasFleets = history.Fleets.Count > 1;
        var fleetNames = bam.Between("L.", ".ob").ToList();

        // A fishery that is one fleet has its samples pooled, as the stock's catch at age.
        _unclaimed = samples.FindAll(each => hasFleets || !fleetNames.Contains(each.Name));
        var catches = hasFleets ? history.Fleets.Select(CatchOf).ToList() : [];
        var fits = bam.Between("U.", ".ob").ToDictionary(
            name => name, name => views is null ? null : BamIndexFit.Find(bam, views, name));
        Indices =
        [
            .. fits.SelectMany(index => BamIndices.Read(bam, history, index.Key, index.Value, account))
            .Select(WithSamples),
        ];
        var areMisread = 2 * samples.Count(each => each.IsMisread) > samples.Count;
        if (samples.FindAll(each => each.IsMisread != areMisread) is [_, ..] odd)
        {
            account.Assumptions.Add(
                "One ageing error must serve all the samples, "
                + $"so those of {Spelling.List(odd.Select(each => each.Name))} "
                + $"are taken to have {(areMisread ? "it" : "none")}, unlike in BAM.");
        }

        Detail = new()
        {
            AgeingError = areMisread ? BamSamples.ErrorIn(bam) : null,
            Catches = catches,
            Surveys = _unclaimed.ConvertAll(each => new SourceSurvey(Sampling(each, new() { Name = each.Name }))),
            RecruitmentSd = bam.Number("R.sigma.par", "R.sigma.logdevs") is > 0 and <= 3 and var sd
                ? Math.Round(sd, 4)
                : null,
        };

        List<string> unmatched =
        [
            .. fits.Where(index => index.Value is { Matches: false }).Select(index => $"the index {index.Key}"),
            .. samples.Where(each => !each.Matches).Select(each => $"the ages of {each.Name}"),
        ];
        if (unmatched.Count > 0)
        {
            account.Warnings.Add(
                $"no selectivity and time of year give BAM's fitted values for {Spelling.List(unmatched)}, "
                + "so each has the closest.");
        }
    }

    public List<SourceIndex> Indices { get; }

    public SourceDetail Detail { get; }

    private static bool AreAlike(Selection one, Selection other) => one.Selectivity.Zip(other.Selectivity)
        .All(pair => Math.Abs((pair.First / one.Selectivity.Max()) - (pair.Second / other.Selectivity.Max())) < 1e-4);

    private BamSamples? Claim(Predicate<BamSamples> isOwn)
    {
        var own = _unclaimed.Find(isOwn);
        _unclaimed.RemoveAll(each => each == own);
        return own;
    }

    private SurveyData Sampling(BamSamples samples, SurveyData survey) => survey with
    {
        Ages = samples.Ages,
        SampleTime = samples.View.Time,
        Selectivity = survey.Selectivity ?? samples.View.Selections(_bam.FirstYear),
    };

    // An index that is still going takes the samples that have its selectivity.
    private SourceIndex WithSamples(SourceIndex index)
    {
        if (index is not { Detail.Selectivity: { } own, HasEnoughValues: true })
        {
            return index;
        }

        bool IsOwn(BamSamples samples) =>
            samples.View.Selections(_bam.FirstYear).Listed.All(year => AreAlike(year.Value, own.In(year.Year)));
        return Claim(IsOwn) is { } claimed ? index with { Detail = Sampling(claimed, index.Detail) } : index;
    }

    // The observations are in their own units, so each is put as a multiple of its fitted value.
    private SourceCatch CatchOf(BamFleet fleet, int position)
    {
        var isLanded = fleet.Source.Landings is not null;
        var name = isLanded ? $"L.{fleet.Source.Name}" : $"D.{fleet.Source.Name[..^".D".Length]}";
        var weight = fleet.Source.Landings ?? fleet.Source.DeadDiscards!;
        var fish = _history.Life.Sexes[0];
        var numbers = Each.Of(_bam.Years, year =>
            fleet.F[year] * Vectors.Dot(fleet.Years[year][0].Vulnerability, fish.MeanNumbers(year)));
        var observed = _bam.ByYear($"{name}.ob");
        var fitted = _bam.ByYear($"{name}.pr");
        if (observed is null || fitted is null)
        {
            _account.Assumptions.Add(
                $"The result has no {name}.ob and .pr, so that fleet's catch is BAM's fitted one.");
        }

        double Scatter(double[] ours) =>
            Statistics.Sd(Statistics.Finite([.. ours.Zip(fitted ?? [], (one, other) => Math.Log(one / other))]));
        var isCounted = Scatter(numbers) < Scatter(weight);
        var caught = isCounted ? numbers : weight;
        double Observed(int year) =>
            observed?[year] > 0 && fitted?[year] > 0 ? caught[year] * observed[year] / fitted[year] : caught[year];
        var cvs = _bam.ByYear($"cv.{name}") ?? [];
        Selection SelectionOf(Operating.Traits.AgeTable[] sexes) =>
            new(AtEachAge.Product(sexes[0].Vulnerability!, 1 / sexes[0].Vulnerability!.Max()))
            {
                Weight = sexes[0].LandingsWeight,
            };

        var selections = fleet.Years.Append(fleet.Usual).Select(SelectionOf);
        return new(position, new()
        {
            Name = fleet.Source.Name,
            Kind = isLanded ? CatchKind.Landings : CatchKind.Discards,
            Units = isCounted ? IndexUnits.Numbers : IndexUnits.Weight,
            Catch = new(_bam.FirstYear, Each.Of(_bam.Years, Observed)),
            Sd = new(
                _bam.FirstYear, Array.ConvertAll(cvs, cv => cv > 0 ? Math.Min(Lognormal.SdOf(cv), 2) : double.NaN)),
            Selectivity = new([.. selections.Select((selection, year) => (_bam.FirstYear + year, selection))]),
            Ages = Claim(samples => samples.View.Pattern.Fleet == position && samples.View.Time.IsYearRound)?.Ages,
        });
    }
}
