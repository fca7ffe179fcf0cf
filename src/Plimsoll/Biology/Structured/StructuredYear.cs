using Plimsoll.Numerics;

namespace Plimsoll.Biology.Structured;

/// <summary>
/// Lives one year of a stock with parts and fleets. Each season has settlement, spawning if it is the time, and deaths;
/// and then ageing if it is the last, sex change and movement. A search for F lives the same year again and again.
/// </summary>
internal sealed class StructuredYear
{
    private readonly double[][][] _exposed; // As [season][part][age]: numbers times the chance of being caught per F.
    private readonly double[] _scratch;

    public StructuredYear(Dynamics dynamics, StructuredSchedules schedules)
    {
        var layout = schedules.Layout;
        var ages = schedules.Ages;
        Dynamics = dynamics;
        Schedules = schedules;
        Spawning = layout.At(dynamics.SpawningTime);
        Settlements = Settlement.OfEachPart(layout, dynamics);
        Transfers = new(layout);
        Fates = [.. layout.Seasons.Select(length =>
            Each.Of(Parts, _ => new SeasonFates(dynamics.Equation, length, ages)))];
        Numbers = schedules.Zeros();
        Next = Each.Of(Parts, _ => new double[ages]);
        _exposed = schedules.Zeros();
        _scratch = new double[ages];
    }

    public Dynamics Dynamics { get; }

    public StructuredSchedules Schedules { get; private set; }

    public SeasonTime Spawning { get; }

    /// <summary>By part.</summary>
    public Settlement[] Settlements { get; }

    public Transfers Transfers { get; }

    /// <summary>Of each of the schedules' groups of fleets.</summary>
    public double[] Intensities { get; private set; } = [];

    /// <summary>As [season][part].</summary>
    public SeasonFates[][] Fates { get; }

    /// <summary>What it was last lived from.</summary>
    public YearStart Start { get; private set; } = null!;

    /// <summary>As [season][part][age], at each season's start, with the recruits that settle in it.</summary>
    public double[][][] Numbers { get; }

    /// <summary>As [part][age], at the start of next year.</summary>
    public double[][] Next { get; }

    public double Ssb { get; private set; }

    public int Seasons => Fates.Length;

    public int Parts => Settlements.Length;

    public int Ages => _scratch.Length;

    /// <summary>The weight that counts against the limit.</summary>
    public double Catch => Enumerable.Range(0, Intensities.Length).Sum(CatchOf);

    /// <summary>At the start of the year.</summary>
    public double Biomass => Enumerable.Range(0, Parts).Sum(part =>
        Vectors.Dot(Numbers[0][part], Schedules.Life[0][part].Weight));

    /// <summary>Sets every fleet that follows the advice by the stock's F.</summary>
    public void FishAt(StructuredSchedules schedules, double f)
    {
        var intensity = Dynamics.Intensity(f);
        Fish(schedules, Array.ConvertAll(schedules.Groups, group => group.IsFixed ? 1 : intensity));
    }

    /// <summary>Stops every fleet, even those whose F is fixed.</summary>
    public void StopFishing(StructuredSchedules schedules) => Fish(schedules, new double[schedules.Groups.Length]);

    /// <summary>Works out each fish's chances, with an intensity for each group of fleets.</summary>
    public void Fish(StructuredSchedules schedules, double[] intensities)
    {
        Schedules = schedules;
        Intensities = intensities;
        var groups = schedules.Groups;
        for (var season = 0; season < Seasons; season++)
        {
            for (var part = 0; part < Parts; part++)
            {
                var fates = Fates[season][part];
                Array.Clear(fates.Fishing);
                for (var group = 0; group < groups.Length; group++)
                {
                    Vectors.AddScaled(groups[group].Deaths[season][part], intensities[group], fates.Fishing);
                }

                fates.Set(schedules.Life[season][part].NaturalMortality);
            }
        }
    }

    /// <summary>
    /// Takes these fish through the seasons. It fills in the settlers that this year's spawning gives.
    /// </summary>
    public void Live(YearStart start)
    {
        Start = start;
        for (var part = 0; part < Parts; part++)
        {
            start.Survivors[part].CopyTo(Numbers[0][part], 0);
        }

        for (var season = 0; season < Seasons; season++)
        {
            Settle(season, spawnedThisYear: false);
            if (season == Spawning.Season)
            {
                Spawn(start);
            }

            Settle(season, spawnedThisYear: true);

            var isLast = season == Seasons - 1;
            var survivors = isLast ? Next : Numbers[season + 1];
            Die(season, survivors);
            if (isLast)
            {
                Age(survivors);
            }

            Transfers.After(season, survivors);
        }
    }

