using System.Runtime.CompilerServices;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

// The pass backward through the years, which gives the gradient. It carries slopes by ln numbers, since those pass
// unchanged down a cohort.
internal sealed unsafe partial class CatchAtAgeKernel<T>
{
    // By age: the slopes by ln vulnerability, and by this year's ln numbers.
    private readonly double* _logVulnerabilityBar = memory.Take(problem.Stride);
    private readonly double* _logNumbersBar = memory.Take(problem.Stride);

    // By year.
    private readonly double* _ssbBar = memory.Take(problem.Years);

    [MethodImpl(Hot)]
    public override void FindGradient(Span<double> gradient)
    {
        var p = Problem;
        new Span<double>(_logNumbersBar, p.Stride).Clear();
        new Span<double>(_logVulnerabilityBar, p.Stride).Clear();
        new Span<double>(_ssbBar, p.Years).Clear();
        var (logR0Bar, logEarlierSsbBar) = p.IsBaranov ? Backward<Baranov>() : Backward<Pope>();
        BackwardThroughStart(logR0Bar, logEarlierSsbBar);

        Lanes.AddScaled<T>(_logVulnerabilityBar, -1, _plusGroup is null ? p.SampledByAge : _plusGroup.SharedByAge, p.Ages);
        for (var i = 0; i < p.Curve.Parameters; i++)
        {
            _xBar[p.FirstShape + i] += Vectors.Dot(p.Curve.Slopes(i), new(_logVulnerabilityBar, p.Ages));
        }

        Steering.Chain<T>(_xBar, gradient);
        if (!MakesSense)
        {
            gradient.Fill(double.NaN);
        }
    }

    [MethodImpl(Hot)]
    private (double LogR0Bar, double LogEarlierSsbBar) Backward<TEquation>()
        where TEquation : struct, IFittedEquation
    {
        var p = Problem;
        nint stride = p.Stride, firstAge = p.FirstAge;
        var sampled = _plusGroup is null ? p.Sampled : _plusGroup.Shared;
        var fishesFirst = p.ShareFishedBeforeSpawning > 0;

        // The parents that a year's rate thins are its own, or for recruits of age 0 the next year's.
        nint thinnedLater = firstAge == 0 ? 1 : 0;
        double logR0Bar = 0, logEarlierSsbBar = 0;
        nint deviation = p.DeviationOf(p.Years - 1);
        for (nint y = p.Years - 1; y >= 0; y--, deviation -= TEquation.IsBaranov ? 2 : 1)
        {
            var row = y * stride;
            var rateBar = BackThroughFishing<TEquation>(y, row, sampled + row);
            BackThroughIndices(y, row);
            var output = p.SpawningOutput;
            if (fishesFirst)
            {
                rateBar += BackThroughThinning(y, y + thinnedLater);
                output = y >= thinnedLater ? _output + row - (thinnedLater * stride) : output;
            }

            var logUBar = (rateBar * RateSlope[y]) + _penaltySlope[y];
            var biomassBar = logUBar * (-1 / MidYearBiomass[y]);
            var recruits = Numbers[row];
            var logRecruitsBar = _logNumbersBar[0] + (_ssbBar[y] * (output[0] * recruits));
            logRecruitsBar += biomassBar * (MidYearWeight[0] * recruits);
            var deviationBar = _xBar[deviation] + (p.Scale[deviation] * logRecruitsBar);
            var scarcitySlope = -ExpectedRecruits[y] * Steering.RecruitScarcity[y] * Steering.RecruitScarcity[y];
            var logExpectedBar = logRecruitsBar;
            var errorBar = 0.0;
            if (TEquation.IsBaranov)
            {
                var error = deviation + 1;
                errorBar = _xBar[error] += p.Scale[error] * logUBar;
                deviationBar += errorBar * Steering.DeviationGain[error];
                logExpectedBar += errorBar * (Steering.ExpectedGain[error] * scarcitySlope);
            }

            _xBar[deviation] = deviationBar;
            logExpectedBar += deviationBar * (Steering.ExpectedGain[deviation] * scarcitySlope);

            // Expected recruitment is of degree 1 in R0 and the parents together, so what isn't owed to them is owed to R0.
            logR0Bar += logExpectedBar * (1 - RecruitElasticity[y]);
            if (y >= firstAge)
            {
                _ssbBar[y - firstAge] = logExpectedBar * (RecruitElasticity[y] / _parents[y]);
            }
            else
            {
                logEarlierSsbBar += logExpectedBar * _earlierElasticity;
            }

            var gains = Steering.AgeGains + (deviation * stride);
            BackThroughSums<TEquation>(row, output, gains, new(_ssbBar[y], biomassBar, deviationBar, errorBar));
        }

        return (logR0Bar, logEarlierSsbBar);
    }

