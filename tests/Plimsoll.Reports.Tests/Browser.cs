using Microsoft.Playwright;

namespace Plimsoll.Reports.Tests;

/// <summary>The system's Chromium, started once, whose pages have no network.</summary>
public sealed class Browser : IAsyncLifetime
{
    private IPlaywright _driver;
    private IBrowser _browser;

    /// <summary>Every error, dialog and request for something outside the page since the last one was opened.</summary>
    public List<string> Faults { get; } = [];

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _driver?.Dispose();
    }

    /// <summary>Runs a command that writes a report to a folder, opens that, and draws all its figures.</summary>
    public async Task<IPage> Open(string folder, params string[] command)
    {
        var chromium = Repository.Program("chromium", "chromium-browser", "google-chrome");
        InProcess.Succeed(command is ["report"] ? ["report", folder] : [.. command, "--out", folder]);
        _driver ??= await Playwright.CreateAsync();
        _browser ??= await _driver.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        await Task.WhenAll(_browser.Contexts.ToList().Select(context => context.CloseAsync()));
        Faults.Clear();

        var (page, address) = (await _browser.NewPageAsync(new() { Offline = true, Permissions = ["clipboard-read"] }), new Uri(Path.Combine(folder, "report.html")).AbsoluteUri);
        page.PageError += (_, error) => Faults.Add(error);
        page.Console += (_, message) => Faults.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Dialog += (_, dialog) => Faults.Add(dialog.Message);
        page.Request += (_, request) => Faults.AddRange(request.Url == address || request.Url.Split(':')[0] is "blob" or "data" ? [] : [request.Url]);
        await page.GotoAsync(address);
        await page.WaitForSelectorAsync(".plot .main-svg");
        await page.DrawAll();
        return page;
    }
}

internal static class Pages
{
    public static async Task DrawAll(this IPage page)
    {
        await page.EvaluateAsync("Promise.all(figures.map(figure => figure.draw())).then(() => 0)");
        Assert.Empty(await page.EvaluateAsync<string[]>("figures.filter(each => each.made.traces.length && !each.plot.querySelector('.main-svg .trace, .main-svg .hm')).map(each => each.plot.id)"));
        Assert.DoesNotMatch(@"\b(NaN|undefined|null|Infinity)\b", await page.InnerTextAsync("main"));
    }

    public static async Task Choose(this IPage page, string key, string label)
    {
        await page.Locator($"select[data-key={key}]").First.SelectOptionAsync(new SelectOptionValue { Label = label });
        await page.DrawAll();
    }

    /// <summary>Nothing is wider than a phone or a sheet, and no figure is taller than a sheet.</summary>
    public static async Task FitsPhonesAndPaper(this IPage page)
    {
        const string TooWide = """
            limit => [...document.querySelectorAll("th, td, .plot > *, select")]
              .filter(node => node.getBoundingClientRect().right > limit + 1)
              .map(node => node.textContent)
            """;
        await page.SetViewportSizeAsync(390, 800);
        await page.EvaluateAsync("fitTables()");
        await page.DrawAll();
        Assert.Empty(await page.EvaluateAsync<string[]>(TooWide, 390));

        await page.SetViewportSizeAsync(1280, 720);
        await page.EvaluateAsync("dispatchEvent(new Event('beforeprint'))");
        Assert.Empty(await page.EvaluateAsync<string[]>(TooWide, 670));
        Assert.InRange(await page.EvaluateAsync<double>("Math.max(...figures.map(each => each.plot.parentNode.offsetHeight))"), 200, 940);
        await page.EvaluateAsync("dispatchEvent(new Event('afterprint'))");
    }

    /// <summary>The numbers that Plotly holds for one axis of one named trace.</summary>
    public static Task<double[]> Plotted(this IPage page, string figure, string trace, string axis) =>
        page.EvaluateAsync<double[]>("([id, name, axis]) => document.getElementById(id).data.find(trace => trace.name.replaceAll('<br>', '') === name)[axis]", new[] { figure, trace, axis });

    public static void Match(IEnumerable<Dictionary<string, string>> rows, string column, double[] plotted)
    {
        Assert.NotEmpty(plotted);
        Assert.Equal(rows.Count(), plotted.Length);
        Assert.All(rows.Zip(plotted), pair => Near(pair.First.Number(column), pair.Second, 6e-4, column));
    }
}
