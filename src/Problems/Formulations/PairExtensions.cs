namespace OptimSched.Problems;

/// <summary>For the formulations that have a variable for every pair.</summary>
internal static class PairExtensions
{
    /// <summary>Every pair i &lt; j, those of weight 0 too, ordered by i and then j.</summary>
    public static IEnumerable<Pair> AllPairs(this Network network) =>
        from first in Enumerable.Range(0, network.DeviceCount)
        from second in Enumerable.Range(first + 1, network.DeviceCount - first - 1)
        select new Pair(first, second, network[first, second]);
}
