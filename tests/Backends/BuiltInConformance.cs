using OptimSched.Backends;

namespace OptimSched.Tests;

public sealed class HighsConformance() : BackendConformance(new HighsBackend());

public sealed class ScipConformance() : BackendConformance(new ScipBackend());
