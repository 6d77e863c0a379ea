//! The language server: message by message, and through Neovim.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::sandbox::{Sandbox, has};

struct Editor {
    server: Child,
    answers: BufReader<ChildStdout>,
    uri: String,
    /// The last that were published.
    diagnostics: Vec<Value>,
    sandbox: Sandbox,
}

fn at(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

impl Editor {
    fn open(text: &str) -> Self {
        let sandbox =
            Sandbox::with(&[("lib é.les", "\u{feff}/* 😀 */ define thrice($x) { $x * 3 };")]);
        let mut server = sandbox.command("lsp").spawn().unwrap();
        let answers = BufReader::new(server.stdout.take().unwrap());
        let folder = sandbox.path("").to_str().unwrap().replace('\\', "/");
        let uri = format!("file:///{}a%20b.les", folder.trim_start_matches('/'));
        let mut editor = Editor { server, answers, uri, diagnostics: Vec::new(), sandbox };
        editor.request("initialize", json!({ "capabilities": {} })).unwrap();
        editor.tell("initialized", json!({}));
        let item = json!({ "uri": editor.uri, "languageId": "les", "version": 1, "text": text });
        editor.tell("textDocument/didOpen", json!({ "textDocument": item }));
        editor
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params).into());
    }

    fn change(&mut self, change: Value) {
        let document = json!({ "uri": self.uri, "version": 2 });
        self.tell(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value, i32> {
        self.send(Request::new(1.into(), method.into(), params).into());
        loop {
            match Message::read(&mut self.answers).unwrap().expect("the server has ended") {
                Message::Response(response) => {
                    return response.response_result.map_err(|error| error.code);
                }
                Message::Notification(note) => {
                    self.diagnostics = note.params["diagnostics"].as_array().unwrap().clone()
                }
                Message::Request(request) => panic!("{request:?}"),
            }
        }
    }

    /// Asks about the document, with every parameter that some question needs.
    fn ask(&mut self, question: &str, line: u32, character: u32) -> Value {
        let params = json!({
            "textDocument": { "uri": self.uri },
            "position": at(line, character),
            "range": { "start": at(line, character), "end": at(line, character) },
            "context": { "diagnostics": [] },
            "options": { "tabSize": 4, "insertSpaces": true },
        });
        self.request(&format!("textDocument/{question}"), params).unwrap()
    }

    fn current_diagnostics(&mut self) -> Vec<Value> {
        self.ask("documentSymbol", 0, 0);
        self.diagnostics.clone()
    }

    /// Each token's type and text.
    fn colours(&mut self, text: &str) -> Vec<String> {
        let data: Vec<usize> =
            serde_json::from_value(self.ask("semanticTokens/full", 0, 0)["data"].take()).unwrap();
        let (mut line, mut start) = (0, 0);
        let each = data.chunks(5).map(|token| {
            (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
            let units: Vec<_> = text.lines().nth(line).unwrap().encode_utf16().collect();
            let kind = ["keyword", "macro", "function", "parameter", "string", "number", "comment"]
                [token[3]];
            format!("{kind} {}", String::from_utf16(&units[start..start + token[2]]).unwrap())
        });
        each.collect()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        drop((self.server.kill(), self.server.wait()));
    }
}

#[test]
fn a_slip_is_placed_in_utf16_and_its_fix_mends_it() {
    let mut editor = Editor::open("fn f(done::bool) {\r\n  g(\"😀\"); while !done { };\r\n};");
    let [found] = &editor.current_diagnostics()[..] else { panic!("{:?}", editor.diagnostics) };
    assert_eq!((&found["range"]["start"], &found["severity"]), (&at(1, 17), &json!(1)));
    let fixes = editor.ask("codeAction", 1, 17);
    for edit in fixes[0]["edit"]["changes"][&editor.uri].as_array().unwrap().iter().rev() {
        editor.change(json!({ "range": edit["range"], "text": edit["newText"] }));
    }
    assert_eq!(editor.current_diagnostics(), [] as [Value; 0]);
}

#[test]
fn data_is_only_read_and_lemps_prelude_is_checked_as_csharp() {
    for (text, faults) in [
        ("name: \"x\"; ports: [1, 2];", 0),
        ("name: [1;", 1),
        ("#importMacros(LeMP.Prelude.Les); class C { prop P::int { get; set } };", 0),
        ("#importMacros(LeMP.Prelude.Les); trait T {};", 1),
    ] {
        assert_eq!(Editor::open(text).current_diagnostics().len(), faults, "{text}");
    }
}

#[test]
fn saving_an_included_file_checks_its_user_again() {
    let mut editor = Editor::open("\nincludeFile(\"lib é.les\");");
    assert!(editor.current_diagnostics().is_empty());
    editor.sandbox.write("lib é.les", "\nf(1;");
    editor.tell("textDocument/didSave", json!({ "textDocument": { "uri": "file:///other.les" } }));
    let found = editor.current_diagnostics().remove(0);
    assert!(found["message"].as_str().unwrap().contains("lib é.les:2:2"), "{found}");
    assert_eq!(found["relatedInformation"][0]["location"]["range"]["start"], at(1, 1));
}

#[test]
fn a_call_leads_to_the_definition_that_it_matches_and_shows_its_expansion() {
    let mut editor = Editor::open(
        "includeFile(\"lib é.les\");\ndefine twice($x) { $x * 2 };\ndefine twice($x, $y) { $x * $y * 2 };\n\
         fn f() { twice(a + 1, b); thrice(1); f(); x.replace(1); g(; };\nunroll N in (1; 2) { };",
    );
    assert_eq!(editor.ask("definition", 3, 11)[0]["range"]["start"], at(2, 7));
    assert_eq!(editor.ask("definition", 3, 37)[0]["range"]["start"], at(3, 3));
    let included = editor.ask("definition", 3, 27)[0].take();
    assert!(included["uri"].as_str().unwrap().ends_with("/lib%20%C3%A9.les"), "{included}");
    assert_eq!(included["range"]["start"], at(0, 16));

    let mut hover =
        |line, character| editor.ask("hover", line, character)["contents"]["value"].take();
    assert!(hover(3, 9).as_str().unwrap().contains("(a + 1) * b * 2"));
    assert!(hover(4, 2).as_str().unwrap().contains("unroll"));
    assert_eq!([hover(3, 15), hover(3, 46)], [Value::Null, Value::Null]);
}

#[test]
fn the_outline_nests_what_is_declared() {
    let mut editor = Editor::open(
        "struct P { x::f64 };\nimpl Show for P { @[pub] fn show!T(&self) -> T { } };\n\
         unroll N in (1; 2) { const A::int = N };\ndefine ($a.twice()) { };",
    );
    let outline = editor.ask("documentSymbol", 0, 0);
    let names = outline
        .as_array()
        .unwrap()
        .iter()
        .map(|it| (it["name"].as_str().unwrap(), it["children"][0]["name"].as_str()));
    let wanted =
        [("P", Some("x")), ("impl Show for P", Some("show")), ("A", None), ("twice", None)];
    assert_eq!(names.collect::<Vec<_>>(), wanted);
}

#[test]
fn a_forgotten_semicolon_takes_the_colour_from_the_next_word() {
    let text = "/* é\n😀 */ if (\"😀\") { f($x) } else { break }; return #g(1.5); // c";
    let all = [
        "comment /* é",
        "comment 😀 */",
        "keyword if",
        "string \"😀\"",
        "function f",
        "parameter $x",
        "keyword else",
        "keyword break",
        "keyword return",
        "macro #g",
        "number 1.5",
        "comment // c",
    ];
    assert_eq!(Editor::open(text).colours(text), all);
    let forgotten = "while c { } return x;";
    assert_eq!(Editor::open(forgotten).colours(forgotten), ["keyword while"]);
}

#[test]
fn half_typed_code_never_brings_it_down() {
    let program = "// é\ndefine t($x) { $x * 2 };\n@[pub] fn f!T(a: &[u8]) -> T {\n  match t(a[0]) { 'x' => \"😀\\n\"; _ => '''b''' } /* c */\n};";
    let mut editor = Editor::open("");
    for (end, _) in program.char_indices() {
        for text in [&program[..end], &program[end..]] {
            editor.change(json!({ "text": text }));
            let line = text.lines().count().saturating_sub(1) as u32;
            for question in ["hover", "definition", "codeAction", "formatting", "documentSymbol"] {
                editor.ask(question, line, end as u32 % 20);
            }
            editor.colours(text);
        }
    }
    editor.change(json!({ "text": "define m { m + m }; m;".to_owned() + &"(".repeat(100_000) }));
    editor.ask("hover", 0, 20);
    assert!(!editor.current_diagnostics().is_empty());
}

#[test]
fn wrong_requests_get_errors_and_the_exit_code_tells_of_the_shutdown() {
    for shuts_down in [true, false] {
        let mut editor = Editor::open("");
        assert_eq!(editor.request("unknown", json!({})), Err(-32601));
        assert_eq!(editor.request("textDocument/hover", json!(7)), Err(-32602));
        editor.tell("textDocument/didChange", json!("nonsense"));
        if shuts_down {
            assert_eq!(editor.request("shutdown", Value::Null), Ok(Value::Null));
        }
        editor.tell("exit", Value::Null);
        assert_eq!(editor.server.wait().unwrap().code(), Some(i32::from(!shuts_down)));
    }
    Sandbox::with(&[]).pipe("hello\n", "lsp").fails(2, "is for an editor");
}

/// With the set-up that the manual gives.
#[test]
fn neovim_shows_fixes_formats_and_finds() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/editors.md"));
    let (true, Ok(manual)) = (has("nvim"), manual) else { return };
    let sandbox = Sandbox::with(&[
        ("init.lua", manual.split_once("```lua\n").unwrap().1.split_once("```").unwrap().0),
        ("session.lua", include_str!("neovim.lua")),
        (
            "a.les",
            "define twice($x) { $x * 2 };\nfn f(done::bool) { g(\"😀\",twice(1)); while !done {}; };\n",
        ),
    ]);
    let ours = std::path::Path::new(env!("CARGO_BIN_EXE_les")).parent().unwrap().to_owned();
    let path = std::env::var_os("PATH").unwrap();
    let output = Command::new("nvim")
        .args([
            "--headless",
            "-n",
            "-i",
            "NONE",
            "-u",
            "init.lua",
            "a.les",
            "-c",
            "luafile session.lua",
            "-c",
            "cquit",
        ])
        .env(
            "PATH",
            std::env::join_paths([ours].into_iter().chain(std::env::split_paths(&path))).unwrap(),
        )
        .envs(
            ["XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"]
                .map(|name| (name, sandbox.path("home"))),
        )
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let mended = sandbox.read("a.les");
    assert!(
        mended.contains("while (!done) {}") && mended.contains("g(\"😀\", twice(1))"),
        "{mended}"
    );
}

/// All that the server says to `bodies`, which are waiting from the start.
fn talk(sandbox: &Sandbox, abilities: Value, bodies: &[String]) -> Vec<Value> {
    let start =
        json!({ "id": "start", "method": "initialize", "params": { "capabilities": abilities } });
    let end = [json!({ "id": "end", "method": "shutdown" }), json!({ "method": "exit" })];
    let all = [start.to_string()]
        .into_iter()
        .chain(bodies.iter().cloned())
        .chain(end.map(|it| it.to_string()));
    let framed: String =
        all.map(|body| format!("Content-Length: {}\r\n\r\n{body}", body.len())).collect();
    let said = sandbox.pipe(framed, "lsp").succeeds();
    let frames = said.split("Content-Length: ").skip(1);
    frames
        .map(|frame| serde_json::from_str(frame.split_once("\r\n\r\n").unwrap().1).unwrap())
        .collect()
}

fn opened(uri: &str, text: &str) -> String {
    let item = json!({ "uri": uri, "languageId": "les", "version": 0, "text": text });
    json!({ "method": "textDocument/didOpen", "params": { "textDocument": item } }).to_string()
}

fn changed(version: usize, changes: Value) -> String {
    let params =
        json!({ "textDocument": { "uri": "a:", "version": version }, "contentChanges": changes });
    json!({ "method": "textDocument/didChange", "params": params }).to_string()
}

/// The question is its own id.
fn asked(uri: &str, question: &str, only: Value) -> String {
    let params = json!({
        "textDocument": { "uri": uri },
        "position": at(0, 0),
        "range": { "start": at(0, 0), "end": at(9, 0) },
        "context": { "diagnostics": [], "only": only },
    });
    json!({ "id": question, "method": format!("textDocument/{question}"), "params": params })
        .to_string()
}

fn result<'v>(said: &'v [Value], id: &str) -> &'v Value {
    &said.iter().find(|message| message["id"] == id).unwrap()["result"]
}

