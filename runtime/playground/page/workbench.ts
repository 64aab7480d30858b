// Keeps the underlines, the colours and the panels up to date with the two editors.

import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

import { colour, grammarColours, inputColours } from "./colours";
import { counted, find } from "./dom";
import { Editor, NO_PROBLEMS } from "./editor";
import { Engine } from "./engine";
import type { Problems, Questions, State } from "./protocol";
import { connectTabs } from "./tabs";
import { TreeView } from "./tree";

const PAUSE_MS = 120;
/** With no selection, this much of the input is traced on each side of the cursor. */
const TRACE_REACH = 2000;
/** On one very long line, this much is coloured on each side of the middle of the screen. */
const COLOUR_REACH = 10_000;
/** Without the base, a link to a rule would lead to this page's own address. */
const DIAGRAM_HEAD = `<base href="about:srcdoc"><style>
  body { font-size: 14px } nav, h1 { display: none } main { padding: 0 1em 1em }
  h2 { font-size: 1.1em; margin: .6em 0 0 } section { margin-top: .8em }
</style></head>`;

/** In the order in which they are done. */
const JOBS = ["check", "parse", "highlights", "diagram", "trace"] as const;
type Job = (typeof JOBS)[number];

export class Workbench {
  readonly #engine = new Engine();
  readonly #starts = find<HTMLSelectElement>("start");
  readonly #grammar: Editor;
  readonly #input: Editor;
  readonly #tree: TreeView;
  readonly #due = new Set<Job>();
  /** The rule that the user chose. It outlasts the edits during which the grammar lacks it. */
  #start = "";
  #isLoaded = false;
  #isWorking = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly onEdit: () => void) {
    const onGrammar = EditorView.updateListener.of(({ docChanged }) => docChanged && this.#edited(JOBS));
    const onInput = EditorView.updateListener.of((update) => {
      if (update.docChanged) this.#edited(["parse", "highlights", "trace"]);
      if (update.selectionSet) this.#plan(["trace"]);
      if (update.viewportChanged) this.#plan(["highlights"]);
    });
    this.#grammar = new Editor("grammar", [grammarColours, onGrammar]);
    // A carriage return stays in the input, since a grammar may care.
    const exactly = EditorState.lineSeparator.of("\n");
    this.#input = new Editor("input", [inputColours, exactly, EditorView.lineWrapping, onInput]);
    this.#input.view.scrollDOM.addEventListener("scroll", () => this.#plan(["highlights"]));
    this.#tree = new TreeView(find("tree"), find("tree-note"), (span) => this.#input.select(span));
    this.#starts.onchange = () => {
      this.#start = this.#starts.value;
      this.#edited(JOBS);
    };
    connectTabs(find("tabs"), () => this.#plan([]));
  }

