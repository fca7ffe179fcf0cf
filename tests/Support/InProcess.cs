using System.Reflection;

namespace Plimsoll.Testing;

/// <summary>
/// Runs the command inside the tests' own process. <see cref="Tool"/> starts a new one, which compiles the tool again
/// each time; that costs far more than a small study does.
/// </summary>
internal static class InProcess
{
    // The console belongs to the whole process, and the commands share their options.
    private static readonly Lock OneAtATime = new();

    /// <summary>Runs the command and asserts that it succeeded.</summary>
    public static Outcome Succeed(params string[] arguments)
    {
        var outcome = Run(arguments);
        Assert.True(outcome.Status == 0, $"Exit status {outcome.Status}: {outcome.Error}");
        return outcome;
    }

    public static Outcome Run(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        lock (OneAtATime)
        {
            var usualOutput = Console.Out;
            var usualError = Console.Error;
            Console.SetOut(output);
            Console.SetError(error);
            try
            {
                var status = (int)Assembly.Load("Plimsoll.Cli").EntryPoint.Invoke(null, [arguments]);
                return new Outcome(status, output.ToString(), error.ToString());
            }
            finally
            {
                Console.SetOut(usualOutput);
                Console.SetError(usualError);
            }
        }
    }
}
