using OxyPlot;

namespace SweepEngine.Reporting.Drawing;

/// <summary>
/// Measures text as a browser will draw it. Left alone, the plotting library measures it in points, not pixels,
/// passes over letters beyond Latin-1, and then cuts off what does not fit.
/// </summary>
internal sealed class ArialMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    private const double WidthOfOtherLetter = 0.7;
    private const double PixelsPerPoint = 96.0 / 72;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        string latin = string.Concat(text.Where(letter => letter <= byte.MaxValue));
        double others = (text.Length - latin.Length) * WidthOfOtherLetter * fontSize;
        double width = base.MeasureText(latin, "Arial", fontSize, fontWeight).Width * PixelsPerPoint;
        return new OxySize(width + others + 2, 1.15 * fontSize);
    }
}
