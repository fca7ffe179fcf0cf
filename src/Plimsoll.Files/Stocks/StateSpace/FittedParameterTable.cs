using Plimsoll.Assessment.StateSpace;
using Plimsoll.Files.Input;
using Plimsoll.Observation.AtAge;
using Plimsoll.Operating;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>Each sample's parameters of a state-space model, of which a simulation uses those of the data.</summary>
internal sealed record FittedParameterTable(SampleList Samples, PerSample<double[]> Values)
{
    private static readonly Bounds Possible = Bounds.Between(-100, 100);

    public static FittedParameterTable Read(string path, NumbersAtAge model, Notes notes)
    {
        var layout = new ParameterLayout(model);
        var table = Table.Read(path, SampleList.Column);
        var rows = table.By(SampleList.Column, Bounds.Between(0, int.MaxValue));
        var columns = layout.Names.Select(Heading.NameOf).ToList();
        if (layout.OfNewData.FirstOrDefault(position => !table.Has(columns[position]), -1) is >= 0 and var lacking)
        {
            throw table.Error(
                $"it has no column for {layout.InWords(lacking)}, which model.cfg gives the model. "
                + "Add it, or import the model again.");
        }

        double[] ValuesIn(GridRow row) =>
            [.. columns.Select(column => table.Has(column) ? table.Required(row, column, Possible) : 0)];
        var values = new PerSample<double[]>([.. rows.Values.Select(ValuesIn)]);
        var samples = new SampleList(table.Path, rows.Count > 1 ? [.. rows.Keys] : []);
        table.Describe(notes, $"the parameters of the state-space model{samples.InWords}");
        return new(samples, values);
    }
}
