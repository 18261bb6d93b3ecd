using System.Runtime.InteropServices;

namespace OptimSched.Modeling;

/// <summary>Numbers names in the order in which they are added, and finds them by their bytes without making a string.</summary>
internal sealed class NameIndex
{
    private readonly List<byte> _text = [];
    private readonly List<int> _starts = [0];

    // Open addressing. A slot holds the name's hash beside its number, so that a miss seldom touches the text.
    private (int Hash, int NumberPlusOne)[] _slots = new (int, int)[64];

    public int Count => _starts.Count - 1;

    public ReadOnlySpan<byte> this[int number] => CollectionsMarshal.AsSpan(_text)[_starts[number].._starts[number + 1]];

    /// <summary>The name's number, or -1.</summary>
    public int Find(ReadOnlySpan<byte> name) => _slots[SlotOf(name, Hash(name))].NumberPlusOne - 1;

    /// <summary>The name's number, which is <see cref="Count"/> as it was before if the name is new.</summary>
    public int FindOrAdd(ReadOnlySpan<byte> name)
    {
        var hash = Hash(name);
        ref var slot = ref _slots[SlotOf(name, hash)];
        if (slot.NumberPlusOne > 0)
            return slot.NumberPlusOne - 1;

        _text.AddRange(name);
        _starts.Add(_text.Count);
        slot = (hash, Count);
        if (Count > _slots.Length / 2)
            Grow();
        return Count - 1;
    }

    private static int Hash(ReadOnlySpan<byte> name)
    {
        var hash = default(HashCode);
        hash.AddBytes(name);
        return hash.ToHashCode();
    }

    private int SlotOf(ReadOnlySpan<byte> name, int hash)
    {
        var mask = _slots.Length - 1;
        var position = hash & mask;
        while (_slots[position] is { NumberPlusOne: > 0 } slot && (slot.Hash != hash || !name.SequenceEqual(this[slot.NumberPlusOne - 1])))
            position = (position + 1) & mask;
        return position;
    }

    private void Grow()
    {
        var old = _slots;
        _slots = new (int, int)[2 * old.Length];
        var mask = _slots.Length - 1;
        foreach (var slot in old)
        {
            if (slot.NumberPlusOne == 0)
                continue;
            var position = slot.Hash & mask;
            while (_slots[position].NumberPlusOne > 0)
                position = (position + 1) & mask;
            _slots[position] = slot;
        }
    }
}
