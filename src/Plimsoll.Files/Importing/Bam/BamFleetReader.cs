namespace Plimsoll.Files.Importing.Bam;

/// <summary>Finds each fleet's F and catch in a BAM result, under the names that its authors gave them.</summary>
internal sealed class BamFleetReader
{
    private const string Total = "total";

    private readonly BamFile _bam;

    public BamFleetReader(BamFile bam)
    {
        _bam = bam;
        foreach (var kind in (BamCatch[])[BamCatch.Landings, BamCatch.Discards])
        {
            Fleets.AddRange(Gears(kind.InNumbers).Select(gear => Read(kind, gear)).OfType<BamFleetCatch>());
        }

        if (Gears(BamCatch.Landings.InNumbers) is [])
        {
            Lacks.Add($"{BamFile.FleetMatrices} with each fleet's landings");
        }
        else if (Fleets.Count > 0 && Fleets.Sum(fleet => fleet.RelativeF) == 0)
        {
            Lacks.Add("F.prop of any fleet in parms");
        }
    }

    /// <summary>Those of landings come first.</summary>
    public List<BamFleetCatch> Fleets { get; } = [];

    /// <summary>The parts that some fleet needs, and the result doesn't have.</summary>
    public List<string> Lacks { get; } = [];

    /// <summary>How many fleets it speaks of, whether or not they can be read.</summary>
    public int Named => Math.Max(
        Gears(BamCatch.Landings.InNumbers).Count + Gears(BamCatch.Discards.InNumbers).Count,
        _bam.Between("L.", ".ob").Count() + _bam.Between("D.", ".ob").Count());

    private List<string> Gears(string start) =>
    [
        .. _bam.NamesIn(BamFile.FleetMatrices)
            .Where(name => name.StartsWith(start, StringComparison.Ordinal) && name != start + Total)
            .Select(name => name[start.Length..])
            .Distinct(),
    ];

    private BamFleetCatch? Read(BamCatch kind, string gear)
    {
        var name = kind == BamCatch.Discards ? $"{gear}.D" : gear;
        if (_bam.ByYear($"F.{name}") is not { } f)
        {
            Lacks.Add($"t.series$F.{name}");
            return null;
        }

        if (GearOfWeights(kind, gear) is not { } gearOfWeights)
        {
            Lacks.Add($"{BamFile.FleetMatrices}${kind.InWeight}{gear}");
            return null;
        }

        return new(
            name,
            kind,
            Array.ConvertAll(f, value => value > 0 ? value : 0),
            Math.Max(0, _bam.Number($"F.prop.{name}", $"F.prop.{kind.Letter}.{gear}") ?? 0),
            _bam.CatchMatrix(kind.InNumbers + gear),
            _bam.CatchMatrix(kind.InWeight + gearOfWeights));
    }

    // Where just one matrix of numbers and one of weights have no partner, one of their names is misspelt.
    private string? GearOfWeights(BamCatch kind, string gear)
    {
        var ofNumbers = Gears(kind.InNumbers);
        var ofWeights = Gears(kind.InWeight);
        if (ofWeights.Contains(gear))
        {
            return gear;
        }

        var isTheOnlyOne = ofNumbers.Except(ofWeights).Count() == 1;
        return isTheOnlyOne && ofWeights.Except(ofNumbers).ToList() is [var spare] ? spare : null;
    }
}
