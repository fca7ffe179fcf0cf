using Plimsoll.Biology;
using Plimsoll.Operating;
using Plimsoll.Operating.Traits;
using Plimsoll.Settings;
using Key = Plimsoll.Files.Stocks.Keys.LifeHistoryKeys;

namespace Plimsoll.Files.Stocks.Resolving;

/// <summary>Reads the keys of <c>[life_history]</c> that describe recruitment.</summary>
internal static class RecruitmentReader
{
    public static RecruitmentModel Read(Section keys)
    {
        // Where the samples differ, this is the one among their curves that accepts the widest range of steepness.
        var curve = keys.Get(Key.Recruitment);
        var curves = keys.CurvesOf(Key.Recruitment) ?? new([curve]);
        var hasHockeyStick = curves.All.Contains(RecruitmentCurve.HockeyStick);
        var model = new RecruitmentModel(
            curves,
            curve == RecruitmentCurve.HockeyStick ? null : keys.Parameter(Key.SteepnessOf(curve)),
            keys.Parameter(Key.R0),
            keys.Parameter(Key.RecruitmentSd),
            keys.Parameter(Key.RecruitmentAutocorrelation))
        {
            Shape = ReadShape(keys, hasHockeyStick ? RecruitmentCurve.HockeyStick : curve),
            Floor = hasHockeyStick ? keys.Parameter(Key.RecruitmentFloor) : null,
            SsbAtR0 = keys.Has(Key.SsbAtR0) ? keys.Parameter(Key.SsbAtR0) : null,
        };
        if (hasHockeyStick && model.Steepness is { BySample: null })
        {
            var reason = new Reason("some have a hockey stick, which has none", "Set life_history.recruitment too.");
            keys.Caution("leaves some samples as they were in", reason, Key.Steepness);
        }

        var otherCurve = new Reason($"its recruitment curve is {TextValue.Quote(Spelling.Of(curve))}", "Change life_history.recruitment.");
        keys.Explain(otherCurve, Key.Steepness, Key.RecruitmentPower, Key.RecruitmentBreak, Key.RecruitmentFloor);
        if (model.Sd.IsAlways(0) && !model.Autocorrelation.IsAlways(0))
        {
            keys.Cancel(new("recruitment_sd is 0", "Give recruitment_sd a positive value."), Key.RecruitmentAutocorrelation);
        }

        return model;
    }

    private static Parameter? ReadShape(Section keys, RecruitmentCurve curve) => curve switch
    {
        RecruitmentCurve.HockeyStick => keys.Parameter(Key.RecruitmentBreak),
        _ => Key.HasPower(curve) ? keys.Parameter(Key.RecruitmentPower) : null,
    };
}
