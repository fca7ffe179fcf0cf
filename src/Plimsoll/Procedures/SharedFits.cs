using Plimsoll.Assessment;

namespace Plimsoll.Procedures;

/// <summary>
/// The fits of a replicate's first projected year. No procedure has acted yet, so those with the same lags have the
/// same data.
/// </summary>
internal sealed class SharedFits
{
    private readonly Dictionary<Lags, FitCache> _byLags = [];

    public FitCache For(Lags lags)
    {
        if (!_byLags.TryGetValue(lags, out var fits))
        {
            fits = new FitCache();
            _byLags.Add(lags, fits);
        }

        return fits;
    }
}
