using Plimsoll.Biology;
using Plimsoll.Metrics;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing;

/// <summary>One of the source's figures beside ours. Either is NaN where it doesn't exist.</summary>
internal sealed record Figure(string Quantity, double Source, double Plimsoll, string Note = "")
{
    /// <summary>Whether ours is an F at which the search stopped, with yield still rising.</summary>
    public bool IsAtMaxF { get; init; }

    /// <summary>Ours over the source's, less 1.</summary>
    public double Gap => (Plimsoll / Source) - 1;
}

/// <summary>One of the source's series beside ours, from the first historical year.</summary>
internal sealed record SeriesPair(string Quantity, double[] Source, double[] Plimsoll);

/// <summary>A stock that has been read back, set beside its source.</summary>
internal sealed record Agreement(List<Figure> Figures, List<SeriesPair> Series, int FirstYear)
{
    public const string Fmsy = "f_msy", Msy = "msy", SsbMsy = "ssb_msy", FinalSsb = "final_ssb";
    public const string SsbStatus = "final_ssb_ssbmsy", FStatus = "final_f_fmsy";
    private const string FSpr30 = "f_spr30", FSpr40 = "f_spr40";

    /// <summary>Whether yield still rises at the maximum F: in most replicates, where they differ.</summary>
    public bool HasNoPeak { get; private init; }

    public static Agreement Of(StudyCase stock, SourceResults? source) => source is null ? OfSamples(stock) : WithSource(stock, source);

    /// <summary>
    /// The catch that F_MSY, or its proxy, would take in the year after history, with recruitment on its curve.
    /// </summary>
    public static double NextCatchAtFmsy(StudyCase stock)
    {
        var history = Draw(stock, stock.Model.Histories.Traits.Fishery.LimitAppliesTo);
        var population = history.Replay();
        population.Begin(history.Traits.Biology.Usual, deviation: 1);
        population.FishAt(Math.Min(stock.Model.Future.After(history).ReferencePoints.Fmsy, history.Traits.Dynamics.MaxF));
        return population.Catch;
    }

    /// <summary>The first sample's status at the end of history, as a study of the stock will measure it.</summary>
    public static List<Figure> Status(StudyCase stock, SourceResults source)
    {
        var history = Draw(stock, stock.Model.Histories.Traits.Fishery.LimitAppliesTo);
        var course = CourseOf(history);
        var future = stock.Model.Future.After(history);
        var note = $"in {stock.Model.Histories.LastYear}, by the study's reference points";
        return
        [
            new(SsbStatus, source.Ssb[^1] / source.SsbMsy, course.Ssb[^1] / future.ReferencePoints.SsbMsy, note),
            new(FStatus, source.FinalFRatio, course.F[^1] / future.ReportedFmsy, note),
        ];
    }

    public static Trajectory CourseOf(History history)
    {
        var course = new Trajectory(firstYear: 0, history.Years, history.Traits.Gear.Model.Fleets.Count);
        history.Replay(course.Record);
        return course;
    }

    private static Agreement WithSource(StudyCase stock, SourceResults source)
    {
        var ours = Draw(stock, CatchBasis.Removals);
        var course = CourseOf(ours);
        var landings = CourseOf(Draw(stock, CatchBasis.Landings)).Catch;
        var removals = ours.Traits.ReferencePoints;
        var equilibrium = EquilibriumOf(ours, source.BiologyYear);
        double InTheSourcesYears(double[] values) =>
            source.Landings.Any(double.IsFinite)
                ? values.Where((_, year) => double.IsFinite(source.Landings[year])).Sum()
                : values.Sum();

        List<Figure> figures =
        [
            .. Targets(Draw(stock, source.MsyBasis), source),
            new(FinalSsb, source.Ssb[^1], course.Ssb[^1], $"in {stock.Model.Histories.LastYear}"),
            new("f_msy_removals", double.NaN, removals.Fmsy, "at the most vulnerable age"),
            new("msy_removals", double.NaN, removals.Msy, "landings and dead discards"),
            new("ssb_msy_removals", double.NaN, removals.SsbMsy),
            new(FSpr30, source.FSpr30, source.F.Convert(equilibrium.FAtSpr(0.3)), source.F.Meaning),
            new(FSpr40, source.FSpr40, source.F.Convert(equilibrium.FAtSpr(0.4)), source.F.Meaning),
            new(
                "landings",
                Statistics.Finite(source.Landings).Sum() is > 0 and var landed ? landed : double.NaN,
                InTheSourcesYears(landings),
                "in all years together"),
        ];
        List<SeriesPair> series = [new("ssb", source.Ssb, course.Ssb), new("catch", source.Removals, course.Catch), new("landings", source.Landings, landings)];
        if (source.MeanF is { } meanF)
        {
            figures.Add(
                new("final_f", meanF[^1], course.F[^1], $"the mean over ages {ours.Traits.Dynamics.Reference.MeanFAges}"));
            series.Add(new("f", meanF, course.F));
        }

        if (source is { Proxy: { } proxy, LastYearProxyF: > 0 })
        {
            var lastYears = EquilibriumOf(ours, ours.Years - 1).FAtSpr(proxy.Spr);
            figures.Add(new("f_spr_last_year", source.LastYearProxyF, lastYears, $"{proxy.Name}, with the last year's biology"));
        }

        return new(figures, series, ours.FirstYear) { HasNoPeak = LacksPeak(ours) && source.Proxy is not { IsPerRecruit: true } };
    }

