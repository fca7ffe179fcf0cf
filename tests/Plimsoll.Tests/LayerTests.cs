using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Plimsoll.Files.Studies;
using Plimsoll.Simulation;

namespace Plimsoll.Tests;

/// <summary>
/// Each folder of a project uses only those before it, so there is no cycle, and no procedure can name the truth.
/// </summary>
public class LayerTests
{
    private const string Science = "Plimsoll", Files = "Plimsoll.Files";

    private static readonly Dictionary<string, Project> Projects = new()
    {
        [Science] = new Project(typeof(Study).Assembly,
        [
            "Numerics", "Settings", "Biology", "Observation", "Formulas", "Assessment", "Procedures", "Operating",
            "Sampling", "Metrics", "Simulation", "Tuning",
        ]),
        [Files] = new Project(typeof(StudyFile).Assembly,
        [
            "Input", "Output", "Stocks", "Studies", "Results", "Importing", "Conditioning", "Assessing", "Advising",
            "Tuning", "Rebuilding",
        ]),
    };

    [Theory]
    [InlineData(Science)]
    [InlineData(Files)]
    public void Every_folder_is_a_layer(string name)
    {
        var project = Projects[name];
        Assert.Equal(project.Layers.Order(), project.Folders.Order());
    }

    [Theory]
    [InlineData(Science)]
    [InlineData(Files)]
    public void No_layer_uses_a_later_one(string name)
    {
        var project = Projects[name];
        var upward = project.Uses.Where(use => project.RankOf(use.Used) > project.RankOf(use.User));
        Assert.Empty(upward.Select(use => $"{use.User.FullName} uses {use.Used.FullName}").Distinct());
    }

    [Fact]
    public void A_use_inside_a_method_is_seen() =>
        Assert.Contains(Projects[Science].Uses, use => use.User.Name == "Replicate" && use.Used.Name == "ManagedStock");

    private sealed class Project(System.Reflection.Assembly assembly, List<string> layers)
    {
        private readonly string _prefix = assembly.GetName().Name + ".";
        private readonly List<IType> _types = [.. new ArchLoader().LoadAssembly(assembly).Build().Types];

        public List<string> Layers => layers;

        public IEnumerable<string> Folders => OwnTypes.Select(FolderOf).Distinct();

        public IEnumerable<(IType User, IType Used)> Uses =>
            OwnTypes.SelectMany(type => type.Dependencies.Select(dependency => (type, dependency.Target)));

        private IEnumerable<IType> OwnTypes => _types.Where(type => FolderOf(type) is not null);

        /// <summary>A type of another project comes before them all, as does a method's type parameter.</summary>
        public int RankOf(IType type) =>
            type.FullName.StartsWith(_prefix, StringComparison.Ordinal) ? layers.IndexOf(FolderOf(type)) : -1;

        private string FolderOf(IType type)
        {
            var space = type.Namespace?.FullName ?? "";
            return space.StartsWith(_prefix, StringComparison.Ordinal) ? space[_prefix.Length..].Split('.')[0] : null;
        }
    }
}
