namespace OptimSched.Problems;

/// <summary>Facts about pairs that the linear formulations share.</summary>
internal static class PairCounting
{
    /// <summary>Every pair i &lt; j, those of weight 0 too, ordered by i and then j.</summary>
    public static IEnumerable<Pair> AllPairs(this Network network) =>
        from first in Enumerable.Range(0, network.DeviceCount)
        from second in Enumerable.Range(first + 1, network.DeviceCount - first - 1)
        select new Pair(first, second, network[first, second]);

    /// <summary>The clique inequality: how many pairs among so many devices share a channel, even when they are spread evenly.</summary>
    public static long LeastShared(int devices, int channels)
    {
        var (quotient, remainder) = Math.DivRem((long)devices, channels);
        return remainder * quotient + channels * quotient * (quotient - 1) / 2;
    }
}
