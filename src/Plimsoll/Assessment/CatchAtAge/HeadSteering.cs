using Plimsoll.Numerics;

namespace Plimsoll.Assessment.CatchAtAge;

/// <summary>Steers the parameters ahead of the years, from V as it stands at the start of the first.</summary>
internal sealed unsafe class HeadSteering<T>(CatchAtAgeObjective model, LaterCost<T> v, Arena memory)
    where T : struct, ILanes<T>
{
    private readonly CatchAtAgeProblem _problem = model.Problem;
    private readonly double* _hessian = memory.Take(model.Problem.FirstYearly * model.Steering.HeadStride);
    private readonly double* _slopes = memory.Take(model.Problem.Stride);

    public void Steer()
    {
        var p = _problem;
        if (model.Start is { } start)
        {
            for (var a = 0; a < p.Ages; a++)
            {
                _slopes[a] = start.Slope(a);
            }

            LetMoveFirstYear(p.StartingF);
        }

        new Span<double>(_slopes, p.Ages).Fill(1);
        LetMoveFirstYear(p.LogR0);

        for (var i = 0; i < p.FirstYearly; i++)
        {
            var row = _hessian + (i * model.Steering.HeadStride);
            new Span<double>(row, i).Clear();
            for (var j = i; j < p.FirstYearly; j++)
            {
                row[j] = ScaleOf(i) * ScaleOf(j) * v.At(SlotOf(i), SlotOf(j));
            }

            // A little is added for directions in which the data say nothing.
            row[i] += p.Precision[i] + (i < p.FirstShared ? 0 : i == p.LogR0 ? 0.01 : 0.2);
        }

        model.Steering.Factor<T>(_hessian);
    }

    // An early deviation moves one of the first year's ages.
    private int SlotOf(int parameter) =>
        parameter < _problem.FirstShared ? _problem.FirstShared - parameter : _problem.Stride + parameter - _problem.FirstShared;

    private double ScaleOf(int parameter) => parameter < _problem.FirstShared ? _problem.Scale[parameter] : 1;

    // A shared parameter also moves ln numbers in the first year, by these slopes s. Its row and column gain V s, and
    // its own cell s'V s as well.
    private void LetMoveFirstYear(int parameter)
    {
        var p = _problem;
        var slot = SlotOf(parameter);
        for (var other = p.Stride; other < p.Stride + p.Shared; other++)
        {
            var cross = Lanes.Dot<T>(v.Row(other), _slopes, p.Ages);
            v.Row(other)[slot] += cross;
            v.Row(slot)[other] += other == slot ? 0 : cross;
        }

        for (var a = 0; a < p.Ages; a++)
        {
            Lanes.AddScaled<T>(v.Row(slot), _slopes[a], v.Row(a), p.Ages);
        }

        v.Row(slot)[slot] += Lanes.Dot<T>(v.Row(slot), _slopes, p.Ages);
    }
}