    // From next year's numbers, and this year's catch, to this year's numbers at a given rate. It returns the slope by that rate.
    [MethodImpl(Inline)]
    private double BackThroughFishing<TEquation>(nint y, nint row, double* sampled)
        where TEquation : struct, IFittedEquation
    {
        var p = Problem;
        nint ages = p.Ages, oldest = ages - 1;
        double* n = Numbers + row, nBar = _logNumbersBar, vBar = _logVulnerabilityBar, vulnerability = Vulnerability;
        double* survival = _survival + row, exposure = TEquation.IsBaranov ? Exposure + row : _popeExposure;

        // The plus group's slope is shared between the fish that stay in it and those that join it.
        var oldestSurvival = TEquation.IsBaranov
            ? survival[oldest]
            : p.HalfSurvival[oldest] * p.HalfSurvival[oldest] * (1 - (vulnerability[oldest] * Rate[y]));
        var stayersBar = T.All(nBar[oldest] * (n[oldest] * oldestSurvival / (n[p.Stride + oldest] + Tiny)));

        T rate = T.All(Rate[y]), totalBar = T.All(_sampleTotalBar[y]), rateBars = default;
        var weightBar = TEquation.IsBaranov ? T.All(_fittedCatchBar[y] * Rate[y]) : default;
        var nextBar = T.Load(nBar);
        for (nint a = 0; a < ages; a += T.Count)
        {
            var olderBar = T.Load(nBar + a + T.Count);
            var survivorsBar = T.MultiplyAdd(stayersBar, T.Load(OldestLessNext + a), T.ShiftDown(nextBar, olderBar));
            nextBar = olderBar;

            // caughtBar is the slope by ln(v N K) apart from the term in O, and killBar is the slope by the rate.
            var v = T.Load(vulnerability + a);
            T caughtBar, directBar, killBar;
            if (TEquation.IsBaranov)
            {
                T k = T.Load(exposure + a), survives = T.Load(survival + a);
                caughtBar = T.Load(n + a) * v * k * T.MultiplyAdd(weightBar, T.Load(p.Weight + a), totalBar);
                directBar = caughtBar - T.Load(sampled + a);
                var logKSlope = (survives - k) / (T.All(1) - survives);
                killBar = ((directBar * logKSlope) - survivorsBar) * v;
            }
            else
            {
                caughtBar = T.Load(n + a) * T.Load(exposure + a) * totalBar;
                directBar = caughtBar - T.Load(sampled + a);
                killBar = survivorsBar * (v / T.MultiplyAdd(v, rate, T.All(-1)));
            }

            rateBars += killBar;
            (survivorsBar + directBar).Store(nBar + a);
            T.MultiplyAdd(killBar, rate, caughtBar + T.Load(vBar + a)).Store(vBar + a);
        }

        return TEquation.IsBaranov ? rateBars.Sum() + (_fittedCatchBar[y] * _catchPerRate[y]) : rateBars.Sum();
    }

