using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Plimsoll.Files.Input.R;

/// <summary>
/// Reads R's binary serialization, versions 2 and 3 (R Internals, section 1.8). Functions, byte code, environments and
/// namespaces are read past, and become empty values. Nothing is ever run.
/// </summary>
internal sealed class RSavedReader(RBytes bytes)
{
    private const int MostObjects = 10_000_000;

    /// <summary>The symbol that stands for NULL in an S4 object's slot.</summary>
    private const string NullSlot = "\u0001NULL\u0001";

    private readonly List<RValue> _references = [];
    private int _objects;
    private long _expandedNumbers;

    public static IReadOnlyList<RObject> Read(RBytes bytes, bool isWorkspace)
    {
        bytes.Take(isWorkspace ? "RDX3\n".Length : 0);
        if (bytes.Take(2)[0] != 'X')
        {
            throw bytes.Place.Error("it was saved with ascii = TRUE or xdr = FALSE. Save it again with R's defaults.");
        }

        var version = bytes.Int();
        if (version is not (2 or 3))
        {
            throw bytes.Place.Error($"it has version {version} of R's format. Save it again with version = 3.");
        }

        // The versions of R that wrote it and can read it, and then the name of its encoding.
        bytes.Take(8);
        bytes.Take(version == 3 ? bytes.Int() : 0);
        var value = new RSavedReader(bytes).Item();
        return isWorkspace ? [.. value.Names.Zip(value.Items, (name, item) => new RObject(name, item))] : [new("", value)];
    }

    private RValue Item() => Item(new RFlags(bytes.Int()));

    private RValue Item(RFlags flags)
    {
        RefuseExcess();
        return flags.Type switch
        {
            RType.Null or RType.MissingArgument or RType.Unbound => new(),
            RType.BaseEnvironment or RType.EmptyEnvironment or RType.GlobalEnvironment or RType.BaseNamespace => new(),
            RType.Reference => Recall(flags),
            RType.Symbol => Remember(Symbol()),
            RType.Persistent or RType.Package or RType.Namespace => Remember(PassNamedEnvironment()),
            RType.Environment => PassEnvironment(),
            RType.Compact => WithAttributes(Expand()),
            _ when flags.IsCell => Cells(flags),
            _ when flags.HasAttributes => WithAttributes(Contents(flags)),
            _ => Contents(flags),
        };
    }

    private RValue Contents(RFlags flags) => flags.Type switch
    {
        RType.Characters => new() { Texts = [Characters(flags)] },
        RType.Logical or RType.Integer => new() { Numbers = bytes.Integers() },
        RType.Real => new() { Numbers = bytes.Reals() },
        RType.Strings => new() { Texts = [.. Items(bytes.Length(8)).Select(item => item.Texts.FirstOrDefault() ?? "")] },
        RType.List or RType.Expressions => new() { Items = Items(bytes.Length(4)) },
        RType.Raw or RType.Special or RType.Builtin => PassBytes(each: 1),
        RType.Complex => PassBytes(each: 16),
        RType.ExternalPointer => PassItems(Remember(new()), count: 2),
        RType.WeakReference => Remember(new()),
        RType.ByteCode => PassByteCode(),
        RType.S4 => new(),
        _ => throw bytes.Truncated(),
    };

    private void RefuseExcess()
    {
        if (++_objects > MostObjects || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw bytes.Place.Error(
                "it is nested too deeply, or has too many parts, for an assessment. Save the one object alone, with saveRDS.");
        }
    }

    private RValue[] Items(int count)
    {
        var items = new RValue[count];
        for (var i = 0; i < count; i++)
        {
            items[i] = Item();
        }

        return items;
    }

    // NA has a length of -1, and is read as empty text.
    private string Characters(RFlags flags)
    {
        var length = bytes.Int();
        var text = bytes.Take(length == -1 ? 0 : length);
        return (flags.IsLatin1 || !System.Text.Unicode.Utf8.IsValid(text) ? Encoding.Latin1 : Encoding.UTF8).GetString(text);
    }

    private RValue Symbol() => Item() is { Texts: not [NullSlot] } name ? name : new();

    private RValue Remember(RValue value)
    {
        _references.Add(value);
        return value;
    }

