using System.Globalization;
using Plimsoll.Files.Input;
using Plimsoll.Files.Stocks.Keys;
using Plimsoll.Numerics;
using Plimsoll.Observation;
using Plimsoll.Procedures;
using Plimsoll.Settings;

namespace Plimsoll.Files.Stocks;

/// <summary>
/// Reads what a stock file says has been decided: its <c>[last_assessment]</c>, and its adopted limits.
/// </summary>
internal static class PastDecisions
{
    /// <summary>
    /// People give a limit in at most this many figures, or as a whole number. An import gives eight.
    /// </summary>
    private const int FiguresOfALimit = 6;

    /// <summary>Null where the file has no such table.</summary>
    public static LastAssessment? LastAssessmentIn(SettingsTable file, StockData data)
    {
        if (file[StockKeys.LastAssessment] is null)
        {
            return null;
        }

        var table = file.Section(StockKeys.LastAssessment);
        table.Require(StockKeys.Year, StockKeys.ReferenceCatch);
        if (table.Has(StockKeys.BufferSd) && table.Has(StockKeys.IndexCv))
        {
            throw table.PlaceOf(StockKeys.IndexCv)
                .Error("buffer_sd and index_cv say the same thing. Keep one of the two.");
        }

        var (year, reference) = (table.Get(StockKeys.Year), table.Find(StockKeys.ReferenceIndex) ?? double.NaN);
        var level = data.Index.Through(year).Mean() is > 0 and var mean ? mean : reference;
        return new()
        {
            Year = year,
            AdviceYear = year + 1,
            ReferenceCatch = table.Get(StockKeys.ReferenceCatch),
            ReferenceIndex = reference,
            BufferSd = table.Find(StockKeys.BufferSd) ?? (table.Find(StockKeys.IndexCv) * level) ?? double.NaN,
            ComputedBy = WhatComputed(table, file),
            Status = new()
            {
                AssessedSsb = table.Find(StockKeys.AssessedSsb) ?? double.NaN,
                AssessedF = table.Find(StockKeys.AssessedF) ?? double.NaN,
                Ssb = table.Find(StockKeys.ForecastSsb) ?? double.NaN,
                SsbMsy = table.Find(StockKeys.AssessedSsbMsy) ?? double.NaN,
                Fmsy = table.Find(StockKeys.AssessedFmsy) ?? double.NaN,
                Ssb0 = table.Find(StockKeys.AssessedSsb0) ?? double.NaN,
            },
        };
    }

    /// <summary>Whether a stock file has all that the import of an assessment writes.</summary>
    public static bool IsOfAnAssessedImport(SettingsTable file) =>
        file.Has(StockKeys.Source)
        && file.Section(HistoryKeys.Section).Has(HistoryKeys.AtAge)
        && file[StockKeys.LastAssessment] is not null;

    /// <summary>By year, from <c>[data]</c>.</summary>
    public static Dictionary<int, double> AdoptedLimitsIn(SettingsTable data)
    {
        Dictionary<int, double> limits = [];
        if (!data.Has(StockKeys.AdoptedLimits))
        {
            return limits;
        }

        foreach (var (key, limit) in data.Get(StockKeys.AdoptedLimits))
        {
            var isYear = int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var year)
                && Table.Years.Contains(year);
            if (!isYear || limit < 0 || !limits.TryAdd(year, limit))
            {
                throw data.PlaceOf(StockKeys.AdoptedLimits).Error(FormattableString.Invariant(
                    $"adopted_limits has {key} = {limit}. Give each year once, with a limit of at least 0, as in {{ 2024 = 600 }}."));
            }
        }

        return limits;
    }

    // The first releases didn't mark what they wrote, so an import's figure is known there by not having been rounded.
    private static string? WhatComputed(SettingsTable table, SettingsTable file)
    {
        var limit = table.Get(StockKeys.ReferenceCatch);
        if (table.Has(StockKeys.ComputedBy) || table.Has(StockKeys.ComputedCatch))
        {
            table.Require(StockKeys.ComputedBy, StockKeys.ComputedCatch);
            return table.Get(StockKeys.ComputedCatch) == limit ? table.Get(StockKeys.ComputedBy) : null;
        }

        var hasFewFigures = Math.Abs(Statistics.Round(limit, FiguresOfALimit) - limit) <= 1e-12 * limit;
        var isWholeByChoice = double.IsInteger(limit) && limit < 1e7;
        return IsOfAnAssessedImport(file) && !hasFewFigures && !isWholeByChoice ? LastAssessment.ByImport : null;
    }
}
