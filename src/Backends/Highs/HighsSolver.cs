using System.Diagnostics;
using System.Runtime.InteropServices;
using OptimSched.Modeling;
using static OptimSched.Backends.HighsApi;

namespace OptimSched.Backends;

/// <summary>One HiGHS instance with a model in it. It has no finalizer, since destroying one stops the calling thread's scheduler.</summary>
internal sealed unsafe class HighsSolver : ILiveSolver, IWatchedSolve
{
    private const int ChooseSimplex = 0;

    // The size of the scheduler that this thread's runs have started. HiGHS fails if a run asks for another.
    [ThreadStatic]
    private static int? _schedulerThreads;

    private readonly bool _isMip;
    private nint _highs = Create();
    private GCHandle<HighsSolver> _self;
    private int _variables, _rows;
    private SolveRequest? _request;
    private CancellationToken _cancellation;
    private volatile bool _isInterrupted;
    private bool _hasOddOptions;

    public HighsSolver(ModelView model)
    {
        _isMip = model.HasDiscreteVariables;
        (_variables, _rows) = (model.VariableCount, model.RowCount);
        _self = new GCHandle<HighsSolver>(this);
        try
        {
            HighsOptions.Silence(_highs);
            HighsLoader.Check(SetCallback(_highs, &OnEvent, GCHandle<HighsSolver>.ToIntPtr(_self)), "take a callback");
            HighsLoader.Load(_highs, model);
            // HiGHS takes a faulty shortcut for a quadratic program without rows, so it gets an empty one.
            if (_rows == 0 && !model.ObjectiveProducts.IsEmpty)
                HighsLoader.Check(AddRows(_highs, _rows = 1, [-1], [1], 0, [0], [], []), "add a row");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Incumbent Incumbent { get; } = new();

    /// <summary>For a quadratic program, the multiple of |x|² that HiGHS adds to the objective.</summary>
    public double? Regularization { get; init; }

    public void Update(ModelView model, ModelChanges changes)
    {
        HighsLoader.Update(_highs, model, changes);
        (_variables, _rows) = (model.VariableCount, model.RowCount);
    }

    public BackendResult Run(SolveRequest request, CancellationToken cancellation)
    {
        Configure(request, Stopwatch.GetTimestamp(), cancellation);
        return Solve();
    }

    public void Configure(SolveRequest request, long started, CancellationToken cancellation)
    {
        if (_hasOddOptions)
        {
            HighsOptions.Check(ResetOptions(_highs));
            HighsOptions.Silence(_highs);
        }

        // From an old basis, HiGHS then takes the primal method if that is still feasible, as it is after new columns, and else the dual.
        if (_request is not null)
            HighsOptions.Check(SetIntOptionValue(_highs, "simplex_strategy", ChooseSimplex));
        if (Regularization is { } regularization)
        {
            HighsOptions.Set(_highs, "qp_regularization_value", regularization);
            // The active-set method can cycle for ever, and cannot be interrupted.
            HighsOptions.Check(SetIntOptionValue(_highs, "qp_iteration_limit", (int)Math.Min(int.MaxValue, 5000 + 100L * (_variables + _rows))));
        }

        (_request, _cancellation, _hasOddOptions) = (request, cancellation, request.RawOptions.Count > 0);
        HighsOptions.Set(_highs, request, _isMip, request.TimeLimit - Stopwatch.GetElapsedTime(started));
        foreach (var kind in Enum.GetValues<HighsEvent>())
            HighsLoader.Check(StartCallback(_highs, kind), "start a callback");
        if (_isMip && !request.Start.IsEmpty)
            HighsLoader.SetStart(_highs, request.Start.Span, request.Model);
    }

    public BackendResult Solve()
    {
        HighsOptions.Check(GetIntOptionValue(_highs, "threads", out var threads));
        if (_schedulerThreads != threads)
            ResetGlobalScheduler(1);
        _schedulerThreads = threads;

        var reason = RunOnce();
        if (reason is null && Regularization is null)
        {
            // A stale basis, or presolve, can defeat it where a plain, cold start does not.
            _hasOddOptions = true;
            HighsLoader.Check(ClearSolver(_highs), "start again");
            HighsOptions.Check(SetStringOptionValue(_highs, "presolve", "off"));
            HighsOptions.Check(SetIntOptionValue(_highs, "simplex_strategy", 1));
            reason = RunOnce();
        }

        return Read(reason ?? throw new SolverFailedException(
            $"HiGHS failed with model status {GetModelStatus(_highs):D}. Bring the coefficients nearer in size, or try another backend."));
    }

    public void Interrupt()
    {
        _isInterrupted = true;
        // Presolve asks no callback, but it keeps reading the time limit.
        _ = SetDoubleOptionValue(_highs, "time_limit", 0);
    }

    public void Dispose()
    {
        if (_highs == 0)
            return;
        Destroy(_highs);
        (_highs, _schedulerThreads) = (0, null);
        _self.Dispose();
    }

    [UnmanagedCallersOnly]
    private static void OnEvent(HighsEvent kind, nint message, nint data, int* interrupt, nint self)
    {
        var solver = GCHandle<HighsSolver>.FromIntPtr(self).Target;
        if (kind == HighsEvent.ImprovingSolution)
            solver.Incumbent.Values = new Span<double>(GetCallbackDataOutItem(data, "mip_solution"), solver._variables).ToArray();
        else
            *interrupt = solver._isInterrupted || solver._cancellation.IsCancellationRequested ? 1 : 0;
        if (kind is HighsEvent.ImprovingSolution or HighsEvent.MipInterrupt)
        {
            solver.Incumbent.Bound = *(double*)GetCallbackDataOutItem(data, "mip_dual_bound");
            solver._request!.ReportProgress(*(double*)GetCallbackDataOutItem(data, "mip_primal_bound"), solver.Incumbent.Bound);
        }
    }

    private StopReason? RunOnce() => HighsApi.Run(_highs) == Error ? null : GetModelStatus(_highs) switch
    {
        HighsStatus.Optimal => HasSolution ? StopReason.Converged : null,
        HighsStatus.Infeasible => StopReason.Infeasible,
        HighsStatus.UnboundedOrInfeasible => StopReason.InfeasibleOrUnbounded,
        HighsStatus.Unbounded => StopReason.Unbounded,
        HighsStatus.TimeLimit => StopReason.TimeLimit,
        HighsStatus.Interrupt => StopReason.Interrupted,
        HighsStatus.ObjectiveBound or HighsStatus.ObjectiveTarget or HighsStatus.IterationLimit or HighsStatus.SolutionLimit =>
            StopReason.OtherLimit,
        _ => null,
    };

    private bool HasSolution => GetIntInfoValue(_highs, "primal_solution_status", out var status) != Error && status == FeasibleSolution;

    private BackendResult Read(StopReason reason)
    {
        var hasDuals = reason == StopReason.Converged && !_isMip;
        var values = HasSolution ? new double[_variables] : null;
        var (reducedCosts, duals) = hasDuals ? (new double[_variables], new double[_rows]) : (null, null);
        HighsLoader.Check(GetSolution(_highs, values, reducedCosts, null, duals), "give its solution");
        double? bound = reason == StopReason.Converged ? GetObjectiveValue(_highs) : null;
        long? nodes = null;
        if (_isMip)
        {
            nodes = GetInt64InfoValue(_highs, "mip_node_count", out var count) == Error || count < 0 ? null : count;
            bound = nodes is null || GetDoubleInfoValue(_highs, "mip_dual_bound", out var proved) == Error ? null : proved;
        }

        return new BackendResult { Reason = reason, Values = values, Bound = bound, Nodes = nodes, Duals = duals, ReducedCosts = reducedCosts };
    }
}
