using Plimsoll.Biology;
using Plimsoll.Files.Input;
using Plimsoll.Observation;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Stocks;

/// <summary>A real stock's biology, from its <c>[life_history]</c> and its biology table. What one lacks is worked out from the other.</summary>
internal static class StatedBiology
{
    public static (LifeHistory LifeHistory, BiologyAtAge? AtAge) Read(SettingsTable settings, AgeTable? table, AgeSamples? samples, Notes notes)
    {
        double? Value(Setting<ValueRange> key)
        {
            if (settings.Find(key) is { IsFixed: false })
            {
                notes.Warn($"{settings.PlaceOf(key)}: {key.Key} is a range, so its middle is used for real data.");
            }

            return settings.Find(key)?.At(0.5);
        }

        Growth? growth = (Value(Key.Linf), Value(Key.K)) is ({ } linf, { } k) ? new(linf, k, Value(Key.T0) ?? 0) : null;
        var (firstAge, ages) = table is not null ? (table.FirstAge, table.Ages) : (samples?.FirstAge ?? 0, samples?.Ages ?? 0);
        double[]? ByAge(bool known, Func<double, double> value) => known && ages > 0 ? [.. Enumerable.Range(firstAge, ages).Select(age => value(age))] : null;

        var age50 = Value(Key.MaturityAge50) ?? (Value(Key.MaturityLength50) is { } length ? growth?.AgeAt(length) : null);
        var sigma = settings.Get(Key.MaturitySigma).At(0.5) * (settings.Get(Key.MaturitySigmaIsRelative) ? age50 : 1);
        var age95 = Value(Key.MaturityAge95)
            ?? (Value(Key.MaturityLength50) + Value(Key.MaturityLengthSpan) is { } longer ? growth?.AgeAt(longer) : null)
            ?? (age50 + (Math.Log(19) * sigma));
        var mortality = table?.NaturalMortality ?? ByAge(settings.Has(Key.NaturalMortality), _ => Value(Key.NaturalMortality)!.Value);
        var weight = table?.Weight
            ?? ByAge(growth is not null && settings.Has(Key.WeightA), age => Value(Key.WeightA)!.Value * Math.Pow(growth!.Value.LengthAt(age), Value(Key.WeightB) ?? 3));
        var maturity = table?.Maturity ?? ByAge(age95 > age50, age => Curves.Logistic(age, age50!.Value, age95!.Value));
        var output = table?.SpawningOutput ?? (weight is null || maturity is null ? null : AtEachAge.Product(maturity, weight));
        if (output?.Skip(firstAge == 0 ? 1 : 0).Any(value => value > 0) == false)
        {
            throw settings.Place.Error("no fish above age 0 is mature. Check the maturity and the weights.");
        }

        var caught = table?.Vulnerability ?? (samples is null ? null : ByAge(true, age =>
            samples.Years.Sum(year => samples[year][(int)age - firstAge])));
        double? AgeAtHalf(double[]? curve) => curve is null ? null : Math.Max(0, firstAge + Curves.FirstReaches(curve, 0.5));
        var firstCapture = settings.Find(Key.LengthAtFirstCapture);
        var adultMortality = Value(Key.NaturalMortality)
            ?? (mortality is null ? null : output is null ? mortality[^1] : Schedules.AdultMortality(mortality, output));
        var (length50, length95) = settings.Has(Key.MaturityLength50)
            ? (Value(Key.MaturityLength50), Value(Key.MaturityLength50) + Value(Key.MaturityLengthSpan))
            : MaturityLengths(growth, age50, age95, table);

        // A hockey stick's is its height at a fifth of unfished spawning biomass, as a simulated procedure is told it.
        var steepness = Value(Key.SteepnessOf(settings));
        if (steepness is null && settings.Get(Key.Recruitment) == RecruitmentCurve.HockeyStick)
        {
            var floor = Value(Key.RecruitmentFloor) ?? 0;
            steepness = Value(Key.RecruitmentBreak) is { } bend ? double.Lerp(floor, 1, 0.2 / bend) : null;
        }

        var life = new LifeHistory
        {
            NaturalMortality = adultMortality,
            MOverK = settings.Find(Key.MOverK) ?? (adultMortality / Value(Key.K)),
            LengthCv = Value(Key.LengthCv) ?? Key.LengthCv.Default.Min,
            MaturityLength50 = length50,
            MaturityLength95 = length95,
            NaturalMortalityCv = settings.Find(Key.NaturalMortalityCv),
            Steepness = steepness > 1 ? 1 : steepness,
            RecruitmentSd = Value(Key.RecruitmentSd),
            Linf = Value(Key.Linf),
            K = Value(Key.K),
            T0 = Value(Key.T0),
            WeightA = Value(Key.WeightA),
            WeightB = Value(Key.WeightB),
            MaturityAge50 = age50 ?? AgeAtHalf(maturity ?? (weight is null ? null : output?.Zip(weight, (eggs, w) => w > 0 ? eggs / w : 0).ToArray())),
            VulnerabilityAge50 = settings.Find(Key.VulnerabilityAge50) ?? AgeAtHalf(caught) ?? (firstCapture is { } first ? growth?.AgeAt(first) : null),
            LengthAtFirstCapture = firstCapture,
            FmsyOverM = settings.Find(Key.FmsyOverM),
            FmsyOverMCv = settings.Find(Key.FmsyOverMCv),
            BmsyOverB0 = settings.Find(Key.BmsyOverB0),
            BmsyOverB0Cv = settings.Find(Key.BmsyOverB0Cv),
            Bmsy = settings.Find(Key.Bmsy),
            Msy = settings.Find(Key.Msy),
            Flatfish = settings.Get(Key.Flatfish),
        };
        var atAge = mortality is null || weight is null || output is null
            ? null
            : new BiologyAtAge { FirstAge = firstAge, NaturalMortality = mortality, Weight = weight, SpawningOutput = output };
        return (life, atAge?.SpawningAt(settings.Get(Key.SpawningTime)));
    }

    // The lengths at the stated ages of 50% and 95% maturity, or else at the table's.
    private static (double? Length50, double? Length95) MaturityLengths(
        Growth? growth, double? age50, double? age95, AgeTable? table)
    {
        var tabulated = table switch
        {
            { Maturity: { } atAge } => Maturity.Tabulated(table, atAge),
            { SpawningOutput: { } output, Weight: { } weight } => Maturity.ImpliedBy(table, output, weight),
            _ => null,
        };
        if (age50 is null && tabulated is not null)
        {
            (age50, age95) = (tabulated.Age50, tabulated.Age95);
        }

        if (growth is not { } curve || !(age95 > age50))
        {
            return (null, null);
        }

        return (curve.LengthAt(age50.Value), curve.LengthAt(age95.Value));
    }
}