    // Ours are found as the source found its own: at the peak of its kind of yield, or at its proxy.
    private static List<Figure> Targets(History history, SourceResults source)
    {
        var equilibrium = EquilibriumOf(history, source.BiologyYear);
        var f = source.Proxy is { } proxy ? equilibrium.FAtSpr(proxy.Spr) : history.Traits.ReferencePoints.Fmsy;
        var (yield, ssb, _) = equilibrium.At(f);
        if (source.Proxy is { IsPerRecruit: true } steady)
        {
            (_, yield, ssb, _, _, _) = equilibrium.WithSprProxy(
                history.Traits.ReferencePoints, steady.Spr, steady.Recruits ?? history.MeanRecruits());
        }

        var label = source.Proxy is null ? "" : $"a proxy, {source.Proxy.Name}";
        string Note(string basis) => string.Join("; ", new[] { label, basis }.Where(part => part != ""));

        var hasNoPeak = source.Proxy is null && LacksPeak(history);
        return
        [
            new(Fmsy, source.Fmsy, source.F.Convert(f), Note(hasNoPeak ? "yield has no peak below max_f" : source.F.Meaning)) { IsAtMaxF = hasNoPeak },
            new(Msy, source.Msy, yield, Note($"of {Spelling.Of(source.MsyBasis)}, as the source counts it")),
            new(SsbMsy, source.SsbMsy, ssb, Note("")),
        ];
    }

    // Drawing every replicate also finds any sample that can't be simulated.
    private static Agreement OfSamples(StudyCase stock)
    {
        var source = stock.Model.Histories;
        var replicates = Enumerable.Range(1, stock.Replicates)
            .Select(number => source.Draw(new(RandomKey.FromSeed(1).With(stock.Stock).With(number), number, stock.Years)))
            .Select(history => new Summary(history))
            .ToList();
        double Median(Func<Summary, double> value) => Statistics.Median(Statistics.Finite([.. replicates.Select(value)]));
        Figure FigureOf(string name, Func<Summary, double> value) =>
            new(name, double.NaN, Median(value), $"the median of {replicates.Count} replicates; an operating model holds no results of its own");
        SeriesPair SeriesOf(string name, Func<Trajectory, double[]> values) => new(
            name,
            [.. Enumerable.Repeat(double.NaN, source.Years)],
            [.. Enumerable.Range(0, source.Years).Select(year => Median(each => values(each.Course)[year]))]);

        List<Figure> figures =
        [
            FigureOf(Fmsy, each => each.Points.Fmsy),
            FigureOf(Msy, each => each.Points.Msy),
            FigureOf(SsbMsy, each => each.Points.SsbMsy),
            FigureOf(FinalSsb, each => each.Course.Ssb[^1]),
            FigureOf("ssb0", each => each.Points.Ssb0),
            FigureOf("ssbmsy_ssb0", each => each.Points.SsbMsy / each.Points.Ssb0),
            FigureOf(FSpr30, each => each.FSpr30),
            FigureOf(FSpr40, each => each.FSpr40),
        ];
        return new(figures, [SeriesOf("ssb", course => course.Ssb), SeriesOf("catch", course => course.Catch)], source.FirstYear)
        {
            HasNoPeak = 2 * replicates.Count(each => each.HasNoPeak) > replicates.Count,
        };
    }

    private static bool LacksPeak(History history) => history.Traits.Dynamics.IsAtMaxF(history.Traits.ReferencePoints.Fmsy);

    // With the biology of the projection, or of one year of history.
    private static Equilibrium EquilibriumOf(History history, int? year = null) =>
        new(
            history.Traits.Dynamics with { MaxF = Limits.F },
            year is null ? history.Traits.Biology.Usual : history.Schedules[year.Value]);

    private static History Draw(StudyCase stock, CatchBasis basis) => stock.Model.Histories.FirstCounting(basis);

    private sealed class Summary(History history)
    {
        public ReferencePoints Points { get; } = history.Traits.ReferencePoints;

        public bool HasNoPeak { get; } = LacksPeak(history);

        public Trajectory Course { get; } = CourseOf(history);

        public double FSpr30 { get; } = EquilibriumOf(history).FAtSpr(0.3);

        public double FSpr40 { get; } = EquilibriumOf(history).FAtSpr(0.4);
    }
}
