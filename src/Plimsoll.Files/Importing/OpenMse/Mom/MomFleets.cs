using Plimsoll.Biology.Structured;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>
/// Turns a MOM's histories into fleets and their schedules. A fleet here has one F for all its areas, so one of the
/// MOM's that fishes them unevenly becomes a fleet in each. Whatever differs among sexes or replicates is in its
/// vulnerability.
/// </summary>
internal sealed class MomFleets
{
    private readonly MomFile _mom;
    private readonly StockLayout _layout;
    private readonly List<Ground> _grounds = [];
    private readonly double[] _relativeF;

    public MomFleets(MomFile mom, IReadOnlyList<MomHistory> histories)
    {
        _mom = mom;
        _layout = histories[0].Replicate.Layout;
        for (var fleet = 0; fleet < mom.Fleets; fleet++)
        {
            var areas = histories.All(history => FishesEvenly(history, fleet))
                ? [null]
                : Each.Of<int?>(_layout.Areas.Count, area => area);
            _grounds.AddRange(areas.Select(area => new Ground(fleet, area)));
        }

        if (_grounds.Count > Limits.Fleets)
        {
            throw mom.Place.Error(
                $"its fleets fish their areas unevenly, which takes {_grounds.Count} fleets here, and a stock can have "
                + $"{Limits.Fleets}. Give it fewer fleets or areas.");
        }

        var shares = histories.Select(LatestShares).ToList();
        _relativeF = Each.Of(_grounds.Count, ground =>
            Numerics.Statistics.Round(shares.Average(each => each[ground]), 7));
        Sources =
            [.. _grounds.Zip(_relativeF, (ground, f) => new SourceFleet(NameOf(ground), [f]) { Area = ground.Area })];
    }

    public List<SourceFleet> Sources { get; }

    /// <summary>The MOM's own names of those that became a fleet in each area.</summary>
    public List<string> Divided =>
        [.. _grounds.Where(ground => ground.Area == 0).Select(ground => _mom.FleetNames[ground.Fleet])];

    /// <summary>One replicate's. Its future has only the years that differ from the one before.</summary>
    public GivenStructure StructureOf(MomHistory history)
    {
        var sexes = history.Replicate.Sexes;
        var multipliers = UsualMultipliers(history);
        StructureTables Projected(Func<MomSex, AgeTable> life, Func<MomFishing, ModelYear> year) => Tables(
            sex => life(sexes[sex]),
            (ground, sex) =>
                Schedules(year(sexes[sex].Fleets[_grounds[ground].Fleet]), multipliers[ground][sex], double.MaxValue));

        var usual = Projected(sex => sex.UsualLife, fishing => fishing.Usual);
        Dictionary<int, StructureTables> future = [];
        var before = usual;
        for (var year = _mom.Size.Years; year < _mom.Size.AllYears; year++)
        {
            var tables = Projected(sex => sex.Life[year], fishing => fishing.Years[year]);
            if (!Agree(tables, before))
            {
                future[_mom.First.FirstYear + year] = before = tables;
            }
        }

        return new(history.Replicate.Layout, usual)
        {
            Past = Each.Of(history.Years.Count, year => PastYear(history, year)),
            Future = future,
        };
    }

    private static bool FishesEvenly(MomHistory history, int fleet)
    {
        var areas = history.Replicate.Areas;
        return history.Years.All(year => year.FullF.Index().All(part =>
        {
            var inFirstArea = year.FullF[part.Index - (part.Index % areas)][fleet];
            return Math.Abs(part.Item[fleet] - inFirstArea) <= 1e-9 * inFirstArea;
        }));
    }

