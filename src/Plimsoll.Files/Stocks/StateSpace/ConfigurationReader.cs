using Plimsoll.Biology;
using Plimsoll.Observation.AtAge;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks.StateSpace;

/// <summary>Checks a model.cfg against its stock's catch and surveys, and makes the model's settings of it.</summary>
internal sealed class ConfigurationReader
{
    private const int None = StateSpaceSettings.None;
    private const string EachFleet = "the catch and each survey";

    private static readonly Dictionary<string, AgeCorrelation> Correlations = new()
    {
        ["ID"] = AgeCorrelation.None,
        ["AR"] = AgeCorrelation.ByDistance,
        ["US"] = AgeCorrelation.Unstructured,
    };

    private readonly Dictionary<string, ConfigurationEntry> _entries;
    private readonly IReadOnlyList<CountedFleet> _fleets;
    private readonly AgeRange _ages;

    /// <param name="written">The file's settings. As in SAM, any other has its default.</param>
    /// <param name="fleets">The catch, and then the surveys. They are within the ages.</param>
    /// <param name="ages">The stock's.</param>
    /// <param name="file">The file.</param>
    public ConfigurationReader(
        IReadOnlyList<ConfigurationEntry> written, IReadOnlyList<CountedFleet> fleets, AgeRange ages, Place file)
    {
        _fleets = fleets;
        _ages = ages;
        _entries = DefaultConfiguration.For(fleets, ages, file).ToDictionary(entry => entry.Name);
        foreach (var entry in written)
        {
            if (_entries.ContainsKey(entry.Name))
            {
                _entries[entry.Name] = entry;
            }
            else
            {
                UnfittedOptions.RefuseUnlessOff(entry, _entries.Keys);
            }
        }
    }

    private int AgeCount => _ages.Last - _ages.First + 1;

    private string EachAge => $"each of the ages {_ages}";

    public StateSpaceSettings Read()
    {
        var fStates = ReadFStates();
        var fSds = ByFleetAndAge(SamNames.FSds)[0];
        var youngestOfEachState = fStates.Where(state => state >= 0).Select(state => Array.IndexOf(fStates, state));
        RequireKeys(SamNames.FSds, line: 0, fSds, youngestOfEachState);

        var numbers = _entries[SamNames.NumberSds];
        var numberSds = numbers.AsKeys(numbers.Wholes(AgeCount, $"one for {EachAge}"), numbers.PlaceOfValues);
        RequireKeys(SamNames.NumberSds, line: 0, numberSds, Enumerable.Range(0, AgeCount));
        RefuseOtherLikelihoods();
        return new()
        {
            Ages = _ages,
            MeanFAges = ReadMeanFAges(fStates),
            FStates = fStates,
            FSds = fSds,
            FCorrelation = Code<StepCorrelation>(SamNames.FCorrelation, _entries[SamNames.FCorrelation].Whole()),
            NumberSds = numberSds,
            Recruitment = Code<RecruitmentProcess>(SamNames.Recruitment, _entries[SamNames.Recruitment].Whole()),
            RecruitmentBreaks = [.. _entries[SamNames.RecruitmentBreaks].Numbers().Where(double.IsFinite)],
            Fleets = Each.Of(_fleets.Count, fleet => ReadFleet(fleet, fStates)),
            CatchScales = ReadCatchScales(),
            ExtraSds = ReadExtraSds(),
        };
    }

    private int[][] ByFleetAndAge(string name) => _entries[name].Keys(_fleets.Count, EachFleet, AgeCount, EachAge);

    private int[] ByFleet(string name) => _entries[name].Wholes(_fleets.Count, $"one for {EachFleet}");

    private T Code<T>(string name, int code)
        where T : struct, Enum
    {
        var known = Enum.GetValues<T>().Select(value => (int)(object)value).ToList();
        return known.Contains(code)
            ? (T)(object)code
            : throw _entries[name].PlaceOfValues.Error(
                $"{name} is {code}, and Plimsoll's state-space model has only {Spelling.List(known)}. "
                + "Choose one of those.");
    }

    private void RequireKeys(string name, int line, int[] keys, IEnumerable<int> ages)
    {
        if (ages.FirstOrDefault(age => keys[age] == None, None) is >= 0 and var lacking)
        {
            throw _entries[name].Lines[line].Place.Error(
                $"{name} gives no parameter for age {_ages.First + lacking}, which needs one. Give it a number.");
        }
    }

    private int[] ReadFStates()
    {
        var entry = _entries[SamNames.FStates];
        if (entry.Lines.Skip(1).FirstOrDefault(line => entry.WholesOn(line).Any(state => state > None)) is { } other)
        {
            throw other.Place.Error(
                $"{SamNames.FStates} gives F to a second fleet, and Plimsoll's state-space model has one catch. "
                + "Sum the fleets' catches, and keep F on the first line alone.");
        }

        var states = ByFleetAndAge(SamNames.FStates)[0];
        var used = states.Where(state => state > None).Distinct().Count();
        return used > 0 && states.Max() == used - 1
            ? states
            : throw entry.PlaceOfValues.Error(
                $"{SamNames.FStates} must number the states of F from 0, and skip none. Correct this line.");
    }

