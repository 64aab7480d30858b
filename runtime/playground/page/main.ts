// The controls around the workbench: the examples, the link and the notice.

import { find } from "./dom";
import { MAX_FRAGMENT, decode, encode } from "./link";
import type { State } from "./protocol";
import { Workbench } from "./workbench";

/** scripts/build.js reads these from `page/examples`. */
declare const EXAMPLES: (State & { title: string })[];

const PAUSE_MS = 400;

const menu = find<HTMLSelectElement>("examples");
const tell = (text: string): void => void (find("notice").textContent = text);
let timer: ReturnType<typeof setTimeout> | undefined;

const bench = new Workbench(() => {
  const { grammar } = bench.state;
  menu.value = EXAMPLES.find((own) => own.grammar === grammar)?.title ?? "";
  tell("");
  clearTimeout(timer);
  timer = setTimeout(saveInAddress, PAUSE_MS);
});

/** Whether the state fits. If not, the address is left with none, and not with an old one. */
async function saveInAddress(): Promise<boolean> {
  const fragment = await encode(bench.state);
  const fits = fragment.length <= MAX_FRAGMENT;
  history.replaceState(null, "", fits ? `#${fragment}` : location.pathname);
  return fits;
}

async function openAddress(): Promise<void> {
  clearTimeout(timer);
  const fragment = location.hash.slice(1);
  const state = fragment ? await decode(fragment) : EXAMPLES[0];
  bench.state = state ?? EXAMPLES[0];
  // The address stays as it was given, until an edit.
  clearTimeout(timer);
  if (!state) tell("This link is damaged or holds too much, so here is an example.");
}

async function copyLink(): Promise<void> {
  if (!(await saveInAddress())) return tell("The grammar and the input are too long for a link.");
  try {
    await navigator.clipboard.writeText(location.href);
    tell("Copied. The link holds the grammar and the input.");
  } catch {
    tell("Copy the link from the address bar.");
  }
}

menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
menu.onchange = () => (bench.state = EXAMPLES[menu.selectedIndex - 1]);
find("share").onclick = copyLink;
find("generate").onclick = () => bench.generate().catch((error: Error) => tell(error.message));
onhashchange = openAddress;
openAddress();
