using OptimSched.Modeling;
using static OptimSched.Backends.ScipApi;
using static OptimSched.Backends.ScipErrors;

namespace OptimSched.Backends;

/// <summary>SCIP has duals only for the LP that it ends up solving, so a linear program must reach its LP solver untouched.</summary>
internal static class ScipDuals
{
    public static void Enable(nint scip)
    {
        Check(SetPresolving(scip, Off, 1));
        Check(SetHeuristics(scip, Off, 1));
        Check(SetSeparating(scip, Off, 1));
        Check(SetIntParam(scip, "propagating/maxrounds", 0));
        Check(SetIntParam(scip, "propagating/maxroundsroot", 0));
        Check(SetIntParam(scip, "lp/disablecutoff", 1));
        Check(SetIntParam(scip, "misc/usesymmetry", 0));
        Check(SetBoolParam(scip, "misc/scaleobj", 0));
    }

    public static double[] Read(nint scip, nint[] rows) => Array.ConvertAll(rows, row =>
    {
        if (row == 0)
            return 0;
        Check(GetTransformedCons(scip, row, out var transformed));
        return transformed == 0 ? 0 : GetDualsolLinear(scip, transformed);
    });

    public static BackendResult AddReducedCosts(ModelView model, BackendResult result)
    {
        if (result.Duals is not { } duals)
            return result;
        var reducedCosts = model.Costs.ToArray();
        for (var row = 0; row < duals.Length; row++)
        {
            var variables = model.VariablesOf(row);
            var coefficients = model.CoefficientsOf(row);
            for (var k = 0; k < variables.Length; k++)
                reducedCosts[variables[k]] -= duals[row] * coefficients[k];
        }

        return new BackendResult
        {
            Reason = result.Reason,
            Values = result.Values,
            Bound = result.Bound,
            Nodes = result.Nodes,
            Duals = duals,
            ReducedCosts = reducedCosts,
        };
    }
}
