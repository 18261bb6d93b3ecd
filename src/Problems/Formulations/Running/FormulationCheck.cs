using System.Globalization;
using OptimSched.Modeling;

namespace OptimSched.Problems;

/// <summary>A problem on which a formulation is wrong, and how.</summary>
internal sealed record Counterexample(ChannelProblem Problem, string Fault, Plan Optimum);

/// <summary>Tries a formulation against enumeration on seeded random networks.</summary>
internal sealed class FormulationCheck(IFormulation formulation, IBackend backend, ScheduleOptions options, CancellationToken cancellation)
{
    public const int MostDevices = 10;

    private const int MostChannels = 4;
    private const double Tolerance = 1e-5;

    /// <summary>How many problems have been solved to the end and found right.</summary>
    public int Passed { get; private set; }

    /// <summary>How many were neither proved right nor wrong within the time limit.</summary>
    public int Undecided { get; private set; }

    /// <summary>Tries problems of growing size, and returns the first that fails, shrunk as far as it goes.</summary>
    public Counterexample? Run(int trials, int mostDevices, Action<int>? onTrial = null)
    {
        var random = new Random(options.Seed);
        for (var trial = 0; trial < trials; trial++)
        {
            onTrial?.Invoke(trial);
            // The second half of the trials are all of the full size.
            var devices = (int)Math.Min(mostDevices, 1 + 2L * (trial + 1) * mostDevices / trials);
            var (found, isDecided) = Try(Draw(random, devices));
            if (found is not null)
                return Shrink(found);
            (Passed, Undecided) = isDecided ? (Passed + 1, Undecided) : (Passed, Undecided + 1);
        }
        return null;
    }

    private static Plan Enumerate(ChannelProblem problem)
    {
        var (assignment, best, least) = (new int[problem.DeviceCount], Array.Empty<int>(), double.PositiveInfinity);
        void Extend(int device, double shared, int moves)
        {
            if (shared >= least || moves > problem.MoveLimit)
                return;
            if (device == assignment.Length)
            {
                (best, least) = (assignment[..], shared);
                return;
            }
            foreach (var channel in Enumerable.Range(0, problem.ChannelCount).Where(channel => problem.IsAllowed(device, channel)))
            {
                assignment[device] = channel;
                var added = Enumerable.Range(0, device).Sum(other => assignment[other] == channel ? problem.Network[device, other] : 0);
                Extend(device + 1, shared + added, moves + problem.MoveCost(device, channel));
            }
        }
        Extend(0, 0, 0);
        return new Plan(problem, best);
    }

    /// <summary>Problems that are one step simpler; null where that leaves no plan.</summary>
    private static IEnumerable<ChannelProblem?> Simpler(ChannelProblem problem)
    {
        var (devices, channels, rules, pairs) = (problem.DeviceCount, problem.ChannelCount, problem.Rules, problem.Network.Pairs.ToList());
        for (var gone = 0; gone < devices && devices > 1; gone++)
        {
            int Renumber(int device) => device > gone ? device - 1 : device;
            Dictionary<int, T> Kept<T>(IReadOnlyDictionary<int, T> byDevice) =>
                byDevice.Where(rule => rule.Key != gone).ToDictionary(rule => Renumber(rule.Key), rule => rule.Value);
            var left = pairs.Where(p => p.First != gone && p.Second != gone).Select(p => new Pair(Renumber(p.First), Renumber(p.Second), p.Weight));
            yield return Make(devices - 1, channels, left, new() { Allowed = Kept(rules.Allowed), Previous = Kept(rules.Previous), MaxMoves = rules.MaxMoves });
        }
        if (channels > 1)
            yield return Make(devices, channels - 1, pairs, rules);
        if (rules.Previous.Count > 0)
            yield return Make(devices, channels, pairs, new() { Allowed = rules.Allowed });
        foreach (var device in rules.Allowed.Keys)
        {
            var allowed = rules.Allowed.Where(rule => rule.Key != device).ToDictionary();
            yield return Make(devices, channels, pairs, new() { Allowed = allowed, Previous = rules.Previous, MaxMoves = rules.MaxMoves });
        }
        foreach (var pair in pairs)
            yield return Make(devices, channels, pairs.Where(other => other != pair), rules);
        foreach (var pair in pairs.Where(pair => pair.Weight != 1))
            yield return Make(devices, channels, pairs.Select(other => other == pair ? pair with { Weight = 1 } : other), rules);
    }

