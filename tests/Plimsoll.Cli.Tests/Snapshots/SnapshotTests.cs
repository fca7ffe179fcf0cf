namespace Plimsoll.Cli.Tests.Snapshots;

/// <summary>
/// Shows any number that a change moves. Each case runs one command on files in Fixtures/snapshots/inputs, and
/// compares its tables with those in Fixtures/snapshots/tables. No case reads what another writes.
/// </summary>
/// <remarks>
/// Where a number is meant to move, record the tables again, and read their diff:
/// <code>PLIMSOLL_RECORD_SNAPSHOTS=1 dotnet test tests/Plimsoll.Cli.Tests --filter SnapshotTests</code>
/// </remarks>
public class SnapshotTests
{
    private const string RecordVariable = "PLIMSOLL_RECORD_SNAPSHOTS";

    // Another vector width adds in another order, and a search may then stop a step sooner or later. Each study here
    // was run for 200 replicates at 512 bits, with DOTNET_EnableAVX2=0 and with DOTNET_EnableHWIntrinsic=0. No metric
    // moved by more than 1e-8 of itself without a fit, or 9e-6 with one. Each tolerance is about ten times that.
    private const double WithoutFit = 1e-7;
    private const double WithFit = 1e-4;

    private static readonly Dictionary<string, Case> Cases = new()
    {
        ["run-areas"] = new(WithoutFit, "run areas.toml"),
        ["run-sizes-and-effort"] = new(WithoutFit, "run sizes-and-effort.toml"),
        ["run-imported-bam"] = new(WithoutFit, "run imported-bam.toml"),
        ["run-imported-flr"] = new(WithoutFit, "run imported-flr.toml"),
        ["run-conditioned"] = new(WithoutFit, "run conditioned.toml"),
        ["run-shortcut"] = new(WithoutFit, "run shortcut.toml"),
        ["run-catch-at-age-pope"] = new(WithFit, "run catch-at-age-pope.toml"),
        ["run-catch-at-age-baranov"] = new(WithFit, "run catch-at-age-baranov.toml"),
        ["run-delay-difference"] = new(WithFit, "run delay-difference.toml"),
        ["run-surplus-production"] = new(WithFit, "run surplus-production.toml"),
        ["run-length-spr"] = new(WithFit, "run length-spr.toml"),

        // An import fits the catch-at-age model, to test it on the stock.
        ["import-bam"] = new(WithFit, "import sources/example.rdat"),
        ["import-flr"] = new(WithFit, "import sources/stock.rds --samples 3"),
        ["condition"] = new(WithFit, "condition sources/hake.toml --samples 3"),
        ["assess-pope"] = new(WithFit, "assess snapper/pope.toml"),
        ["assess-baranov"] = new(WithFit, "assess snapper/stock.toml"),
        ["assess-integrated"] = new(WithFit, "assess snapper/stock.toml --model integrated"),
        ["assess-delay-difference"] = new(WithFit, "assess sources/hake-biology.toml --model delay-difference"),
        ["assess-surplus-production"] = new(WithFit, "assess sources/hake-production.toml"),
        ["assess-length-spr"] = new(WithFit, "assess lengths/stock.toml"),
        ["advise"] = new(WithFit, "advise snapper/stock.toml --procedure catch-at-age --procedure index-target"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_command_gives_its_recorded_tables(string name)
    {
        using var fresh = new ScratchFolder();
        var (tolerance, command) = Cases[name];
        var words = command.Split(' ');
        InProcess.Succeed([words[0], Fixture($"inputs/{words[1]}"), .. words[2..], "--out", fresh.Root]);
        await OtherFormats.AddTables(fresh.Root);

        var snapshot = Fixture($"tables/{name}");
        if (Environment.GetEnvironmentVariable(RecordVariable) == "1")
        {
            Record(fresh.Root, snapshot);
        }

        var tables = Directory.GetFiles(snapshot, "*.csv").Order(StringComparer.Ordinal).ToList();
        var differences = tables.SelectMany(table =>
            TableComparison.Differences(table, fresh[Path.GetFileName(table)], tolerance));
        Assert.NotEmpty(tables);
        TableComparison.AssertNone([.. differences], $"If they are meant, record again with {RecordVariable}=1.");
    }

    private static void Record(string fresh, string snapshot)
    {
        Directory.CreateDirectory(snapshot);
        Array.ForEach(Directory.GetFiles(snapshot), File.Delete);
        foreach (var table in Directory.GetFiles(fresh, "*.csv"))
        {
            File.Copy(table, Path.Combine(snapshot, Path.GetFileName(table)));
        }
    }

    private static string Fixture(string name) =>
        Repository.File($"tests/Plimsoll.Cli.Tests/Fixtures/snapshots/{name}");

    /// <param name="Tolerance">The relative change in a number that counts as none.</param>
    /// <param name="Command">The command, its input and its options, apart from --out.</param>
    private sealed record Case(double Tolerance, string Command);
}
