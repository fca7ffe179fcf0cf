namespace Plimsoll.Assessment;

/// <summary>The fits made so far to one set of data, so that procedures which have those very data fit them only once.</summary>
internal sealed class FitCache
{
    private readonly Dictionary<(Type Fit, object Configuration), object> _fits = [];

    /// <summary>
    /// The saved fit of this type and configuration, or else a new one. A fit must depend on nothing else but the data,
    /// and must never be changed, so that companions can't affect each other.
    /// </summary>
    /// <param name="configuration">All of a model's settings that bear on the fit, compared by value.</param>
    /// <param name="fit">Makes it.</param>
    public TFit GetOrFit<TFit>(object configuration, Func<TFit> fit)
        where TFit : class
    {
        var key = (typeof(TFit), configuration);
        if (!_fits.TryGetValue(key, out var saved))
        {
            saved = fit();
            _fits.Add(key, saved);
        }

        return (TFit)saved;
    }
}
