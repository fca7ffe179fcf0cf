using Plimsoll.Biology;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>Turns an operating model of openMSE's newer class into a stock, with its fleets as one fishery.</summary>
internal sealed class NewModelImporter(NewModel model)
{
    private const double AgeSampleSize = 100;

    private ModelSize Size => model.Size;

    private int LastYear => model.FirstYear + Size.Years - 1;

    private IEnumerable<int> AllYears => Enumerable.Range(model.FirstYear, Size.AllYears);

    public static StockDraft Read(NewModel model) => new NewModelImporter(model).Read();

    private StockDraft Read()
    {
        var account = new Account();
        account.Assumptions.AddRange(
        [
            "Each sample is one of the model's replicates, with its own history and future. Its curve is set by the first year's biology and R0.",
            "The fleets are one fishery, and keep the shares of F that they had in the last year that was fished. Limits count landings and dead discards.",
            "A simulation invents an index of total biomass, with an SD of 0.2, and ages 100 fish a year.",
        ]);
        account.LeftOut.Add("The model's real data, and its errors of observation and implementation (slots Data, Obs and Imp).");

        var deviations = Enumerable.Range(0, model.Replicates).Select(DeviationsOf).ToList();
        var noise = ConditionedReplicates.NoiseOf(deviations, Size.Ages.Ages - 1 + Size.Years);
        var highestF = Enumerable.Range(0, model.Replicates).Max(replicate => AllYears.Take(Size.Years).Max(year => FishingIn(replicate, year, year).F.Max()));
        var dynamics = new Dynamics(CatchEquation.Baranov, Size.Ages.FirstAge, Math.Clamp(Math.Ceiling(highestF), FisheryKeys.MaxF.Default, Limits.F))
        {
            PlusGroup = model.PlusGroup,
            SpawningTime = model.SpawningTime,
        };
        var samples = deviations.Select((series, replicate) => SampleOf(replicate, dynamics, series, noise, account)).ToList();

        var draft = new StockDraft
        {
            Place = model.Place,
            Name = model.Name ?? "openMSE stock",
            Source = "openMSE operating model, of the class om",
            Account = account,
            Years = Size.ProjectedYears,
            Origins = { [LifeHistoryKeys.Steepness.Key] = "slot SRR", [LifeHistoryKeys.Section] = "slot Maturity", [FisheryKeys.Section] = "slot Fleet" },
        };
        new SampledStock(samples, dynamics, new()) { InventedIndex = Size.Ages.AtEach(_ => 1) }.WriteTo(draft);
        draft[ObservationKeys.Section].Set(ObservationKeys.AgeSampleSize, AgeSampleSize, "assumed").Set(ObservationKeys.SampleDiscards, true);
        return draft;
    }

    private double[] DeviationsOf(int replicate) =>
    [
        .. Enumerable.Range(0, Size.Ages.Ages - 1).Reverse().Select(age => model.FirstDeviations.At(replicate, model.FirstYear, age)),
        .. AllYears.Select(year => (year <= LastYear ? model.PastDeviations : model.FutureDeviations).At(replicate, year)),
    ];

    private StockSample SampleOf(int replicate, Dynamics dynamics, double[] deviations, RecruitmentNoise noise, Account account)
    {
        var history = AllYears.Take(Size.Years).ToList();
        var fAtAge = history.ConvertAll(year => FishingIn(replicate, year, year).F);
        var lastFished = history[Math.Max(0, fAtAge.FindLastIndex(f => f.Max() > 0))];
        var years = AllYears.Select(year => BiologyIn(replicate, year, Math.Min(year, lastFished))).ToList();

        var r0 = model.R0.At(replicate, model.FirstYear);
        var unfished = new Reconstruction(dynamics, years, deviations);
        var curve = new StockRecruitment(model.Curve, model.Steepness.At(replicate, model.FirstYear), r0, r0 * unfished.UnfishedSsbPerRecruit(0));
        bool Moves(int year) => Math.Abs((model.R0.At(replicate, model.FirstYear + year) * unfished.UnfishedSsbPerRecruit(year) / curve.Ssb0) - 1) > 0.1
            || model.Steepness.At(replicate, model.FirstYear + year) != curve.Steepness;
        if (replicate == 0 && Enumerable.Range(0, Size.AllYears).Any(Moves))
        {
            account.Warnings.Add(
                "the source's R0, steepness or unfished spawning biomass changes with time. Some versions of openMSE move the recruitment curve with them, "
                + "and here it stays that of the first year. Compare the history with openMSE's before relying on it.");
        }

        var reconstruction = unfished with { Dynamics = dynamics with { Recruitment = curve } };
        var usual = years[Size.Years - 1] with { Length = model.Length is null ? null : At(model.Length, replicate, LastYear) };
        return reconstruction.AsSample(new(model.FirstYear, reconstruction.Live(fAtAge).Past), usual, noise);
    }

    private double[] At(NamedArray array, int replicate, int year) => Size.Ages.AtEach(age => array.At(replicate, year, age));

    private AgeTable BiologyIn(int replicate, int year, int yearOfEffort)
    {
        var fishing = FishingIn(replicate, year, yearOfEffort);
        var weight = At(model.Weight, replicate, year);
        return Size.Ages with
        {
            NaturalMortality = At(model.NaturalMortality, replicate, year),
            Weight = weight,
            Maturity = model.Fecundity is null ? At(model.Maturity!, replicate, year) : null,
            SpawningOutput = model.Fecundity is null ? null : At(model.Fecundity, replicate, year),
            Vulnerability = AtEachAge.Product(fishing.F, fishing.F.Max() > 0 ? 1 / fishing.F.Max() : 0),
            LandedShare = Size.Ages.AtEach(age => fishing.F[age] > 0 ? Math.Min(1, fishing.Landing[age] / fishing.F[age]) : 1),
            LandingsWeight = Size.Ages.AtEach(age => fishing.F[age] > 0 ? fishing.Weighted[age] / fishing.F[age] : weight[age]),
        };
    }

    private Fishing FishingIn(int replicate, int year, int yearOfEffort)
    {
        var ages = Size.Ages.Ages;
        var fishing = new Fishing(new double[ages], new double[ages], new double[ages]);
        foreach (var fleet in model.Fleets)
        {
            var fullF = fleet.Effort.At(replicate, yearOfEffort) * fleet.Efficiency.At(replicate, yearOfEffort);
            for (var age = 0; age < ages; age++)
            {
                var caught = fullF * fleet.Selectivity.At(replicate, year, age);
                var kept = caught * (fleet.Retention?.At(replicate, year, age) ?? 1);
                var killed = kept + ((caught - kept) * (fleet.DiscardMortality?.At(replicate, year, age) ?? 0));
                fishing.F[age] += killed;
                fishing.Landing[age] += kept;
                fishing.Weighted[age] += killed * (fleet.Weight ?? model.Weight).At(replicate, year, age);
            }
        }

        return fishing;
    }

    /// <summary>Sums over the fleets at each age: of F, of its part that is landed, and of F times the weight of a fish caught.</summary>
    private sealed record Fishing(double[] F, double[] Landing, double[] Weighted);
}
