using System.Globalization;

namespace OptimSched.Problems;

/// <summary>A network read from a file.</summary>
public sealed class NetworkFile
{
    private NetworkFile(Network network) => Network = network;

    /// <summary>The devices and their weights.</summary>
    public Network Network { get; }

    /// <summary>Reads a plain matrix, or a graph in the G-set form.</summary>
    public static NetworkFile Read(string path)
    {
        try
        {
            var rows = File.ReadLines(path).Select(line => line.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
                .Select(cells => cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())
                .Where(row => row.Length > 0).ToList();
            return new(rows.Count == rows[0].Length
                ? Network.FromPairs(rows.Count, rows.SelectMany((row, i) => row.Take(i).Select((weight, j) => new Pair(i, j, weight))))
                : Network.FromPairs((int)rows[0][0], rows.Skip(1).Select(row => new Pair((int)row[0] - 1, (int)row[1] - 1, row[2]))));
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException)
        {
            throw new InputException(path, error.Message, error);
        }
    }
}
