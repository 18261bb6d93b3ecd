using BenchmarkDotNet.Running;
using OptimSched.Benchmarks;

// Each command prints a table of its own. Any other arguments go to BenchmarkDotNet, as in --filter '*ModelBuilding*'.
switch (args)
{
    case ["leaks", .. var backends]:
        SolveOverhead.Leaks(SolveOverhead.Choose(backends));
        break;
    case ["sessions", .. var backends]:
        SolveOverhead.Sessions(SolveOverhead.Choose(backends));
        break;
    case ["stopping", .. var backends]:
        SolveOverhead.Stopping(SolveOverhead.Choose(backends));
        break;
    default:
        BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args);
        break;
}
