using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Plimsoll.Simulation;

namespace Plimsoll.Tests;

/// <summary>Each folder of the science uses only those before it, so there is no cycle, and no procedure can name the truth.</summary>
public class LayerTests
{
    private static readonly List<string> Layers =
    [
        "Numerics", "Settings", "Biology", "Observation", "Formulas", "Assessment", "Procedures", "Operating", "Sampling", "Metrics",
        "Simulation", "Tuning",
    ];

    private static readonly List<IType> Types =
        [.. new ArchLoader().LoadAssembly(typeof(Study).Assembly).Build().Types.Where(type => LayerOf(type) is not null)];

    [Fact]
    public void Every_folder_is_a_layer() => Assert.Equal(Layers.Order(), Types.Select(LayerOf).Distinct().Order());

    [Fact]
    public void No_layer_uses_a_later_one()
    {
        var upward = Uses().Where(use => Layers.IndexOf(LayerOf(use.Used)) > Layers.IndexOf(LayerOf(use.User)));
        Assert.Empty(upward.Select(use => $"{use.User.FullName} uses {use.Used.FullName}").Distinct());
    }

    [Fact]
    public void A_use_inside_a_method_is_seen() =>
        Assert.Contains(Uses(), use => use.User.Name == "Replicate" && use.Used.Name == "Manager");

    private static IEnumerable<(IType User, IType Used)> Uses() =>
        Types.SelectMany(type => type.Dependencies.Select(dependency => (type, dependency.Target)));

    private static string LayerOf(IType type) => type.Namespace?.FullName.Split('.') is ["Plimsoll", var folder, ..] ? folder : null;
}
