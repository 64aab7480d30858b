// The colours of both editors. The grammar's come from a tokeniser here, and the input's from the grammar.

import { StreamLanguage, bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

import type { Token } from "./protocol";

// Rust, with the insides of attributes coloured as rules are. It serves for a PEG too.
const notation = simpleMode({
  start: [
    { regex: /\/\/.*|#(?![[!]).*/, token: "comment" },
    { regex: /\/\*/, token: "comment", next: "comment" },
    { regex: /r(#*)".*?"\1/, token: "regexp" },
    { regex: /'[a-z_]\w*(?![\w'])(?=[,>]|\s+\w)/, token: "meta" },
    { regex: /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/, token: "string" },
    { regex: /#!?\[[\w:]*|@\w+|<-/, token: "meta" },
    { regex: /(?:pub|mod|struct|enum|use|const|type|fn|impl|crate|super)\b/, token: "keyword" },
    { regex: /[A-Z]\w*/, token: "typeName" },
    { regex: /\d+/, token: "number" },
    { regex: /\w+/, token: null },
  ],
  comment: [
    { regex: /.*?\*\//, token: "comment", next: "start" },
    { regex: /.+/, token: "comment" },
  ],
});

export const grammarColours: Extension = [
  StreamLanguage.define(notation),
  syntaxHighlighting(classHighlighter),
  bracketMatching(),
  indentUnit.of("    "),
];

const setTokens = StateEffect.define<DecorationSet>();

export const inputColours: Extension = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((own) => own.is(setTokens))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export function colour(view: EditorView, tokens: Token[]): void {
  const marks = tokens
    .filter(([[from, to]]) => from < to)
    .map(([span, name]) => Decoration.mark({ attributes: { "data-highlight": name } }).range(...span));
  view.dispatch({ effects: setTokens.of(Decoration.set(marks, true)) });
}
