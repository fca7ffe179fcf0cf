using Plimsoll.Biology;
using Plimsoll.Biology.Structured;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>One replicate of a MOM, before it is fished. Its parts are each sex's areas in turn.</summary>
/// <param name="mom">The model.</param>
/// <param name="position">The replicate's, from 0.</param>
/// <param name="sexes">What was drawn for it.</param>
internal sealed class MomReplicate(MomFile mom, int position, MomSex[] sexes)
{
    private readonly Dictionary<int, StockLayout> _layouts = [];
    private readonly double[][][] _firstShares = Array.ConvertAll(sexes, sex => sex.Areas.FirstShares(position));

    public int Position => position;

    public MomSex[] Sexes => sexes;

    public ModelSize Size => mom.Size;

    public int Areas => sexes[0].Areas.Count;

    public int Fleets => mom.Fleets;

    /// <summary>The first sex's, with the curve of all the sexes' recruits together.</summary>
    public Dynamics Dynamics => field ??= sexes[0].Dynamics with
    {
        Equation = CatchEquation.Baranov,
        Recruitment = sexes[0].Dynamics.Recruitment with { R0 = Recruiting.Sum(), Ssb0 = sexes.Sum(sex => sex.Ssb0) },
    };

    /// <summary>That of the first projected year.</summary>
    public StockLayout Layout => LayoutIn(Size.Years);

    private MomSexChange? SexChange => mom.Relations.SexChange;

    private int Ages => Size.Ages.Ages;

    // Each sex's R0. Where no fish has changed sex by age 1, openMSE discards the second sex's own recruits.
    private double[] Recruiting => field ??= Each.Of(sexes.Length, sex =>
        SexChange?.To == sex && SexChange.Changed(position, year: 0, Ages)[1] == 0 ? 0 : sexes[sex].R0);

    /// <summary>As [part][age].</summary>
    public double[][] FirstNumbers()
    {
        var startsChanged = mom.Control?["HermEq"]?.Numbers is not [0];
        var changed = startsChanged ? SexChange?.Changed(position, year: 0, Ages) : null;
        double ShareOf(int sex, int age) => changed switch
        {
            not null when sex == SexChange!.To => changed[age],
            not null when sex == SexChange!.From => 1 - changed[age],
            _ => 1,
        };

        var ofSexes = Array.ConvertAll(sexes, sex => sex.FirstNumbers());
        return
        [
            .. LayoutIn(0).Parts.Select(part => Size.Ages.AtEach(age =>
                ofSexes[part.Morph][age] * ShareOf(part.Morph, age) * _firstShares[part.Morph][age][part.Area])),
        ];
    }

    /// <summary>With the changes of sex and the movements that bring fish into a year, which counts from 0.</summary>
    public StockLayout LayoutIn(int year) => _layouts.GetValueOrDefault(year) ?? (_layouts[year] = new()
    {
        Morphs =
            [.. mom.SexNames.Select(name => new Morph(sexes.Length > 1 ? name : StockLayout.Whole, SettlementAge: 0))],
        Areas = Areas > 1 ? Each.Of(Areas, area => $"area-{area + 1}") : [StockLayout.Whole],
        Parts = [.. Enumerable.Range(0, sexes.Length).SelectMany(PartsOf)],
        SexChanges = [.. SexChanges(year)],
        Movements = [.. Enumerable.Range(0, sexes.Length).SelectMany(sex => Movements(sex, year))],
    });

    public int PartOf(int sex, int area) => (sex * Areas) + area;

    private IEnumerable<Part> PartsOf(int sex)
    {
        var settling = _firstShares[sex][0];
        return settling.Select((share, area) =>
            new Part(sex, area, Recruiting[sex] / Recruiting.Sum() * share / settling.Sum()));
    }

    private IEnumerable<Transfer> SexChanges(int year) => SexChange is not { } change
        ? []
        : Enumerable.Range(0, Areas).Select(area =>
            new Transfer(
                Season: 0, PartOf(change.From, area), PartOf(change.To, area), change.Rates(position, year, Ages)));

    private IEnumerable<Transfer> Movements(int sex, int year)
    {
        for (var from = 0; from < Areas; from++)
        {
            foreach (var to in Enumerable.Range(0, Areas).Except([from]))
            {
                // Recruits stay where they settle until the year ends.
                var shares = Size.Ages.AtEach(age =>
                    age == 0 ? 0 : sexes[sex].Areas.Moving(position, year, age, from, to));
                yield return new(Season: 0, PartOf(sex, from), PartOf(sex, to), shares);
            }
        }
    }
}
