using System.Diagnostics.CodeAnalysis;
using Plimsoll.Biology;
using Plimsoll.Numerics;
using Plimsoll.Observation;

namespace Plimsoll.Assessment;

/// <summary>
/// The shortcut that ICES uses in place of an assessment (ICES 2019, WKGMSE2). It fits nothing, and takes the latest
/// reading of the stock for its estimate.
/// </summary>
internal sealed class ShortcutModel : IEstimator
{
    public string? Failure => null;

    public IEnumerable<string> Lacks(StockData data) =>
        Needs.Missing((!data.Readings.IsEmpty, "a simulated stock to observe, since the shortcut is no real assessment"));

    public StockEstimate? Estimate(StockData data, FitCache? shared) => new Reported(data.Readings.Span[^1]);

    private sealed class Reported : AgeStructuredEstimate
    {
        private readonly StockReading _reading;

        [SetsRequiredMembers]
        public Reported(StockReading reading)
        {
            _reading = reading;
            Dynamics = reading.Dynamics;
            Schedules = reading.Schedules;
            NextNumbers = reading.NextNumbers;
            PastSsb = [.. Enumerable.Repeat(reading.Ssb, Dynamics.FirstAge)];
            (Fmsy, Msy, SsbMsy, _, Ssb0, _) = WithError(reading.ReferencePoints);
            LastYear = reading.Year;
            LastF = reading.F;
            LastSsb = reading.Ssb;
            NextSsb = reading.NextSsb;
            NextVulnerableBiomass = Vectors.Dot(NextNumbers, Schedules.VulnerableWeight);
        }

        public override ReferencePoints AtSpr(double share, double? recruits) => WithError(_reading.AtSpr(share, recruits));

        private ReferencePoints WithError(ReferencePoints points) => points with { Fmsy = points.Fmsy * _reading.FmsyError };
    }
}
