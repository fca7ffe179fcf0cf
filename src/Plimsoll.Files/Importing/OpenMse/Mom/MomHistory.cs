using Plimsoll.Biology.Structured;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>One year of a MOM's history.</summary>
/// <param name="Numbers">As [part][age], at its start.</param>
/// <param name="FullF">As [part][fleet]: the F that a fish would suffer if it were always caught and killed.</param>
internal sealed record MomYear(double[][] Numbers, double[][] FullF);

/// <summary>
/// A replicate's history, by the equations of openMSE's SimulateMOM. In area r, a fleet's F at age a is
/// min(maxF, q E v(a) d(r) / size(r)). Its effort E is shared by d, which follows a power of the vulnerable biomass.
/// </summary>
internal sealed class MomHistory
{
    private readonly double[][] _catchability;
    private readonly IReadOnlyList<Part> _parts;

    /// <param name="replicate">What it is made from.</param>
    /// <param name="catchability">As [sex][fleet].</param>
    public MomHistory(MomReplicate replicate, double[][] catchability)
    {
        Replicate = replicate;
        _catchability = catchability;
        _parts = replicate.LayoutIn(0).Parts;

        var numbers = replicate.FirstNumbers();
        for (var year = 0; year < replicate.Size.Years; year++)
        {
            // Effort is shared out before spawning, so it sees the recruits that the year's first spawners would give.
            Settle(numbers, year, Ssb(numbers, year, fullF: null).Sum());
            var fullF = FullF(numbers, year);
            Settle(numbers, year, Ssb(numbers, year, fullF).Sum());
            Years.Add(new(numbers, fullF));
            numbers = Survivors(year);
        }
    }

    public MomReplicate Replicate { get; }

    public List<MomYear> Years { get; } = [];

    /// <summary>What the slot D sets: the first sex's last spawning biomass, over the curve's unfished one.</summary>
    public double Depletion =>
        Ssb(Years[^1].Numbers, Years.Count - 1, Years[^1].FullF)
            .Take(Replicate.Areas)
            .Sum() / Replicate.Dynamics.Recruitment.Ssb0;

    private int Ages => Replicate.Size.Ages.Ages;

    /// <summary>The weight of one sex that each fleet killed in the last year.</summary>
    public double[] LastRemovals(int sex)
    {
        var year = Years.Count - 1;
        var removals = new double[Replicate.Fleets];
        foreach (var part in Each.Of(Replicate.Areas, area => Replicate.PartOf(sex, area)))
        {
            var z = Z(part, year, Years[year].FullF);
            for (var fleet = 0; fleet < removals.Length; fleet++)
            {
                var biology = SexOf(part).Fleets[fleet].Years[year].Biology;
                var weight = biology.LandingsWeight ?? biology.Weight!;
                for (var age = 0; age < Ages; age++)
                {
                    var dying = Years[year].Numbers[part][age] * (1 - Math.Exp(-z[age]));
                    removals[fleet] += weight[age] * dying * F(part, fleet, year, age, Years[year].FullF) / z[age];
                }
            }
        }

        return removals;
    }

    private static void Move(double[][] numbers, IReadOnlyList<Transfer> transfers)
    {
        var before = Array.ConvertAll(numbers, part => part.ToArray());
        foreach (var transfer in transfers)
        {
            for (var age = 0; age < transfer.Share.Length; age++)
            {
                var moving = before[transfer.From][age] * transfer.Share[age];
                numbers[transfer.From][age] = Math.Max(0, numbers[transfer.From][age] - moving);
                numbers[transfer.To][age] += moving;
            }
        }
    }

    private MomSex SexOf(int part) => Replicate.Sexes[_parts[part].Morph];

    private double F(int part, int fleet, int year, int age, double[][] fullF) =>
        Math.Min(Replicate.Dynamics.MaxF, fullF[part][fleet] * SexOf(part).Fleets[fleet].Years[year].Killing[age]);

    private double[] Z(int part, int year, double[][] fullF)
    {
        var z = SexOf(part).Life[year].NaturalMortality!.ToArray();
        for (var fleet = 0; fleet < Replicate.Fleets; fleet++)
        {
            for (var age = 0; age < Ages; age++)
            {
                z[age] += F(part, fleet, year, age, fullF);
            }
        }

        return z;
    }

    // Each part's: at the time of spawning, or without F at the start of the year.
    private double[] Ssb(double[][] numbers, int year, double[][]? fullF) => Each.Of(_parts.Count, part =>
    {
        var z = fullF is null ? new double[Ages] : Z(part, year, fullF);
        var output = SexOf(part).Life[year].SpawningOutput!;
        return Each.Of(
            Ages, age => numbers[part][age] * Math.Exp(-z[age] * Replicate.Dynamics.SpawningTime) * output[age]).Sum();
    });

    private void Settle(double[][] numbers, int year, double ssb)
    {
        if (year == 0)
        {
            return; // The first year's recruits are given.
        }

        var expected = Replicate.Dynamics.Recruitment.Recruits(ssb);
        for (var part = 0; part < _parts.Count; part++)
        {
            numbers[part][0] = expected * _parts[part].RecruitShare * SexOf(part).Deviations[Ages - 1 + year];
        }
    }

    private double[][] FullF(double[][] numbers, int year)
    {
        var fullF = Each.Of(_parts.Count, _ => new double[Replicate.Fleets]);
        foreach (var (position, sex) in Replicate.Sexes.Index())
        {
            var parts = Each.Of(Replicate.Areas, area => Replicate.PartOf(position, area));
            var sizes = sex.Areas.Sizes(Replicate.Position);
            foreach (var (fleet, fishing) in sex.Fleets.Index())
            {
                var effort = _catchability[position][fleet] * fishing.Effort[year];
                var shares = SharesOfEffort(
                    fishing, Array.ConvertAll(parts, part => numbers[part]), sex.Life[year].Weight!, year);
                for (var area = 0; area < parts.Length; area++)
                {
                    fullF[parts[area]][fleet] = effort * shares[area] / sizes[area];
                }
            }
        }

        return fullF;
    }

    private double[] SharesOfEffort(MomFishing fishing, double[][] numbersByArea, double[] weight, int year)
    {
        if (numbersByArea.Length == 1)
        {
            return [1];
        }

        var open = fishing.Open(year);
        var killing = fishing.Years[year].Killing;
        double Vulnerable(int area) =>
            Each.Of(Ages, age => numbersByArea[area][age] * weight[age] * killing[age]).Sum();
        var appeal = Each.Of(open.Length, area => Math.Pow(Vulnerable(area) * open[area], fishing.Targeting));
        var total = appeal.Sum();
        return Array.ConvertAll(appeal, each => total > 0 && double.IsFinite(total) ? each / total : 0);
    }

    private double[][] Survivors(int year)
    {
        var next = Each.Of(_parts.Count, part =>
        {
            var z = Z(part, year, Years[year].FullF);
            var alive = Each.Of(Ages, age => Years[year].Numbers[part][age] * Math.Exp(-z[age]));
            double[] aged = [0, .. alive.AsSpan(..^1)];
            aged[^1] += Replicate.Dynamics.PlusGroup ? alive[^1] : 0;
            return aged;
        });
        var layout = Replicate.LayoutIn(year + 1);
        Move(next, layout.SexChanges);
        Move(next, layout.Movements);
        return next;
    }
}