    // openMSE holds the F of deaths and that of landings to its maximum separately.
    private static AgeTable Schedules(ModelYear year, double multiplier, double highest)
    {
        var biology = year.Biology;
        var killed = Array.ConvertAll(year.Killing, killing => multiplier * killing);
        var weight = biology.LandingsWeight ?? biology.Weight;
        return new(biology.FirstAge, biology.Ages)
        {
            Vulnerability = Array.ConvertAll(killed, each => Math.Min(each, highest)),
            LandedShare = biology.AtEach(age =>
                Math.Min(1, biology.LandedShare![age] * Math.Max(1, killed[age] / highest))),
            LandingsWeight = weight,
            DiscardWeight = weight,
        };
    }

    private string NameOf(Ground ground) =>
        _mom.FleetNames[ground.Fleet] + (ground.Area is { } area ? $"-{_layout.Areas[area]}" : "");

    // For each sex.
    private double[] FullF(MomHistory history, int year, Ground ground) => Each.Of(_mom.Sexes, sex =>
        history.Years[year].FullF[history.Replicate.PartOf(sex, ground.Area ?? 0)][ground.Fleet]);

    private int LastFishedYear(MomHistory history) =>
        history.Years.FindLastIndex(year => year.FullF.Any(part => part.Sum() > 0)) is >= 0 and var last
            ? last
            : throw _mom.Place.Error(
                "no fleet fishes in any year of history, so they have no shares of F. Give one some effort.");

    private double[] LatestShares(MomHistory history)
    {
        var year = LastFishedYear(history);
        var f = _grounds.ConvertAll(ground => FullF(history, year, ground).Max());
        return [.. f.Select(each => each / f.Sum())];
    }

    // As [ground][sex]. With the relative F that all replicates share, they give this one's own latest F.
    private double[][] UsualMultipliers(MomHistory history)
    {
        var year = LastFishedYear(history);
        var shares = LatestShares(history);
        return Each.Of(_grounds.Count, ground =>
        {
            var f = FullF(history, year, _grounds[ground]);
            var ofReplicate = _relativeF[ground] > 0
                ? Numerics.Statistics.Round(shares[ground] / _relativeF[ground], 6)
                : 1;
            return Array.ConvertAll(f, ofSex => ofReplicate * (f.Max() > 0 ? ofSex / f.Max() : 1));
        });
    }

    private StructuredPastYear PastYear(MomHistory history, int year)
    {
        var sexes = history.Replicate.Sexes;
        var fullF = _grounds.ConvertAll(ground => FullF(history, year, ground));
        AgeTable Fishing(int ground, int sex)
        {
            var f = fullF[ground].Max();
            var given = sexes[sex].Fleets[_grounds[ground].Fleet].Years[year];
            return Schedules(given, f > 0 ? fullF[ground][sex] / f : 1, highest: history.Replicate.Dynamics.MaxF / f);
        }

        return new(Tables(sex => sexes[sex].Life[year], Fishing))
        {
            Numbers = history.Years[year].Numbers,
            F = [.. fullF.Select(ofSexes => new[] { ofSexes.Max() })],
        };
    }

    private StructureTables Tables(Func<int, AgeTable> life, Func<int, int, AgeTable> fishing) => new(
        _layout,
        _grounds.Count,
        (_, part) => life(_layout.Parts[part].Morph),
        (ground, _, sex) => fishing(ground, sex));

    private bool Agree(StructureTables first, StructureTables second)
    {
        IEnumerable<double[]> Columns(StructureTables tables) => Enumerable.Range(0, _layout.Parts.Count)
            .Select(part => tables.LifeOf(season: 0, part) with { Length = null })
            .Concat(
                Enumerable.Range(0, _grounds.Count)
                    .SelectMany(ground => Each.Of(_mom.Sexes, sex => tables.FishingOf(ground, season: 0, sex))))
            .SelectMany(table => SampleTables.ColumnsOf(table).Values);

        return Columns(first).Zip(Columns(second), SampleTables.Agree).All(agrees => agrees);
    }

    /// <summary>One of the MOM's fleets, in one area or in all.</summary>
    private sealed record Ground(int Fleet, int? Area);
}