#[test]
fn a_malformed_message_gets_an_error_and_loses_nothing() {
    let half_a_pair = opened("a:", "fn kept() {}; // ?").replace('?', "\\ud83d");
    let malformed = ["{\"id\": 7, ", "", "[]", "{\"id\": 8}", "{\"id\": [], \"method\": \"x\"}"]
        .map(String::from);
    let bodies =
        [&[half_a_pair][..], &malformed, &[asked("a:", "documentSymbol", Value::Null)]].concat();
    let said = talk(&Sandbox::with(&[]), json!({}), &bodies);
    let errors = said
        .iter()
        .filter(|it| it["error"].is_object())
        .map(|it| json!([it["id"], it["error"]["code"]]));
    assert_eq!(
        errors.collect::<Value>(),
        json!([[null, -32700], [null, -32700], [null, -32600], [8, -32600], [null, -32600]])
    );
    assert_eq!(result(&said, "documentSymbol")[0]["name"], "kept");
}

#[cfg(unix)]
#[test]
fn a_uri_is_taken_and_given_back_as_the_editor_spells_it() {
    let sandbox = Sandbox::with(&[("[é d]/rules.les", "define one { 1 };")]);
    for scheme in ["file:", "file://"] {
        let uri = format!("{scheme}{}", sandbox.path("[é d]/a.les").display());
        let text = "includeFile(\"rules.les\"); fn f() { while !one {}; };";
        let escaped = uri.replace('[', "%5B");
        let said = talk(
            &sandbox,
            json!({}),
            &[opened(&uri, text), asked(&escaped, "codeAction", Value::Null)],
        );
        assert_eq!(said[1]["params"]["uri"], uri);
        assert!(result(&said, "codeAction")[0]["edit"]["changes"][&uri].is_array(), "{said:?}");
    }
}