  get state(): State {
    return { grammar: this.#grammar.text, start: this.#start, input: this.#input.text };
  }

  set state({ grammar, start, input }: State) {
    [this.#grammar.text, this.#start, this.#input.text] = [grammar, start, input];
    this.#tree.clear();
    this.#edited(JOBS);
  }

  /** Replaces the input with a text of the grammar. */
  async generate(): Promise<void> {
    const [seed] = crypto.getRandomValues(new Uint32Array(1));
    const { text } = await this.#engine.ask("generate", { ...this.#subject(), seed });
    if (text === null) throw new Error("No text was found that this grammar accepts.");
    this.#input.text = text;
  }

  #subject(): State {
    return { ...this.state, start: this.#starts.value };
  }

  #edited(jobs: readonly Job[]): void {
    this.#plan(jobs);
    this.onEdit();
  }

  #plan(jobs: readonly Job[]): void {
    for (const job of jobs) this.#due.add(job);
    if (!this.#nextJob()) return;
    find("bench").ariaBusy = "true";
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      this.#work();
    }, PAUSE_MS);
  }

  /** A job stays due while its panel is hidden, or while the grammar has mistakes. */
  #nextJob(): Job | undefined {
    const isWanted = (job: Job) => !document.getElementById(`${job}-panel`)?.hidden;
    return JOBS.find((job) => this.#due.has(job) && (job === "check" || (this.#isLoaded && isWanted(job))));
  }

  async #work(): Promise<void> {
    if (this.#isWorking) return;
    this.#isWorking = true;
    for (let job; !this.#timer && (job = this.#nextJob()); ) {
      this.#due.delete(job);
      await this.#do(job).catch((error: Error) => this.#fail(job, error.message));
    }
    this.#isWorking = false;
    if (!this.#timer) find("bench").ariaBusy = "false";
  }

  #do(job: Job): Promise<void> {
    const jobs = {
      check: this.#check,
      parse: this.#parse,
      highlights: this.#highlight,
      diagram: this.#draw,
      trace: this.#trace,
    };
    return jobs[job].call(this);
  }

  /** Gives nothing if the job has come due again meanwhile, as its offsets would then be stale. */
  async #ask<J extends Job>(job: J, details: Questions[J][0]): Promise<Questions[J][1] | undefined> {
    const reply = await this.#engine.ask(job, details);
    return this.#due.has(job) ? undefined : reply;
  }

  #fail(job: Job, message: string): void {
    if (this.#due.has(job)) return;
    const problems: Problems = { first: [{ span: [0, 0], severity: "error", message, help: null }], count: 1 };
    if (job === "check") {
      this.#grammar.show(problems, "");
      this.#setLoaded(false);
    } else if (job === "parse") {
      this.#input.show(problems, "");
      this.#tree.clear();
      // It would fail in the same way.
      this.#due.delete("highlights");
    } else if (job === "highlights") {
      colour(this.#input.view, []);
      find("notice").textContent = `The input has no colours. ${message}`;
    } else {
      find(job).hidden = true;
      find(`${job}-note`).textContent = message;
    }
  }

  async #check(): Promise<void> {
    const reply = await this.#ask("check", { grammar: this.#grammar.text });
    if (!reply) return;
    const { problems, rules } = reply;
    this.#grammar.show(problems, counted(rules.length, "rule"));
    this.#setLoaded(rules.length > 0);
    if (!rules.length) return;
    this.#starts.replaceChildren(...rules.map((rule) => new Option(rule, rule, false, rule === this.#start)));
  }

  /** While the grammar has mistakes, the panels keep what they last showed, dimmed. */
  #setLoaded(isLoaded: boolean): void {
    this.#isLoaded = isLoaded;
    find("results").classList.toggle("stale", !isLoaded);
    this.#starts.disabled = find<HTMLButtonElement>("generate").disabled = !isLoaded;
    if (isLoaded) return;
    this.#input.show(NO_PROBLEMS, "");
    this.#input.setStatus("waits for the grammar", "idle");
  }

  async #parse(): Promise<void> {
    const reply = await this.#ask("parse", this.#subject());
    if (!reply) return;
    this.#input.show(reply.problems, "matches");
    this.#tree.show(reply.tree);
  }

  async #highlight(): Promise<void> {
    const { view } = this.#input;
    const { left, top, width, height } = view.scrollDOM.getBoundingClientRect();
    const middle = view.posAtCoords({ x: left + width / 2, y: top + height / 2 }, false);
    const from = Math.max(view.viewport.from, middle - COLOUR_REACH);
    const to = Math.min(view.viewport.to, middle + COLOUR_REACH);
    const reply = await this.#ask("highlights", { ...this.#subject(), from, to });
    if (reply) colour(view, reply.tokens);
  }

  async #draw(): Promise<void> {
    const reply = await this.#ask("diagram", this.#subject());
    if (!reply) return;
    // pleach escapes the grammar's text. Besides, the frame runs no script and has an origin of its own.
    const frame = find<HTMLIFrameElement>("diagram");
    frame.srcdoc = reply.html.replace("</head>", DIAGRAM_HEAD);
    frame.hidden = false;
    find("diagram-note").textContent = "";
  }

  async #trace(): Promise<void> {
    const { selection, doc } = this.#input.view.state;
    const reach = selection.main.empty ? TRACE_REACH : 0;
    const [from, to] = [Math.max(selection.main.from - reach, 0), selection.main.to + reach];
    const reply = await this.#ask("trace", { ...this.#subject(), from, to });
    if (!reply) return;
    const part = reach ? "the text around the cursor" : "the selection";
    const scope = from === 0 && to >= doc.length ? "Select some input to trace only that." : `A trace of ${part}.`;
    const cut = reply.isCut ? ` These are the first ${counted(reply.lines.length, "line")}.` : "";
    find("trace").textContent = reply.lines.join("\n");
    find("trace").hidden = false;
    find("trace-note").textContent = scope + cut;
  }
}
