using System.Runtime.CompilerServices;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

// The pass forward through the years. Each waits on the one before, so what counts is how soon a year's rate is known.
// A row of ages is only ever stored as whole vectors, since a load of anything else would wait for it to reach the cache.
internal sealed unsafe partial class CatchAtAgeKernel<T>
{
    // By year and age, under Baranov's equation.
    private readonly double* _survival = memory.Take(problem.IsBaranov ? problem.Years * problem.Stride : 0);

    // By age. Survival under Pope's equation, and its logarithm under Baranov's, is the first plus the rate times the second.
    private readonly double* _unfished = memory.Take(problem.Stride);
    private readonly double* _lessKilled = memory.Take(problem.Stride);

    // By year: the slope of the cap's penalty by ln u.
    private readonly double* _penaltySlope = memory.Take(problem.Years);

    // By year: the spawning biomass that its recruits came from.
    private readonly double* _parents = memory.Take(problem.Years + 1);

    // By year and age, where fishing comes before spawning: spawning output under that year's rate.
    private readonly double* _output = memory.Take(problem.ShareFishedBeforeSpawning > 0 ? problem.Years * problem.Stride : 0);

    // The slope of ln recruits by ln parents, for parents that spawned before the first year.
    private double _earlierElasticity;

    // By age: the multipliers of the first year's older ages.
    private readonly double* _firstMultipliers = memory.Take(problem.Stride);

    // Returns the penalty on rates near their maximum.
    [MethodImpl(Hot)]
    private double Forward<TEquation>()
        where TEquation : struct, IFittedEquation
    {
        var p = Problem;
        nint stride = p.Stride, years = p.Years, firstAge = p.FirstAge;
        double* x = Parameters, scale = p.Scale, expectedGain = Steering.ExpectedGain;
        var fishesFirst = p.ShareFishedBeforeSpawning > 0;
        var knee = RateCap.Knee(p.MaxRate);
        var alwaysSettles = fishesFirst || GivenRates.Length > 0;

        // Expected recruits are top x parents / (floor + crowding x parents).
        var r0 = Math.Exp(x[p.LogR0]);
        var top = 4 * p.Steepness * r0;
        var floor = ((1 - p.Steepness) * r0 * p.SsbPerRecruit) + Tiny;
        var crowding = (5 * p.Steepness) - 1;
        var earlierSsb = r0 * (Start?.Ssb ?? p.SsbPerRecruit);
        _earlierElasticity = floor / (floor + (crowding * (earlierSsb + Tiny)));

        var penalty = 0.0;
        var output = p.SpawningOutput;
        var older = FillFirstYear(r0);
        nint deviation = p.FirstYearly;
        for (nint y = 0; ; y++)
        {
            // The recruits' lane is still empty, since at age 0 they depend on this year's spawning.
            var parents = (firstAge == 0 ? older.Ssb : y >= firstAge ? Ssb[y - firstAge] : earlierSsb) + Tiny;
            var damping = 1 / (floor + (crowding * parents));
            var expected = ExpectedRecruits[y] = top * parents * damping;
            var scarcity = Steering.RecruitScarcity[y] = 1 / (expected + Steering.Reference[y * stride]);
            _parents[y] = parents;
            RecruitElasticity[y] = y >= firstAge ? floor * damping : 0;

            // From here on a year's numbers are held in every lane, where the ages will need them.
            var multiplier = T.All(1);
            var steered = 0.0;
            if (y < years)
            {
                steered = x[deviation] = x[deviation] + (expectedGain[deviation] * scarcity) + older.DeviationResponse;
                multiplier = Lanes.Exp(T.MultiplyAdd(T.All(steered), T.All(scale[deviation]), T.All(p.Offset[deviation])));
            }

            var n = Numbers + (y * stride);
            var youngest = T.MultiplyAdd(multiplier, T.All(expected) * T.Load(IsRecruit), T.Load(n));
            var biomass = T.MultiplyAdd(multiplier, T.All(expected * MidYearWeight[0]), T.All(older.MidYearBiomass + Tiny));
            youngest.Store(n);
            MidYearBiomass[y] = biomass.First();
            Ssb[y] = older.Ssb + (youngest.First() * output[0]);
            if (y == years)
            {
                return penalty;
            }

            var u = T.All(p.Catch[y]) / biomass;
            var rate = u;
            var rateSlope = u;
            if (TEquation.IsBaranov)
            {
                var error = deviation + 1;
                var response = (expectedGain[error] * scarcity) + older.ErrorResponse;
                steered = x[error] = x[error] + response + (Steering.DeviationGain[error] * steered);
                u *= Lanes.Exp(T.All(scale[error] * steered));
                rate = T.MultiplyAdd(u * u, T.MultiplyAdd(u, T.All(1.0 / 3), T.All(0.5)), u);
                rateSlope = T.MultiplyAdd(u * u, u + T.All(1), u);
            }

            Rate[y] = rate.First();
            RateSlope[y] = rateSlope.First();
            _penaltySlope[y] = PenaltyCurvature[y] = 0;
            if (rate.First() > knee || alwaysSettles)
            {
                penalty += SettleRate((int)y, u.First());
                rate = T.All(Rate[y]);
                youngest = T.Load(n);
                output = fishesFirst ? _output + (y * stride) : output;
            }

            deviation += TEquation.IsBaranov ? 2 : 1;
            older = Age<TEquation>(y * stride, youngest, rate, output, Steering.AgeGains + (deviation * stride));
        }
    }

