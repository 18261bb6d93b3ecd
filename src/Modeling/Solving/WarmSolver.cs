using System.Runtime.InteropServices;

namespace OptimSched.Modeling;

/// <summary>Keeps a live solver in step with a changing linear program, by comparing its arrays with those last sent.</summary>
internal sealed class WarmSolver : IDisposable
{
    private readonly IIncrementalBackend _backend;
    private readonly Model _model;
    private readonly List<MatrixEntry> _edits = [];
    private ILiveSolver? _solver;
    private FlatList<double> _lower = new(), _upper = new(), _costs = new(), _rowLower = new(), _rowUpper = new();
    private double[] _rowFactors = [];

    public WarmSolver(IIncrementalBackend backend, Model model)
    {
        (_backend, _model) = (backend, model);
        model.CoefficientSet += _edits.Add;
    }

    public BackendResult Run(SolveRequest request, double[] rowFactors, CancellationToken cancellation)
    {
        var view = request.Model;
        try
        {
            if (_solver is not null && HaveSameScale(rowFactors))
            {
                _solver.Update(view, FindChanges(view));
            }
            else
            {
                Unload();
                _solver = _backend.Load(view);
            }

            Remember(view, rowFactors);
            return _solver.Run(request, cancellation);
        }
        catch
        {
            // What the solver now holds is unknown.
            Unload();
            throw;
        }
    }

    public void Dispose()
    {
        _model.CoefficientSet -= _edits.Add;
        Unload();
    }

    private static double FactorOf(double[] factors, int row) => row < factors.Length ? factors[row] : 1;

    private static void Store(ref FlatList<double> copy, ReadOnlySpan<double> values)
    {
        copy.Truncate(0);
        values.CopyTo(copy.Extend(values.Length));
    }

    private static int[] Differences(ReadOnlySpan<double> was, ReadOnlySpan<double> now, ReadOnlySpan<double> was2, ReadOnlySpan<double> now2)
    {
        var found = new List<int>();
        for (var k = 0; k < was.Length; k++)
        {
            if (was[k] != now[k] || was2[k] != now2[k])
                found.Add(k);
        }

        return [.. found];
    }

    private void Unload()
    {
        _solver?.Dispose();
        _solver = null;
    }

    private bool HaveSameScale(double[] rowFactors) => (rowFactors is [] && _rowFactors is [])
        || Enumerable.Range(0, _rowLower.Count).All(row => FactorOf(rowFactors, row) == FactorOf(_rowFactors, row));

    private void Remember(ModelView view, double[] rowFactors)
    {
        Store(ref _lower, view.Lower);
        Store(ref _upper, view.Upper);
        Store(ref _costs, view.Costs);
        Store(ref _rowLower, view.RowLower);
        Store(ref _rowUpper, view.RowUpper);
        _rowFactors = rowFactors;
        _edits.Clear();
    }

    private ModelChanges FindChanges(ModelView view)
    {
        var (variables, rows) = (_lower.Count, _rowLower.Count);
        _edits.RemoveAll(entry => entry.Row >= rows || entry.Variable >= variables);
        foreach (ref var entry in CollectionsMarshal.AsSpan(_edits))
            entry = entry with { Coefficient = entry.Coefficient * FactorOf(_rowFactors, entry.Row) };
        return new ModelChanges
        {
            OldVariableCount = variables,
            OldRowCount = rows,
            NewColumnEntries = view.VariableCount > variables ? NewColumnEntries(view, variables, rows) : default,
            ChangedEntries = _edits.ToArray(),
            ChangedBounds = Differences(_lower.Span, view.Lower, _upper.Span, view.Upper),
            ChangedCosts = Differences(_costs.Span, view.Costs, _costs.Span, view.Costs),
            ChangedSides = Differences(_rowLower.Span, view.RowLower, _rowUpper.Span, view.RowUpper),
        };
    }

    private static MatrixEntry[] NewColumnEntries(ModelView view, int oldVariables, int oldRows)
    {
        var entries = new List<MatrixEntry>();
        for (var row = 0; row < oldRows; row++)
        {
            var variables = view.VariablesOf(row);
            var coefficients = view.CoefficientsOf(row);
            for (var k = variables.IndexOfAnyInRange(oldVariables, int.MaxValue); k >= 0 && k < variables.Length; k++)
            {
                if (variables[k] >= oldVariables)
                    entries.Add(new MatrixEntry(row, variables[k], coefficients[k]));
            }
        }

        entries.Sort((a, b) => a.Variable != b.Variable ? a.Variable - b.Variable : a.Row - b.Row);
        return [.. entries];
    }
}
