using System.Runtime.CompilerServices;

namespace OptimSched.Problems;

/// <summary>
/// Among equally good plans, prefers evenly filled channels. A pair of weight 0 was only never seen together, so a plan that leaves
/// channels empty would lose packets for nothing.
/// </summary>
internal static class Spreading
{
    /// <summary>Sends each device to the emptiest channel that raises neither F nor the number of moves. Changes the array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Apply(ChannelProblem problem, int[] assignment)
    {
        var count = Math.Min(problem.ChannelCount, Math.Max(problem.UsefulChannelCount, problem.DeviceCount));
        var (sizes, loads) = (new int[count], new double[count]);
        foreach (var channel in assignment)
            sizes[channel]++;
        var emptiest = new SortedSet<long>(Enumerable.Range(0, count).Select(Rank));
        for (var device = 0; device < assignment.Length; device++)
        {
            var own = assignment[device];
            if (own == problem.PreviousOf(device) || sizes[own] < sizes[(int)emptiest.Min] + 2)
                continue;
            var partners = problem.Network.PartnersOf(device);
            var weights = problem.Network.WeightsOf(device);
            for (var entry = 0; entry < partners.Length; entry++)
                loads[assignment[partners[entry]]] += weights[entry];
            if (Destination(device, own) is { } target)
            {
                Resize(own, -1);
                Resize(assignment[device] = target, 1);
            }

            foreach (var partner in partners)
                loads[assignment[partner]] = 0;
        }

        return assignment;

        long Rank(int channel) => ((long)sizes[channel] << 32) + channel;

        int? Destination(int device, int own)
        {
            foreach (var rank in problem.AllowedOf(device)?.Select(Rank).Order() ?? emptiest.AsEnumerable())
            {
                if (sizes[(int)rank] + 2 > sizes[own])
                    break;
                if (loads[(int)rank] <= loads[own])
                    return (int)rank;
            }

            return null;
        }

        void Resize(int channel, int change)
        {
            emptiest.Remove(Rank(channel));
            sizes[channel] += change;
            emptiest.Add(Rank(channel));
        }
    }
}
