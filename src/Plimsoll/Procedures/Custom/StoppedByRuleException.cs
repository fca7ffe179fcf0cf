namespace Plimsoll.Procedures.Custom;

/// <summary>
/// A rule's program has found a fault in itself, and calls the work off. This is no failed year, and takes no fallback.
/// </summary>
internal sealed class StoppedByRuleException(string message) : OperationCanceledException(message);
