namespace OptimSched.Modeling;

/// <summary>Shows the first bytes of a stream that cannot seek, and then reads it from its start. It leaves that stream open.</summary>
internal sealed class PeekedStream : Stream
{
    private readonly Stream _inner;
    private readonly byte[] _head = new byte[4];
    private readonly int _headLength;
    private int _position;

    public PeekedStream(Stream inner)
    {
        _inner = inner;
        _headLength = inner.ReadAtLeast(_head, _head.Length, throwOnEndOfStream: false);
    }

    /// <summary>What is still unread of the first four bytes.</summary>
    public ReadOnlySpan<byte> Head => _head.AsSpan(_position.._headLength);

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public void Skip(int count) => _position += count;

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (Head.IsEmpty)
            return _inner.Read(buffer);
        var count = Math.Min(buffer.Length, Head.Length);
        Head[..count].CopyTo(buffer);
        Skip(count);
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
