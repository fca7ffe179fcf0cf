using Plimsoll.Assessment.CatchAtAge;
using Plimsoll.Observation;

namespace Plimsoll.Tests.Assessment;

/// <summary>The catch-at-age objective as its equations read, one cell at a time. The kernel is checked against it.</summary>
internal static class PlainCatchAtAge
{
    /// <summary>The layout gives only the place of each parameter, and the years that have deviations.</summary>
    public static double Value(StockData data, CatchAtAgeProblem layout, double[] x)
    {
        var (settings, biology) = (data.Assessment, data.Biology);
        var (ages, years, first, lag) = (biology.Ages, data.Catch.Values.Length, data.Catch.FirstYear, biology.FirstAge);
        double[] m = biology.NaturalMortality.ToArray(), w = settings.CatchWeights ? biology.CatchWeight : biology.Weight.ToArray(), eggs = biology.SpawningOutput.ToArray();
        eggs[0] = lag == 0 ? 0 : eggs[0];
        var baranov = settings.CatchEquation == FittedCatchEquation.Baranov;
        double r0 = Math.Exp(x[layout.LogR0]), h = data.LifeHistory.Steepness.Value, tau = data.LifeHistory.RecruitmentSd.Value;
        var shape = x[layout.FirstShape..(layout.FirstShape + layout.Curve.Parameters)];
        var (v, value) = Vulnerability(settings, biology, shape);
        double Sum(Func<int, double> term) => Enumerable.Range(0, ages).Sum(term);
        double Escaping(int a, double rate) => baranov ? Math.Exp(-v[a] * rate) : 1 - (v[a] * rate);
        var fishedFor = !settings.FishingBeforeSpawning ? 0 : baranov ? biology.SpawningTime : Math.Round(biology.SpawningTime);
        double Spawning(double[] numbers, double rate) => Sum(a => numbers[a] * eggs[a] * Math.Pow(Escaping(a, rate), fishedFor));
        double[] PerRecruit(double rate)
        {
            double[] survival = [.. m.Select((mortality, a) => Math.Exp(-mortality) * Escaping(a, rate))];
            return [.. m.Select((_, a) => survival[..a].Aggregate(1.0, (alive, each) => alive * each) / (a == ages - 1 ? 1 - survival[a] : 1))];
        }

        var priors = settings.Priors;
        value += Enumerable.Range(-layout.EarlyDeviations, layout.EarlyDeviations + years)
            .Sum(year => Penalty(x[layout.DeviationOf(year)], new(priors.Deviations.ElementAtOrDefault(year + ages - 1), 1)));
        double Deviation(int year) => year >= layout.FirstDeviation && year <= layout.LastDeviation ? Math.Exp((tau * x[layout.DeviationOf(year)]) - (tau * tau / 2)) : 1;

        var startingF = settings.FishedStart == true ? m[^1] * Math.Exp(x[layout.StartingF]) : 0;
        value += settings.FishedStart == true ? Penalty(x[layout.StartingF], priors.LogStartingF ?? new(0, 3)) : 0;
        var startingRate = baranov ? startingF : 1 - Math.Exp(-startingF);
        var ssb0 = r0 * Spawning(PerRecruit(0), 0);
        var spr = r0 * Spawning(PerRecruit(startingRate), startingRate) / ssb0;
        var recruits = ((4 * h * spr) - (1 - h)) / (((5 * h) - 1) * spr);
        recruits = recruits >= 0.05 ? recruits : 0.05 / (2 - (recruits / 0.05));
        double[] n = [.. PerRecruit(startingRate).Select((alive, a) => r0 * recruits * alive * Deviation(-a))];
        var lastRate = 0.0;
        List<double> ssb = [];
        var predicted = data.Indices.Select(_ => new List<double>()).ToList();
        for (var y = 0; y < years; y++)
        {
            var parents = lag == 0 ? Spawning(n, lastRate) : y >= lag ? ssb[y - lag] : ssb0 * spr * recruits;
            n[0] = 4 * h * r0 * parents / (((1 - h) * ssb0) + (((5 * h) - 1) * parents)) * Deviation(y);
            foreach (var (index, series) in data.Indices.Zip(predicted))
            {
                series.Add(Sum(a => n[a] * (index.Units == IndexUnits.Weight ? biology.Weight.Span[a] : 1)
                    * (!index.Selectivity.IsEmpty ? index.Selectivity.Span[a] : baranov ? v[a] : v[a] * Math.Exp(-m[a] / 2))));
            }

            value += y == years - 1 && priors.LogDepletion is { } depletion ? Penalty(Math.Log(Spawning(n, 0) / ssb0), depletion) : 0;
            var observed = data.Catch[first + y];
            var u = observed * (baranov ? Math.Exp(settings.CatchSd * x[layout.CatchErrorOf(y)]) : 1) / Sum(a => n[a] * v[a] * w[a] * Math.Exp(-m[a] / 2));
            var (raw, most) = baranov ? (u + (u * u / 2) + (u * u * u / 3), settings.MaxF) : (u, 0.975);
            var knee = most * 0.9 / 0.975;
            var room = most - knee;

            // The wanted rate is given by its logarithm, since under Baranov's equation it can overflow.
            var logWanted = baranov ? Math.Log(room) + (12 * Math.Log(raw / knee)) + Math.Log(1 + (11 * Math.Pow(knee / raw, 12))) : Math.Log(raw);
            var rate = raw <= knee ? raw : most - (room * room / (room + Math.Exp(logWanted) - knee));
            value += raw <= knee ? 0 : Math.Pow((logWanted - Math.Log(rate)) / (baranov ? 1 : 0.02), 2) / 2;
            ssb.Add(Spawning(n, rate));
            lastRate = rate;

            double Survival(int a) => Math.Exp(-m[a]) * Escaping(a, rate);
            double[] caught = [.. Enumerable.Range(0, ages).Select(a => n[a] * v[a] * rate * (baranov ? (1 - Survival(a)) / (m[a] + (v[a] * rate)) : Math.Exp(-m[a] / 2)))];
            if (baranov)
            {
                value += Math.Pow(observed > 0 ? Math.Log(Sum(a => caught[a] * w[a]) / observed) / settings.CatchSd : x[layout.CatchErrorOf(y)], 2) / 2;
            }

            var sample = data.CatchAtAge?[first + y].ToArray() ?? [];
            if (sample.Sum() > 0 && observed > 0)
            {
                // Under Pope's equation the kernel leaves out the constant sum O M/2.
                var weight = Math.Min(1, settings.MaxSampleSize / sample.Sum());
                var pooledFrom = settings.SamplePlusGroup - lag ?? ages;
                double LogShare(int a) => a >= pooledFrom
                    ? Math.Log(caught[pooledFrom..].Sum() / caught.Sum())
                    : Math.Log(caught[a] / caught.Sum()) + (baranov ? 0 : m[a] / 2);
                value -= Sum(a => weight * sample[a] * LogShare(a));
            }

            double[] survivors = [.. n.Select((numbers, a) => numbers * Survival(a))];
            n = [0, .. survivors[..^2], survivors[^2] + survivors[^1]];
        }

        return value + data.Indices.Zip(predicted).Sum(pair => IndexTerm(pair.First, pair.Second, first));
    }

