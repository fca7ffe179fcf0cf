using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Numerics;

namespace Plimsoll.Assessment.StateSpace.Terms;

/// <summary>Terms, usually one a year, whose deviations all have the same correlations R. P is its inverse.</summary>
internal sealed class CorrelatedTerms : ITerms
{
    private readonly CorrelationShape _shape;
    private readonly int[] _positions;
    private readonly Deviation[][] _terms;
    private readonly int _size;

    // By term, and then by deviation.
    private readonly double[][] _weights, _traces, _leverages;

    // By row. The last is the sum over the terms of G S G'.
    private double[][] _precision = [], _covariances = [];
    private double _constant;

    /// <param name="shape">Gives R.</param>
    /// <param name="positions">Those of the shape that the terms have, since some may be missing.</param>
    /// <param name="terms">Each has a deviation for every one of those.</param>
    public CorrelatedTerms(CorrelationShape shape, int[] positions, Deviation[][] terms)
    {
        _shape = shape;
        _positions = positions;
        _terms = terms;
        _size = positions.Length;
        _weights = Rows(terms.Length);
        _traces = Rows(terms.Length);
        _leverages = Rows(terms.Length);
    }

    public int Reach => _terms.Max(term => term.Max(each => each.States.Max()) - term.Min(each => each.States.Min()));

    private IEnumerable<Deviation> Deviations => _terms.SelectMany(term => term);

    public void SetParameters(Point point)
    {
        try
        {
            var factor = Correlations(point).Cholesky();
            _precision = factor.Solve(Matrix<double>.Build.DenseIdentity(_size)).ToRowArrays();
            _constant = (0.5 * factor.DeterminantLn) + (_size * Constants.LogSqrt2Pi);
        }
        catch (ArgumentException)
        {
            // These parameters give no correlation matrix, so a search must step back.
            _precision = Rows(_size);
            _constant = double.NaN;
        }
    }

    public double Update(Point point)
    {
        var sum = _terms.Length * _constant;
        var values = new double[_size];
        for (var year = 0; year < _terms.Length; year++)
        {
            var term = _terms[year];
            for (var i = 0; i < term.Length; i++)
            {
                term[i].Update(point);
                values[i] = term[i].Value;
                sum += term[i].LogSd;
            }

            Weigh(values, _weights[year]);
            sum += 0.5 * Vectors.Dot(values, _weights[year]);
        }

        return sum;
    }

    public void AddSlopes(double[] slopes)
    {
        for (var year = 0; year < _terms.Length; year++)
        {
            for (var i = 0; i < _size; i++)
            {
                _terms[year][i].AddSlopes(slopes, _weights[year][i]);
            }
        }
    }

    public void AddCurvature(BandMatrix hessian, bool isExact)
    {
        for (var year = 0; year < _terms.Length; year++)
        {
            var term = _terms[year];
            for (var i = 0; i < term.Length; i++)
            {
                var precision = _precision[i];
                for (var j = 0; j < term.Length; j++)
                {
                    term[i].AddProducts(hessian, term[j], precision[j]);
                }

                if (isExact)
                {
                    term[i].AddCurvature(hessian, _weights[year][i]);
                }
            }
        }
    }

    public void AddDeterminantSlopes(BandInverse covariance, double[] slopes)
    {
        _covariances = Rows(_size);
        var spread = new double[Deviations.Max(each => each.States.Length)];
        for (var year = 0; year < _terms.Length; year++)
        {
            var term = _terms[year];
            for (var i = 0; i < _size; i++)
            {
                _traces[year][i] = term[i].Trace(covariance);
            }

            for (var i = 0; i < _size; i++)
            {
                var own = spread.AsSpan(0, term[i].States.Length);
                FindSpread(term, i, covariance, own);
                _leverages[year][i] = Vectors.Dot(own, term[i].Slopes);
                term[i].AddTo(slopes, 0.5 * Vectors.Dot(_precision[i], _traces[year]));
                term[i].AddDeterminantSlopes(covariance, own, _weights[year][i], slopes);
            }
        }
    }

