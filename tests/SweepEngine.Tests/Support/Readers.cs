using System.Globalization;
using DuckDB.NET.Data;
using ParquetSharp;

namespace SweepEngine.Tests.Support;

/// <summary>Reads runs with Arrow's C++ reader, which is pyarrow's and so pandas's.</summary>
internal static class Arrow
{
    public static string[] Parts(string run, string table = "cases") =>
        [.. Directory.GetFiles(Path.Combine(run, table), "*.parquet").Order(StringComparer.Ordinal)];

    /// <summary>The number columns of a table, with NaN for null. A stored NaN or infinity fails the test.</summary>
    public static OrderedDictionary<string, double[]> Read(string run, string table = "cases")
    {
        OrderedDictionary<string, List<double>> columns = [];
        bool isFile = table.EndsWith(".parquet", StringComparison.Ordinal);
        string[] parts = isFile ? [Path.Combine(run, table)] : Parts(run, table);
        foreach (string part in parts)
        {
            using var file = new ParquetFileReader(part);
            for (int c = 0; c < file.FileMetaData.NumColumns; c++)
            {
                ColumnDescriptor column = file.FileMetaData.Schema.Column(c);
                columns.TryAdd(column.Name, []);
                if (column.PhysicalType == PhysicalType.ByteArray)
                {
                    continue;
                }

                for (int g = 0; g < file.FileMetaData.NumRowGroups; g++)
                {
                    using RowGroupReader group = file.RowGroup(g);
                    using LogicalColumnReader reader = group.Column(c).LogicalReader();
                    columns[column.Name].AddRange(reader.Apply(new AsDoubles((int)group.MetaData.NumRows)));
                }
            }
        }

        return new(columns.Select(column => KeyValuePair.Create(column.Key, column.Value.ToArray())));
    }

    private sealed class AsDoubles(int rows) : ILogicalColumnReaderVisitor<double[]>
    {
        public double[] OnLogicalColumnReader<TValue>(LogicalColumnReader<TValue> columnReader) =>
            [.. columnReader.ReadAll(rows).Select(ToDouble)];

        private static double ToDouble<TValue>(TValue value)
        {
            if (value is null)
            {
                return double.NaN;
            }

            double number = Convert.ToDouble(value, CultureInfo.InvariantCulture);
            return double.IsFinite(number) ? number : throw new InvalidDataException($"{number} is stored.");
        }
    }
}

/// <summary>Queries runs with DuckDB.</summary>
internal static class Duck
{
    public static string Cases(string run, string table = "cases") => $"'{Path.Combine(run, table)}/*.parquet'";

    public static List<object?[]> Query(string sql)
    {
        using var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        using DuckDBCommand command = connection.CreateCommand();
        command.CommandText = sql;
        using DuckDBDataReader reader = command.ExecuteReader();
        List<object?[]> rows = [];
        while (reader.Read())
        {
            IEnumerable<int> fields = Enumerable.Range(0, reader.FieldCount);
            rows.Add([.. fields.Select(i => reader.IsDBNull(i) ? null : reader.GetValue(i))]);
        }

        return rows;
    }

    /// <summary>The first row of a query, with NaN for null.</summary>
    public static double[] Numbers(string sql) =>
        [.. Query(sql)[0].Select(value => Convert.ToDouble(value ?? double.NaN, CultureInfo.InvariantCulture))];
}