    private static double Penalty(double value, NormalPrior prior) => Math.Pow((value - prior.Mean) / prior.Sd, 2) / 2;

    private static double IndexTerm(AbundanceIndex index, List<double> predicted, int first)
    {
        var seen = Enumerable.Range(0, predicted.Count).Where(y => index.Values[first + y] > 0).ToList();
        var logQ = seen.Average(y => Math.Log(index.Values[first + y] / predicted[y]));
        double Residual(int y) => Math.Log(index.Values[first + y] / predicted[y]) - logQ;
        if (index.Sd.Count > 0)
        {
            return seen.Sum(y => Math.Pow(Residual(y) / index.Sd[first + y], 2) / 2);
        }

        var sd = Math.Max(0.05, Math.Sqrt(seen.Average(y => Math.Pow(Residual(y), 2))));
        return seen.Sum(y => Math.Log(sd) + (Math.Pow(Residual(y) / sd, 2) / 2));
    }

    private static (double[] Curve, double Prior) Vulnerability(AssessmentSettings settings, BiologyAtAge biology, double[] x)
    {
        if (settings.Vulnerability == FittedVulnerability.Given)
        {
            return ([.. biology.Vulnerability.Select(value => value / biology.Vulnerability.Max())], 0);
        }

        if (settings.Vulnerability == FittedVulnerability.Free)
        {
            double[] walk = [.. Enumerable.Range(0, biology.Ages).Select(a => Math.Exp(x.Take(a).Sum()))];
            var scale = Math.Pow(walk.Take(x.Length + 1).Sum(value => Math.Pow(value, 20)), 1.0 / 20);
            return ([.. walk.Select(value => value / scale)], x.Sum(step => Math.Pow(step / 2, 2) / 2));
        }

        var prior = ((x[1] * x[1]) + (settings.CatchEquation == FittedCatchEquation.Baranov ? x[0] * x[0] : 0)) / 18;
        return (Shaped(settings.Vulnerability, biology.FirstAge, biology.Ages, x), prior);
    }

    private static double[] Shaped(FittedVulnerability shape, int firstAge, int ages, double[] x)
    {
        var oldest = firstAge + ages - 1;
        var full = 0.75 * oldest / (1 + Math.Exp(-x[0]));
        var half = full - Math.Exp(x[1]);
        double[] curve =
        [
            .. Enumerable.Range(firstAge, ages).Select(age =>
                shape == FittedVulnerability.Logistic ? 1 / (1 + Math.Exp(-Math.Log(19) * (age - half) / (full - half)))
                : age <= full ? Math.Pow(0.5, Math.Pow((age - full) / (half - full), 2))
                : Math.Pow(Math.Exp(-x[2] * x[2]), Math.Pow((age - full) / (oldest - full), 2))),
        ];
        return shape == FittedVulnerability.Dome ? curve : [.. curve.Select(value => value / curve.Max())];
    }
}
