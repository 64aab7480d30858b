// A CodeMirror editor, with the list of its problems below it.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { type Diagnostic, lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorSelection, type Extension } from "@codemirror/state";
import { EditorView, drawSelection, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";

import { counted, element, find } from "./dom";
import type { Problem, Problems, Span } from "./protocol";

export const NO_PROBLEMS: Problems = { first: [], count: 0 };

export class Editor {
  readonly view: EditorView;
  readonly #list: HTMLElement;
  readonly #status: HTMLElement;

  /** The page has elements with the ids `name`, `name-problems`, `name-status` and `name-title`. */
  constructor(name: string, extensions: Extension) {
    this.#list = find(`${name}-problems`);
    this.#status = find(`${name}-status`);
    this.view = new EditorView({
      parent: find(name),
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        drawSelection(),
        highlightSpecialChars(),
        // Tab is left to move the focus.
        keymap.of([...defaultKeymap, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
        EditorView.contentAttributes.of({ "aria-labelledby": `${name}-title` }),
        extensions,
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** This can be undone. */
  set text(insert: string) {
    const changes = { from: 0, to: this.view.state.doc.length, insert };
    const annotations = isolateHistory.of("full");
    this.view.dispatch({ changes, annotations, selection: { anchor: 0 }, scrollIntoView: true });
  }

  select(span: Span): void {
    const [from, to] = this.#clamp(span);
    this.view.dispatch({ selection: EditorSelection.single(to, from), scrollIntoView: true });
  }

  setStatus(text: string, tone: "good" | "error" | "warning" | "idle"): void {
    this.#status.textContent = text;
    this.#status.dataset.tone = tone;
  }

  /** `allClear` is the status if there are none. */
  show({ first, count }: Problems, allClear: string): void {
    this.view.dispatch(setDiagnostics(this.view.state, first.map((own) => this.#diagnostic(own))));
    this.#list.replaceChildren(...first.map((own) => this.#item(own)));
    if (count > first.length) this.#list.append(element("li", "note", `and ${count - first.length} more`));
    const severity = first[0]?.severity;
    this.setStatus(severity ? counted(count, severity) : allClear, severity ?? "good");
  }

  #diagnostic({ span, severity, message, help }: Problem): Diagnostic {
    const [from, to] = this.#clamp(span);
    return { from, to, severity, message: help ? `${message}\nhelp: ${help}` : message };
  }

  #item({ span, severity, message, help }: Problem): HTMLElement {
    const [from] = this.#clamp(span);
    const line = this.view.state.doc.lineAt(from);
    const words = element("span", "", ...prose(message));
    if (help) words.append(element("span", "help", "help: ", ...prose(help)));
    const button = element("button", "", element("span", "place", `line ${line.number}`), words);
    button.onclick = () => {
      this.select(span);
      this.view.focus();
    };
    return element("li", severity, button);
  }

  /** The text may have become shorter since the span was found. */
  #clamp([from, to]: Span): Span {
    const { length } = this.view.state.doc;
    return [Math.min(from, length), Math.min(to, length)];
  }
}

/** A message, with what it quotes set as code. One that quotes a backtick is left as it is. */
function prose(message: string): (Node | string)[] {
  const parts = message.split("`");
  if (parts.length % 2 === 0 || message.includes("``")) return [message];
  return parts.map((part, index) => (index % 2 ? element("code", "", part) : part));
}
