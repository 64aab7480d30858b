// The tree, as a flat list of rows with depths, so that a deep one costs no more than a wide one.

import { counted, element } from "./dom";
import type { Row, Span, Tree } from "./protocol";

/** Deeper rows are indented no further. */
const MAX_INDENT = 40;

export class TreeView {
  #rows: Row[] = [];
  #items: HTMLElement[] = [];
  #current = 0;

  constructor(
    readonly list: HTMLElement,
    readonly note: HTMLElement,
    readonly onChoose: (span: Span) => void,
  ) {
    list.onclick = (event) => this.#click(event.target as HTMLElement);
    list.onkeydown = (event) => {
      const isPlain = !event.altKey && !event.ctrlKey && !event.metaKey;
      if (isPlain && this.#rows.length && this.#press(event.key)) event.preventDefault();
    };
  }

  show({ rows, isCut }: Tree): void {
    this.#rows = rows;
    this.#items = rows.map(item);
    this.#current = 0;
    if (rows.length) this.#items[0].tabIndex = 0;
    this.list.replaceChildren(...this.#items);
    this.note.textContent = isCut ? `These are the first ${counted(rows.length, "row")}.` : "";
    if (!rows.length) this.note.textContent = "No tree could be recovered from this input.";
  }

  clear(): void {
    this.show({ rows: [], isCut: false });
    this.note.textContent = "";
  }

  #click(target: HTMLElement): void {
    const index = this.#items.findIndex((own) => own.contains(target));
    if (index < 0) return;
    this.#focus(index);
    const { ariaExpanded } = this.#items[index];
    if (target.matches(".twisty") && ariaExpanded) this.#expand(ariaExpanded === "false");
    else this.#choose();
  }

  /** Whether the key has a meaning here. */
  #press(key: string): boolean {
    const [items, at] = [this.#items, this.#current];
    const next = items.findIndex((own, index) => index > at && !own.hidden);
    const parent = this.#rows.findLastIndex((own, index) => index < at && own.depth < this.#rows[at].depth);
    const { ariaExpanded } = items[at];
    const actions: Record<string, () => unknown> = {
      ArrowDown: () => this.#focus(next),
      ArrowUp: () => this.#focus(items.findLastIndex((own, index) => index < at && !own.hidden)),
      ArrowRight: () => (ariaExpanded === "false" ? this.#expand(true) : ariaExpanded && this.#focus(next)),
      ArrowLeft: () => (ariaExpanded === "true" ? this.#expand(false) : this.#focus(parent)),
      Home: () => this.#focus(0),
      End: () => this.#focus(items.findLastIndex((own) => !own.hidden)),
      Enter: () => this.#choose(),
      " ": () => this.#choose(),
    };
    actions[key]?.();
    return key in actions;
  }

  #focus(index: number): void {
    if (index < 0) return;
    this.#items[this.#current].tabIndex = -1;
    this.#current = index;
    this.#items[index].tabIndex = 0;
    this.#items[index].focus();
  }

  #choose(): void {
    this.list.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    this.#items[this.#current].ariaSelected = "true";
    this.onChoose(this.#rows[this.#current].span);
  }

  #expand(isOpen: boolean): void {
    this.#items[this.#current].ariaExpanded = String(isOpen);
    let closedDepth = Infinity;
    this.#items.forEach((own, index) => {
      const { depth } = this.#rows[index];
      own.hidden = depth > closedDepth;
      if (!own.hidden) closedDepth = own.ariaExpanded === "false" ? depth : Infinity;
    });
  }
}

function item({ depth, field, kind, text }: Row): HTMLElement {
  const twisty = element("span", "twisty");
  twisty.ariaHidden = "true";
  const made = element("div", "", twisty);
  // The number of a tuple's field says no more than its place does.
  if (field && !/^\d/.test(field)) made.append(element("span", "field", `${field}: `));
  if (kind) made.append(element("span", "kind", `${kind} `));
  if (text === null) made.ariaExpanded = "true";
  else made.append(element("span", "text", text));
  made.role = "treeitem";
  made.ariaLevel = String(depth + 1);
  made.tabIndex = -1;
  made.style.setProperty("--depth", String(Math.min(depth, MAX_INDENT)));
  return made;
}
