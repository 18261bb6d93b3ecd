using System.Diagnostics;

namespace OptimSched.Problems;

/// <summary>A method that finds a plan within the rules, and proves nothing about it.</summary>
public sealed class Heuristic
{
    private readonly Func<ChannelProblem, ScheduleOptions, Deadline, int[]> assign;

    private Heuristic(string name, string description, Func<ChannelProblem, ScheduleOptions, Deadline, int[]> assign) =>
        (Name, Description, this.assign) = (name, description, assign);

    /// <summary>The paper's K-medoids, from medoids drawn uniformly.</summary>
    public static Heuristic KMedoids { get; } = new(
        "k-medoids",
        "K-medoids with A as the dissimilarity",
        (problem, options, deadline) => Medoids.Cluster(problem, options.Seed, spreadSeeds: false, deadline));

    /// <summary>The paper's K-medoids, with K-means++ seeding.</summary>
    public static Heuristic KMedoidsPlusPlus { get; } = new(
        "k-medoids++",
        "K-medoids with K-means++ seeding",
        (problem, options, deadline) => Medoids.Cluster(problem, options.Seed, spreadSeeds: true, deadline));

    /// <summary>Deals the devices out in their order, ignoring the weights.</summary>
    public static Heuristic RoundRobin { get; } = new(
        "round-robin",
        "Deals the devices out in their order",
        (problem, _, _) => [.. Enumerable.Range(0, problem.DeviceCount).Select(device => device % problem.ChannelCount)]);

    /// <summary>Every heuristic.</summary>
    public static IReadOnlyList<Heuristic> All { get; } = [KMedoids, KMedoidsPlusPlus, RoundRobin];

    /// <summary>Its name on the command line.</summary>
    public string Name { get; }

    /// <summary>What it does, in a line.</summary>
    public string Description { get; }

    /// <summary>Finds a plan. When cancelled or out of time, returns the best so far.</summary>
    public ScheduleResult Schedule(ChannelProblem problem, ScheduleOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new ScheduleOptions();
        var clock = Stopwatch.StartNew();
        var deadline = new Deadline(options.TimeLimit ?? ScheduleOptions.DefaultTimeLimit, cancellation);
        var assignment = assign(problem, options, deadline);
        var status = deadline.Status;
        var plan = new Plan(problem, RuleRepair.Apply(problem, assignment));
        options.Progress?.Invoke(new ScheduleProgress(clock.Elapsed, plan.Objective, null));
        // F is never negative, so a plan without a collision proves itself.
        var isPerfect = plan.Objective == 0;
        return new ScheduleResult(plan, isPerfect ? 0 : null, isPerfect ? "zero" : null, options.Gap, status, clock.Elapsed);
    }
}
