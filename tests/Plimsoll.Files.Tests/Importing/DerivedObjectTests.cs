using Plimsoll.Files.Importing;

namespace Plimsoll.Files.Tests.Importing;

public sealed class DerivedObjectTests : ImportTest
{
    private const string Model = "structure(list(), maxage = 10, nyears = 20, class = \"OM\")";
    private const string Hist = $"structure(list(), OM = {Model}, class = \"Hist\")";
    private const string R4ss =
        "list(SS_version = \"3.30.22\", nfleets = 2, derived_quants = list(Label = \"SSB_MSY\", Value = 1))";

    [Theory]
    [InlineData(R4ss, "r4ss's SS_output", "Import the Report.sso")]
    [InlineData($"list(base = {R4ss}, low = {R4ss})", "r4ss's SS_output", "Import the Report.sso")]
    [InlineData(Hist, "openMSE Hist", "Save the OM that you gave to Simulate")]
    [InlineData($"list(list({Hist}, {Hist}))", "openMSE multiHist", "Save the MOM")]
    [InlineData($"structure(list(list({Hist})), class = c(\"list\", \"multiHist\"))", "openMSE multiHist", "Save the MOM")]
    [InlineData("structure(list(), nsim = 2, class = \"MMSE\")", "openMSE MMSE", "Save the MOM")]
    public void Results_are_refused_by_name_with_the_file_to_use(string saved, string name, string remedy) =>
        Refused(() => Sources.Read(Folder.Write("saved.rdat", saved), new()), "saved.rdat", name, remedy);
}
