namespace Plimsoll.Files.Importing.OpenMse;

/// <summary>Accounts for whatever an operating model sets that the import hasn't used.</summary>
internal static class Unhonoured
{
    // Slots that nothing reads, by why that is. Any other is listed as having no counterpart.
    private static readonly (string Why, string[] Names)[] Reasons =
    [
        ("Areas: the stock is simulated as one", ["Size_area_1", "Frac_area_1", "Prob_staying", "Spat_targ", "MPA"]),
        ("Future catchability, and errors in effort and size limits: here catch_over_limit is that of effort too",
            ["qinc", "qcv", "TAEFrac", "TAESD", "SizeLimFrac", "SizeLimSD"]),
        ("Length samples, which observation.length_sample_size can add; and beliefs that no rule here uses",
            ["CAL_nsamp", "CAL_ESS", "CAA_nsamp", "LFSbiascv", "FMSYbiascv", "Irefbiascv", "Ibiascv", "sigmaRbiascv", "Ebiascv"]),
        ("Settings of a run, which belong in study.toml", ["nsim", "interval", "pstar", "reps", "seed"]),
    ];

    // Without these it would be another stock, so each is refused with what can be given in its place.
    private static readonly (string Remedy, string[] Names)[] Essential =
    [
        ("cpars$V", ["L5_y", "LFS_y", "Vmaxlen_y", "V_real", "L5s", "LFSs", "Vmaxlens"]),
        ("cpars$retA", ["LR5_y", "LFR_y", "Rmaxlen_y", "retA_real"]),
        ("cpars$M_ageArray", ["M_at_Length", "Mrand"]),
        ("cpars$Len_age", ["Linfarray", "Karray", "t0array", "Linfrand", "Krand"]),
        ("cpars$Mat_age", ["ageM", "age95", "ageMarray", "age95array", "L50array", "L95array"]),
    ];

    /// <summary>Refuses a model whose stock can't be represented. Call it once the stock's slots have been read.</summary>
    public static void RefuseEssential(Slots slots)
    {
        foreach (var (remedy, names) in Essential)
        {
            if (slots.Custom.Unused.Intersect(names).FirstOrDefault() is { } name)
            {
                throw slots.Custom.PlaceOf(name).Error($"Plimsoll can't honour this, and without it the stock would be another. Give what it stands for at age, as {remedy}.");
            }
        }

        if (slots.Unused.Intersect(["SelYears", "AbsSelYears"]).FirstOrDefault() is { } blocks)
        {
            throw slots.PlaceOf(blocks).Error("Plimsoll can't honour selectivity that changes in blocks of years. Give it at age, as cpars$V.");
        }

        if (!slots.Custom.Has("qs") && slots.Custom.Find("control")?["D"]?.Texts is [var basis and ("VB" or "SBMSY")])
        {
            throw slots.Custom.PlaceOf("control").Error($"its depletion is of {basis}, and can be imported only as a share of unfished spawning biomass. Give D as that, or give cpars$qs.");
        }
    }

    /// <summary>Names all the rest. Call it last.</summary>
    /// <param name="parts">The model's slots; or those of each of its sexes and fleets.</param>
    /// <param name="account">Where to name them.</param>
    /// <param name="keepsAreas">Whether the import has the model's own areas.</param>
    public static void Name(List<Slots> parts, Account account, bool keepsAreas = false)
    {
        var slots = parts[0];
        parts[1..].ForEach(other => other.SupersedeWith(slots));
        var unused = parts.SelectMany(part => part.Unused).Except(["Latitude", "Longitude"]).ToList();
        foreach (var group in unused.GroupBy(slot => Reasons.FirstOrDefault(reason => reason.Names.Contains(slot)).Why ?? "Slots that have no counterpart here"))
        {
            account.LeftOut.Add($"{group.Key} ({string.Join(", ", group)}).");
        }

        var unusedCustom = parts.SelectMany(part => part.Custom.Unused).Distinct().ToList();
        if (unusedCustom.Count > 0)
        {
            account.LeftOut.Add($"Custom parameters that can't be honoured: {string.Join(", ", unusedCustom)}.");
        }

        if (unused.Intersect(["Period", "Amplitude"]).Count() == 2 && !slots.Custom.Has("Perr_y"))
        {
            account.Warnings.Add("the source's recruitment has cycles (Period, Amplitude), which are left out.");
        }

        if (!keepsAreas && parts.Select(AreasMatter).OfType<string>().FirstOrDefault() is { } reason)
        {
            account.Warnings.Add($"the source's areas are fished unevenly, because {reason}. Here the stock has one area, so it has no refuge, and F is the same for all its fish.");
        }
    }

    // Effort follows biomass, and F is effort over an area's size. So areas are alike where each has its size's share of the fish.
    private static string? AreasMatter(Slots slots)
    {
        var closures = slots.Custom.Find("MPA")?.Numbers ?? (slots.Numbers("MPA") is { Length: > 1 } byYear ? byYear : []);
        if (closures.Any(open => open is >= 0 and < 1) || (closures.Length == 0 && slots.Flag("MPA") == true))
        {
            return "one is closed (MPA)";
        }

        if (slots.Custom.Has("mov"))
        {
            return "its fish move by cpars$mov";
        }

        var share = slots.Number("Frac_area_1") ?? 0.5;
        var size = slots.Number("Size_area_1") ?? share;
        var targeting = slots.Number("Spat_targ") ?? 1;
        var effort = Math.Pow(share, targeting) / (Math.Pow(share, targeting) + Math.Pow(1 - share, targeting));
        var meanF = (share * effort / size) + ((1 - share) * (1 - effort) / (1 - size));
        var spread = Math.Sqrt((share * Math.Pow((effort / size) - meanF, 2)) + ((1 - share) * Math.Pow(((1 - effort) / (1 - size)) - meanF, 2)));
        return spread > 0.25 * meanF ? "of Frac_area_1, Size_area_1 and Spat_targ" : null;
    }
}
