//! The three ways to write a message.

use ariadne::{Color, Config, Fmt, IndexType, Label, Report, ReportKind, Source};
use les_core::Severity;
use serde_json::{Value, json};

use crate::message::{Message, Place, printable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    /// With the source line, and the corrected line of a hint
    Human,
    /// One line each
    Short,
    /// One JSON object a line
    Json,
}

impl Format {
    pub(super) fn render(self, message: &Message, colour: bool) -> String {
        match self {
            Format::Human => human(message, colour),
            Format::Short => short(message),
            Format::Json => format!("{}\n", as_json(message)),
        }
    }
}

fn human(message: &Message, colour: bool) -> String {
    let paint =
        |word: &str, with: Color| if colour { word.fg(with).to_string() } else { word.to_owned() };
    let tint = if message.severity() == Severity::Error { Color::Red } else { Color::Yellow };
    let severity = paint(&message.severity().to_string(), tint);
    let mut text = format!("{severity}: {}\n", printable(message.text()));

    let own = message.place().map(|place| Pointer { place, remark: "here", tint });
    let others =
        message.labels().map(|(place, remark)| Pointer { place, remark, tint: Color::Blue });
    let mut pointers: Vec<_> = own.into_iter().chain(others).collect();
    while let Some(&Pointer { place: first, .. }) = pointers.first() {
        let on_its_line = |other: &mut Pointer<'_>| {
            (other.place.file_name(), other.place.line(), &other.place.excerpt.text)
                == (first.file_name(), first.line(), &first.excerpt.text)
        };
        text += &snippet(&pointers.extract_if(.., on_its_line).collect::<Vec<_>>(), colour);
    }

    for note in message.notes() {
        text += &format!("{}: {}\n", paint("note", Color::Blue), printable(note));
    }
    if let Some(help) = message.help().or(message.edits().next().map(|_| "write it like this")) {
        text += &format!("{}: {}\n", paint("help", Color::Green), printable(help));
    }
    for (number, line) in message.corrected_lines() {
        text += &format!(" {number} │ {}\n", paint(line, Color::Green));
    }
    text + if message.place().is_some() { "\n" } else { "" }
}

struct Pointer<'m> {
    place: &'m Place,
    remark: &'m str,
    tint: Color,
}

/// Draws one line of source with its pointers. ariadne sees only the excerpt, so that the cost does
/// not grow with the file or the line.
fn snippet(pointers: &[Pointer<'_>], colour: bool) -> String {
    let first = pointers[0].place;
    let file = printable(first.file_name());
    let range = |place: &Place| {
        let highlight = place.excerpt.highlight.clone();
        let next = place.excerpt.text[highlight.start..].chars().next().map_or(1, char::len_utf8);
        (&*file, highlight.start..highlight.end.max(highlight.start + next))
    };
    let is_alone = |pointer: &Pointer<'_>| {
        pointers.iter().filter(|other| other.place.bytes() == pointer.place.bytes()).count() == 1
    };
    let labels = pointers.iter().filter(|it| it.tint == Color::Blue || is_alone(it)).map(|it| {
        Label::new(range(it.place)).with_message(printable(it.remark)).with_color(it.tint)
    });
    let config = Config::new().with_color(colour).with_index_type(IndexType::Byte);
    let report = Report::build(ReportKind::Error, range(first)).with_config(config);
    // The space gives a place at the very end of the line something to stand under.
    let line = Source::from(format!("{} ", first.excerpt.text));
    let mut drawn = Vec::new();
    if report.with_labels(labels).finish().write((&*file, line), &mut drawn).is_err() {
        return format!("  at {first}\n");
    }
    // The headline is ours, and the place must count what the excerpt leaves out.
    let seen = first.excerpt.text[..first.excerpt.highlight.start].chars().count() + 1;
    let place = format!("{file}:{}:{}", first.line(), first.column());
    let drawn = String::from_utf8_lossy(&drawn).replacen(&format!("{file}:1:{seen}"), &place, 1);
    renumbered(&drawn.lines().skip(1).collect::<Vec<_>>(), first.line())
}

/// Puts `number` into the gutter of a drawing of line 1, and widens the gutter to match.
fn renumbered(rows: &[&str], number: usize) -> String {
    const SOURCE_ROW: usize = 2;
    let extra = number.to_string().len() - 1;
    let each = rows.iter().enumerate().map(|(index, row)| match index {
        SOURCE_ROW => row.replacen("1 │", &format!("{number} │"), 1),
        _ if index + 1 == rows.len() => row.replacen('─', &"─".repeat(extra + 1), 1),
        _ => " ".repeat(extra) + row,
    });
    each.map(|row| format!("{}\n", row.trim_end())).collect()
}

fn short(message: &Message) -> String {
    let mut text = message.headline();
    if let Some(help) = message.help() {
        text += &format!("; help: {help}");
    }
    for (_, line) in message.corrected_lines() {
        text += &format!(": `{}`", line.trim());
    }
    format!("{}\n", printable(&text))
}

fn as_json(message: &Message) -> Value {
    let at = |place: Option<&Place>, key: &str, text: &str| {
        json!({
            key: text,
            "file": place.map(Place::file_name),
            "line": place.map(Place::line),
            "column": place.map(Place::column),
            "end_line": place.map(Place::end_line),
            "end_column": place.map(Place::end_column),
        })
    };
    let mut object = at(message.place(), "message", message.text());
    object["severity"] = message.severity().to_string().into();
    object["labels"] =
        message.labels().map(|(place, text)| at(Some(place), "message", text)).collect();
    object["notes"] = message.notes().collect();
    object["help"] = message.help().into();
    object["edits"] = message.edits().map(|(place, text)| at(Some(place), "text", text)).collect();
    object["corrected"] = message.corrected_lines().map(|(_, line)| line).collect();
    object
}