    /// <summary>The weight that one group of fleets takes, as far as it counts against the limit.</summary>
    public double CatchOf(int group)
    {
        var weights = Schedules.Groups[group].Catch;
        var total = 0.0;
        for (var season = 0; season < Seasons; season++)
        {
            for (var part = 0; part < Parts; part++)
            {
                total += Vectors.Dot(_exposed[season][part], weights[season][part]);
            }
        }

        return Intensities[group] * total;
    }

    /// <summary>Tells of the fish that each fleet kills, in each season and part that it fishes.</summary>
    public void ForEachCatch(CatchVisitor visit)
    {
        for (var group = 0; group < Intensities.Length; group++)
        {
            foreach (var fleet in Schedules.Groups[group].Fleets)
            {
                VisitFleet(fleet, Intensities[group], visit);
            }
        }
    }

    /// <summary>What a part spawns at each age. The next call overwrites it.</summary>
    public double[] SpawningOf(int part)
    {
        var season = Spawning.Season;
        Vectors.Multiply(Numbers[season][part], Schedules.Life[season][part].SpawningOutput, _scratch);
        if (Spawning.Elapsed > 0 || Dynamics.FBeforeSpawning > 0)
        {
            var alive = Fates[season][part].AliveAfter(Spawning.Elapsed, Dynamics.FBeforeSpawning);
            Vectors.Multiply(_scratch, alive, _scratch);
        }

        return _scratch;
    }

    /// <summary>The fish that one of the stock's recruits puts in a part, at the start of their season.</summary>
    public double SettlersPerRecruit(int part, StructuredSchedules schedules)
    {
        var settlement = Settlements[part];
        return settlement.Share * settlement.FishPerRecruit(schedules.Life[settlement.Time.Season][part]);
    }

    private void VisitFleet(int position, double intensity, CatchVisitor visit)
    {
        var fleet = Schedules.Fleets[position];
        for (var season = 0; season < Seasons; season++)
        {
            var f = intensity * fleet.F[season];
            for (var part = 0; f > 0 && part < Parts; part++)
            {
                if (fleet.AtAge[season][part] is { } fishing)
                {
                    Array.Clear(_scratch);
                    Vectors.AddScaled(fishing.Vulnerability, f, _scratch);
                    Vectors.Multiply(_scratch, _exposed[season][part], _scratch);
                    visit(position, fishing, _scratch);
                }
            }
        }
    }

    private void Settle(int season, bool spawnedThisYear)
    {
        for (var part = 0; part < Parts; part++)
        {
            var settlement = Settlements[part];
            if (settlement.Time.Season == season && spawnedThisYear == (settlement.YearsSinceSpawning == 0))
            {
                Numbers[season][part][settlement.Age] += Start.Settlers[part];
            }
        }
    }

    private void Spawn(YearStart start)
    {
        Ssb = 0;
        for (var part = 0; part < Parts; part++)
        {
            Ssb += Vectors.Sum(SpawningOf(part));
        }

        if (start.Deviation is not { } deviation)
        {
            return;
        }

        var recruits = deviation * Dynamics.Recruitment.Recruits(Ssb);
        for (var part = 0; part < Parts; part++)
        {
            if (Settlements[part].YearsSinceSpawning == 0)
            {
                start.Settlers[part] = recruits * SettlersPerRecruit(part, Schedules);
            }
        }
    }

    private void Die(int season, double[][] survivors)
    {
        for (var part = 0; part < Parts; part++)
        {
            var fates = Fates[season][part];
            Vectors.Multiply(Numbers[season][part], fates.CaughtPerF, _exposed[season][part]);
            Vectors.Multiply(Numbers[season][part], fates.Survives, survivors[part]);
        }
    }

    private void Age(double[][] survivors)
    {
        foreach (var numbers in survivors)
        {
            var staying = Dynamics.PlusGroup ? numbers[^1] : 0;
            Array.Copy(numbers, 0, numbers, 1, numbers.Length - 1);
            numbers[0] = 0;
            numbers[^1] += staying;
        }
    }
}

/// <param name="fleet">Its position.</param>
/// <param name="fishing">Its fishing of one part in one season.</param>
/// <param name="killed">The numbers at age that it killed there. They are soon overwritten.</param>
internal delegate void CatchVisitor(int fleet, FishingAtAge fishing, double[] killed);
