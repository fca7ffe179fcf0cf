namespace Plimsoll.Procedures;

/// <summary>What happened in the setting and taking of one year's limit.</summary>
[Flags]
internal enum YearEvents : short
{
    None = 0,

    /// <summary>The main rule was tried for this year's limit.</summary>
    Assessed = 1,

    /// <summary>It failed, and the fallback was used.</summary>
    AssessmentFailed = 2,

    /// <summary>The interim rule failed, and the last limit stood.</summary>
    InterimFailed = 4,

    /// <summary>The limit differs from last year's. The first limit counts.</summary>
    LimitChanged = 8,

    /// <summary>The maximum F kept the catch below what the fishery tried to take.</summary>
    Shortfall = 16,

    /// <summary>A limit on change, or a lowest or highest limit, altered the rule's advice.</summary>
    Capped = 32,

    /// <summary>The main rule's fit failed one of its model's checks, and its advice was taken all the same.</summary>
    FailedChecks = 64,

    /// <summary>The main rule estimated SPR, and not biomass.</summary>
    EstimatedSpr = 128,

    /// <summary>One of the procedure's clauses was in force.</summary>
    UnderClause = 256,
}
