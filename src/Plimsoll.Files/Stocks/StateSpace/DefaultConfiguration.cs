using Plimsoll.Biology;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>The names of the settings in SAM's model.cfg that Plimsoll reads.</summary>
internal static class SamNames
{
    public const string MinAge = "minAge", MaxAge = "maxAge", PlusGroups = "maxAgePlusGroup", MeanFAges = "fbarRange";
    public const string FStates = "keyLogFsta", FSds = "keyVarF", FCorrelation = "corFlag", NumberSds = "keyVarLogN";
    public const string Catchabilities = "keyLogFpar", Powers = "keyQpow", Biomass = "keyBiomassTreat";
    public const string Sds = "keyVarObs", SdLinks = "predVarObsLink", ExtraSds = "keyXtraSd";
    public const string Correlations = "obsCorStruct", Distances = "keyCorObs", WeightIsVariance = "fixVarToWeight";
    public const string Recruitment = "stockRecruitmentModelCode", RecruitmentBreaks = "constRecBreaks";
    public const string ScaledYearCount = "noScaledYears", ScaledYears = "keyScaledYears", Scales = "keyParScaledYA";
    public const string Likelihoods = "obsLikelihoodFlag";
}

/// <summary>The configuration of a model that nobody has configured. It is SAM's default, but for mean F.</summary>
internal static class DefaultConfiguration
{
    public const string InWords =
        "each age has its own F and catchability but the oldest, which shares the one before; "
        + "the steps in F are correlated between ages; recruitment is a random walk; "
        + "and there is one SD each for F, recruitment, survival, the catch and each survey";

    private const double None = StateSpaceSettings.None;

    /// <param name="fleets">The catch, and then the surveys.</param>
    /// <param name="ages">The stock's.</param>
    /// <param name="place">What errors are to name.</param>
    public static List<ConfigurationEntry> For(IReadOnlyList<CountedFleet> fleets, AgeRange ages, Place place)
    {
        var count = ages.Last - ages.First + 1;
        ConfigurationEntry Entry(string name, params IEnumerable<IEnumerable<double>> rows) =>
            ConfigurationEntry.Of(name, rows, place);
        ConfigurationEntry ByFleet(string name, Func<CountedFleet, double> value) => Entry(name, fleets.Select(value));
        ConfigurationEntry Word(string name, string word) =>
            new(name, [new([.. fleets.Select(_ => word)], place)], place);

        // Numbers the parameters of each fleet's ages, going on from the fleet before.
        ConfigurationEntry Keys(string name, Func<CountedFleet, List<int>> keyed, bool differByAge)
        {
            var next = 0;
            double[] RowOf(CountedFleet fleet)
            {
                var own = keyed(fleet);
                var first = next;
                next += differByAge && own.Count > 1 ? own.Count - 1 : Math.Min(own.Count, 1);
                return Each.Of(count, age => own.IndexOf(ages.First + age) is >= 0 and var position
                    ? Math.Min(first + position, next - 1)
                    : None);
            }

            return Entry(name, [.. fleets.Select(RowOf)]);
        }

        List<int> AgesOf(CountedFleet fleet) => [.. Enumerable.Range(fleet.Ages?.First ?? ages.First, fleet.Width)];
        bool IsEverCaught(int _, int column) => fleets[0].Rows.Any(row => row.Values[column] > 0);
        List<int> Fished(CountedFleet fleet) => fleet == fleets[0] ? [.. AgesOf(fleet).Where(IsEverCaught)] : [];
        return
        [
            Entry(SamNames.MinAge, [[ages.First]]),
            Entry(SamNames.MaxAge, [[ages.Last]]),
            ByFleet(SamNames.PlusGroups, fleet => fleet.Ages?.Last == ages.Last ? 1 : 0),
            Keys(SamNames.FStates, Fished, differByAge: true),
            Entry(SamNames.FCorrelation, [[(int)StepCorrelation.Falling]]),
            Keys(SamNames.Catchabilities, fleet => fleet == fleets[0] ? [] : AgesOf(fleet), differByAge: true),
            Keys(SamNames.Powers, _ => [], differByAge: false),
            Keys(SamNames.FSds, Fished, differByAge: false),
            Entry(SamNames.NumberSds, Each.Of(count, age => Math.Min(age, 1.0))),
            Keys(SamNames.Sds, AgesOf, differByAge: false),
            Word(SamNames.Correlations, "ID"),
            Entry(SamNames.Distances, fleets.Select(_ => Enumerable.Repeat(None, count - 1))),
            Entry(SamNames.Recruitment, [[(int)RecruitmentProcess.RandomWalk]]),
            Entry(SamNames.ScaledYearCount, [[0]]),
            Entry(SamNames.ScaledYears),
            Entry(SamNames.Scales),
            Entry(SamNames.MeanFAges, MostCaught(fleets[0])),
            ByFleet(SamNames.Biomass, fleet => fleet.Ages is null ? (int)BiomassKind.Spawning : None),
            Word(SamNames.Likelihoods, "LN"),
            ByFleet(SamNames.WeightIsVariance, _ => 0),
            Entry(SamNames.RecruitmentBreaks),
            Keys(SamNames.SdLinks, _ => [], differByAge: false),
            Entry(SamNames.ExtraSds),
        ];
    }

    // The ages of the middle half of the fish that have been caught.
    private static double[] MostCaught(CountedFleet caught)
    {
        var totals = Each.Of(caught.Width, age => caught.Rows.Sum(row => row.Values[age] > 0 ? row.Values[age] : 0));
        double AgeAt(double share) => caught.Ages!.Value.First
            + Enumerable.Range(0, totals.Length).First(age => totals.Take(age + 1).Sum() >= share * totals.Sum());
        return [AgeAt(0.25), AgeAt(0.75)];
    }
}