    [MethodImpl(Hot)]
    private OlderSums FillFirstYear(double r0)
    {
        var p = Problem;
        Numbers[0] = 0;
        for (var a = 1; a < p.Ages; a++)
        {
            var deviation = p.DeviationOf(-a);
            _firstMultipliers[a] = deviation >= 0 ? (p.Scale[deviation] * Parameters[deviation]) + p.Offset[deviation] : 0;
        }

        for (var a = 0; a < p.Ages; a += T.Count)
        {
            Lanes.Exp(T.Load(_firstMultipliers + a)).Store(_firstMultipliers + a);
        }

        for (var a = 1; a < p.Ages; a++)
        {
            Numbers[a] = r0 * (Start?.Numbers(a) ?? p.Unfished[a]) * _firstMultipliers[a];
        }

        for (var a = 0; a < p.Ages; a += T.Count)
        {
            (T.All(1) / (T.Load(Numbers + a) + T.Load(Steering.Reference + a))).Store(Steering.Scarcity + a);
        }

        _consistent = true;
        var gains = Steering.AgeGains + (p.FirstYearly * p.Stride);
        return new(
            Lanes.Dot<T>(Numbers, p.SpawningOutput, p.Ages),
            Lanes.Dot<T>(Numbers, MidYearWeight, p.Ages),
            Lanes.Dot<T>(Steering.Scarcity, gains, p.Ages),
            Lanes.Dot<T>(Steering.Scarcity, gains + p.Stride, p.Ages));
    }

    // Survivors move one lane on, and those of the oldest age stay where they are. It returns next year's sums.
    [MethodImpl(Inline)]
    private OlderSums Age<TEquation>(nint row, T youngest, T rate, double* output, double* gains)
        where TEquation : struct, IFittedEquation
    {
        var p = Problem;
        nint ages = p.Ages, stride = p.Stride;
        double* n = Numbers + row, nextN = n + stride, survivals = _survival + row;
        double* reference = Steering.Reference + row + stride, scarcities = Steering.Scarcity + row + stride;
        T numbers = youngest, younger = default;
        T spawning = default, vulnerable = default, deviationResponse = default, errorResponse = default;
        for (nint a = 0; a < ages; a += T.Count, numbers = T.Load(n + a))
        {
            T survivors;
            if (TEquation.IsBaranov)
            {
                var survival = Lanes.Exp(T.MultiplyAdd(T.Load(_lessKilled + a), rate, T.Load(_unfished + a)));
                survival.Store(survivals + a);
                survivors = numbers * survival;
            }
            else
            {
                survivors = T.MultiplyAdd(numbers * T.Load(_lessKilled + a), rate, numbers * T.Load(_unfished + a));
            }

            var next = T.MultiplyAdd(T.ShiftUp(younger, survivors), T.Load(OlderAges + a), survivors * T.Load(IsOldest + a));
            var scarcity = T.All(1) / (next + T.Load(reference + a));
            next.Store(nextN + a);
            scarcity.Store(scarcities + a);
            younger = survivors;
            spawning = T.MultiplyAdd(next, T.Load(output + a), spawning);
            vulnerable = T.MultiplyAdd(next, T.Load(MidYearWeight + a), vulnerable);
            deviationResponse = T.MultiplyAdd(scarcity, T.Load(gains + a), deviationResponse);
            errorResponse = TEquation.IsBaranov ? T.MultiplyAdd(scarcity, T.Load(gains + stride + a), errorResponse) : default;
        }

        return new(spawning.Sum(), vulnerable.Sum(), deviationResponse.Sum(), TEquation.IsBaranov ? errorResponse.Sum() : 0);
    }

    // What only some years or stocks need. It returns the cap's penalty.
    [MethodImpl(Hot | MethodImplOptions.NoInlining)]
    private double SettleRate(int year, double u)
    {
        var penalty = 0.0;
        if (Rate[year] > RateCap.Knee(Problem.MaxRate))
        {
            var cap = Problem.IsBaranov ? RateCap.OfBaranov(u, Problem.MaxRate) : RateCap.OfPope(u, Problem.MaxRate);
            Rate[year] = cap.Rate;
            RateSlope[year] = cap.Slope;
            _penaltySlope[year] = cap.PenaltySlope;
            PenaltyCurvature[year] = cap.Curvature;
            penalty = cap.Penalty;
        }

        if (year < GivenRates.Length)
        {
            _consistent = false;
            Rate[year] = GivenRates[year];
        }

        if (Problem.ShareFishedBeforeSpawning > 0)
        {
            SpawnAfterFishing(year);
        }

        return penalty;
    }

    [MethodImpl(Hot)]
    private void SpawnAfterFishing(int year)
    {
        var p = Problem;
        var output = _output + (year * p.Stride);
        for (var a = 0; a < p.Ages; a += T.Count)
        {
            var kill = T.Load(Vulnerability + a) * T.All(p.ShareFishedBeforeSpawning * Rate[year]);
            var left = p.IsBaranov ? Lanes.Exp(default(T) - kill) : T.All(1) - kill;
            (left * T.Load(p.SpawningOutput + a)).Store(output + a);
        }

        Ssb[year] = Lanes.Dot<T>(Numbers + (year * p.Stride), output, p.Ages);
    }

    /// <summary>Sums over all of a year's ages but the recruits. The last two are the steering's responses to them.</summary>
    private readonly struct OlderSums
    {
        public readonly double Ssb, MidYearBiomass, DeviationResponse, ErrorResponse;

        [MethodImpl(Inline)]
        public OlderSums(double ssb, double midYearBiomass, double deviationResponse, double errorResponse)
        {
            Ssb = ssb;
            MidYearBiomass = midYearBiomass;
            DeviationResponse = deviationResponse;
            ErrorResponse = errorResponse;
        }
    }
}