    // A parameter of R adds half the trace of its slope times P - P E P, where E = z z' + G S G' + z eta' + eta z'.
    public void AddGradient(Point point, double[] response, double[] gradient)
    {
        var (shifts, pulls) = (new double[_size], new double[_size]);
        var products = Rows(_size);
        for (var year = 0; year < _terms.Length; year++)
        {
            var (term, weights) = (_terms[year], _weights[year]);
            for (var i = 0; i < _size; i++)
            {
                shifts[i] = (0.5 * _traces[year][i]) - term[i].Along(response);
            }

            Weigh(shifts, pulls);
            for (var i = 0; i < _size; i++)
            {
                var influence = new Influence(weights[i], shifts[i], weights[i] + pulls[i], _leverages[year][i]);
                term[i].AddGradient(point, influence, response, gradient);
                Vectors.AddScaled(weights, weights[i] + (2 * pulls[i]), products[i]);
            }
        }

        var precision = AsMatrix(_precision);
        var excess =
            (_terms.Length * precision) - (precision * AsMatrix(_covariances) * precision) - AsMatrix(products);
        foreach (var parameter in _shape.Parameters)
        {
            gradient[parameter] += 0.5 * SlopeBy(parameter, point).PointwiseMultiply(excess).Enumerate().Sum();
        }
    }

    public void AddInformation(Point point, AverageInformation information)
    {
        var correlations = Correlations(point).ToRowArrays();
        var slopes = _shape.Parameters.ToDictionary(each => each, each => SlopeBy(each, point).ToRowArrays());
        var weighed = new double[_size];
        foreach (var (term, weights) in _terms.Zip(_weights))
        {
            var moves = slopes.ToDictionary(
                each => each.Key, each => Array.ConvertAll(each.Value, row => Vectors.Dot(row, weights)));
            AddMoves(term, weights, correlations, point, moves);
            foreach (var (one, move) in moves)
            {
                Weigh(move, weighed);
                for (var i = 0; i < _size; i++)
                {
                    term[i].AddTo(information.SlopesOf(one), weighed[i]);
                }

                foreach (var (other, otherMove) in moves)
                {
                    information.Add(one, other, Vectors.Dot(weighed, otherMove));
                }
            }
        }
    }

    private static Matrix<double> AsMatrix(double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    // How each of the deviations' own parameters moves them. One of an SD acts as the covariance's slope times w.
    private void AddMoves(
        Deviation[] term, double[] weights, double[][] correlations, Point point, Dictionary<int, double[]> moves)
    {
        List<Effect> effects = [];
        for (var i = 0; i < _size; i++)
        {
            effects.Clear();
            term[i].ListEffects(point, effects);
            foreach (var (parameter, slope, isOnSd) in effects.Where(effect => effect.Parameter >= 0))
            {
                var move = moves[parameter] = moves.GetValueOrDefault(parameter) ?? new double[_size];
                move[i] += isOnSd ? slope * term[i].Value : slope;
                Vectors.AddScaled(correlations[i], isOnSd ? slope * weights[i] : 0, move);
            }
        }
    }

    // The covariance of one deviation's weight with each of its states. It also adds that row of G S G' to their sum.
    private void FindSpread(Deviation[] term, int row, BandInverse covariance, Span<double> spread)
    {
        var (deviation, precision, covariances) = (term[row], _precision[row], _covariances[row]);
        for (var i = 0; i < spread.Length; i++)
        {
            var (state, slope, sum) = (deviation.States[i], deviation.Slopes[i], 0.0);
            for (var other = 0; other < term.Length; other++)
            {
                var withState = term[other].CovarianceWith(state, covariance);
                sum += precision[other] * withState;
                covariances[other] += slope * withState;
            }

            spread[i] = sum;
        }
    }

    private double[][] Rows(int count) => Each.Of(count, _ => new double[_size]);

    private void Weigh(double[] values, double[] weighed)
    {
        for (var i = 0; i < weighed.Length; i++)
        {
            weighed[i] = Vectors.Dot(_precision[i], values);
        }
    }

    private Matrix<double> Correlations(Point point) => Matrix<double>.Build.Dense(
        _size, _size, (i, j) => i == j ? 1 : _shape.Between(_positions[i], _positions[j], point.Parameters));

    private Matrix<double> SlopeBy(int parameter, Point point) => Matrix<double>.Build.Dense(
        _size, _size, (i, j) => i == j ? 0 : _shape.Slope(_positions[i], _positions[j], point.Parameters, parameter));
}
