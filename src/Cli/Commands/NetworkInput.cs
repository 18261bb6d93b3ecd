using System.CommandLine;
using OptimSched.Problems;

namespace OptimSched.Cli;

/// <summary>The INPUT argument, and the options that say how to read it.</summary>
internal static class NetworkInput
{
    public static Argument<string> Path { get; } = new("INPUT") { Description = "A matrix or a list of pairs." };

    public static void AddTo(Command command) => command.Add(Path);

    public static NetworkFile Read(CommandContext context, TimeSpan? limit = null) =>
        context.Interruptible(_ => NetworkFile.Read(context.Get(Path)), limit);
}
