using OptimSched.Problems;

namespace OptimSched.Cli;

/// <summary>All that users can pick by name.</summary>
internal sealed class Catalogue
{
    public Registry<Heuristic> Heuristics => field ??= new("heuristic", heuristic => heuristic.Name, Heuristic.All);
}
