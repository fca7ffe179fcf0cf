using Plimsoll.Operating.Traits;

namespace Plimsoll.Files.Importing.Bam;

/// <summary>One fleet of a BAM result, or all of them as one.</summary>
/// <param name="Source">Its name, its share of the benchmark's F, and its catches.</param>
/// <param name="F">In each year.</param>
/// <param name="Years">Its schedules, as [year][sex].</param>
/// <param name="Usual">Those of the benchmark, for each sex.</param>
internal sealed record BamFleet(SourceFleet Source, double[] F, AgeTable[][] Years, AgeTable[] Usual);