    private AgeRange ReadMeanFAges(int[] fStates)
    {
        var entry = _entries[SamNames.MeanFAges];
        var ends = entry.Wholes(2, "the first and last ages of mean F");
        var isWithin = _ages.First <= ends[0] && ends[0] <= ends[1] && ends[1] <= _ages.Last;
        return isWithin && fStates[(ends[0] - _ages.First)..(ends[1] - _ages.First + 1)].Max() > None
            ? new(ends[0], ends[1])
            : throw entry.PlaceOfValues.Error(
                $"{entry.Name} must be within the ages {_ages}, with the younger first, and hold an age that is "
                + "fished. Correct it.");
    }

    private string[] WordsByFleet(string name) => _entries[name].Words is var words && words.Count == _fleets.Count
        ? [.. words]
        : throw _entries[name].PlaceOfValues.Error(
            $"{name} has {words.Count} values, and needs {_fleets.Count}: one for {EachFleet}. Correct it.");

    private void RefuseOtherLikelihoods()
    {
        if (Array.Find(WordsByFleet(SamNames.Likelihoods), word => word != "LN") is { } other)
        {
            throw _entries[SamNames.Likelihoods].PlaceOfValues.Error(
                $"{SamNames.Likelihoods} has {other}, and Plimsoll's state-space model has only LN, the lognormal. "
                + "Choose that.");
        }
    }

    private FleetSettings ReadFleet(int position, int[] fStates)
    {
        var fleet = _fleets[position];
        var ages = Enumerable.Range((fleet.Ages?.First ?? _ages.First) - _ages.First, fleet.Width).ToList();
        var sds = ByFleetAndAge(SamNames.Sds)[position];
        RequireKeys(SamNames.Sds, position, sds, ages.Where(age => position > 0 || fStates[age] > None));

        var word = WordsByFleet(SamNames.Correlations)[position];
        if (!Correlations.TryGetValue(word, out var correlation))
        {
            throw _entries[SamNames.Correlations].PlaceOfValues.Error(
                $"{SamNames.Correlations} has {word}, and must be ID, AR or US for {EachFleet}. Correct it.");
        }

        var distances = _entries[SamNames.Distances]
            .Keys(_fleets.Count, EachFleet, AgeCount - 1, "the step from each age to the next")[position];
        var steps = correlation == AgeCorrelation.ByDistance ? ages[..^1] : [];
        RequireKeys(SamNames.Distances, position, distances, steps);
        return new()
        {
            HasPlusGroup = HasPlusGroup(position),
            Catchabilities = ByFleetAndAge(SamNames.Catchabilities)[position],
            Powers = ByFleetAndAge(SamNames.Powers)[position],
            Sds = sds,
            SdLinks = ByFleetAndAge(SamNames.SdLinks)[position],
            Correlation = correlation,
            Distances = distances,
            Biomass = fleet.Ages is null
                ? Code<BiomassKind>(SamNames.Biomass, ByFleet(SamNames.Biomass)[position])
                : default,
            WeightIsVariance = _entries[SamNames.WeightIsVariance].Wholes() is [var ofAll]
                ? ofAll == 1
                : ByFleet(SamNames.WeightIsVariance)[position] == 1,
        };
    }

    // Old files give it for the catch alone. A survey then has one if it reaches the oldest age.
    private bool HasPlusGroup(int fleet) => _entries[SamNames.PlusGroups].Wholes() switch
    {
        [var ofCatch] => fleet == 0 ? ofCatch == 1 : _fleets[fleet].Ages?.Last == _ages.Last,
        _ => ByFleet(SamNames.PlusGroups)[fleet] == 1,
    };

    private Dictionary<int, int[]> ReadCatchScales()
    {
        var count = _entries[SamNames.ScaledYearCount].Whole();
        if (count == 0)
        {
            return [];
        }

        var entry = _entries[SamNames.ScaledYears];
        var years = entry.Wholes(count, $"as many years as {SamNames.ScaledYearCount} says");
        if (years.Distinct().Count(year => _fleets[0][year] is not null) < count)
        {
            throw entry.PlaceOfValues.Error(
                $"{entry.Name} must name different years of the catch, {_fleets[0].FirstYear} to "
                + $"{_fleets[0].LastYear}. Correct it.");
        }

        return years.Zip(_entries[SamNames.Scales].Keys(count, "each scaled year", AgeCount, EachAge)).ToDictionary();
    }

    private Dictionary<(int Fleet, int Year, int Age), int> ReadExtraSds()
    {
        var entry = _entries[SamNames.ExtraSds];
        Dictionary<(int, int, int), int> extras = [];
        foreach (var line in entry.Lines)
        {
            if (entry.WholesOn(line) is not [var fleet, var year, var age, >= 0 and var key]
                || _fleets.ElementAtOrDefault(fleet - 1) is null)
            {
                throw line.Place.Error(
                    $"each line of {entry.Name} needs a fleet from 1 to {_fleets.Count}, a year, an age, "
                    + "and a parameter's number from 0. Correct this one.");
            }

            extras[(fleet - 1, year, age)] = entry.AsKeys([key], line.Place)[0];
        }

        return extras;
    }
}
