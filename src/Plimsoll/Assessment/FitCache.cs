namespace Plimsoll.Assessment;

/// <summary>The fits made so far to one set of data, so that procedures which have those very data fit them only once.</summary>
internal sealed class FitCache
{
    private readonly Dictionary<Type, object> _fits = [];

    /// <summary>
    /// The saved fit of this type, or else a new one. A fit must depend on the data alone, and must never be changed,
    /// so that companions can't affect each other.
    /// </summary>
    public TFit GetOrFit<TFit>(Func<TFit> fit)
        where TFit : class
    {
        if (!_fits.TryGetValue(typeof(TFit), out var saved))
        {
            saved = fit();
            _fits.Add(typeof(TFit), saved);
        }

        return (TFit)saved;
    }
}
