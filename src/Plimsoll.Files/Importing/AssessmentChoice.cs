using Plimsoll.Files.Importing.Detail;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing;

/// <summary>
/// The assessment that an import's study uses: the integrated model if it recovers the stock; or else the catch-at-age
/// one; and as a last resort, the shortcut.
/// </summary>
internal sealed class AssessmentChoice
{
    private readonly IntegratedTest _integrated;
    private readonly SelfTest _catchAtAge;

    public AssessmentChoice(StudyCase stock)
    {
        _integrated = IntegratedTest.Of(stock);
        _catchAtAge = SelfTest.Of(stock);
    }

    public RuleKind Rule => _integrated.Passes ? AssessmentRule.Integrated
        : _catchAtAge.Passes ? AssessmentRule.CatchAtAge
        : AssessmentRule.Shortcut;

    public List<Figure> Figures => [.. _catchAtAge.Figures(), .. _integrated.Figures()];

    public void WriteTo(StockDraft draft)
    {
        _catchAtAge.WriteSettings(draft);
        if (_integrated.Passes)
        {
            _integrated.WriteTo(draft.Account);
            return;
        }

        var others = $"integrated model {_integrated.Fault}. The catch-at-age model {_catchAtAge.InWords()}.";
        if (_catchAtAge.Passes)
        {
            draft.Account.Assumptions.Add($"The {others} The study uses that one.");
            return;
        }

        WriteShortcut(draft);
        draft.Account.Warnings.Add(
            $"the {others} Don't rely on either for this stock; the imported study uses the shortcut.");
    }

    private static void WriteShortcut(StockDraft draft)
    {
        const string Assumed = "assumed; set it from the real assessment's record";
        var keys = draft[ShortcutKeys.Section];
        void Set(Settings.Setting<Settings.ValueRange> key, double? measured, string of)
        {
            var isMeasured = measured is > 0 and <= 3;
            keys.Set(
                key,
                isMeasured ? Math.Round(measured!.Value, 3) : key.Default,
                isMeasured ? $"the source's own CV of {of}" : Assumed);
        }

        keys.Set(ShortcutKeys.BiomassBias, ShortcutKeys.BiomassBias.Default, Assumed);
        Set(ShortcutKeys.BiomassCv, draft.Results?.FinalSsbCv, "its last SSB");
        keys.Set(ShortcutKeys.FmsyBias, ShortcutKeys.FmsyBias.Default, Assumed);
        Set(ShortcutKeys.FmsyCv, draft.Results?.FmsyCv, "F_MSY");
        keys.Set(ShortcutKeys.Autocorrelation, ShortcutKeys.Autocorrelation.Default, Assumed);
    }
}
