using Plimsoll.Files.Importing.Detail;
using Plimsoll.Files.Importing.StateSpace;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Procedures;
using Plimsoll.Procedures.Assessed;
using Plimsoll.Simulation;

namespace Plimsoll.Files.Importing;

/// <summary>
/// The assessment that an import's study uses. It is the source's own state-space model; or else whichever of that
/// model and the integrated one recovers the stock, and the nearer on the real data if both do; or else the
/// catch-at-age one; and as a last resort, the shortcut.
/// </summary>
internal sealed class AssessmentChoice
{
    private readonly StateSpaceTest? _stateSpace;
    private readonly IntegratedTest _integrated;
    private readonly SelfTest _catchAtAge;

    public AssessmentChoice(StudyCase stock, SourceModel? model)
    {
        _stateSpace = StateSpaceTest.Of(stock, model);
        _integrated = IntegratedTest.Of(stock);
        _catchAtAge = SelfTest.Of(stock);
    }

    public RuleKind Rule => this switch
    {
        { PrefersStateSpace: true } => AssessmentRule.StateSpace,
        { _integrated.Passes: true } => AssessmentRule.Integrated,
        { _catchAtAge.Passes: true } => AssessmentRule.CatchAtAge,
        _ => AssessmentRule.Shortcut,
    };

    public List<Figure> Figures =>
        [.. _catchAtAge.Figures(), .. _integrated.Figures(), .. _stateSpace?.Figures() ?? []];

    private bool PrefersStateSpace => _stateSpace is { Passes: true } test
        && (test.IsTheSources || !_integrated.Passes || GapOf(test.OnRealData) < GapOf(_integrated.OnFirstData));

    public void WriteTo(StockDraft draft)
    {
        _catchAtAge.WriteSettings(draft);
        if (PrefersStateSpace)
        {
            _stateSpace!.WriteTo(draft.Account);
            return;
        }

        if (_stateSpace is not null)
        {
            draft.Account.Assumptions.Add(
                $"The state-space model {_stateSpace.InWords}, and the study doesn't use it.");
            draft[StateSpaceKeys.Section].Set(StateSpaceKeys.IsUsual, false, "another model suits this stock better");
        }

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

    private static double GapOf(TrialFit fit) => Math.Abs(Math.Log(fit.Ratio));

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
