using System.CommandLine;
using OptimSched.Modeling;
using OptimSched.Problems;

namespace OptimSched.Cli;

/// <summary>The way to a plan that the user picked. Names are looked up at once, so that a slip shows before a long read.</summary>
internal sealed class ScheduleMethod
{
    private readonly CommandContext context;
    private readonly IBackend backend;
    private readonly IFormulation? formulation;

    public ScheduleMethod(CommandContext context)
    {
        (this.context, backend) = (context, context.Backend);
        if (context.Has(HeuristicOption) && context.Has(SharedOptions.Formulation))
            throw new UsageException("--heuristic and --formulation each pick the method. Give one of them.");
        Heuristic = context.Get(HeuristicOption) is { } heuristic ? context.Catalogue.Heuristics.Find(heuristic) : null;
        formulation = context.Get(SharedOptions.Formulation) is { } name ? context.Catalogue.Formulations.Find(name) : null;
        if (Heuristic is not null && (context.Has(SharedOptions.Backend) || context.SolverOptions.Count > 0))
            context.Terminal.Warn("A heuristic uses no solver, so --backend and --option have no effect.");
    }

    public static Option<string?> HeuristicOption { get; } =
        NewOption.Text("--heuristic", "NAME", "Run one heuristic alone: search, k-medoids, k-medoids++ or round-robin.");

    public Heuristic? Heuristic { get; }

    public bool IsFormulation => formulation is not null;

    public string Name => Heuristic?.Name ?? formulation?.Name ?? Catalogue.PlannerName;

    /// <summary>The solver's name, unless the method uses none.</summary>
    public string? Backend => Heuristic is null ? backend.Name : null;

    public (ScheduleResult Result, FormulationResult? Model) Run(ChannelProblem problem, ScheduleOptions options)
    {
        if (Heuristic is not null)
            return (Heuristic.Schedule(problem, options, context.Cancellation), null);
        if (formulation is null)
            return (Planner.Schedule(problem, backend, options, context.Cancellation), null);
        var solved = formulation.Schedule(problem, backend, options, context.Cancellation);
        return (solved.Schedule, solved);
    }
}
