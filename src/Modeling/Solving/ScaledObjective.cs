using System.Collections.Immutable;

namespace OptimSched.Modeling;

/// <summary>A model's objective times a signed power of two, which is exact, so that a backend minimises numbers of a size it can see.</summary>
internal sealed class ScaledObjective
{
    private FlatList<double> _costs = new();

    public double Factor { get; private set; }

    public ReadOnlySpan<double> Costs => _costs.Span;

    public ImmutableArray<ProductTerm> Products { get; private set; } = [];

    public double Constant { get; private set; }

    public void Set(Model model, double factor)
    {
        Factor = factor;
        _costs.Truncate(0);
        var source = model.Columns.Costs.Span;
        var costs = _costs.Extend(source.Length);
        for (var j = 0; j < costs.Length; j++)
            costs[j] = source[j] * factor;
        Products = model.ObjectiveProducts.IsEmpty
            ? []
            : [.. model.ObjectiveProducts.Select(term => term with { Coefficient = term.Coefficient * factor })];
        Constant = model.ObjectiveConstant * factor;
    }
}
