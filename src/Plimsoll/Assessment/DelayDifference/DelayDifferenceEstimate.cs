using System.Diagnostics.CodeAnalysis;

namespace Plimsoll.Assessment.DelayDifference;

/// <summary>A fitted delay-difference model's stock. Its one biomass, at the start of the year, is both spawning and vulnerable.</summary>
internal sealed class DelayDifferenceEstimate : StockEstimate
{
    private readonly DelayDifferenceStock _stock;
    private readonly double[] _spawners;
    private readonly double _scale, _productivity, _nextNumbers;

    [SetsRequiredMembers]
    public DelayDifferenceEstimate(DelayDifferenceObjective fitted, int lastYear, double logScale)
    {
        (_stock, _scale, _productivity, _nextNumbers) = (fitted.Stock, Math.Exp(logScale), fitted.Productivity, fitted.NextNumbers);
        _spawners = new double[_stock.RecruitAge - 1];
        for (var i = 1; i <= _spawners.Length; i++)
        {
            _spawners[^i] = i <= fitted.Spawners.Length ? fitted.Spawners[^i].Value : fitted.Biomass[0];
        }

        var umsy = fitted.Umsy;
        (LastYear, Fmsy, Ssb0) = (lastYear, -Math.Log(1 - umsy), _scale * fitted.Biomass[0]);
        SsbMsy = _scale * ((_productivity * _stock.BiomassPerRecruit(umsy).Value) - (1 / (1 - umsy)));
        Measure = BiomassMeasure.Vulnerable;
        Msy = umsy * SsbMsy;
        LastF = -Math.Log(fitted.Escaping[^1]);
        LastSsb = _scale * fitted.Biomass[^2];
        NextVulnerableBiomass = NextSsb = _scale * fitted.Biomass[^1];
    }

    public override double CatchAt(double f) => NextSsb * (1 - Math.Exp(-f));

    public override double[] Forecast(double f, int years)
    {
        var (spawners, escaping, catches) = (new Queue<double>(_spawners), Math.Exp(-f), new double[years]);
        var (biomass, numbers) = (NextSsb / _scale, _nextNumbers);
        for (var year = 0; year < years; year++)
        {
            catches[year] = _scale * biomass * (1 - escaping);
            spawners.Enqueue(biomass * escaping);
            var parents = spawners.Dequeue();
            var (recruits, surviving) = (_productivity * parents / (1 + parents), _stock.Survival * escaping);
            biomass = (surviving * ((_stock.Alpha * numbers) + (_stock.Rho * biomass))) + (_stock.RecruitWeight * recruits);
            numbers = (surviving * numbers) + recruits;
        }

        return catches;
    }
}
