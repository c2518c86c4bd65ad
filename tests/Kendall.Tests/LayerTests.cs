using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Text.RegularExpressions;

namespace Kendall.Tests;

/// <summary>The library's folders form no cycle: the compiled code of each uses only those before it.</summary>
public partial class LayerTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly string[] Layers =
    [
        .. (string[])["Messages", "Numerics", "Laws/Precise", "Laws", "Laws/Arrivals", "Laws/Routed"],
        .. (string[])["Model", "Model/Measures", "Model/Goals", "Model/Logs", "Model/Periods"],
        .. (string[])["Engines", "Engines/Chains", "Engines/ClosedForm", "Engines/Stationary", "Engines/Stationary/Patience"],
        .. (string[])["Engines/Stationary/Classical", "Engines/Stationary/Phases", "Engines/Stationary/Priorities"],
        .. (string[])["Engines/Simulation", "Engines/Transient", "Engines/Forecasts"],
        .. (string[])["Engines/Traces/Lines", "Engines/Traces"],
        .. (string[])["Questions/Choosing", "Questions/Searches", "Questions/Plans", "Questions/Logs", "."],
    ];

    private static readonly Assembly Library = typeof(QueueModel).Assembly;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    private readonly string root = Path.Combine(Root(AppContext.BaseDirectory), "src", "Kendall");

    [Fact]
    public void No_folder_uses_a_later_one()
    {
        var files = Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Where(file => Folder(file).Split('/')[0] is not ("obj" or "bin"))
            .ToList();
        Assert.Equal(Layers.Order(), files.Select(Folder).Distinct().Order());

        // A type whose questions are asked at the root has its data further down.
        var declared = files
            .SelectMany(file => Declaration().Matches(File.ReadAllText(file)), (file, type) => (type.Groups[1].Value, Layer(file)))
            .ToLookup(type => type.Value, type => type.Item2);
        using var symbols = MetadataReaderProvider.FromPortablePdbStream(File.OpenRead(Path.ChangeExtension(Library.Location, "pdb")));
        var reader = symbols.GetMetadataReader();
        int LayerOf(MemberInfo member)
        {
            var file =
                member is MethodBase
                    ? reader.GetMethodDebugInformation(MetadataTokens.MethodDefinitionHandle(member.MetadataToken)).Document
                    : default;
            return !file.IsNil && member is MethodInfo && Layer(reader.GetString(reader.GetDocument(file).Name)) is >= 0 and var own ? own
                : member.DeclaringType is { } outer ? LayerOf(outer)
                : declared[member.Name.Split('`')[0]].DefaultIfEmpty(-1).Min();
        }

        var uses = (
            from type in Library.GetTypes()
            from member in type.GetMembers(Declared).Where(member => member is not Type).Append(type)
            from used in Uses(member)
            where used.Module == Library.ManifestModule && LayerOf(member) >= 0
            select (
                Name: $"{type.Name}.{member.Name} uses {used.DeclaringType?.Name}.{used.Name}",
                From: LayerOf(member),
                To: LayerOf(used)
            )
        ).ToList();
        Assert.Contains(uses, use => (Layers[use.From], use.To) == (".", Array.IndexOf(Layers, "Questions/Choosing")));
        string[] upward = [.. uses.Where(use => use.To > use.From).Select(use => $"{Layers[use.From]} > {Layers[use.To]}: {use.Name}")];
        Assert.True(upward.Length == 0, string.Join('\n', upward.Distinct().Order()));
    }

    private static IEnumerable<MemberInfo> Uses(MemberInfo member) =>
        member switch
        {
            Type type => type.GetInterfaces().Append(type.BaseType).SelectMany(Parts),
            // A cached lambda counts where its method stands.
            FieldInfo { Name: not ['<', '>', ..] } field => Parts(field.FieldType),
            MethodBase method => method
                .GetParameters()
                .Select(parameter => parameter.ParameterType)
                .Append((method as MethodInfo)?.ReturnType)
                .SelectMany(Parts)
                .Concat(Operands(method).SelectMany(used => used is Type type ? Parts(type) : [used, .. Parts(used.DeclaringType)])),
            _ => [],
        };

    private static IEnumerable<MemberInfo> Parts(Type? type) =>
        type is null or { IsGenericParameter: true } ? []
        : type.HasElementType ? Parts(type.GetElementType())
        : type.GenericTypeArguments.SelectMany(Parts).Append(type);

    private static IEnumerable<MemberInfo> Operands(MethodBase method)
    {
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < body.Length;)
        {
            var code = Codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
            {
                Type[]? own = method.IsGenericMethod ? method.GetGenericArguments() : null;
                yield return method.Module.ResolveMember(BitConverter.ToInt32(body, at), method.DeclaringType!.GetGenericArguments(), own)!;
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }

    private static string Root(string folder) =>
        File.Exists(Path.Combine(folder, "Kendall.slnx")) ? folder : Root(Path.GetDirectoryName(folder)!);

    [GeneratedRegex(@"^(?:internal|public) [a-z ]+ ([A-Z]\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    private string Folder(string file) => Path.GetRelativePath(root, Path.GetDirectoryName(file)!).Replace('\\', '/');

    private int Layer(string file) => Array.IndexOf(Layers, Folder(file));
}
