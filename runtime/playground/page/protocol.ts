// What the page asks of the Rust side (src/session.rs), and its replies (src/views.rs).

/** In UTF-16 code units. */
export type Span = [from: number, to: number];

export interface Problem {
  span: Span;
  severity: "error" | "warning";
  message: string;
  help: string | null;
}

export interface Problems {
  first: Problem[];
  count: number;
}

/** A node, or a captured text, which has no kind. Only a row with none inside it has a text. */
export interface Row {
  depth: number;
  span: Span;
  field: string | null;
  kind: string | null;
  text: string | null;
}

export interface Tree {
  rows: Row[];
  isCut: boolean;
}

export type Token = [Span, name: string];

/** All that the user has set, which is also what a link holds. */
export interface State {
  grammar: string;
  start: string;
  input: string;
}

type Parser = Omit<State, "input">;
type Part = State & { from: number; to: number };

export interface Questions {
  check: [{ grammar: string }, { problems: Problems; rules: string[] }];
  parse: [State, { problems: Problems; tree: Tree }];
  highlights: [Part, { tokens: Token[] }];
  trace: [Part, { lines: string[]; isCut: boolean }];
  diagram: [Parser, { html: string }];
  generate: [Parser & { seed: number }, { text: string | null }];
}

/** The worker says that it is ready, and then has one of the others for each request. */
export type Message = { isReady: true } | { reply: object; memory: number } | { crash: string };
