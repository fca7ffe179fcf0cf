namespace Plimsoll.Reports.Tests;

/// <summary>What the tests of every page share. Each fails if its page had any fault.</summary>
public abstract class PageTest(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private protected Browser Browser => browser;

    private protected ScratchFolder Folder { get; } = new();

    private protected string Out => Folder["out"];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
        Assert.Empty(browser.Faults);
    }
}
