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
        var curve = keys.Get(Key.Recruitment);
        var isHockeyStick = curve == RecruitmentCurve.HockeyStick;
        var model = new RecruitmentModel(
            curve,
            isHockeyStick ? null : keys.Parameter(Key.SteepnessOf(curve)),
            keys.Parameter(Key.R0),
            keys.Parameter(Key.RecruitmentSd),
            keys.Parameter(Key.RecruitmentAutocorrelation))
        {
            Shape = ReadShape(keys, curve),
            Floor = isHockeyStick ? keys.Parameter(Key.RecruitmentFloor) : null,
            SsbAtR0 = keys.Has(Key.SsbAtR0) ? keys.Parameter(Key.SsbAtR0) : null,
        };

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
