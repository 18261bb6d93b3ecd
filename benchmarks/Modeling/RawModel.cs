using OptimSched.Backends;

namespace OptimSched.Benchmarks;

/// <summary>A linear model in bare arrays, with no checks: the floor for any modelling layer.</summary>
internal sealed class RawModel(int columns, int rows, int entries)
{
    private readonly double[] _lower = new double[columns], _rowLower = new double[rows], _rowUpper = new double[rows], _values = new double[entries];
    private readonly int[] _starts = new int[rows + 1], _indices = new int[entries];
    private int _row, _entry;

    public double[] Costs { get; } = new double[columns];

    public double[] Upper { get; } = new double[columns];

    public int[] Integrality { get; } = new int[columns];

    public RawModel Put(int column, double value)
    {
        (_indices[_entry], _values[_entry++]) = (column, value);
        return this;
    }

    public void EndRow(double lower, double upper) => (_rowLower[_row], _rowUpper[_row], _starts[++_row]) = (lower, upper, _entry);

    public void LoadIntoHighs()
    {
        var highs = HighsApi.Create();
        HighsOptions.Silence(highs);
        var status = HighsApi.PassModel(
            highs, columns, rows, entries, 0, HighsApi.RowWise, HighsApi.Triangular, HighsApi.Minimize, 0,
            Costs, _lower, Upper, _rowLower, _rowUpper, _starts, _indices, _values, [], [], [], Integrality);
        HighsLoader.Check(status, "load the arrays");
        HighsApi.Destroy(highs);
    }
}
