using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Numerics;

namespace Plimsoll.Testing;

/// <summary>
/// A stock that follows the state-space model's equations, as written out here, with its data in SAM's files.
/// Its spring survey runs a year ahead of the catch, its autumn one stops short of the oldest age, and a third is of
/// SSB.
/// </summary>
internal sealed class SamFolder
{
    public const int FirstYear = 1971, Ages = 5;
    public const double M = 0.2, SurvivalSd = 0.15, CatchSd = 0.1, SurveySd = 0.25, Catchability = 0.01;

    public static readonly double[] Weight = [0.2, 0.6, 1.2, 2, 3], Maturity = [0, 0.3, 0.8, 1, 1];

    private readonly ScratchFolder _folder;

    /// <param name="folder">It writes to the folder sam in this.</param>
    /// <param name="years">Of catch.</param>
    /// <param name="seed">Of its luck.</param>
    public SamFolder(ScratchFolder folder, int years = 25, int seed = 1)
    {
        _folder = folder;
        LastCatch = FirstYear + years - 1;
        var random = RandomKey.FromSeed(seed).Stream();
        double Noise(double sd) => Math.Exp(sd * random.Normal());
        Numbers.Add([1000, 700, 400, 200, 150]);
        F.Add([0.1, 0.25, 0.35, 0.35, 0.35]);
        while (Numbers.Count <= years)
        {
            var left = Alive(Numbers.Count - 1, time: 1);
            double[] older = [left[0], left[1], left[2], left[3] + left[4]];
            Numbers.Add([Numbers[^1][0] * Noise(0.25), .. older.Select(n => n * Noise(SurvivalSd))]);
            var common = Noise(0.07);
            var f = F[^1][..4].Select(rate => rate * common * Noise(0.05)).ToList();
            F.Add([.. f, f[^1]]);
        }

        IEnumerable<double> Caught(int year) =>
            Numbers[year].Zip(F[year], (n, f) => n * f / (f + M) * (1 - Math.Exp(-f - M)));
        string Survey(string name, int count, double time, string ages, Func<int, IEnumerable<double>> truth) =>
            $"{name}\n{FirstYear} {FirstYear + count - 1}\n1 1 {Row([time, time])}{ages}\n" + string.Concat(
                Each.Of(count, year => Row(truth(year).Select(n => Catchability * n * Noise(SurveySd)).Prepend(1))));
        Table(
            "cn.dat",
            LastCatch,
            1,
            string.Concat(Each.Of(years, year => Row(Caught(year).Select(n => n * Noise(CatchSd))))));
        Table("cw.dat", LastCatch, 2, Row(Weight));
        Table("sw.dat", LastCatch + 1, 2, Row(Weight));
        Table("mo.dat", LastCatch + 1, 2, Row(Maturity));
        Table("nm.dat", LastCatch + 1, 3, Row([M]));
        Table("pf.dat", LastCatch + 1, 3, "0\n");
        Table("pm.dat", LastCatch + 1, 3, "0\n");
        Write("survey.dat", "Surveys\n103\n"
            + Survey("Spring", years + 1, 0.1, "1 5", year => Alive(year, 0.1))
            + Survey("Autumn", years, 0.8, "1 3", year => Alive(year, 0.8)[..3])
            + Survey("Eggs", years, 0, "-1 -1", year => [Ssb(year)]));
        Write("model.cfg", """
            # The model that made these data.
            $minAge
            1
            $maxAge
            5
            $maxAgePlusGroup
            1 1 0 0
            $keyLogFsta
            0 1 2 3 3
            -1 -1 -1 -1 -1
            -1 -1 -1 -1 -1
            -1 -1 -1 -1 -1
            $corFlag
            1
            $keyLogFpar
            -1 -1 -1 -1 -1
            0 0 0 0 0
            1 1 1 -1 -1
            2 -1 -1 -1 -1
            $keyVarF
            0 0 0 0 0
            -1 -1 -1 -1 -1
            -1 -1 -1 -1 -1
            -1 -1 -1 -1 -1
            $keyVarLogN
            0 1 1 1 1
            $keyVarObs
            0 0 0 0 0
            1 1 1 1 1
            1 1 1 -1 -1
            1 -1 -1 -1 -1
            $stockRecruitmentModelCode
            0
            $fbarRange
            2 4

            """);
    }

    public int LastCatch { get; }

    /// <summary>This and the next are the truth, by year from the first.</summary>
    public List<double[]> Numbers { get; } = [];

    public List<double[]> F { get; } = [];

    public string Path => _folder["sam"];

    public string Configuration => _folder["sam/model.cfg"];

    public double Ssb(int year) =>
        Enumerable.Range(0, Ages).Sum(age => Numbers[year][age] * Weight[age] * Maturity[age]);

    public string Write(string name, string text) => _folder.Write($"sam/{name}", text);

    public void Replace(string name, string old, string with)
    {
        var text = File.ReadAllText(_folder[$"sam/{name}"]);
        Assert.Contains(old, text);
        Write(name, new Regex(Regex.Escape(old)).Replace(text, _ => with, count: 1));
    }

    /// <summary>Changes or adds settings, each as "name = row | row", with semicolons between them.</summary>
    public SamFolder Set(string settings)
    {
        foreach (var setting in settings.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(each =>
            each.Split('=')))
        {
            var name = setting[0].Trim();
            var others = Regex.Replace(File.ReadAllText(Configuration), $@"\${name}\s[^$]*", "");
            Write("model.cfg", $"{others}${name}\n{setting[1].Replace('|', '\n')}\n");
        }

        return this;
    }

    private static string Row(IEnumerable<double> values) =>
        string.Join(' ', values.Select(value => value.ToString("G8", CultureInfo.InvariantCulture))) + "\n";

    private double[] Alive(int year, double time) =>
        [.. Numbers[year].Zip(F[year], (n, f) => n * Math.Exp(-time * (f + M)))];

    private void Table(string name, int lastYear, int format, string rows) =>
        Write(name, $"Invented\n1 0\n{FirstYear} {lastYear}\n1 {Ages}\n{format}\n{rows}");
}
