using Plimsoll.Biology;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Fishery = Plimsoll.Files.Stocks.Keys.FisheryKeys;
using Life = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>
/// Writes an operating model as a stock whose histories are drawn: its slots as ranges, and its custom parameters as
/// paired samples, with the schedules of its last historical year.
/// </summary>
internal sealed class RangeStock
{
    private readonly Slots _slots;
    private readonly CustomSchedules _schedules;
    private readonly List<AgeTable> _tables;
    private readonly Account _account;

    public RangeStock(Slots slots, CustomSchedules schedules, Account account)
    {
        _slots = slots;
        _schedules = schedules;
        _account = account;
        _tables = [.. Enumerable.Range(0, slots.Custom.Replicates).Select(schedules.AtEndOfHistory)];
    }

    private AgeTable Given => _tables[0];

    public void WriteTo(StockDraft draft)
    {
        draft.Samples = _tables.Count;
        var totalBiomass = KeyValuePair.Create(IndexEntry.SelectivityColumnOf(IndexKeys.Name.Default), Given.AtEach(_ => 1));
        var columns = _tables.Select(table => SampleTables.ColumnsOf(table).Append(totalBiomass).ToDictionary());
        var biology = SampleTables.ByRow(AgeColumns.Age, Given.FirstAge, [.. columns]);
        draft.Attach(StockKeys.Data, StockKeys.Biology, "biology.csv", biology, "any custom schedules, and an index that sees every fish");

        var life = new SlotKeys(_slots, draft, Life.Section);
        life.Section.Set(Life.PlusGroup, _slots.Number("plusgroup") is { } plus ? plus != 0 : !_slots.IsOld);
        life.Section.Set(Life.SpawningTime, OneForAll("spawn_time_frac"));
        WriteRecruitment(life);
        WriteMortality(life);
        WriteGrowth(life);
        WriteMaturity(life);
        WriteFishery(new(_slots, draft, Fishery.Section));
        WriteHistory(new(_slots, draft, HistoryKeys.Section), draft);
        draft.Origins[Life.Section] = "its maturity (slot L50, or cpars$Mat_age)";
        draft.Origins[Fishery.Section] = "its selectivity and retention (slots L5, LFS, LR5, LFR and isRel, or cpars$V)";
        CustomSchedules.Origins.ToList().ForEach(origin => draft.Origins.TryAdd(origin.Key, origin.Value));
    }

    private double? OneForAll(string name) => _slots.Value(name) switch
    {
        { Range.IsFixed: false } value => throw new Place($"{_slots.Place}, {value.Origin}").Error(
            "it differs among replicates, and Plimsoll has one for all. Import the replicates of each value as a model of their own."),
        var value => value?.Range.Min,
    };

    private void WriteRecruitment(SlotKeys life)
    {
        var curve = OneForAll("SRrel") switch
        {
            1 => RecruitmentCurve.BevertonHolt,
            2 => RecruitmentCurve.Ricker,
            _ => throw _slots.PlaceOf("SRrel").Error("it must be 1 (Beverton-Holt) or 2 (Ricker). A custom recruitment function is R code, and can't be imported."),
        };
        life.Section.Set(Life.Recruitment, curve);
        life.Need(Life.Steepness, "h", "hs").Copy(Life.R0, "R0");
        if (_slots.Custom.Has("Perr_y"))
        {
            _slots.Supersede("Perr", "procsd", "procmu", "AC");
            life.Section.Set(Life.RecruitmentSd, 0);
            return;
        }

        life.Need(Life.RecruitmentSd, "Perr", "procsd").Copy(Life.RecruitmentAutocorrelation, "AC");
    }

    private void WriteMortality(SlotKeys life)
    {
        if (_slots.Custom.Has("M_ageArray") || _slots.Custom.Has("Marray"))
        {
            _slots.Supersede("M", "M2", "Msd", "Mgrad", "Mexp", "Marray", "Mrand");
            return;
        }

        life.Set(Life.NaturalMortality, Given.NaturalMortality is null ? _slots.Need("M") : null);
        life.UnlessZero(Life.NaturalMortalitySd, "Msd").UnlessZero(Life.NaturalMortalityTrend, "Mgrad", 0.01);
    }