    [MethodImpl(Inline)]
    private void BackThroughIndices(nint y, nint row)
    {
        var p = Problem;
        double* n = Numbers + row, nBar = _logNumbersBar, vBar = _logVulnerabilityBar, weight = IndexWeight;
        for (IndexTerm* index = p.Indices, end = index + p.IndexCount; index < end; index++, weight += p.Stride)
        {
            nint ages = index->Observes(y) ? p.Ages : 0;
            var abundanceBar = T.All(index->AbundanceBar[y]);
            var followsFishery = index->FollowsFishery;
            for (nint a = 0; a < ages; a += T.Count)
            {
                var seen = T.Load(n + a) * T.Load(weight + a);
                T.MultiplyAdd(seen, abundanceBar, T.Load(nBar + a)).Store(nBar + a);
                if (followsFishery)
                {
                    T.MultiplyAdd(seen, abundanceBar, T.Load(vBar + a)).Store(vBar + a);
                }
            }
        }
    }

    // Where fishing comes before spawning, a year's rate also thins the spawners. It returns that part of the slope by the rate.
    [MethodImpl(Hot)]
    private double BackThroughThinning(nint y, nint spawningYear)
    {
        var p = Problem;
        var n = Numbers + (spawningYear * p.Stride);
        var output = p.IsBaranov ? _output + (y * p.Stride) : p.SpawningOutput;
        var thinnedBar = T.All(-p.ShareFishedBeforeSpawning * _ssbBar[spawningYear]);
        var rateBars = default(T);
        for (var a = 0; a < p.Ages; a += T.Count)
        {
            var killBar = thinnedBar * T.Load(n + a) * T.Load(output + a) * T.Load(Vulnerability + a);
            rateBars += killBar;
            T.MultiplyAdd(killBar, T.All(Rate[y]), T.Load(_logVulnerabilityBar + a)).Store(_logVulnerabilityBar + a);
        }

        return rateBars.Sum();
    }

    // From the slopes by a year's sums to those by its numbers.
    [MethodImpl(Inline)]
    private void BackThroughSums<TEquation>(nint row, double* output, double* gains, OlderSums bar)
        where TEquation : struct, IFittedEquation
    {
        nint ages = Problem.Ages;
        double* n = Numbers + row, nBar = _logNumbersBar, vBar = _logVulnerabilityBar, midYearWeight = MidYearWeight;
        double* scarcities = Steering.Scarcity + row, errorGains = gains + Problem.Stride;
        T ssbBar = T.All(bar.Ssb), biomassBar = T.All(bar.MidYearBiomass);
        T deviationBar = T.All(-bar.DeviationResponse), errorBar = T.All(-bar.ErrorResponse);
        for (nint a = 0; a < ages; a += T.Count)
        {
            var numbers = T.Load(n + a);
            var scarcity = T.Load(scarcities + a);
            var fishedBar = numbers * T.Load(midYearWeight + a) * biomassBar;
            (T.Load(vBar + a) + fishedBar).Store(vBar + a);

            var responseBar = deviationBar * T.Load(gains + a);
            responseBar = TEquation.IsBaranov ? T.MultiplyAdd(errorBar, T.Load(errorGains + a), responseBar) : responseBar;
            var sum = T.MultiplyAdd(numbers * T.Load(output + a), ssbBar, T.Load(nBar + a) + fishedBar);
            T.MultiplyAdd(numbers * scarcity * scarcity, responseBar, sum).Store(nBar + a);
        }
    }

    // Through the first year's older ages, and the spawning before it.
    private void BackwardThroughStart(double logR0Bar, double logEarlierSsbBar)
    {
        var p = Problem;
        var olderBars = new Span<double>(_logNumbersBar, p.Ages);
        olderBars[0] = 0;
        _xBar[p.LogR0] += logR0Bar + Vectors.Sum(olderBars);
        for (var a = 1; a <= p.EarlyDeviations; a++)
        {
            var deviation = p.DeviationOf(-a);
            _xBar[deviation] += p.Scale[deviation] * olderBars[a];
        }

        if (Start is not null)
        {
            _xBar[p.StartingF] += Start.Backward(olderBars, logEarlierSsbBar, new(_logVulnerabilityBar, p.Ages));
        }
    }
}
