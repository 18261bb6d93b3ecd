namespace OptimSched.Modeling;

/// <summary>
/// The linear rows of a model, as a compressed sparse matrix with no repeated variable and no zero. Entries for existing rows wait in a
/// list until the matrix is next read, so that any number of them cost one pass.
/// </summary>
internal sealed class RowStore
{
    private const int ShortRow = 8;

    public FlatList<double> Lower = new();
    public FlatList<double> Upper = new();

    private readonly Lock _settling = new();
    private FlatList<int> _starts = new();
    private FlatList<int> _variables = new();
    private FlatList<double> _coefficients = new();
    private FlatList<MatrixEntry> _waiting = new();
    private volatile bool _isUnsettled;
    private bool _mayHoldRepeats;

    // Where an index was last seen. It is never cleared: a position counts only if that index is really there.
    private int[] _seen = [];

    public RowStore() => _starts.Add(0);

    public NameTable Names { get; private init; } = new("c");

    public int Count => Lower.Count;

    public ReadOnlySpan<int> Starts => Settled()._starts.Span;

    public ReadOnlySpan<int> Variables => Settled()._variables.Span;

    public ReadOnlySpan<double> Coefficients => Settled()._coefficients.Span;

    /// <summary>Adds a row, or returns −1 and changes nothing if a coefficient is not finite.</summary>
    public int Add(ReadOnlySpan<Term> terms, double lower, double upper, int variableCount)
    {
        var start = _variables.Count;
        var variables = _variables.Extend(terms.Length);
        var coefficients = _coefficients.Extend(terms.Length);
        var kept = terms.Length <= ShortRow && TryCopy(terms, variables, coefficients)
            ? terms.Length
            : Merge(terms, variables, coefficients, Seen(variableCount));
        Truncate(start + Math.Max(0, kept));
        if (kept < 0)
            return -1;
        _starts.Add(start + kept);
        Lower.Add(lower);
        Upper.Add(upper);
        return Count - 1;
    }

    public void AddColumn(int variable, ReadOnlySpan<int> rows, ReadOnlySpan<double> coefficients)
    {
        var (start, seen) = (_waiting.Count, Seen(Count));
        for (var k = 0; k < rows.Length; k++)
        {
            var (position, coefficient) = (seen[rows[k]], coefficients[k]);
            if (position >= start && position < _waiting.Count && _waiting[position].Row == rows[k])
            {
                _waiting[position] = new MatrixEntry(rows[k], variable, _waiting[position].Coefficient + coefficient);
                _mayHoldRepeats = true;
            }
            else if (coefficient != 0)
            {
                seen[rows[k]] = _waiting.Count;
                _waiting.Add(new MatrixEntry(rows[k], variable, coefficient));
            }
        }

        _isUnsettled = true;
    }

    public void Set(MatrixEntry entry)
    {
        _waiting.Add(entry);
        _mayHoldRepeats = _isUnsettled = true;
    }

    public void Scale(int row, double factor)
    {
        foreach (ref var coefficient in _coefficients.Span[Starts[row]..Starts[row + 1]])
            coefficient *= factor;
        Lower[row] *= factor;
        Upper[row] *= factor;
    }

    public RowStore Copy() => new()
    {
        _starts = Settled()._starts.Copy(),
        _variables = _variables.Copy(),
        _coefficients = _coefficients.Copy(),
        Lower = Lower.Copy(),
        Upper = Upper.Copy(),
        Names = Names.Copy(),
    };

    /// <summary>The common case of a short row: distinct variables with finite coefficients other than 0.</summary>
    private static bool TryCopy(ReadOnlySpan<Term> terms, Span<int> variables, Span<double> coefficients)
    {
        for (var k = 0; k < terms.Length; k++)
        {
            var (variable, _, coefficient) = terms[k];
            if (coefficient == 0 || !double.IsFinite(coefficient))
                return false;
            for (var earlier = 0; earlier < k; earlier++)
            {
                if (terms[earlier].First == variable)
                    return false;
            }

            (variables[k], coefficients[k]) = (variable, coefficient);
        }

        return true;
    }

    /// <summary>Adds up repeats and drops zeros. Returns the number of entries, or −1 if one is not finite.</summary>
    private static int Merge(ReadOnlySpan<Term> terms, Span<int> variables, Span<double> coefficients, int[] seen)
    {
        var (count, kept) = (0, 0);
        foreach (var (variable, _, coefficient) in terms)
        {
            if (seen[variable] < count && variables[seen[variable]] == variable)
                coefficients[seen[variable]] += coefficient;
            else
                (variables[count], coefficients[count], seen[variable]) = (variable, coefficient, count++);
        }

        for (var k = 0; k < count; k++)
        {
            if (!double.IsFinite(coefficients[k]))
                return -1;
            if (coefficients[k] != 0)
                (variables[kept], coefficients[kept++]) = (variables[k], coefficients[k]);
        }

        return kept;
    }

    private int[] Seen(int count) => _seen.Length >= count ? _seen : _seen = new int[Math.Max(count, 2 * _seen.Length)];

    private void Truncate(int count)
    {
        _variables.Truncate(count);
        _coefficients.Truncate(count);
    }

    private RowStore Settled()
    {
        if (!_isUnsettled)
            return this;
        // Several threads may read, and so solve, one model at once.
        lock (_settling)
        {
            if (_isUnsettled)
            {
                InsertWaiting();
                if (_mayHoldRepeats)
                    KeepLatestEntries();
                _waiting = new();
                _isUnsettled = _mayHoldRepeats = false;
            }
        }

        return this;
    }

    /// <summary>Moves the rows apart in place, from the last one back, and writes the waiting entries into the gaps.</summary>
    private void InsertWaiting()
    {
        var next = new int[Count];
        foreach (var entry in _waiting.Span)
            next[entry.Row]++;
        var shift = _waiting.Count;
        _variables.Extend(shift);
        _coefficients.Extend(shift);
        for (var row = Count - 1; shift > 0; row--)
        {
            var (start, end) = (_starts[row], _starts[row + 1]);
            _starts[row + 1] += shift;
            shift -= next[row];
            _variables.Span[start..end].CopyTo(_variables.Span[(start + shift)..]);
            _coefficients.Span[start..end].CopyTo(_coefficients.Span[(start + shift)..]);
            next[row] = end + shift;
        }

        foreach (var entry in _waiting.Span)
            (_variables[next[entry.Row]], _coefficients[next[entry.Row]++]) = (entry.Variable, entry.Coefficient);
    }

    private void KeepLatestEntries()
    {
        var greatest = 0;
        foreach (var variable in _variables.Span)
            greatest = Math.Max(greatest, variable);
        var latest = Seen(greatest + 1);
        var (kept, start) = (0, 0);
        for (var row = 0; row < Count; row++)
        {
            var end = _starts[row + 1];
            for (var k = start; k < end; k++)
                latest[_variables[k]] = k;
            for (var k = start; k < end; k++)
            {
                if (latest[_variables[k]] == k && _coefficients[k] != 0)
                    (_variables[kept], _coefficients[kept++]) = (_variables[k], _coefficients[k]);
            }

            (_starts[row + 1], start) = (kept, end);
        }

        Truncate(kept);
    }
}
