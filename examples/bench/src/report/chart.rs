//! A bar chart in SVG, with a panel for each text and a bar for each library at its fastest.

use super::speed::{LIBRARIES, Race};

const PANEL_WIDTH: usize = 215;
const LABEL_WIDTH: usize = 65;
const LONGEST_BAR: f64 = 110.0;
const TOP: usize = 58;
const LINE: usize = 20;
const HEIGHT: usize = TOP + (LIBRARIES.len() + 1) * LINE + 10;
const TITLE: &str =
    "Speed as a multiple of a hand-written parser's (the dashed line). Longer is faster.";

pub fn svg(races: &[&Race]) -> String {
    let fastest =
        races.iter().flat_map(|race| bars(race)).map(|(_, ratio)| ratio).fold(1.0, f64::max);
    let panels: String = (races.iter().enumerate())
        .map(|(column, race)| {
            panel(race, column * PANEL_WIDTH + LABEL_WIDTH, LONGEST_BAR / fastest)
        })
        .collect();
    let width = races.len() * PANEL_WIDTH;
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{HEIGHT}" viewBox="0 0 {width} {HEIGHT}" font-family="sans-serif" font-size="12" fill="#222">
<title>{TITLE}</title>
<rect width="100%" height="100%" fill="#fff"/>
<text x="10" y="20" font-size="13">{TITLE}</text>
{panels}</svg>
"##
    )
}

fn bars(race: &Race) -> Vec<(&'static str, f64)> {
    let peers = LIBRARIES.iter().filter_map(|library| Some((*library, race.best_of(library)?)));
    let mut bars: Vec<_> = peers.chain([("pleach", race.over_hand("pleach"))]).collect();
    bars.sort_by(|a, b| b.1.total_cmp(&a.1));
    bars
}

/// `unit` is the length of a bar as fast as the hand-written parser.
fn panel(race: &Race, left: usize, unit: f64) -> String {
    let mut lines = vec![
        format!(r#"<g transform="translate({left} {TOP})">"#),
        format!(r#"<text y="-10" font-weight="bold">{}</text>"#, race.title),
        format!(
            r##"<path d="M{unit:.1} -3V{}" stroke="#bbb" stroke-dasharray="3"/>"##,
            HEIGHT - TOP - 10
        ),
    ];
    for (line, (name, ratio)) in bars(race).into_iter().enumerate() {
        let (top, baseline, length) = (line * LINE, line * LINE + 11, ratio * unit);
        let colour = if name == "pleach" { "#2b7a4b" } else { "#a9b1ba" };
        lines.extend([
            format!(r#"<text x="-6" y="{baseline}" text-anchor="end">{name}</text>"#),
            format!(r#"<rect y="{top}" width="{length:.1}" height="14" fill="{colour}"/>"#),
            format!(r#"<text x="{:.1}" y="{baseline}">{ratio:.2}</text>"#, length + 4.0),
        ]);
    }
    lines.join("\n") + "\n</g>\n"
}
