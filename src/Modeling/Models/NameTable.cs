using System.Globalization;

namespace OptimSched.Modeling;

/// <summary>The names of variables or of rows. Those of an array's elements, and default ones, are made only when asked for.</summary>
internal sealed class NameTable(string prefix)
{
    private readonly List<NamedArray> _arrays = [];
    private readonly List<int> _arrayStarts = [];
    private string?[] _given = [];

    public string this[int index]
    {
        get
        {
            if (index < _given.Length && _given[index] is { } given)
                return given;
            var position = _arrayStarts.BinarySearch(index);
            position = position >= 0 ? position : ~position - 1;
            return position >= 0 && index - _arrayStarts[position] < _arrays[position].Count
                ? _arrays[position].ElementName(index - _arrayStarts[position])
                : string.Create(CultureInfo.InvariantCulture, $"{prefix}{index}");
        }
    }

    public void Set(int index, string? name)
    {
        if (name is null)
            return;
        if (index >= _given.Length)
            Array.Resize(ref _given, Math.Max(index + 1, 2 * _given.Length));
        _given[index] = name;
    }

    public void SetArray(int first, int count, string name, int[] shape)
    {
        if (count == 0)
            return;
        _arrayStarts.Add(first);
        _arrays.Add(new NamedArray(name, count, shape));
    }

    public NameTable Copy()
    {
        var copy = new NameTable(prefix) { _given = [.. _given] };
        copy._arrays.AddRange(_arrays);
        copy._arrayStarts.AddRange(_arrayStarts);
        return copy;
    }

    private sealed record NamedArray(string Name, int Count, int[] Shape)
    {
        public string ElementName(int k) => Shape switch
        {
            [_, var columns, var layers] =>
                string.Create(CultureInfo.InvariantCulture, $"{Name}[{k / layers / columns},{k / layers % columns},{k % layers}]"),
            [_, var columns] => string.Create(CultureInfo.InvariantCulture, $"{Name}[{k / columns},{k % columns}]"),
            _ => string.Create(CultureInfo.InvariantCulture, $"{Name}[{k}]"),
        };
    }
}
