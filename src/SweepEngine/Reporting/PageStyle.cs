namespace SweepEngine.Reporting;

/// <summary>The page's style sheet.</summary>
internal static class PageStyle
{
    public const string Css =
        "body { font: 15px/1.45 system-ui, sans-serif; color: #1d2733; "
        + "max-width: 1180px; margin: 2em auto; padding: 0 1em }\n"
        + "h1 { margin-bottom: .2em } h2 { margin: 1.6em 0 .4em; border-bottom: 1px solid #d8dee6 } "
        + "h3 { margin: 1.2em 0 .1em; font-size: 1em }\n"
        + "p { margin: .3em 0; max-width: 62em } svg { max-width: 100%; height: auto; vertical-align: top }\n"
        + ".scroll { overflow-x: auto } "
        + "table { border-collapse: collapse; margin: .6em 0; font-size: 14px; font-variant-numeric: tabular-nums }\n"
        + "th, td { padding: .15em 1.3em .15em 0; text-align: left; border-bottom: 1px solid #edf0f4 } "
        + "th { color: #55616f; font-weight: 600 }\n"
        + ".key { display: inline-block; margin-right: 1.4em; font-size: 14px } "
        + ".key i { display: inline-block; width: 1.4em; height: .75em; margin-right: .4em }\n"
        + "pre { background: #f5f7fa; padding: .8em; overflow: auto; max-height: 30em } "
        + "summary { cursor: pointer; margin-top: .5em }";
}
