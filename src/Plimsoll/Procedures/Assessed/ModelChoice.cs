using Plimsoll.Assessment;
using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Assessment.Integrated;
using Plimsoll.Assessment.StateSpace;
using Plimsoll.Settings;

namespace Plimsoll.Procedures.Assessed;

/// <summary>The model that a procedure chooses for a rule that can take any with ages.</summary>
/// <param name="Kind">Its line of the catalogue.</param>
/// <param name="NewEstimator">Makes one for each replicate, with the procedure's settings.</param>
internal sealed record ModelChoice(ModelKind Kind, Func<IEstimator> NewEstimator)
{
    public static readonly Setting<string> Key = Setting.Text(
        "model", "The model that it fits: \"catch-at-age\", which is the default, \"integrated\" or \"state-space\".");

    public static ModelChoice In(SettingsTable settings)
    {
        var holdsSelectivity = settings.Find(IntegratedModel.HoldSelectivity);
        ModelChoice[] choices =
        [
            new(Models.CatchAtAge, () => new CatchAtAgeModel()),
            new(Models.Integrated, () => new IntegratedModel(holdsSelectivity)),
            new(Models.StateSpace, () => new StateSpaceModel()),
        ];
        var name = settings.Find(Key) ?? choices[0].Kind.Name;
        var chosen = Array.Find(choices, choice => choice.Kind.Name == name) ?? throw settings.PlaceOf(Key).Error(
            Spelling.Unknown("model with ages", name, choices.Select(choice => choice.Kind.Name)));
        return holdsSelectivity is null || chosen.Kind.ReadsDetail
            ? chosen
            : throw settings.PlaceOf(IntegratedModel.HoldSelectivity).Error(
                "hold_selectivity has no effect on this model. Set model = \"integrated\", or remove it.");
    }
}
