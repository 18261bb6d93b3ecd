namespace OptimSched.Problems;

/// <summary>The state of one annealing run.</summary>
internal interface ISweeper
{
    /// <summary>The best assignment that the run has seen.</summary>
    int[] Best { get; }

    /// <summary>The weight of the pairs that share a channel in <see cref="Best"/>.</summary>
    double BestCost { get; }

    /// <summary>Offers every device a change, so many times over.</summary>
    void Sweep(double temperature, int sweeps);
}
