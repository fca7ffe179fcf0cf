using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Observation;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>
/// Finds how each survey and sample goes on after history: as its keys say, or else as it really has.
/// </summary>
/// <param name="settings">The stock.</param>
/// <param name="lastYear">That of its history.</param>
/// <param name="notes">Where to say what was taken from the real years.</param>
internal sealed class CadenceReader(StockSettings settings, int lastYear, Notes notes)
{
    /// <summary>A series that lacks more of its latest years than this isn't plainly a yearly one.</summary>
    private const int RecentYears = 10, MostMissed = 2;

    /// <param name="keys">Its <c>[[index]]</c>.</param>
    /// <param name="index">Its values in history, if it has any.</param>
    /// <param name="isPrimary">Whether it is the one that rules follow.</param>
    public Cadence OfIndex(Section keys, AbundanceIndex index, bool isPrimary)
    {
        var name = $"the index {index.Name}";
        List<int> years =
            [.. Enumerable.Range(index.Values.FirstYear, index.Values.Values.Length).Where(year => index.Values[year] > 0)];
        var real = Cadence.Of(years);
        var cadence = WithStatedInterval(real, keys.Find(IndexKeys.Interval));
        var seemsStopped = real is not null && (isPrimary ? real.HasEndedBy(lastYear) : real.IsOverdueBy(lastYear));
        if (keys.Find(IndexKeys.Continues) ?? !seemsStopped)
        {
            TellOfInterval(name, years, keys, IndexKeys.Interval, "its [[index]]");
            return cadence;
        }

        if (real is not null)
        {
            keys.Cancel(new("the index isn't collected after history", "Set continues = true."), IndexKeys.Interval);
        }

        if (!keys.Has(IndexKeys.Continues))
        {
            TellOfStoppedIndex(name, real!, isPrimary);
        }

        return cadence with { HasStopped = true };
    }

    /// <param name="name">What they are, such as "the age sample".</param>
    /// <param name="realYears">Those with a real sample; or null for a stock that has no table of them.</param>
    /// <param name="size">The key of their size.</param>
    /// <param name="interval">That of their interval.</param>
    public Cadence OfSamples(string name, IEnumerable<int>? realYears, Setting size, Setting<int> interval)
    {
        var keys = settings[ObservationKeys.Section];
        List<int> years = [.. realYears?.Where(year => year <= lastYear) ?? []];
        var real = Cadence.Of(years);
        var cadence = WithStatedInterval(real, keys.Find(interval));
        if (real is null && !keys.Has(size))
        {
            keys.Cancel(new("no such samples are taken", $"Set {keys.NameOf(size)}."), interval);
        }

        if (real?.HasEndedBy(lastYear) == true && !keys.Has(size) && !keys.Has(interval))
        {
            settings.Cadences.Add($"{name}: none after {real.LatestYear}");
            Warn($"{name} was last taken in {real.LatestYear}, so none is simulated after it. "
                + $"To start it again, set {keys.NameOf(interval)}.");
            return cadence with { HasStopped = true };
        }

        TellOfInterval(name, years, keys, interval, "[observation]");
        return cadence;
    }

    private Cadence WithStatedInterval(Cadence? real, int? stated) =>
        new(stated ?? real?.Interval ?? 1, real?.LatestYear ?? lastYear);

    private void TellOfInterval(string name, List<int> years, Section keys, Setting key, string table)
    {
        if (keys.Has(key) || Cadence.Of(years) is not { } real)
        {
            return;
        }

        var remedy = $"To choose, set {key.Key} under {table}.";
        var span = Math.Min(RecentYears, real.LatestYear - years[0] + 1);
        var taken = years.Count(year => year > real.LatestYear - span);
        if (real.Interval > 1)
        {
            settings.Cadences.Add($"{name}: every {real.Interval} years");
            Warn($"{name} has lately come every {real.Interval} years, the last in {real.LatestYear}, "
                + $"and is simulated so. {remedy}");
        }
        else if (span - taken > MostMissed)
        {
            Warn($"{name} has come in only {taken} of its last {span} years, and is simulated every year. {remedy}");
        }
    }

    private void TellOfStoppedIndex(string name, Cadence real, bool isPrimary)
    {
        var stopped = $"{name} has no value after {real.LatestYear}, so it isn't simulated after that.";
        if (isPrimary)
        {
            settings.Cadences.Add($"{name}: none after {real.LatestYear}");
            Warn($"{stopped} It is the primary index, so rules that follow it will never see a new value. "
                + "Put another [[index]] first; or, if it does go on, set continues = true.");
        }
        else if (!real.HasEndedBy(lastYear))
        {
            Warn($"{stopped} If it is only late, set continues = true under its [[index]]; if it has ended, false.");
        }
        else
        {
            notes.Add($"{settings.Stock}: {stopped}");
        }
    }

    private void Warn(string text) => notes.Warn($"in {settings.Stock}, {text}");
}