    private void WriteGrowth(SlotKeys life)
    {
        life.Copy(Life.LengthCv, "LenCV");
        if (Given.Weight is null)
        {
            life.Need(Life.WeightA, "a", "Wa").Copy(Life.WeightB, "b", "Wb");
        }

        if (Given.Length is not null)
        {
            WriteCurveOfLengths(life);
        }
        else if (Given.Weight is null)
        {
            life.Need(Life.Linf, "Linf").Need(Life.K, "K").Copy(Life.T0, "t0");
            life.UnlessZero(Life.LinfSd, "Linfsd").UnlessZero(Life.LinfTrend, "Linfgrad", 0.01);
            life.UnlessZero(Life.KSd, "Ksd").UnlessZero(Life.KTrend, "Kgrad", 0.01);
        }
        else if (!_slots.Custom.Has("Len_age") && _slots.Number("Linf") > 1 && _slots.Number("K") > 0)
        {
            life.Copy(Life.Linf, "Linf").Copy(Life.K, "K").Copy(Life.T0, "t0");
        }

        _slots.Supersede("a", "b", "Wa", "Wb", "Linf", "K", "t0", "Linfsd", "Ksd", "Linfgrad", "Kgrad");
        _slots.Supersede(_slots.Custom.Has("Len_age") ? ["Linfarray", "Karray", "t0array", "Linfrand", "Krand"] : []);
    }

    // Beside Len_age the slots are placeholders, so as in openMSE the curve is that of cpars, or else is fitted.
    private void WriteCurveOfLengths(SlotKeys life)
    {
        var (linf, k, t0) = (_slots.Custom.Vector("Linf"), _slots.Custom.Vector("K"), _slots.Custom.Vector("t0"));
        Growth? CurveOf(AgeTable table, int replicate)
        {
            bool Fits(Growth? curve) => curve is { Linf: > 0, K: > 0 } growth && Growth.Brackets(growth, growth, table.Length!, table.FirstAge);
            Growth? stated = linf is null || k is null || t0 is null ? null : new(linf.Samples![replicate], k.Samples![replicate], t0.Samples![replicate]);
            var curve = Fits(stated) ? stated : Growth.FittedTo(table.Length!, table.FirstAge);
            return Fits(curve) ? curve : null;
        }

        var curves = _tables.Select(CurveOf).ToList();
        if (curves.Contains(null))
        {
            _account.LeftOut.Add("A growth curve, since no von Bertalanffy curve follows cpars$Len_age. Rules that need linf or k can't be tested.");
            return;
        }

        double[] Each(Func<Growth, double> parameter) => [.. curves.Select(curve => Statistics.Round(parameter(curve!.Value), 6))];
        life.Section.Set(Life.Linf, Each(curve => curve.Linf), "this, k and t0 follow cpars$Len_age in the last historical year");
        life.Section.Set(Life.K, Each(curve => curve.K)).Set(Life.T0, Each(curve => curve.T0));
    }

    private void WriteMaturity(SlotKeys life)
    {
        if (Given is not { Maturity: null, SpawningOutput: null })
        {
            _slots.Supersede("L50_95", "L95", "L50array", "L95array", "ageM", "age95", "ageMarray", "age95array");
            life.Set(Life.MaturityLength50, IsRelative() ? _slots.Value("L50") : null);
            _slots.Supersede("L50");
            return;
        }

        _account.Assumptions.Add("Maturity is logistic in length. openMSE's is logistic in age, through the same two points, so SSB can differ by a few percent.");
        var length50 = _slots.Need("L50");
        life.Set(Life.MaturityLength50, length50);
        if (_slots.Custom.Vector("L95") is { } length95 && (length50.Samples is not null || length50.Range.IsFixed))
        {
            double[] spans = [.. length95.Samples!.Select((length, replicate) => length - (length50.Samples?[replicate] ?? length50.Range.Min))];
            life.Set(Life.MaturityLengthSpan, length95 with { Samples = spans });
            _slots.Supersede("L50_95");
            return;
        }

        life.Need(Life.MaturityLengthSpan, "L50_95");
    }

    // As in openMSE, an empty isRel is true, and curves given in cpars are never relative.
    private bool IsRelative() => (_slots.Flag("isRel") ?? true) && Given.Vulnerability is null && !_schedules.HasRetention;

