/** The panel with the table of contents, and a search of the steps' words and parts. */
import type { Words } from "./data";
import { element } from "./elements";
import { bindKeys } from "./keys";

export function startFinder(sections: HTMLElement[], words: Words): void {
  const panel = element<HTMLDialogElement>("finder");
  const [query, found, none] = [element<HTMLInputElement>("query"), element("found"), element("none-found")];
  const contents = document.querySelector(".contents")?.cloneNode(true) as HTMLElement | undefined;
  if (contents) found.after(contents);
  let texts: string[] | undefined;

  const search = () => {
    // Hidden pages have no rendered text, so the words are put together from their nodes.
    texts ??= sections.map((section) => plain(textOf(section, ".title, .own-text, .heading .group, .action, .places, .note, .remark, .extra, .label, .detail, .tools li")));
    const wanted = plain(query.value).split(/\s+/).filter(Boolean);
    const hits = sections.flatMap((_, page) => (page && wanted.length && wanted.every((word) => texts![page].includes(word)) ? [page] : []));
    const lacksPhrase = (page: number) => Number(!texts![page].includes(wanted.join(" ")));
    hits.sort((one, other) => lacksPhrase(one) - lacksPhrase(other));
    found.replaceChildren(...hits.map((page) => row(sections[page], words.pages[page])));
    none.hidden = !wanted.length || hits.length > 0;
    if (contents) contents.hidden = wanted.length > 0;
  };
  const open = () => {
    panel.showModal();
    query.select();
  };

  element("find").addEventListener("click", open);
  bindKeys({ "/": open });
  query.addEventListener("input", search);
  query.addEventListener("keydown", ({ key }) => key === "Enter" && found.querySelector("a")?.click());
  // The pager's keys are letters and arrows, which here belong to the field.
  panel.addEventListener("keydown", (event) => event.stopPropagation());
  panel.addEventListener("click", ({ target }) => (target === panel || (target as Element).closest("a, button")) && panel.close());
}

function row(section: HTMLElement, title: string): HTMLElement {
  const link = Object.assign(document.createElement("a"), { href: `#${section.id}` });
  link.append(Object.assign(document.createElement("b"), { textContent: title }), ` ${textOf(section, ".action")}`);
  const item = document.createElement("li");
  item.append(link);
  return item;
}

function textOf(section: HTMLElement, selector: string): string {
  return [...section.querySelectorAll(selector)].map((each) => each.textContent).join(" ");
}

/** So that "m3x10" finds "M3×10", and "trager" finds "Träger". */
function plain(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").replaceAll("×", "x").replaceAll("_", " ").toLowerCase();
}
