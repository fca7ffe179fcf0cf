using Plimsoll.Biology.Structured;

namespace Plimsoll.Files.Importing.StockSynthesis;

/// <summary>A report's movement and sex change, as they are in its last year.</summary>
internal sealed class SynthesisTransfers(
    SynthesisModel model, SynthesisPopulation population, SynthesisMortality mortality)
{
    /// <summary>A smaller share of the fish is the report's rounding.</summary>
    private const double Rounding = 5e-5;

    private IEnumerable<int> Seasons => Enumerable.Range(0, model.Seasons.Count);

    /// <summary>The last whose survivors the report gives.</summary>
    private int Year => population.HasNumbersIn(model.LastYear + 1) ? model.LastYear : model.LastYear - 1;

    public List<Transfer> Movements()
    {
        var rows = model.Report.Optional(ReportTable.Movement);
        if (rows.Count == 0 && population.Areas > 1 && FishMove())
        {
            throw model.Report.Lacks(ReportTable.Movement);
        }

        List<Transfer> movements = [];
        foreach (var row in rows.Where(row => row.Whole("Source_area") != row.Whole("Dest_area")))
        {
            var sources = population.Parts
                .Where(part => part.Area == row.Whole("Source_area") && part.Morph.GrowthPattern == row.GrowthPattern);
            movements.AddRange(sources.SelectMany(part =>
                Between(row.Season, part, part with { Area = row.Whole("Dest_area") }, row.Values)));
        }

        return movements;
    }

    /// <summary>
    /// No report says in which season fish change sex, and some omit the rates. So the numbers give both.
    /// </summary>
    public List<Transfer> SexChanges()
    {
        if (!mortality.HasSexChange)
        {
            return [];
        }

        var changing = population.Morphs
            .GroupBy(morph => morph.Sex)
            .MaxBy(sex => sex.Sum(morph => Seasons.Sum(season => ShareLost(season, morph).Sum())))!;
        return
        [
            .. from morph in changing
               from other in population.Morphs.Where(morph.IsOtherSexOf)
               from season in Seasons
               let share = ShareLost(season, morph)
               from part in population.PartsOf(morph)
               from transfer in Between(season, part, part with { Morph = other }, share)
               select transfer,
        ];
    }

    // None, if no fish would make it.
    private Transfer[] Between(int season, SynthesisPart from, SynthesisPart to, double[] share)
    {
        var settled = share[population.FirstAge..];
        return population.Parts.Contains(to) && settled.Max() > 0
            ? [new(season, population.Parts.IndexOf(from), population.Parts.IndexOf(to), settled)]
            : [];
    }

    // Of a morph's survivors, the share that it no longer has in the next season.
    private double[] ShareLost(int season, SynthesisMorph morph)
    {
        var survivors = population.Sum(population.PartsOf(morph), part => mortality.Survivors(Year, season, part));
        var left = population.Sum(population.PartsOf(morph), part => mortality.NumbersAfter(Year, season, part));
        return [.. survivors.Zip(left, (before, after) => 1 - (after / before) is > Rounding and var lost ? lost : 0)];
    }

    // Whether any area's share of a year class differs from its share of the survivors.
    private bool FishMove()
    {
        const double Notable = 1e-3;
        bool Differs(int season, List<SynthesisPart> parts)
        {
            var survivors = population.Sum(parts, part => mortality.Survivors(Year, season, part));
            var found = population.Sum(parts, part => mortality.NumbersAfter(Year, season, part));
            var everywhere = population.Parts.FindAll(part => part.Morph.GrowthPattern == parts[0].Morph.GrowthPattern);
            var allSurvivors = population.Sum(everywhere, part => mortality.Survivors(Year, season, part));
            var allFound = population.Sum(everywhere, part => mortality.NumbersAfter(Year, season, part));

            // The youngest two ages may have new recruits among them.
            return Enumerable.Range(0, found.Length)
                .Skip(population.FirstAge + 2)
                .Any(age => Math.Abs((survivors[age] / allSurvivors[age]) - (found[age] / allFound[age])) > Notable);
        }

        var groups = population.Parts.GroupBy(part => (part.Area, part.Morph.GrowthPattern));
        return groups.Any(parts => Seasons.Any(season => Differs(season, [.. parts])));
    }
}