    private void WriteFishery(SlotKeys fishery)
    {
        fishery.Section.Set(Fishery.Equation, _slots.IsOld ? CatchEquation.Pope : CatchEquation.Baranov);
        fishery.Section.Set(Fishery.MaxF, _slots.Number("maxF") is { } maxF ? Math.Min(maxF, Limits.F) : null);
        fishery.Section.Set(Fishery.LimitAppliesTo, CatchBasis.Removals, "or \"landings\"");
        fishery.Section.Set(Fishery.RelativeToMaturity, IsRelative() ? true : null);
        if (IsRelative() && _slots.Flag("isRel") is null)
        {
            _account.Assumptions.Add("The slot isRel is empty, so as in openMSE the lengths of selectivity and retention are multiples of L50.");
        }

        if (Given.Vulnerability is null)
        {
            fishery.Section.Set(Fishery.Vulnerability, VulnerabilityShape.Length);
            fishery.Need(Fishery.Length5, "L5").Need(Fishery.LengthFull, "LFS").Need(Fishery.OldestVulnerability, "Vmaxlen");
        }
        else
        {
            _slots.Supersede("L5", "LFS", "Vmaxlen", "L5_y", "LFS_y", "Vmaxlen_y", "SLarray", "SelYears", "AbsSelYears");
            _slots.Supersede("L5Lower", "L5Upper", "LFSLower", "LFSUpper", "VmaxLower", "VmaxUpper");
        }

        if (!_schedules.HasRetention && _slots.Value("LFR")?.Range.Max > 0)
        {
            fishery.Copy(Fishery.RetentionLength5, "LR5").Copy(Fishery.RetentionLengthFull, "LFR").Copy(Fishery.RetentionAtLinf, "Rmaxlen");
        }

        fishery.Set(Fishery.DiscardRate, _schedules.HasDiscardRate || _slots.Value("DR") is not { IsZero: false } rate ? null : rate);
        fishery.Section.Set(Fishery.DiscardMortality, 0);
        fishery.Copy(Fishery.DiscardMortality, "Fdisc");
        _slots.Supersede("LR5", "LFR", "Rmaxlen", "DR", "Fdisc_array2");
        _slots.Supersede(_schedules.HasRetention ? ["retL", "LR5_y", "LFR_y", "Rmaxlen_y"] : []);
    }

    private void WriteHistory(SlotKeys history, StockDraft draft)
    {
        var effort = SampleTables.ByRow("year", _slots.FirstYear, EffortBounds());
        draft.Attach(HistoryKeys.Section, HistoryKeys.Effort, "effort.csv", effort, "from 0 at its lowest to 1 at its highest");
        draft.Origins[HistoryKeys.Effort.Key] = "slots EffLower and EffUpper";
        history.Section.Set(HistoryKeys.StartRelativeTo, BiomassReference.Ssb0).Set(HistoryKeys.StartInLastYear, true);
        history.Set(HistoryKeys.EffortSd, _slots.Custom.Has("Find") || _slots.Value("Esd") is not { IsZero: false } sd ? null : sd);
        if (_slots.Custom.Has("qs"))
        {
            history.Section.Set(HistoryKeys.StartBiomass, 1);
        }
        else
        {
            history.Need(HistoryKeys.StartBiomass, "D");
        }

        _slots.Supersede("D", "Esd", "EffYears", "EffLower", "EffUpper", "dFfinal");
    }

    private Dictionary<string, double[]> EffortBounds()
    {
        var years = _slots.Size.Years;
        if (_slots.Custom.Has("Find"))
        {
            return new() { ["effort"] = [.. Enumerable.Repeat(1.0, years)] };
        }

        var (at, lower, upper) = (Knots("EffYears"), Knots("EffLower"), Knots("EffUpper"));
        if (at.Length < 2 || lower.Length != at.Length || upper.Length != at.Length || at.Zip(at.Skip(1)).Any(pair => pair.First > pair.Second) || at[0] == at[^1])
        {
            throw _slots.PlaceOf("EffYears").Error("it must rise, and EffLower and EffUpper must each have a value for every one of its years. Correct them.");
        }

        // openMSE spreads the knots over the whole years of history, unless there is one for each already.
        var isYearly = at.Length == years && at[0] == 1 && at[^1] == years;
        var knotYears = isYearly ? at : Array.ConvertAll(at, point => Math.Max(1, Math.Ceiling(years * (point - at[0]) / (at[^1] - at[0]))));
        double[] Yearly(Func<double, double, double> bound)
        {
            var knots = knotYears.Zip(lower.Zip(upper, bound)).GroupBy(knot => knot.First, knot => knot.Second).ToList();
            var line = MathNet.Numerics.Interpolate.Linear(knots.Select(knot => knot.Key), knots.Select(knot => knot.Average()));
            return [.. Enumerable.Range(1, years).Select(year => line.Interpolate(year))];
        }

        var (lows, highs) = (Yearly(Math.Min), Yearly(Math.Max));
        var least = lows.Min() < highs.Max() ? lows.Min() : 0;
        var span = Math.Max(highs.Max() - least, double.Epsilon);
        double[] Rescaled(double[] values) => Array.ConvertAll(values, value => Math.Round((value - least) / span, 12));
        _account.Assumptions.Add("Effort is drawn afresh for each year, between bounds that are interpolated from EffYears and, as in openMSE, rescaled from 0 at their lowest.");
        return new() { ["lower"] = Rescaled(lows), ["upper"] = Rescaled(highs) };
    }

    private double[] Knots(string slot) => Statistics.Finite(_slots.Numbers(slot));
}
