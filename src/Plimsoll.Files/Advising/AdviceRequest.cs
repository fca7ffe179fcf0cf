using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Files.Studies;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Advising;

/// <summary>What a user asks of <c>advise</c>. Null leaves a choice to it.</summary>
/// <param name="Stock">The stock's file.</param>
internal sealed record AdviceOptions(string Stock)
{
    public IReadOnlyList<string>? Series { get; init; }

    public int? Year { get; init; }

    public int? Seed { get; init; }

    /// <summary>Those to apply. With none, all that were tested are; or else all that the data allow.</summary>
    public IReadOnlyList<string> Procedures { get; init; } = [];

    public string? Study { get; init; }

    public string? AddedProcedures { get; init; }

    /// <summary>The folder of a study's results.</summary>
    public string? TestedIn { get; init; }

    /// <summary>This and the next choose within those results, or else within the study.</summary>
    public string? StudyStock { get; init; }

    public string? Scenario { get; init; }
}

/// <summary>
/// Reads a stock and its procedures, on the terms of their study where there is one, and notes what differs from it.
/// </summary>
internal sealed class AdviceRequest
{
    private readonly AdviceOptions _options;
    private readonly StockOnTerms? _onTerms;
    private readonly StudyTermsReader? _study;

    // Those that are applied on the study's terms.
    private List<Procedure> _ofStudy = [];

    public AdviceRequest(AdviceOptions options, Notes notes)
    {
        _options = options;
        if ((options.TestedIn ?? options.Study) is null && (options.StudyStock ?? options.Scenario) is not null)
        {
            throw new InputException(
                "--stock and --scenario choose within a study. Add --tested-in or --study, or leave them out.");
        }

        _study = options.Study is null ? null : new StudyTermsReader(options.Study);
        Tested = options.TestedIn is null
            ? null
            : TestedCase.Read(options.TestedIn, options.StudyStock, options.Scenario, options.Stock);
        Terms = Tested?.Terms() ?? _study?.Read(options.Stock, options.StudyStock, options.Scenario);
        _onTerms = Terms is null ? null : new(Terms, options.Stock, notes, options.Series);

        Stock = _onTerms?.Stock ?? StockFile.Load(options.Stock, notes, options.Series);
        Stock = options.Year is { } year ? Stock.ForYear(year, new("--year")) : Stock;
        Chosen = Choose(AllCandidates());
    }

    public StockFile Stock { get; }

    public TestedCase? Tested { get; }

    public StudyTerms? Terms { get; }

    public List<Candidate> Chosen { get; }

    /// <summary>The seed of the stochastic methods.</summary>
    public int Seed => _options.Seed ?? (Terms?.History is null ? 1 : Terms.Seed);

    /// <summary>A sentence on the study that is being followed; or null.</summary>
    public string? Following
    {
        get
        {
            if (Terms?.Stock is null)
            {
                return null;
            }

            var since = Terms.FirstDecisionYear is { } first ? $" Their first limit is for {first}." : "";
            var taken = _onTerms!.Taken.Count > 0 ? $" The study also sets {string.Join("; ", _onTerms.Taken)}." : "";
            return $"The study's procedures are applied as in {Terms.Source} "
                + $"(stock {Terms.Stock}, scenario {Terms.Scenario}).{since}{taken}";
        }
    }

    /// <summary>
    /// Otherwise every procedure makes its own assessments, and the stock's has no bearing on the advice.
    /// </summary>
    public bool MayUseLastAssessment => !AllFollowHistory || Stock.LastAssessment?.ComputedBy is null;

    private bool AllFollowHistory =>
        Terms?.History is not null && Chosen.All(candidate => _ofStudy.Contains(candidate.Procedure));

    /// <summary>What should stand beside all of the advice.</summary>
    public List<string> Warnings()
    {
        var ids = Chosen.ConvertAll(candidate => candidate.Id);
        var procedures = Chosen.ConvertAll(candidate => candidate.Procedure);
        var indexLag = AllFollowHistory ? procedures.Min(IndexLagOf) : 0;
        return
        [
            .. Stock.Warnings,
            .. Adviser.Warnings(Stock, indexLag, MayUseLastAssessment),
            .. _onTerms?.Differences ?? [],
            .. ChangesToTheStudy(),
            .. Chosen.SelectMany(DifferencesOf),
            .. Tested is null ? CapWarnings.OfFixedLimits(procedures) : [],
            .. PlanChecks.Warnings(procedures),
            .. UnusedAdoptedLimits(),
            .. UnusedFixedCatches(),
            .. CatchSds.IdleIn(Stock.Data.CatchSd, procedures),
            .. Tested?.FindingsOn(ids) ?? [],
            .. ProgramsLeftOut(ids),
        ];
    }

