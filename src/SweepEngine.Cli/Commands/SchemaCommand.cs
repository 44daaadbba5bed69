using CommandLine;
using SweepEngine.Cli.Terminal;
using SweepEngine.Models;
using SweepEngine.Studies;
using SweepEngine.Text;

namespace SweepEngine.Cli.Commands;

[Verb("schema", HelpText = "Print the JSON Schema of studies, for an editor.")]
internal sealed class SchemaCommand : Command
{
    public override ExitCode Run(Context context)
    {
        context.Out.WriteLine(JsonText.Of(StudySchema.Create(Catalog.All)));
        return ExitCode.Done;
    }
}
