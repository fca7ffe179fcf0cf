using Plimsoll.Numerics;
using Plimsoll.Operating;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.OpenMse.Mom;

/// <summary>
/// Makes each replicate's history. What <c>cpars</c> gives is taken as it is, and the rest is drawn from the slots.
/// </summary>
internal sealed class MomHistories
{
    private const int MostRounds = 20;

    private readonly MomFile _mom;
    private readonly MomAreas[] _areas;
    private readonly MomCatchability _catchability;
    private readonly ReplicateArray?[] _deviations;
    private readonly RecruitmentNoise? _givenNoise;

    public MomHistories(MomFile mom, Account account)
    {
        _mom = mom;
        _areas = Array.ConvertAll(mom.Slots, fleets => new MomAreas(fleets[0]));
        if (Array.FindIndex(_areas, areas => areas.Count != _areas[0].Count) is >= 0 and var odd)
        {
            throw mom.Slots[odd][0].Custom.PlaceOf("mov").Error("every sex must have the same areas. Correct it.");
        }

        _catchability = new(mom, account);
        Pairings = Each.Of(mom.Sexes, sex =>
            Array.ConvertAll(mom.Slots[sex], slots => new MomPairing(slots, _areas[sex], account)));
        _deviations = Array.ConvertAll(mom.Slots, fleets => fleets[0].Custom.ByYear("Perr_y", DeviationsOfHistory));
        if (_deviations[0] is { } given)
        {
            _givenNoise = ConditionedReplicates.NoiseOf(Each.Of(given.Replicates, given.Series), DeviationsOfHistory);
        }
    }

    /// <summary>As [sex][fleet].</summary>
    public MomPairing[][] Pairings { get; }

    /// <summary>
    /// How many of the replicates made so far ended away from their depletion or their shares of the catch.
    /// </summary>
    public int Missed { get; private set; }

    public int DeviationsOfHistory => _mom.Size.Ages.Ages - 1 + _mom.Size.Years;

    private DrawnHistories First => Pairings[0][0].Drawn;

    /// <param name="position">The replicate's, from 0.</param>
    public (MomHistory History, RecruitmentNoise Noise) Make(int position)
    {
        var key = RandomKey.FromSeed((long)(_mom.First.Number("seed") ?? 1)).With(position);
        var rounds = _givenNoise is not null && _mom.AllSlots.All(slots => slots.Custom.Has("Find")) ? 1 : MostRounds;
        for (var round = 0; ; round++)
        {
            var stockDraws = new Draws(key.With(round), position + 1);
            var fleetDraws = Each.Of(_mom.Fleets, fleet =>
                new Draws(key.With(round).With($"fleet {fleet}"), position + 1));
            var noise = _givenNoise ?? First.Traits.Draw(stockDraws).RecruitmentNoise;
            var replicate = Draw(position, noise, stockDraws, fleetDraws);
            if (_catchability.AreGiven)
            {
                return (_catchability.Live(replicate), noise);
            }

            var (history, isReached) = _catchability.Reach(replicate, stockDraws.Of(First.Start!.Level));
            if (isReached || round == rounds - 1)
            {
                Missed += isReached ? 0 : 1;
                return (history, noise);
            }
        }
    }

    private MomReplicate Draw(int position, RecruitmentNoise noise, Draws stockDraws, Draws[] fleetDraws)
    {
        double[]? Given(int sex) => _deviations[sex]?.Series(position % _deviations[sex]!.Replicates);
        var shared = Given(0) ?? noise.Draw(stockDraws.Stream("recruitment"), DeviationsOfHistory);

        // As in openMSE, a sex keeps as many of its own deviations as history has years, and then has the first sex's.
        var ownCount = _mom.Size.Years;
        var sexes = Each.Of(_mom.Sexes, sex => new MomSex(
            Each.Of(_mom.Fleets, fleet => Pairings[sex][fleet].Draw(position, stockDraws, fleetDraws[fleet])),
            _areas[sex],
            Pairings[sex][0].Drawn.Traits.Draw(stockDraws).Dynamics,
            _mom.Relations.SpawningWeights[sex],
            [.. (Given(sex) ?? shared).AsSpan(..ownCount), .. shared.AsSpan(ownCount..)]));
        RefuseUnlike(sexes);
        return new(_mom, position, sexes);
    }

    private void RefuseUnlike(MomSex[] sexes)
    {
        var first = sexes[0].Dynamics;
        foreach (var (position, sex) in sexes.Index())
        {
            var spawnsApart = sex.SpawningWeight > 0 && sex.Dynamics.SpawningTime != first.SpawningTime;
            if (spawnsApart
                || sex.Dynamics.PlusGroup != first.PlusGroup
                || sex.Dynamics.Recruitment.Curve != first.Recruitment.Curve)
            {
                throw _mom.Slots[position][0].Place.Error(
                    "its spawn_time_frac, plusgroup or SRrel isn't the first sex's, and a stock in Plimsoll has one of "
                    + "each. Give every sex the same.");
            }
        }
    }
}
