using ParquetSharp;
using SweepEngine.Tables;
using SweepEngine.Text;

namespace SweepEngine.Tests.Tables;

/// <summary>A test class that has Arrow and DuckDB write Parquet, and reads it as a study would.</summary>
public abstract class ParquetScratch : Scratch
{
    protected List<string> Notes { get; } = [];

    protected static string Input(string name) => Repository.PathOf($"tests/inputs/{name}.parquet");

    protected static string StudyOf(string table, string formula = "1") =>
        $"[cases]\nfile = '{table}'\n[let]\ny = \"= {formula}\"\n";

    protected string DuckWrites(string query, string name = "t.parquet", string options = "")
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        Duck.Query($"COPY ({query}) TO '{PathOf(name)}' (FORMAT parquet{options})");
        return PathOf(name);
    }

    protected string ArrowWrites<T>(Column column, T[][] groups, WriterPropertiesBuilder? options = null)
    {
        using WriterPropertiesBuilder defaults = new();
        using WriterProperties properties = (options ?? defaults).Build();
        using var file = new ParquetFileWriter(PathOf("t.parquet"), [column], properties);
        foreach (T[] values in groups)
        {
            using RowGroupWriter group = file.AppendRowGroup();
            using LogicalColumnWriter<T> writer = group.NextColumn().LogicalWriter<T>();
            writer.WriteBatch(values);
        }

        file.Close();
        return PathOf("t.parquet");
    }

    private protected DataTable Open(string path)
    {
        AssertPublishedProgramReadsAlike(path);
        return TableFile.Open(path, new Place("study"), _ => false, Notes);
    }

    /// <summary>A column as it is carried into the rows.</summary>
    private protected ColumnData Carried(string path, int column = 0) =>
        Open(path).Read([new ColumnRequest(column, MustBeNumbers: false)])[0];

    /// <summary>The library makes a column's type by reflection, which may fail in the native build alone.</summary>
    private void AssertPublishedProgramReadsAlike(string table)
    {
        if (Sweep.Published is null)
        {
            return;
        }

        string run = PathOf("alike");
        string[] command = ["run", Write("alike.toml", StudyOf(table)), "-o", run, "--overwrite", "--quiet"];
        Outcome expected = Sweep.Run(onTerminal: false, command);
        string[] Files() => expected.Code == 0 ? Contents(run) : [];
        string[] expectedFiles = Files();
        Assert.Equal(expected, Sweep.Run(command));
        Assert.Equal(expectedFiles, Files());
    }
}
