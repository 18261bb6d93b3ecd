namespace OptimSched.Modeling;

/// <summary>
/// A series of solves of one model, which may change in any way between them. A linear program stays loaded in a backend that can keep it,
/// and is solved again from its last basis. Any other model is loaded afresh, and starts from its last solution. Use one thread at a time.
/// </summary>
public sealed class SolveSession : IDisposable
{
    private readonly IBackend _backend;
    private readonly Model _model;
    private readonly SolveOptions _options;
    private readonly ScaledObjective _objective = new();
    private readonly WarmSolver? _warm;
    private Solution? _last;
    private bool _isDisposed;

    internal SolveSession(IBackend backend, Model model, SolveOptions options)
    {
        (_backend, _model, _options) = (backend, model, options);
        _warm = backend is IIncrementalBackend incremental ? new WarmSolver(incremental, model) : null;
    }

    /// <summary>Solves the model as it now is, with the session's options.</summary>
    public SolveResult Solve(CancellationToken cancellation = default) => Solve(_options, cancellation);

    /// <summary>Solves the model as it now is, with other options for this once.</summary>
    public SolveResult Solve(SolveOptions options, CancellationToken cancellation = default)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var result = new SolveRun(_backend, _model, options, _objective, cancellation) { Warm = _warm, Previous = _last }.Solve();
        _last = result.Solution ?? _last;
        return result;
    }

    /// <summary>Frees the solver's copy of the model.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _warm?.Dispose();
    }
}
