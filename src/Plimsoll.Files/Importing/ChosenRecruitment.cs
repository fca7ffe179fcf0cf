using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Settings;

namespace Plimsoll.Files.Importing;

/// <summary>What <c>--recruitment-years</c> does to an import.</summary>
internal static class ChosenRecruitment
{
    private static readonly Place Option = new("--recruitment-years");

    public static void RefuseOutside(YearSpan years, YearSpan history, Place source)
    {
        if (!history.Contains(years) || years.Count < RecruitmentOfYears.FewestYears)
        {
            throw Option.Error(
                $"it covers {years}, and {source} has the recruits of {history}. "
                + $"Give at least {RecruitmentOfYears.FewestYears} years within those, the first one first.");
        }
    }

    /// <summary>For a source whose own curve is kept as it is, and whose reference points rest on it.</summary>
    public static void SetFuture(StockDraft draft, YearSpan years)
    {
        var histories = ReadBack.With(draft, readBack => readBack.Case.Model.Histories);
        if (histories is not AssessedHistories)
        {
            throw Option.Error(
                $"{draft.Place} has no estimates of past recruitment to choose among. Leave the option out.");
        }

        RefuseOutside(years, new(histories.FirstYear, histories.LastYear), draft.Place);
        var written =
            new ListValue([new NumberValue(years.First, default), new NumberValue(years.Last, default)], default);
        draft.Remove(FutureKeys.Section, FutureKeys.Recruitment);
        draft[FutureKeys.Section].Set(FutureKeys.RecruitmentYears, written, "recruitment is like that of these years");
        draft.Account.Assumptions.Insert(
            0,
            $"Future recruitment is like that of {years}, and doesn't rise with a larger stock. "
            + "The reference points are still "
            + "the source's, and may be out of reach. For those of that recruitment, "
            + "set future.reference_points = \"future\".");
    }
}
