using Plimsoll.Biology.Structured;
using Plimsoll.Files.Importing.AtAge;

namespace Plimsoll.Files.Importing.Wham;

/// <summary>A WHAM fit's regions, seasons and movement. Seasons that change nothing are one.</summary>
internal sealed class WhamRegions
{
    private readonly WhamFit _wham;

    public WhamRegions(WhamFit wham)
    {
        _wham = wham;
        Count = wham.Data.Find("n_regions") is null ? 1 : wham.Data.Whole("n_regions", 1, Limits.Areas);
        Natal = wham.Position("spawn_regions", 0, Count);

        var canMove = Count > 1 && wham.Data.Find("can_move")?.Numbers.Any(can => can > 0) == true;
        var haveSeasons = canMove || wham.Data.Find("fleet_seasons")?.Numbers.Contains(0) == true;
        Seasons = haveSeasons ? wham.Data["fracyr_seasons"].Numbers : [1];
        if (Seasons.Length > Limits.Seasons
            || Seasons.Any(length => !(length > 0))
            || Math.Abs(Seasons.Sum() - 1) > 1e-3)
        {
            throw wham.Place.Error(
                $"its fracyr_seasons must be at most {Limits.Seasons} lengths above 0 that add to 1. "
                + "Import a model whose seasons are.");
        }

        if (canMove && wham.Data.Number("mig_type") == 1)
        {
            throw wham.Place.Error("the fish of this WHAM model move while they are being caught (mig_type 1), "
                + "and Plimsoll's move at the end of a season. Fit it with separable movement, and save that.");
        }
    }

    public int Count { get; }

    /// <summary>The position of the region where the stock spawns and recruits.</summary>
    public int Natal { get; }

    /// <summary>Their lengths.</summary>
    public double[] Seasons { get; }

    /// <summary>Whether movement differs among the years that were fitted.</summary>
    public bool MovementVaries => Routes().Any(route => Enumerable.Range(1, _wham.YearCount - 1).Any(year =>
        !SampleTables.Agree(Moving(route, WhamYears.Only(year)), Moving(route, WhamYears.Only(0)))));

    public int RegionOf(int fleet) => _wham.Position("fleet_regions", fleet, Count);

    public bool Fishes(int fleet, int season) => _wham.Data.Find("fleet_seasons")?.At(fleet, season) is not 0;

    /// <summary>
    /// The share of a region's survivors that start the next season in a region, which may be the same.
    /// </summary>
    public double[] Moving(Route route, WhamYears years)
    {
        var (season, from, to) = route;
        var regions = Enumerable.Range(0, Count);
        var canMove = Count > 1
            && regions.Any(one => regions.Any(other => _wham.Data.Find("can_move")?.At(0, season, one, other) > 0));
        if (!canMove)
        {
            return _wham.Ages.AtEach(_ => from == to ? 1 : 0);
        }

        // WHAM's own mean is taken on the scale of its parameters.
        var benchmark = years == _wham.BenchmarkYears ? _wham.Report.Find("mu_static") : null;
        return _wham.Ages.AtEach(age => benchmark?.At(0, age, season, from, to)
            ?? years.OfMovement(from).Average(year => _wham.Report["mu"].At(0, age, season, year, from, to)));
    }

    public AgeLayout Layout()
    {
        string NameOf(string list, int position, string kind) =>
            _wham.Parts["input"].Find(list)?.Value.Texts.ElementAtOrDefault(position) ?? $"{kind}_{position + 1}";

        var stock = StockLayout.Undivided(_wham.Ages.FirstAge) with
        {
            Seasons = Array.ConvertAll(Seasons, length => length / Seasons.Sum()),
            Areas = Count == 1
                ? [StockLayout.Whole]
                : Each.Of(Count, region => NameOf("region_names", region, "region")),
            Parts = Each.Of(Count, region => new Part(Morph: 0, region, RecruitShare: region == Natal ? 1 : 0)),
            Movements = [.. Routes().Select(TransferOf).Where(transfer => transfer.Share.Max() > 0)],
        };
        return new(
            stock, Each.Of(_wham.Fleets.Count, fleet => new SourceFleet(NameOf("fleet_names", fleet, "fleet"), F: [])
            {
                Area = Count == 1 ? null : RegionOf(fleet),
            }));
    }

    private IEnumerable<Route> Routes() =>
        from season in Enumerable.Range(0, Seasons.Length)
        from source in Enumerable.Range(0, Count)
        from target in Enumerable.Range(0, Count)
        where source != target
        select new Route(season, source, target);

    // WHAM's fish move and then age, and ours age first. The plus group keeps its own rate.
    private Transfer TransferOf(Route route)
    {
        var shares = Moving(route, _wham.BenchmarkYears);
        var endsTheYear = route.Season == Seasons.Length - 1;
        return new(route.Season, route.From, route.To, endsTheYear ? [0, .. shares[..^2], shares[^1]] : shares);
    }

    /// <summary>From one region to another, at the end of a season. All three are positions.</summary>
    internal readonly record struct Route(int Season, int From, int To);
}
