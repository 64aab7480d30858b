// A row of tabs, each of which names its panel in `aria-controls`.

import { find } from "./dom";

export function connectTabs(list: HTMLElement, onChange: () => void): void {
  const tabs = [...list.querySelectorAll("button")];
  const open = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      find(tab.getAttribute("aria-controls") ?? "").hidden = tab !== chosen;
    }
    chosen.focus();
    onChange();
  };
  tabs.forEach((tab, index) => {
    tab.onclick = () => open(tab);
    tab.onkeydown = (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      open(tabs[(target + tabs.length) % tabs.length]);
    };
  });
}
