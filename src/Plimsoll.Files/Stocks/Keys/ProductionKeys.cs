using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Keys;

/// <summary>The <c>[production]</c> table of a stock: how its surplus-production model is configured.</summary>
internal static class ProductionKeys
{
    public const string Section = "production";

    private static readonly ProductionSettings Usual = new();

    public static readonly Setting<int> StepsPerYear = Setting.Whole(
        "steps_per_year", "The number of steps in which the model takes a year.", Bounds.Between(1, 365), Usual.StepsPerYear);

    public static readonly Setting<double> Shape = Setting.Number(
        "shape",
        "Fixes the production curve's n: 2 is Schaefer's, and 1 is Fox's. By default it is estimated.",
        Bounds.Between(0.05, 20));

    public static readonly Setting<bool> DefaultPriors = Setting.Flag(
        "default_priors",
        "Whether n is drawn toward 2, and each observation's SD toward that of its process, as in spict.",
        Usual.DefaultPriors);

    public static readonly Setting<SettingsTable> Priors = Setting.Table(
        "priors",
        "Lognormal priors for any of r, first_depletion, biomass_sd, index_sd and catch_sd. Each sd is that of the logarithm.",
        "a table such as { r = { median = 0.4, sd = 0.5 } }");

    public static readonly IReadOnlyList<Setting> All = [StepsPerYear, Shape, DefaultPriors, Priors];

    private static readonly Setting<SettingsTable> GrowthRate = Prior("r");
    private static readonly Setting<SettingsTable> FirstDepletion = Prior("first_depletion");
    private static readonly Setting<SettingsTable> BiomassSd = Prior("biomass_sd");
    private static readonly Setting<SettingsTable> IndexSd = Prior("index_sd");
    private static readonly Setting<SettingsTable> CatchSd = Prior("catch_sd");

    private static readonly Setting<double> Median = Setting.Number(
        "median", "It is on the quantity's own scale.", Bounds.Positive);
    private static readonly Setting<double> Sd = Setting.Number(
        "sd", "It is the SD of the quantity's logarithm.", Bounds.Between(1e-4, 100));

    public static ProductionSettings Read(SettingsTable table)
    {
        var priors = table.Section(Priors.Key);
        priors.Check([GrowthRate, FirstDepletion, BiomassSd, IndexSd, CatchSd]);
        return new()
        {
            StepsPerYear = table.Get(StepsPerYear),
            Shape = table.Find(Shape),
            DefaultPriors = table.Get(DefaultPriors),
            GrowthRate = Read(priors, GrowthRate),
            FirstDepletion = Read(priors, FirstDepletion),
            BiomassSd = Read(priors, BiomassSd),
            IndexSd = Read(priors, IndexSd),
            CatchSd = Read(priors, CatchSd),
        };
    }

    private static Setting<SettingsTable> Prior(string key) =>
        Setting.Table(key, "", "a table such as { median = 0.4, sd = 0.5 }");

    private static NormalPrior? Read(SettingsTable priors, Setting<SettingsTable> key)
    {
        if (!priors.Has(key))
        {
            return null;
        }

        var prior = priors.Get(key);
        prior.Check([Median, Sd]);
        prior.Require(Median, Sd);
        return new(Math.Log(prior.Get(Median)), prior.Get(Sd));
    }
}
