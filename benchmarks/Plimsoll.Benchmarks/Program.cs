using Plimsoll.Benchmarks;
using Plimsoll.Benchmarks.Papers;

// Prints the tables of docs/performance.md and docs/validation.md. Run it from the top of the checkout, on an idle machine.
(string Name, Action Run)[] papers =
[
    ("huynh-2020", Huynh2020.Compare), ("klibansky-2022", Klibansky2022.Compare),
    ("carruthers-2014", Carruthers2014.Compare), ("carruthers-2016", Carruthers2016.Compare),
    ("north-sea-cod", NorthSeaCod.Compare),
];

(string Name, Action Run)[] parts =
[
    ("released", AgainstRelease.Run),
    ("studies", WholeCommands.Studies), ("scaling", WholeCommands.Scaling), ("commands", WholeCommands.Others), ("widths", WholeCommands.Widths),
    ("kernel", Kernel.Run), ("methods", DataLimitedMethods.Run), ("without-ages", FitsWithoutAges.Run),
    ("warm", WarmFits.Run), ("tables", Tables.Run), ("fleets", Fleets.Run), ("coverage", Coverage.Run),
    ("integrated", IntegratedTrials.Run), ("integrated-speed", IntegratedSpeed.Run),
    ("state-space-speed", StateSpaceSpeed.Run), ("state-space-warm", StateSpaceSpeed.WarmAndCold),
    ("south-atlantic-fleets", Klibansky2022.AskAgain),
    .. papers,
];

// "references" stands for all the papers.
var chosen = args.SelectMany(name => name == "references" ? papers.Select(paper => paper.Name) : [name]).ToList();

if (chosen.Except(parts.Select(part => part.Name)).Any() || !File.Exists("Plimsoll.slnx"))
{
    Console.Error.WriteLine($"Run this from the top of the checkout, with no arguments or with some of: {string.Join(' ', parts.Select(part => part.Name))}");
    return 2;
}

foreach (var (name, run) in parts.Where(part => chosen.Count == 0 || chosen.Contains(part.Name)))
{
    Console.WriteLine($"\n## {name}");
    run();
}

return 0;