    // A file that the command names comes before the results, and the stock's own comes last.
    private List<Candidate> AllCandidates()
    {
        var inStudy = _study?.Procedures ?? [];
        var file = _options.AddedProcedures;
        var added = file is null ? [] : AddedProcedures.Load(file, [.. Stock.Procedures, .. inStudy]);
        if (Terms is null)
        {
            return Adviser.Candidates(Stock, added, _options.Seed);
        }

        // An added interim rule that is on its own still only adjusts the stock's last assessment.
        var alone = Tested is null ? added.FindAll(Adviser.IsInterimOnly) : [];
        List<Procedure> named = [.. inStudy, .. added.Except(alone)];
        _ofStudy = _study?.Under(Terms.Scenario, named) ?? named;
        if (Tested is not null)
        {
            _ofStudy.AddRange([.. Terms.Procedures, .. Stock.Procedures]);
        }

        return Adviser.Candidates(Stock, alone, _options.Seed, new(_ofStudy, Terms));
    }

    // Those named; or else those that were tested; or else all.
    private List<Candidate> Choose(List<Candidate> all)
    {
        var testedIds = Tested?.Planned.Procedures.Select(procedure => procedure.Id).ToList();
        Candidate Named(string name)
        {
            if (testedIds?.Contains(name) == false)
            {
                throw new Place("--procedure").Error(
                    $"in {Tested!.Folder}, {Spelling.Unknown("tested procedure", name, testedIds)}");
            }

            return all.Find(candidate => candidate.Id == name)
                ?? throw new Place("--procedure").Error(
                    Spelling.Unknown("procedure", name, all.Select(candidate => candidate.Id)));
        }

        if (_options.Procedures.Count > 0)
        {
            return [.. _options.Procedures.Distinct().Select(Named)];
        }

        return all.FindAll(candidate => testedIds?.Contains(candidate.Id) != false) is [_, ..] chosen
            ? chosen
            : throw new Place(Tested!.Folder).Error(
                "its procedures are programs, which results don't hold. Name the study that has them, with --study.");
    }

    private static int IndexLagOf(Procedure procedure) =>
        procedure.Interval == 1 ? procedure.MainLags.Index : procedure.InterimLags.Index;

    private IEnumerable<string> ChangesToTheStudy()
    {
        if (Tested is null || _study is null || !_study.Has(Terms!.Stock!, Terms.Scenario))
        {
            yield break;
        }

        if (StockOnTerms.ChangeSince(Terms, _study.Read(_options.Stock, Terms.Stock, Terms.Scenario)) is { } change)
        {
            yield return change;
        }
    }

    private IEnumerable<string> UnusedAdoptedLimits()
    {
        var data = Stock.Data;
        var earliest = (Terms?.FirstDecisionYear - 1) ?? data.Catch.FirstYear;
        var unused = Stock.AdoptedLimits.Keys.Where(year => year < earliest || year >= data.AdviceYear).ToList();
        if (unused.Count > 0)
        {
            yield return $"the adopted_limits of {Spelling.List(unused)} have no effect, "
                + $"since only those of {earliest} to {data.AdviceYear - 1} can bear on this advice.";
        }
    }

    private IEnumerable<string> UnusedFixedCatches()
    {
        var inStockFile = Stock.Settings?.Section(FutureKeys.Section).Has(FutureKeys.FixedCatches) == true;
        if (Terms?.History is null && (inStockFile || Terms?.FixedCatches.Count > 0))
        {
            yield return "future.fixed_catches has no effect on this advice, since only a study of this stock can "
                + "say which years they are for. Name one with --study or --tested-in.";
        }
    }

    private IEnumerable<string> ProgramsLeftOut(List<string> chosen)
    {
        var tested = Tested?.Planned.Procedures.Select(procedure => procedure.Id) ?? [];
        if (_options.Procedures.Count == 0 && tested.Except(chosen).ToList() is [_, ..] programs)
        {
            yield return $"there is no advice by {Spelling.List(programs)}, "
                + "since results don't hold a rule that is a program. "
                + "Name its study too, with --study.";
        }
    }

    private IEnumerable<string> DifferencesOf(Candidate candidate)
    {
        var applied = candidate.Procedure;
        var isFromResults = Terms?.Procedures.Contains(applied) == true;
        if (!isFromResults && Tested?.DifferenceFrom(applied) is { } difference)
        {
            yield return $"{applied.Id} isn't the procedure that was tested: {difference}.";
        }

        if (isFromResults && Tested?.WasPhasedIn(applied.Id) == true)
        {
            yield return $"{applied.Id} was tested with its cap acting every year, so it is applied as a phase-in. "
                + "To hold its limit between assessments, run the study again.";
        }

        var twin = Stock.Procedures.FirstOrDefault(own => own.Id == applied.Id && own != applied);
        if (twin is not null && !twin.ResolvedSettings().SequenceEqual(applied.ResolvedSettings()))
        {
            var how = Tested?.DifferenceFrom(twin) is { } ofTwin ? $": {ofTwin}" : "";
            yield return $"the {applied.Id} of the stock's file isn't the study's{how}. The advice goes by the study.";
        }
    }
}