    private RValue Recall(RFlags flags)
    {
        var number = flags.PackedReference > 0 ? flags.PackedReference : bytes.Int();
        return _references.ElementAtOrDefault(number - 1) ?? throw bytes.Truncated();
    }

    private RValue WithAttributes(RValue value)
    {
        var attributes = Item();
        foreach (var (name, attribute) in attributes.Names.Zip(attributes.Items))
        {
            value.Attributes[name] = attribute;
        }

        return value;
    }

    // A chain of cells, each with its attributes, name and value. It is followed in a loop, since length isn't nesting.
    private RValue Cells(RFlags first)
    {
        List<RValue> items = [];
        List<string> names = [];
        var flags = first;
        for (; flags.IsCell; flags = new(bytes.Int()))
        {
            Items(flags.HasAttributes ? 1 : 0);
            names.Add(flags.HasTag ? Item().Texts.FirstOrDefault() ?? "" : "");
            items.Add(Item());
        }

        Item(flags);
        return first.Type == RType.PairList ? RValue.List(items, [.. names]) : new();
    }

    private RValue PassBytes(int each)
    {
        bytes.Take((long)each * bytes.Length(each));
        return new();
    }

    private RValue PassItems(RValue standIn, int count)
    {
        Items(count);
        return standIn;
    }

    private RValue PassNamedEnvironment() => bytes.Int() == 0 ? PassItems(new(), bytes.Length(8)) : throw bytes.Truncated();

    // Whether it is locked; and then its enclosure, frame, hash table and attributes, any of which may refer back to it.
    private RValue PassEnvironment()
    {
        bytes.Int();
        return PassItems(Remember(new()), count: 4);
    }

    // It starts with the number of pieces of code that its constants share.
    private RValue PassByteCode()
    {
        bytes.Int();
        PassInstructionsAndConstants();
        return new();
    }

    private void PassInstructionsAndConstants()
    {
        Item();
        for (var left = bytes.Length(4); left > 0; left--)
        {
            var type = (RType)bytes.Int();
            if (type == RType.ByteCode)
            {
                PassInstructionsAndConstants();
            }
            else
            {
                PassConstant(type);
            }
        }
    }

    // Byte code has its own way to write calls: cell by cell, each with a tag, a value and then the type of the next.
    private void PassConstant(RType type)
    {
        RefuseExcess();
        for (; type != RType.SharedCodeReference; type = (RType)bytes.Int())
        {
            if (type == RType.SharedCodeDefinition)
            {
                bytes.Int();
                type = (RType)bytes.Int();
            }

            var hasAttributes = type is RType.CallWithAttributes or RType.PairListWithAttributes;
            if (!hasAttributes && type is not (RType.Call or RType.PairList))
            {
                Item();
                return;
            }

            Items(hasAttributes ? 2 : 1);
            PassConstant((RType)bytes.Int());
        }

        bytes.Int();
    }

    // R keeps sequences, numbers turned to text, and wrapped vectors in a compact form. A package's own form is left empty.
    private RValue Expand()
    {
        var kind = Item().Items is [{ Texts: [var name] }, ..] ? name : "";
        var state = Item();
        return (kind, state) switch
        {
            ("compact_intseq" or "compact_realseq", { Numbers: [>= 0 and var count, var first, var step] }) => Sequence(count, first, step),
            ("deferred_string", { Items: [var numbers, ..] }) =>
                new() { Texts = Array.ConvertAll(numbers.Numbers, number => double.IsNaN(number) ? "" : number.ToString("G15", CultureInfo.InvariantCulture)) },
            (_, { Items: [var wrapped, ..] }) when kind.StartsWith("wrap_", StringComparison.Ordinal) =>
                new() { Numbers = wrapped.Numbers, Texts = wrapped.Texts, Items = wrapped.Items },
            _ => new(),
        };
    }

    // One too long to be part of an assessment is left empty, since a workspace may hold anything beside that.
    private RValue Sequence(double count, double first, double step)
    {
        const long MostNumbers = 10_000_000;
        if (_expandedNumbers + count > MostNumbers)
        {
            return new();
        }

        _expandedNumbers += (long)count;
        return new() { Numbers = [.. Enumerable.Range(0, (int)count).Select(i => first + (i * step))] };
    }
}
