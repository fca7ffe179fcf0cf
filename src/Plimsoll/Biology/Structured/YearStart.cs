namespace Plimsoll.Biology.Structured;

/// <summary>The fish that a year starts with, and those that are to join them.</summary>
internal sealed class YearStart(int parts, int ages)
{
    /// <summary>As [part][age], without this year's recruits.</summary>
    public double[][] Survivors { get; } = Each.Of(parts, _ => new double[ages]);

    /// <summary>Each part's recruits, as they are at the start of the season in which they settle.</summary>
    public double[] Settlers { get; } = new double[parts];

    /// <summary>
    /// The multiple of the curve that this year's own spawning gives. Null where all the settlers are already known.
    /// </summary>
    public double? Deviation { get; set; }

    /// <summary>Takes numbers as [part][age], in which each part's age of settlement holds its settlers.</summary>
    public void Know(double[][] numbers, Settlement[] settlements)
    {
        for (var part = 0; part < numbers.Length; part++)
        {
            var settlementAge = settlements[part].Age;
            numbers[part].CopyTo(Survivors[part], 0);
            Settlers[part] = numbers[part][settlementAge];
            Survivors[part][settlementAge] = 0;
        }
    }

    /// <summary>A part's fish of one age, counting those that settle later in the year.</summary>
    public double Entering(int part, int age, Settlement settlement) =>
        Survivors[part][age] + (age == settlement.Age ? Settlers[part] : 0);
}
