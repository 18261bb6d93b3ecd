using System.CommandLine;
using OptimSched.Modeling;

namespace OptimSched.Cli;

/// <summary>A model file that a command is to write. Making one checks the name, so that a mistake shows before any long work.</summary>
internal sealed class ModelOutput
{
    private static readonly (string Word, ModelFormat Format)[] Formats =
        [("mps", ModelFormat.Mps), ("fixed-mps", ModelFormat.FixedMps), ("lp", ModelFormat.Lp)];

    private readonly CommandContext _context;
    private readonly string _path;
    private readonly ModelFormat _format;

    public ModelOutput(CommandContext context, string path)
    {
        (_context, _path) = (context, path);
        _format = context.Get(Format) ?? ModelFile.FormatOf(path) ?? throw new UsageException(
            $"The name '{path}' gives no format. End it with .mps or .lp (and .gz to compress it), or give --format.");
        context.CheckWritable(path);
    }

    public static Option<ModelFormat?> Format { get; } =
        NewOption.Choice("--format", "The format to write. Default: as the file's name says, .mps or .lp.", Formats);

    /// <summary>Writes the model, and says so.</summary>
    public void Write(Model model)
    {
        var terminal = _context.Terminal;
        _context.WriteFile(
            _path, stream => ModelFile.Write(model, stream, _format, ModelFile.IsGzip(_path), terminal.Warn, _context.Cancellation));
        if (!_context.Json)
        {
            terminal.Note($"Wrote {ModelInput.SizeOf(model)} to {(_path == "-" ? "standard output" : _path)}.");
            return;
        }
        terminal.Json(json =>
        {
            json.WriteString("output", _path);
            json.WriteString("format", Array.Find(Formats, known => known.Format == _format).Word);
            json.WriteNumber("variables", model.VariableCount);
            json.WriteNumber("constraints", model.ConstraintCount);
        });
    }
}
