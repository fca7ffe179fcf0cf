using Plimsoll.Biology;
using Plimsoll.Operating.Histories;
using Plimsoll.Operating.Structured;
using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing;

/// <summary>Sums one sample of a source's parts and fleets into one stock and one fishery.</summary>
/// <param name="fleets">The source's.</param>
/// <param name="given">The sample.</param>
/// <param name="dynamics">Its catch equation, first age, plus group and time of spawning.</param>
internal sealed class Summing(IReadOnlyList<SourceFleet> fleets, GivenStructure given, Dynamics dynamics)
{
    /// <summary>Each year has the parts' numbers, deaths, landings, discards and spawning, at every age.</summary>
    public AssessedPast Past(int firstYear) => throw new NotImplementedException($"{fleets}{given}{dynamics}");

    /// <summary>The usual schedules, with the mix of parts at each age that fishing at F40% leaves.</summary>
    public AgeTable Biology() => throw new NotImplementedException($"{given}");

    /// <summary>The selectivity that gives a survey's view from the summed stock at the start of history's last year.</summary>
    public double[] SelectivityOf(SurveyView view, bool isWeight) => throw new NotImplementedException($"{given}");
}
