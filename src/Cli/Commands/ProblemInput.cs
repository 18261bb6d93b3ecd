using System.CommandLine;
using System.Globalization;
using OptimSched.Problems;

namespace OptimSched.Cli;

/// <summary>A network, its channels and its rules, as the command line gives them.</summary>
internal static class ProblemInput
{
    public static void AddTo(Command command)
    {
        NetworkInput.AddTo(command);
        command.Add(SharedOptions.Channels);
    }

    public static (NetworkFile File, ChannelProblem Problem) Read(CommandContext context, TimeSpan? limit = null)
    {
        var channels = Channels(context) ?? throw new UsageException("Say how many channels there are: --channels 8, or --channels a,b,c.");
        var file = NetworkInput.Read(context, limit);
        return (file, new ChannelProblem(file.Network, channels));
    }

    /// <summary>The names that --channels gives, if it was given.</summary>
    public static IReadOnlyList<string>? Channels(CommandContext context)
    {
        if (context.Get(SharedOptions.Channels) is not { } text)
            return null;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count))
        {
            return double.IsInteger(count) && count is >= 1 and <= InputLimits.Channels
                ? new NumberedNames((int)count)
                : throw new UsageException(
                    $"--channels takes a count from 1 to {Figures.Count(InputLimits.Channels)}, or names separated by commas, not '{text}'. "
                    + $"For one channel of that name, write '{text},'.");
        }
        var names = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (names.Length == 0)
            throw new UsageException("--channels is empty. Give a count, or names separated by commas.");
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw new UsageException($"--channels lists '{repeated}' twice. Give each channel its own name.");
        return names;
    }
}