    private static ChannelProblem? Make(int devices, int channels, IEnumerable<Pair> pairs, Rules rules)
    {
        try
        {
            return new ChannelProblem(Network.FromPairs(devices, pairs), channels, rules);
        }
        catch (InfeasibleRulesException)
        {
            return null;
        }
    }

    private ChannelProblem Draw(Random random, int devices)
    {
        double Uniform() => random.Next(1, 1001) / 1000.0;
        Func<double>[] kinds =
        [
            Uniform,
            () => random.Next(3) / 2.0,
            () => random.Next(2) * Uniform(),
            () => Uniform() / 1e9,
            () => Uniform() / (random.Next(2) == 0 ? 1 : 1e9),
        ];
        var (weight, channels) = (kinds[random.Next(kinds.Length)], random.Next(8) == 0 ? 1 : random.Next(2, MostChannels + 1));
        List<Pair> pairs = [.. Enumerable.Range(0, devices).SelectMany(j => Enumerable.Range(0, j).Select(i => new Pair(i, j, weight())))];
        IEnumerable<int> Some(RuleKinds kind, double share) =>
            formulation.KeptRules.HasFlag(kind) && random.Next(3) == 0 ? Enumerable.Range(0, devices).Where(_ => random.NextDouble() < share) : [];
        var rules = new Rules
        {
            Allowed = Some(RuleKinds.AllowedChannels, 0.5).ToDictionary(
                device => device, IReadOnlyList<int> (_) => [.. new SortedSet<int> { random.Next(channels), random.Next(channels) }]),
            Previous = Some(RuleKinds.MoveLimit, 0.9).ToDictionary(device => device, _ => random.Next(channels)),
            MaxMoves = random.Next(devices / 2 + 1),
        };
        return Make(devices, channels, pairs, rules) ?? new ChannelProblem(Network.FromPairs(devices, pairs), channels);
    }

    private Counterexample Shrink(Counterexample found)
    {
        while (Simpler(found.Problem).OfType<ChannelProblem>().Select(problem => Try(problem).Found).FirstOrDefault(f => f is not null) is { } smaller)
            found = smaller;
        return found;
    }

    private (Counterexample? Found, bool IsDecided) Try(ChannelProblem problem)
    {
        var optimum = Enumerate(problem);
        var (least, above) = (optimum.Objective, optimum.Objective * (1 + Tolerance));
        (Counterexample, bool) Wrong(FormattableString fault) => (new(problem, fault.ToString(CultureInfo.InvariantCulture), optimum), true);
        try
        {
            var result = formulation.Schedule(problem, backend, options with { Gap = 0 }, cancellation).Schedule;
            cancellation.ThrowIfCancellationRequested();
            if (result.LowerBound > above)
                return Wrong($"Its bound is {result.LowerBound:G9}, but the optimum is {least:G9}.");
            if (Relaxation(problem) is { } relaxation && relaxation > above)
                return Wrong($"Its relaxation is {relaxation:G9}, but the optimum is {least:G9}.");
            if (result.Status is ScheduleStatus.TimeLimit || formulation is IProcedure { IsExact: false })
                return (null, result.Status is not ScheduleStatus.TimeLimit);
            if (!(result.Plan?.Objective <= above))
                return Wrong($"Its plan has F = {result.Plan?.Objective:G9}, but the optimum is {least:G9}.");
            return result.Gap <= Tolerance ? (null, true) : Wrong($"Its model's optimum is {result.LowerBound:G9}, but the least F is {least:G9}.");
        }
        catch (FormulationException error) when (!error.IsRefusal)
        {
            return Wrong($"{error.Message}");
        }
    }

    private double? Relaxation(ChannelProblem problem)
    {
        try
        {
            return formulation.Relax(problem, backend, options, cancellation).Value;
        }
        catch (UnsupportedModelException)
        {
            // A backend for integers only can still check the model itself.
            return null;
        }
    }
}
