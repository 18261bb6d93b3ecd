namespace OptimSched.Problems;

/// <summary>Where a device stands, in metres.</summary>
/// <param name="X">The distance east of any fixed point.</param>
/// <param name="Y">The distance north of it.</param>
public readonly record struct Position(double X, double Y);
