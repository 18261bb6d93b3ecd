using static OptimSched.Modeling.FileText;

namespace OptimSched.Modeling;

/// <summary>Reads the CPLEX LP format: this part reads the sections, and the other their expressions.</summary>
internal sealed partial class LpReader(LineReader lines)
{
    private readonly ModelDraft _draft = new();
    private readonly LpLexer _lexer = new(lines);

    public ModelDraft Read()
    {
        _lexer.Next();
        if (_lexer is not { Token: LpToken.Heading, Section: LpSection.Minimize or LpSection.Maximize })
            throw _lexer.Expected("Minimize or Maximize (CPLEX LP), or NAME or ROWS (MPS)", "Give a model in one of these formats.");
        _draft.Maximize = _lexer.Section == LpSection.Maximize;
        _lexer.Next();
        ReadObjective();

        while (_lexer is not { Token: LpToken.Heading, Section: LpSection.End })
        {
            if (_lexer.Token != LpToken.Heading)
                throw _lexer.Expected("End");
            ReadSection();
        }
        _lexer.Next();
        if (_lexer.Token != LpToken.EndOfFile)
            throw _lexer.Expected("nothing after End", "Keep one model a file, with End at its end.");
        return _draft;
    }

    private bool InSection => _lexer.Token is not (LpToken.Heading or LpToken.EndOfFile);

    private void ReadObjective()
    {
        _lexer.Take(LpToken.Label);
        _draft.Constant = Finite(ReadExpression(ModelDraft.Objective).Constant);
        if (InSection)
            throw _lexer.Expected("a sign or Subject To", "A file has one objective, and each heading starts a line.");
    }

    private void ReadSection()
    {
        var (section, heading, line) = (_lexer.Section, Quote(_lexer.Text), lines.Number);
        _lexer.Next();
        while (InSection)
        {
            if (section == LpSection.Constraints)
                ReadConstraint();
            else if (section == LpSection.Bounds)
                ReadBound();
            else if (section != LpSection.Unsupported)
                ReadKind(section);
            else
                throw lines.Error(line, $"the section {heading} is not supported. State it with constraints and binary variables.");
        }
    }

    private void ReadConstraint()
    {
        var index = _draft.Rows.Count;
        _draft.Rows.Add(new DraftRow(_lexer.Token == LpToken.Label ? Decode(_lexer.Text) : null, lines.Number));
        _lexer.Take(LpToken.Label);

        var firstTerm = _draft.Terms.Count;
        var hasProducts = ReadComparison(index);
        if (_lexer.Token == LpToken.Arrow)
        {
            ref var row = ref _draft.Row(index);
            if (hasProducts || _draft.Terms.Count != firstTerm + 1 || _draft.Terms[^1].Value != 1
                || (row.Lower, row.Upper) is not ((0, 0) or (1, 1)))
                throw lines.Error("an indicator must read 'b = 1 -> ...' or 'b = 0 -> ...', with one binary variable b.");
            row = new DraftRow(row.Name, row.Line) { Indicator = _draft.Terms[^1].Column, ActiveValue = row.Lower == 1 };
            _draft.Terms.RemoveAt(firstTerm);
            _lexer.Next();
            ReadComparison(index);
        }

        // Without this, "x >= 2 y" would pass as "x >= 2" and the start of another row.
        if (InSection && !_lexer.StartsLine && _lexer.Token != LpToken.Label)
            throw _lexer.Expected("the end of the line", "The right-hand side is one number: move every variable to the left.");
    }

    /// <summary>Reads "terms ≤ number", "number ≤ terms" or "number ≤ terms ≤ number"; says whether the terms hold products.</summary>
    private bool ReadComparison(int index)
    {
        var terms = ReadExpression(index);
        var relation = ReadRelation();
        if (terms is { HasVariables: false, IsEmpty: false })
        {
            var side = FileNumbers.AsBound(terms.Constant);
            terms = ReadExpression(index);
            if (terms.IsEmpty)
                throw _lexer.Expected("a number or a variable");
            Restrict(index, Mirrored(relation), side - Finite(terms.Constant));
            if (!_lexer.IsRelation)
                return terms.HasProducts;
            relation = ReadSecondRelation(relation);
        }
        Restrict(index, relation, ReadSide() - Finite(terms.Constant));
        return terms.HasProducts;
    }

    private void Restrict(int index, LpToken relation, double side)
    {
        if (relation != LpToken.AtMost)
            _draft.Row(index).Lower = side;
        if (relation != LpToken.AtLeast)
            _draft.Row(index).Upper = side;
    }

    private void ReadBound()
    {
        var line = lines.Number;
        if (_lexer.Token == LpToken.Name)
        {
            var column = ReadListedVariable();
            if (_lexer.Token == LpToken.Name && _lexer.Text.Is("free"))
            {
                _draft.SetBounds(column, double.NegativeInfinity, double.PositiveInfinity, lines, line);
                _lexer.Next();
            }
            else
            {
                Bound(column, ReadRelation(), ReadSide(), line);
            }
        }
        else
        {
            var (side, relation, column) = (ReadSide(), ReadRelation(), ReadListedVariable());
            Bound(column, Mirrored(relation), side, line);
            if (_lexer.IsRelation)
                Bound(column, ReadSecondRelation(relation), ReadSide(), line);
        }
    }

    private void Bound(int column, LpToken relation, double side, long line) =>
        _draft.SetBounds(column, relation == LpToken.AtMost ? null : side, relation == LpToken.AtLeast ? null : side, lines, line);

    private void ReadKind(LpSection section)
    {
        ref var column = ref _draft.Column(ReadListedVariable());
        column.IsSemi |= section == LpSection.SemiContinuous;
        column.IsInteger |= section != LpSection.SemiContinuous;
        column.IsBinary |= section == LpSection.Binaries;
    }

    private int ReadListedVariable()
    {
        if (_lexer.Token == LpToken.Name && _draft.ColumnNames.Find(_lexer.Text) < 0)
            lines.Warn(lines.Number, "unused variables",
                $"{Quote(_lexer.Text)} is in no constraint so far, nor in the objective. Is it misspelt?");
        return ReadVariable();
    }

    private LpToken ReadRelation()
    {
        var relation = _lexer.IsRelation ? _lexer.Token : throw _lexer.Expected("<=, >= or =", "Check for a missing sign or heading.");
        _lexer.Next();
        return relation;
    }

    private LpToken ReadSecondRelation(LpToken first) => _lexer.Token == first && first != LpToken.Equal
        ? ReadRelation()
        : throw lines.Error("the two relations of a range must both be <= or both be >=.");

    private static LpToken Mirrored(LpToken relation) => relation switch
    {
        LpToken.AtMost => LpToken.AtLeast,
        LpToken.AtLeast => LpToken.AtMost,
        _ => relation,
    };

    private double ReadSide()
    {
        var sign = ReadSigns() ?? 1;
        var value = _lexer.Token == LpToken.Number ? _lexer.Value : throw _lexer.Expected("a number", "Keep variables on the left.");
        _lexer.Next();
        return FileNumbers.AsBound(sign * value);
    }
}
