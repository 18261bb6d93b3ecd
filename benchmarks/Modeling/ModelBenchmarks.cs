using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using OptimSched.Backends;
using OptimSched.Modeling;

namespace OptimSched.Benchmarks;

/// <summary>One call takes from milliseconds to seconds, so each iteration is one call, after a full collection, in this process.</summary>
public abstract class ShortRuns : ManualConfig
{
    protected ShortRuns(int warmups, int iterations)
    {
        AddDiagnoser(MemoryDiagnoser.Default);
        AddJob(Job.Default.WithStrategy(RunStrategy.Monitoring).WithWarmupCount(warmups).WithIterationCount(iterations)
            .WithToolchain(InProcessEmitToolchain.Instance));
    }

    public sealed class Few() : ShortRuns(1, 3);

    public sealed class Many() : ShortRuns(5, 15);
}

/// <summary>Builds the PILP at N = 200, L = 9: 360,000 variables and 537,500 rows.</summary>
[Config(typeof(ShortRuns.Few))]
public class ModelBuilding
{
    private readonly PilpModels _pilp = new(200, 9);
    private Google.OrTools.LinearSolver.Solver? _native;

    [Benchmark(Baseline = true)]
    public object OptimSched() => _pilp.OptimSched();

    [Benchmark]
    public object OrToolsSolver() => _native = _pilp.OrToolsSolver();

    [Benchmark]
    public object OrToolsModelBuilder() => _pilp.ModelBuilder();

    [Benchmark]
    public object OrToolsCpModel() => _pilp.CpModel();

    [IterationCleanup]
    public void Free() => _native?.Dispose();
}

/// <summary>Builds the same model and loads it into HiGHS, with all that a solve does first: checks, bridges and scaling.</summary>
[Config(typeof(ShortRuns.Many))]
public class ModelLoading
{
    private readonly PilpModels _pilp = new(200, 9);
    private readonly HighsBackend _highs = new();

    [GlobalSetup]
    public void LoadLibrary() => _ = _highs.Availability;

    [Benchmark(Baseline = true)]
    public void RawArrays() => _pilp.Raw().LoadIntoHighs();

    [Benchmark]
    public void OptimSched()
    {
        var objective = new ScaledObjective();
        var prepared = Preparation.Prepare(_highs, _pilp.OptimSched(), new SolveOptions(), objective);
        new HighsSolver(new ModelView(prepared.Model, objective)).Dispose();
    }
}

/// <summary>Builds the model at its size, and at about three and ten times that.</summary>
[Config(typeof(ShortRuns.Many))]
public class ModelGrowth
{
    private PilpModels _pilp = null!;

    [Params(200, 346, 633)]
    public int Devices { get; set; }

    [GlobalSetup]
    public void DrawPairs() => _pilp = new PilpModels(Devices, 9);

    [Benchmark]
    public object OptimSched() => _pilp.OptimSched();
}