#[test]
fn answers_keep_to_what_the_editor_can_take() {
    let ask = |abilities: Value, text, question, only| {
        let bodies = [opened("a:", text), asked("a:", question, only)];
        result(&talk(&Sandbox::with(&[]), json!({ "textDocument": abilities }), &bodies), question)
            .clone()
    };
    let (slip, literals) =
        ("fn f() {} fn g() {};", json!({ "codeAction": { "codeActionLiteralSupport": {} } }));
    assert_eq!(
        ask(literals.clone(), slip, "codeAction", json!(["quickfix"]))[0]["kind"],
        "quickfix"
    );
    assert_eq!(ask(literals, slip, "codeAction", json!(["source"])), json!([]));
    assert_eq!(ask(json!({}), slip, "codeAction", Value::Null), json!([]));

    let flat = ask(json!({}), "struct P { x: u8 };", "documentSymbol", Value::Null);
    assert_eq!(
        [&flat[0]["kind"], &flat[1]["containerName"], &flat[1]["location"]["uri"]],
        [&json!(5), &json!("P"), &json!("a:")]
    );

    let plain = json!({ "hover": { "contentFormat": ["plaintext"] } });
    let hover = ask(plain, "unroll N in (1; 2) {};", "hover", Value::Null)["contents"].take();
    assert!(
        hover["kind"] == "plaintext" && !hover["value"].as_str().unwrap().contains("```"),
        "{hover}"
    );
}

