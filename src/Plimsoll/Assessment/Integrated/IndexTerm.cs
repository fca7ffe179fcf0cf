namespace Plimsoll.Assessment.Integrated;

/// <summary>One value of an index.</summary>
/// <param name="index">The index's position.</param>
/// <param name="year">Its calendar year.</param>
/// <param name="seen">What the index follows then.</param>
/// <param name="observed">The value.</param>
/// <param name="sd">Of its log error.</param>
internal sealed class IndexPoint(int index, int year, Sighting seen, double observed, double sd)
{
    public int Index => index;

    public int Year => year;

    public Sighting Seen => seen;

    public double Observed => observed;

    public double Sd => sd;

    /// <summary>One over the variance of its surprise. The first value surprises nobody, and has 0.</summary>
    public double Precision { get; set; }

    /// <summary>The share of its surprise that moves the level.</summary>
    public double Gain { get; set; }

    /// <summary>ln(seen / observed), less the level that the earlier values gave.</summary>
    public double Surprise { get; set; }

    /// <summary>Of the objective, by ln seen.</summary>
    public double Slope { get; set; }

    /// <summary>ln(observed / fitted), with the catchability that all the years give for this one.</summary>
    public double Residual => -Slope * sd * sd;
}

/// <summary>
/// One index. Each value's r = ln(seen / observed) is the level -ln q, plus an error. The level is unknown, and may
/// take a random step each year. Kalman's filter follows it, and the term is half the sum of the squared surprises over
/// their variances. That equals the generalised least squares of r about its best constant.
/// </summary>
internal sealed class IndexTerm
{
    /// <param name="name">The index's.</param>
    /// <param name="points">In order of year.</param>
    /// <param name="stepSd">Of the level's yearly step.</param>
    public IndexTerm(string name, IndexPoint[] points, double stepSd)
    {
        Name = name;
        Points = points;
        var levelVariance = double.PositiveInfinity;
        var lastYear = points.FirstOrDefault()?.Year ?? 0;
        foreach (var point in points)
        {
            var errorVariance = point.Sd * point.Sd;
            levelVariance += stepSd * stepSd * (point.Year - lastYear);
            point.Precision = 1 / (levelVariance + errorVariance);
            point.Gain = 1 - (errorVariance * point.Precision);
            levelVariance = point.Gain * errorVariance;
            lastYear = point.Year;
        }
    }

    public string Name { get; }

    public IndexPoint[] Points { get; }

    /// <summary>At its latest value.</summary>
    public double Catchability { get; private set; }

    /// <summary>Its part of the objective, once every point has looked. It also finds each point's slope.</summary>
    public double Evaluate()
    {
        var value = 0.0;
        var level = 0.0;
        foreach (var point in Points)
        {
            point.Surprise = Math.Log(point.Seen.Total / point.Observed) - level;
            value += point.Precision * point.Surprise * point.Surprise / 2;
            level += point.Gain * point.Surprise;
        }

        Catchability = Math.Exp(-level);
        var byLevel = 0.0;
        for (var position = Points.Length - 1; position >= 0; position--)
        {
            var point = Points[position];
            point.Slope = (point.Precision * point.Surprise) + (point.Gain * byLevel);
            byLevel -= point.Slope;
        }

        return value;
    }
}
