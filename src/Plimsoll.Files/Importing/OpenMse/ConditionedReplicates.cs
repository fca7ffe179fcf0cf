using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>
/// Works out each replicate's own history and future, as openMSE does. What <c>cpars</c> gives is taken as it is, and
/// what it doesn't is drawn from the model's slots.
/// </summary>
internal sealed class ConditionedReplicates
{
    private const int MostRounds = 20;

    private readonly Slots _slots;
    private readonly CustomSchedules _schedules;
    private readonly DrawnHistories _drawn;
    private readonly ReplicateArray? _effort, _deviations;
    private readonly double[]? _catchability, _startingDepletion;
    private readonly RecruitmentNoise? _noise;

    /// <param name="slots">The model.</param>
    /// <param name="schedules">Its custom schedules.</param>
    /// <param name="drawn">The same model, as a stock whose histories are drawn.</param>
    public ConditionedReplicates(Slots slots, CustomSchedules schedules, DrawnHistories drawn)
    {
        _slots = slots;
        _schedules = schedules;
        _drawn = drawn;
        _effort = slots.Custom.ByYear("Find", Size.Years);
        _deviations = slots.Custom.ByYear("Perr_y", DeviationsOfHistory);
        _catchability = slots.Custom.Vector("qs")?.Samples;
        _startingDepletion = slots.Custom.Vector("initD")?.Samples;
        _noise = _deviations is null ? null : NoiseOf([.. Enumerable.Range(0, _deviations.Replicates).Select(_deviations.Series)], DeviationsOfHistory);
    }

    /// <summary>How many of the replicates made so far ended away from their depletion, D.</summary>
    public int Missed { get; private set; }

    /// <summary>Those of the last replicate made, which all share but for their recruitment.</summary>
    public Dynamics Dynamics { get; private set; } = null!;

    private ModelSize Size => _slots.Size;

    private int DeviationsOfHistory => Size.Ages.Ages - 1 + Size.Years;

    /// <summary>The noise in each replicate's deviations from some position on; or in them all, where those don't vary.</summary>
    public static RecruitmentNoise NoiseOf(IReadOnlyList<double[]> deviations, int first)
    {
        List<double[]> LogsFrom(int start) => [.. deviations.Select(series => Statistics.Finite(Array.ConvertAll(series[start..], Math.Log)))];
        static double SdOf(List<double[]> logs) => Statistics.Sd([.. logs.SelectMany(series => series)]);

        var logs = SdOf(LogsFrom(first)) > 1e-6 ? LogsFrom(first) : LogsFrom(0);
        return SdOf(logs) > 1e-6 ? new(Math.Min(SdOf(logs), 3), Statistics.Autocorrelation(logs)) : default;
    }

    /// <param name="replicate">From 0. Where the model has custom parameters for fewer, they start again.</param>
    public StockSample Make(int replicate)
    {
        var request = new HistoryRequest(RandomKey.FromSeed((long)(_slots.Number("seed") ?? 1)).With(replicate), replicate + 1, Size.ProjectedYears);
        var rounds = _effort is null || _deviations is null ? MostRounds : 1;
        for (var round = 0; ; round++)
        {
            var (sample, isReached) = Make(replicate % _slots.Custom.Replicates, request.DrawsOfRound(round));
            if (isReached || round == rounds - 1)
            {
                Missed += isReached ? 0 : 1;
                return sample;
            }
        }
    }

    private (StockSample Sample, bool IsReached) Make(int replicate, Draws draws)
    {
        var traits = _drawn.Traits.Draw(draws);
        var drift = _drawn.Traits.Drift.Draw(draws, Size.Years, Size.ProjectedYears);
        var maker = new ModelYears(_schedules, replicate, traits.Biology, draws, draws);
        var years = Enumerable.Range(0, Size.AllYears).Select(year => maker.In(year, drift[year])).ToList();
        var deviations = _deviations?.Series(replicate) ?? traits.RecruitmentNoise.Draw(draws.Stream("recruitment"), DeviationsOfHistory);

        // The curve's unfished spawning per recruit is a mean over the first years, until the first recruits have matured.
        Dynamics = traits.Dynamics with { Equation = CatchEquation.Baranov };
        var model = new Reconstruction(Dynamics, years.ConvertAll(year => year.Biology), deviations);
        var ssbPerRecruit = Enumerable.Range(0, Math.Min(ModelYears.YearsToMature(years[0].Biology) + 1, Size.AllYears))
            .Average(model.UnfishedSsbPerRecruit);
        var curve = Dynamics.Recruitment with { Ssb0 = Dynamics.Recruitment.R0 * ssbPerRecruit };
        model = model with { Dynamics = Dynamics with { Recruitment = curve } };
        model = _startingDepletion is null ? model : model.StartingAt(_startingDepletion[replicate]);

        var effort = _effort?.Series(replicate) ?? _drawn.Effort.Draw(draws).RelativeF;
        (List<AssessedYear> Past, double LastSsb) Live(double catchability) => model.Live(
            [.. years.Take(Size.Years).Select((each, year) => Array.ConvertAll(each.Killing, v => Math.Min(catchability * effort[year] * v, Dynamics.MaxF)))]);

        var (catchability, isReached) = _catchability is null
            ? Catchability.For(draws.Of(_drawn.Start!.Level), q => Live(q).LastSsb / curve.Ssb0)
            : new(_catchability[replicate], IsReached: true);
        var usual = maker.In(Size.Years - 1, Drift.None).Biology with { Length = traits.Life.Table.Length };
        return (model.AsSample(new(_slots.FirstYear, Live(catchability).Past), usual, _noise ?? traits.RecruitmentNoise), isReached);
    }
}
