using System.Text;
using SweepEngine.Execution;
using SweepEngine.Planning;

namespace SweepEngine.Tests.Support;

/// <summary>Damages users' files at random.</summary>
internal static class Mangler
{
    private static readonly string[] Pieces =
    [
        "\"", "'", "[", "]", "{", "}", "(", ")", "=", ",", ";", ".", "\n", "\r", "\t", "\0", "-", "^", "e", "e999",
        "0", "9", " ", "#", "\\", "\\u", "\\ud800", "−", "мм", "°C", "nan", " and ", "if(", "\ufeff", "1979-05-27",
        "😀",
    ];

    public static byte[] Mangle(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(random.Next(1, 12), bytes.Count - at);
            switch (random.Next(9))
            {
                case 0: bytes.RemoveRange(at, bytes.Count - at); break;
                case 1 or 2: bytes.RemoveRange(at, length); break;
                case 3: bytes[at] = (byte)random.Next(256); break;
                case 4: bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length)); break;
                default: bytes.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)])); break;
            }
        }

        return [.. bytes];
    }

    /// <summary>
    /// Plans a study and computes its first cases. Returns 1 if it is refused with a brief message, 0 if it works.
    /// </summary>
    public static int Judge(string study, string mangled)
    {
        try
        {
            Plan plan = Study.Load(study).MakePlan();
            plan.RequireCases();
            new Evaluator(new Recipe(plan, plan.Columns, plan.Grid)).Load(0, Math.Min(64, plan.Grid.Count));
            return 0;
        }
        catch (StudyException e)
        {
            Assert.InRange(e.Message.Length, 20, 1000);
            Assert.DoesNotContain(e.Message, char.IsControl);
            return 1;
        }
        catch (Exception e)
        {
            throw new InvalidOperationException($"Crashed on:\n{File.ReadAllText(mangled)}", e);
        }
    }
}
