using System.Globalization;

namespace OptimSched.Modeling;

/// <summary>Hands out a file's lines as bytes, without copying them, and words errors and warnings with the place.</summary>
internal sealed class LineReader(Stream stream, string source, ModelReadOptions options, CancellationToken cancellation)
{
    public const string DamagedGzip = "the gzip data is damaged or cut short. Copy or compress the file again.";

    private const int MostWarningsOfAKind = 5;

    private readonly Dictionary<string, int> _warningCounts = [];
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private int _lineStart;
    private int _lineLength;
    private long _bytesRead;
    private bool _exhausted;
    private bool _afterCarriageReturn;
    private bool _repeat;

    /// <summary>The current line's number, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The current line without its line end; valid until the next <see cref="MoveNext"/>.</summary>
    public ReadOnlySpan<byte> Line => _buffer.AsSpan(_lineStart, _lineLength);

    /// <summary>Makes the next <see cref="MoveNext"/> stay on the current line.</summary>
    public void Repeat() => _repeat = true;

    /// <summary>Moves to the next line, which may end with LF, CR LF or CR.</summary>
    public bool MoveNext()
    {
        if (_repeat)
        {
            _repeat = false;
            return true;
        }

        var searched = 0;
        while (true)
        {
            if (_afterCarriageReturn && _start < _end)
            {
                _afterCarriageReturn = false;
                if (_buffer[_start] == '\n')
                    _start++;
            }

            var found = _buffer.AsSpan(_start + searched, _end - _start - searched).IndexOfAny((byte)'\n', (byte)'\r', (byte)0);
            if (found >= 0)
                return Take(searched + found, terminated: true);
            searched = _end - _start;
            if (!Fill())
                return searched > 0 && Take(searched, terminated: false);
        }
    }

    public ModelFileException Error(string message) => Error(Math.Max(Number, 1), message);

    public ModelFileException Error(long line, string message, Exception? cause = null) => new(At(line, message), line, cause);

    /// <summary>Warns of the first few cases of each <paramref name="kind"/>; <see cref="SummarizeWarnings"/> counts the rest.</summary>
    public void Warn(long line, string kind, string message)
    {
        if ((_warningCounts[kind] = _warningCounts.GetValueOrDefault(kind) + 1) <= MostWarningsOfAKind)
            options.Warning?.Invoke(At(line, message));
    }

    public void SummarizeWarnings()
    {
        foreach (var (kind, count) in _warningCounts.Where(entry => entry.Value > MostWarningsOfAKind))
            options.Warning?.Invoke(string.Create(CultureInfo.InvariantCulture, $"{source}: {count - MostWarningsOfAKind} more {kind}."));
    }

    private string At(long line, string message) => string.Create(CultureInfo.InvariantCulture, $"{source}, line {line}: {message}");

    private bool Take(int length, bool terminated)
    {
        (_lineStart, _lineLength) = (_start, length);
        _start += length;
        Number++;
        if (terminated)
        {
            var terminator = _buffer[_start++];
            if (terminator == 0)
                throw Error("this is not a text file. Give an MPS or LP file, plain or gzipped.");
            _afterCarriageReturn = terminator == '\r';
        }
        return true;
    }

    private bool Fill()
    {
        if (_exhausted)
            return false;
        cancellation.ThrowIfCancellationRequested();

        var pending = _end - _start;
        if (pending > ModelReadOptions.MaxLineBytes)
            throw Error(Number + 1, $"the line is longer than the limit of {FileText.Size(ModelReadOptions.MaxLineBytes)}. Break it up.");
        if (_start > 0)
            _buffer.AsSpan(_start, pending).CopyTo(_buffer);
        else if (pending == _buffer.Length)
            Array.Resize(ref _buffer, Math.Min(2 * pending, ModelReadOptions.MaxLineBytes + 1));
        (_start, _end) = (0, pending);

        int count;
        try
        {
            count = stream.Read(_buffer, _end, _buffer.Length - _end);
        }
        catch (InvalidDataException error)
        {
            throw Error(Number + 1, DamagedGzip, error);
        }

        _end += count;
        _bytesRead += count;
        if (_bytesRead > options.MaxBytes)
            throw Error(Number + 1, options.TooLarge);
        _exhausted = count == 0;
        return !_exhausted;
    }
}
