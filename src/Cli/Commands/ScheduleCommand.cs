using System.CommandLine;

namespace OptimSched.Cli;

/// <summary>Assigns devices to channels.</summary>
internal sealed class ScheduleCommand : ToolCommand
{
    private readonly Option<string?> heuristic =
        NewOption.Text("--heuristic", "NAME", "Run one heuristic alone: search, k-medoids, k-medoids++ or round-robin.");

    public ScheduleCommand()
        : base("schedule", "Assign devices to channels.", "schedule A.csv --channels 9 --heuristic k-medoids")
    {
        ProblemInput.AddTo(this);
        Add(heuristic);
        Add(SharedOptions.Gap);
        Add(SharedOptions.TimeLimit);
        Add(SharedOptions.Threads);
        Add(SharedOptions.Seed);
    }

    protected override int Run(CommandContext context)
    {
        var method = context.Catalogue.Heuristics.Find(context.Get(heuristic) ?? "round-robin");
        var (_, problem) = ProblemInput.Read(context, context.TimeLimit);
        var result = method.Schedule(problem, context.ScheduleOptions(), context.Cancellation);
        var plan = result.Plan!;
        if (!context.Json)
        {
            context.Terminal.Facts(("Status", Figures.Status(result.Status)), ("F", Figures.Number(plan.Objective)));
            context.Terminal.Table(["Device", "Channel"], plan.Assignment.Select((c, d) => new[] { problem.Network.Devices[d], problem.Channels[c] }));
            return ExitCode.Success;
        }
        context.Terminal.Json(json =>
        {
            json.WriteString("status", Figures.Status(result.Status));
            json.WriteNumber("devices", problem.DeviceCount);
            json.WriteNumber("channels", problem.ChannelCount);
            json.WriteFigure("objective", plan.Objective);
            json.WriteFigure("lowerBound", result.LowerBound);
            json.WriteFigure("gap", result.Gap);
            json.WriteFigure("collisionProbability", plan.CollisionProbability);
            json.WriteFigure("seconds", context.Elapsed.TotalSeconds);
            json.WriteStartArray("assignment");
            foreach (var (device, channel) in plan.Assignment.Index())
            {
                json.WriteStartObject();
                json.WriteString("device", problem.Network.Devices[device]);
                json.WriteString("channel", problem.Channels[channel]);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        });
        return ExitCode.Success;
    }
}
