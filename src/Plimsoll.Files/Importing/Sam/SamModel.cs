using Plimsoll.Assessment.StateSpace;
using Plimsoll.Biology;
using Plimsoll.Files.Importing.AtAge;
using Plimsoll.Files.Importing.StateSpace;
using Plimsoll.Files.Input.R;
using Plimsoll.Files.Output;
using Plimsoll.Files.Stocks.StateSpace;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;
using static System.FormattableString;

namespace Plimsoll.Files.Importing.Sam;

/// <summary>A SAM fit's own configuration and data, as Plimsoll's state-space model.</summary>
/// <param name="sam">The fit.</param>
/// <param name="account">Where to say what was done.</param>
internal sealed class SamModel(SamFit sam, Account account)
{
    /// <summary>A refit whose SSB is ever further than this from SAM's is of some other model.</summary>
    private const double MostGap = 0.02;

    /// <summary>Null where the model can't be that one, and the account then says why.</summary>
    /// <param name="years">All of the fit's.</param>
    /// <param name="samples">How many to draw.</param>
    public SourceModel? Read(IReadOnlyList<SourceYear> years, int samples)
    {
        try
        {
            RefuseOtherFleets();
            var fleets = Each.Of(sam.Fleets.Count, FleetOf);
            var files = ModelText.Of(Configuration(), fleets, YearGaps.Fill(years), sam.Ages.FirstAge);
            var model = WithHeldParameters(new(files, IsTheSources: true));
            var fit = Refit(model.Read(), years);
            ExplainSmoothing();
            return model with { Draws = new(fit, samples) };
        }
        catch (InputException error)
        {
            var reason = string.Join(' ', error.Problems.Select(problem => problem.Text));
            account.Warnings.Add($"its assessments can't be SAM's own, because {reason}");
            return null;
        }
    }

    private static string[] WordsOf(RPart setting) => setting.Value.Slot("levels").Texts is [_, ..] levels
        ? Array.ConvertAll(setting.Numbers, code => code >= 1 && code <= levels.Length ? levels[(int)code - 1] : "NA")
        : [.. setting.Value.Texts.Select(text =>
            string.Concat(text.Where(char.IsAsciiLetterOrDigit).DefaultIfEmpty('_')))];

    private static StateSpaceFit Refit(NumbersAtAge data, IReadOnlyList<SourceYear> years)
    {
        if (StateSpaceModel.Needed(data).ToList() is [_, ..] lacking)
        {
            throw new InputException($"Plimsoll's state-space model needs {string.Join("; ", lacking)}.");
        }

        var fit = StateSpaceFit.Cold(data);
        if (fit.Failure is not null)
        {
            throw new InputException($"Plimsoll's fit of it failed: {fit.Failure}.");
        }

        double GapIn(SourceYear year) => fit.States.Years.Contains(year.Year)
            ? Math.Abs((fit.SsbIn(year.Year) / year.Spawners.Sum()) - 1)
            : 1;
        var worst = years.MaxBy(GapIn)!;
        return GapIn(worst) <= MostGap
            ? fit
            : throw new InputException(
                Invariant($"Plimsoll's fit of that configuration is {GapIn(worst):0%} from SAM's SSB in {worst.Year}. ")
                + "SAM's may have coupled parameters or given correlations, or may not have converged.");
    }

    private void RefuseOtherFleets()
    {
        if (sam.CatchFleets is not [0])
        {
            throw new InputException("it has several catch fleets, and Plimsoll's state-space model has one.");
        }

        var others = Enumerable.Range(1, sam.Fleets.Count - 1)
            .Where(fleet => sam.Fleets[fleet] is not (SamFleet.SurveyAtAge or SamFleet.TotalSurvey));
        if (others.Select(sam.NameOf).ToList() is [_, ..] names)
        {
            throw new InputException(
                $"Plimsoll's state-space model fits no tags or larvae, as in {Spelling.List(names)}.");
        }
    }

    // A schedule that SAM smoothed is given as data, so its model is left off.
    private IEnumerable<ConfigurationEntry> Configuration()
    {
        foreach (var name in sam.Conf.Value.Names.Distinct().Except(UnfittedOptions.OfBiology))
        {
            var setting = sam.Conf.Find(name);
            if (!name.All(char.IsAsciiLetterOrDigit) || setting is null)
            {
                continue;
            }

            yield return (WordsOf(setting), setting.Sizes) switch
            {
                ([_, ..] words, _) => new(name, [new(words, default)], default),
                (_, [var rows, var columns]) when (long)rows * columns == setting.Numbers.Length =>
                    ConfigurationEntry.Of(
                    name, Each.Of(rows, row => Each.Of(columns, column => setting.At(row, column))), default),
                _ => ConfigurationEntry.Of(name, [setting.Numbers], default),
            };
        }
    }

    private CountedFleet FleetOf(int fleet)
    {
        var years = sam.YearsOf(fleet) ?? throw new InputException($"{sam.NameOf(fleet)} has no observations.");
        AgeRange? ages = sam.Fleets[fleet] == SamFleet.TotalSurvey ? null : sam.AgesOf(fleet);
        int[] columns = ages is var (first, last) ? [.. Enumerable.Range(first, last - first + 1)] : [-1];
        CountedRow RowOf(int year) => new(
            Array.ConvertAll(columns, age => sam.Observed(fleet, year, age)),
            Array.ConvertAll(columns, age => sam.WeightOf(fleet, year, age)));
        return new()
        {
            Name = sam.NameOf(fleet),
            FirstYear = years.First,
            Ages = ages,
            Rows = [.. Enumerable.Range(years.First, years.Count).Select(RowOf)],
            Timing = fleet > 0 ? sam.Data["sampleTimes"].At(fleet) : 0,
        };
    }

    // A parameter that SAM was told to hold has no standard error, while the others have.
    private SourceModel WithHeldParameters(SourceModel model)
    {
        double In(RPart? list, string name) =>
            name.Split('.') is [var block, var key] && int.TryParse(key, out var position)
                ? list?.Find(block)?.Numbers.Cast<double?>().ElementAtOrDefault(position) ?? 0
                : 0;
        var names = new ParameterLayout(model.Read()).Names;
        var held = names.Where(name => double.IsNaN(In(sam.Errors, name))).ToList();
        if (held.Count == 0 || !sam.HasConverged)
        {
            return model;
        }

        account.Assumptions.Add(
            $"SAM gives no standard error of {Spelling.List(held)}, so its refits hold that at SAM's value.");
        var table = Csv.Of(
            [HeldParameters.Parameter, HeldParameters.Value],
            held.Select(name => new object?[] { name, In(sam.Estimates, name) }));
        return model with { Files = [.. model.Files, OutputFolder.Text(ModelFolder.Fixed, table)] };
    }

    private void ExplainSmoothing()
    {
        if (UnfittedOptions.OfBiology.Where(name => sam.Conf.Number(name) > 0).ToList() is [_, ..] smoothed)
        {
            account.Assumptions.Add(
                $"SAM smoothed some biology, by {Spelling.List(smoothed)}. "
                + "Its refits take the smoothed values as data.");
        }
    }
}
