namespace Plimsoll.Files.Importing;

/// <summary>What an import has to say of its source, in whole sentences.</summary>
internal sealed class Account
{
    public List<string> Assumptions { get; } = [];

    public List<string> LeftOut { get; } = [];

    /// <summary>Reasons to doubt that the stock is the source's. Every run of it repeats them.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Warns where recruitment's SD, on the log scale, is too low for a test of risk.</summary>
    public void WarnOfSteadyRecruitment(double sd)
    {
        const double LeastSd = 0.1;
        if (sd < LeastSd)
        {
            Warnings.Add("its recruitment hardly varies, as in the source. "
                + "Risks will be understated unless you set life_history.recruitment_sd.");
        }
    }
}
