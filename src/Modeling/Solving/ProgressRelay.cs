using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace OptimSched.Modeling;

/// <summary>Passes a solver's improvements on to the user's callback, and keeps the callback's exceptions out of native code.</summary>
internal sealed class ProgressRelay(Action<SolveProgress> listener, int sign, long started, CancellationToken cancellation) : IDisposable
{
    private readonly Lock _lock = new();
    private readonly CancellationTokenSource _stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private double _objective = double.PositiveInfinity, _bound = double.NegativeInfinity;
    private ExceptionDispatchInfo? _failure;
    private bool _isClosed;

    /// <summary>Cancelled by the user, or when the callback throws.</summary>
    public CancellationToken Token => _stop.Token;

    /// <summary>Takes sign × objective and its lower bound, in the model's units.</summary>
    public void Report(double objective, double bound)
    {
        lock (_lock)
        {
            if (_isClosed || _failure is not null || !(objective < _objective || bound > _bound))
                return;
            _objective = double.MinNumber(objective, _objective);
            _bound = double.MaxNumber(bound, _bound);
            try
            {
                listener(new SolveProgress(Stopwatch.GetElapsedTime(started), Known(_objective), Known(Math.Min(_bound, _objective))));
            }
            catch (Exception exception)
            {
                _failure = ExceptionDispatchInfo.Capture(exception);
                _stop.Cancel();
            }
        }
    }

    public void ThrowIfFailed() => _failure?.Throw();

    public void Dispose()
    {
        lock (_lock)
            _isClosed = true;
        _stop.Dispose();
    }

    private double? Known(double value) => double.IsFinite(value) ? sign * value + 0.0 : null;
}
