namespace Plimsoll.Assessment.Integrated;

/// <summary>A fit's parameters, kept so that a fit with more years can start from them. It never changes.</summary>
internal sealed class Optimum
{
    private readonly (int FirstYear, int Ages, int Fleets) _shape;
    private readonly double[] _firstYear;
    private readonly double[] _logRecruits;
    private readonly double _nextLogRecruits;
    private readonly double[,] _logF; // By year and fleet, and NaN where there was no catch.
    private readonly Dictionary<(string Series, int Year), double[]> _selectivities;

    public Optimum(IntegratedObjective fit)
    {
        var problem = fit.Problem;
        _shape = ShapeOf(problem);
        _firstYear = fit.Point[..problem.FirstYear.Parameters];
        _logRecruits = Array.ConvertAll(problem.Years, year => fit.Point[year.RecruitsParameter]);

        // Where recruitment has failed, the curve is a poor guess at the next year's.
        var last = fit.Deviations[^1];
        _nextLogRecruits = last.Spread > problem.Recruitment.Sd ? _logRecruits[^1] : last.LogMedian;
        _logF = new double[problem.Years.Length, _shape.Fleets];
        foreach (var (position, year) in problem.Years.Index())
        {
            for (var fleet = 0; fleet < _shape.Fleets; fleet++)
            {
                _logF[position, fleet] = double.NaN;
            }

            Array.ForEach(year.Harvest.Fleets, term => _logF[position, term.Fleet] = term.LogF);
        }

        _selectivities = problem.Blocks
            .Where(block => block.Offsets.Count > 0)
            .ToDictionary(block => block.Name, block => block.Values.ToArray());
    }

    public bool CanStart(IntegratedProblem problem) => ShapeOf(problem) == _shape;

    /// <summary>The parameters to start from. A new year has recruits on the curve, and no F as yet.</summary>
    public double[] Start(IntegratedProblem problem)
    {
        var x = new double[problem.Parameters];
        _firstYear.CopyTo(x, 0);
        foreach (var (position, year) in problem.Years.Index())
        {
            var isNew = position >= _logRecruits.Length;
            x[year.RecruitsParameter] = isNew ? _nextLogRecruits : _logRecruits[position];
            Array.ForEach(year.Harvest.Fleets, term => term.LogF = isNew ? double.NaN : _logF[position, term.Fleet]);
        }

        foreach (var block in problem.Blocks.Where(block => _selectivities.ContainsKey(block.Name)))
        {
            var saved = _selectivities[block.Name];
            for (var age = 0; age < saved.Length; age++)
            {
                if (block.Parameters[age] != SelectivityBlock.Held && saved[age] > 0)
                {
                    x[block.Parameters[age]] = Math.Log(saved[age] / block.Source[age]);
                }
            }
        }

        return x;
    }

    private static (int FirstYear, int Ages, int Fleets) ShapeOf(IntegratedProblem problem) =>
        (problem.Series.FirstYear, problem.Ages, problem.Series.Fleets.Count);
}