#[test]
fn texts_that_are_already_outdated_are_not_checked() {
    let mut bodies = vec![opened("a:", "\nunroll N in (0..2000) { fn concatId(f, N)() {}; };")];
    for version in 1..=100 {
        let typed = json!([{ "range": { "start": at(0, 0), "end": at(0, 0) }, "text": " " }]);
        bodies.extend([changed(version, typed), asked("a:", "documentSymbol", Value::Null)]);
    }
    let said = talk(&Sandbox::with(&[]), json!({}), &bodies);
    let versions: Vec<_> = said.iter().filter_map(|it| it["params"]["version"].as_u64()).collect();
    assert!(versions.len() < 20 && versions.ends_with(&[100]), "{versions:?}");
}

#[test]
fn many_edits_of_one_long_line_are_all_made() {
    let edit = |n: u32| json!({ "range": { "start": at(0, 19 * n + 3), "end": at(0, 19 * n + 6) }, "text": "new" });
    let text = "fn old() {};/*😀*/ ".repeat(2000);
    let bodies = [
        opened("a:", &text),
        changed(1, (0..2000).rev().map(edit).collect()),
        asked("a:", "documentSymbol", Value::Null),
    ];
    let said = talk(&Sandbox::with(&[]), json!({}), &bodies);
    let symbols = result(&said, "documentSymbol").as_array().unwrap();
    assert!(symbols.len() == 2000 && symbols.iter().all(|it| it["name"] == "new"));
    assert_eq!(symbols[1999]["selectionRange"]["start"], at(0, 19 * 1999 + 3));
}
