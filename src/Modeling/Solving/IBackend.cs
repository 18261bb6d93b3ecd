namespace OptimSched.Modeling;

/// <summary>
/// A solver. Users call <c>Solve</c> or <c>Open</c> on it, which bridge and scale the model, call <see cref="Run"/>, and check the answer.
/// An implementation holds no state between calls, and may be called from several threads at once.
/// </summary>
public interface IBackend
{
    /// <summary>A short lower-case name, such as <c>highs</c>.</summary>
    string Name { get; }

    /// <summary>What the solver does natively. <see cref="Run"/> is never given a model that needs more.</summary>
    Abilities Abilities { get; }

    /// <summary>The solver's version, or why it cannot be used. It may load the solver, and does not throw.</summary>
    Availability Availability { get; }

    /// <summary>The backends that a refusal may recommend, unless <see cref="SolveOptions.Alternatives"/> names others.</summary>
    IEnumerable<IBackend> Alternatives => [];

    /// <summary>Why the solver cannot take a model that its abilities cover, as a sentence; null if it can.</summary>
    /// <remarks>It is called on the bridged and scaled model before each run, and must work without the solver installed.</remarks>
    string? FindObstacle(ModelView model) => null;

    /// <summary>Minimises the request's model. A cancelled run returns what it has; it does not throw.</summary>
    /// <exception cref="InvalidOptionException">A raw option is unknown or has a bad value.</exception>
    /// <exception cref="BackendUnavailableException">The solver is not installed or licensed.</exception>
    /// <exception cref="SolverFailedException">The solver reported an error.</exception>
    BackendResult Run(SolveRequest request, CancellationToken cancellation);
}

/// <summary>Whether a solver can be used on this machine.</summary>
public sealed class Availability
{
    private Availability(string? version, string? problem) => (Version, Problem) = (version, problem);

    /// <summary>Whether the solver can be used.</summary>
    public bool IsAvailable => Problem is null;

    /// <summary>The solver's version, if it is available.</summary>
    public string? Version { get; }

    /// <summary>The cause and the remedy, if it is not.</summary>
    public string? Problem { get; }

    /// <summary>The solver is ready, in this version.</summary>
    public static Availability Available(string version) => new(version, null);

    /// <summary>The solver cannot be used; the text gives the cause and the remedy.</summary>
    public static Availability Unavailable(string problem) => new(null, problem);
}

/// <summary>What a solver does natively. Every solver takes linear rows and a linear objective.</summary>
[Flags]
public enum Abilities
{
    /// <summary>Nothing more.</summary>
    None = 0,

    /// <summary>Continuous variables.</summary>
    ContinuousVariables = 1 << 0,

    /// <summary>Continuous variables only where <see cref="IBackend.FindObstacle"/> proves that whole values keep the optimum.</summary>
    ImpliedIntegers = 1 << 1,

    /// <summary>Integer and binary variables.</summary>
    IntegerVariables = 1 << 2,

    /// <summary>Semi-continuous and semi-integer variables.</summary>
    SemiContinuousVariables = 1 << 3,

    /// <summary>A convex quadratic objective.</summary>
    QuadraticObjective = 1 << 4,

    /// <summary>Convex quadratic constraints.</summary>
    QuadraticConstraints = 1 << 5,

    /// <summary>The quadratic parts need not be convex, and are still solved globally.</summary>
    NonConvex = 1 << 6,

    /// <summary>The quadratic parts may come in a model with integer variables.</summary>
    IntegerQuadratic = 1 << 7,

    /// <summary>Indicator constraints.</summary>
    Indicators = 1 << 8,

    /// <summary>Maxima, minima and absolute values.</summary>
    Extrema = 1 << 9,

    /// <summary>Duals and reduced costs at the optimum of a linear program.</summary>
    Duals = 1 << 10,
}
